"""The real app around one quick page, with searches whose behaviour a test controls.

A search reports its process id as progress, and ends once the file named by GATE exists.
"""

import os
import time
from dataclasses import replace
from functools import cache
from pathlib import Path

from callbacks.hosting.serving import serve, tune_process
from models.runtime.deadline import checkpoint

PATH = "controlled-infection"
ENDLESS_YEARS = 2.35
"""The model runs for ever on an emergency of this length, if UNWATCHED_SECONDS is set."""


def _wait(question):
    from layouts.content.report import Finding

    while not Path(os.environ["GATE"]).exists():
        question.progress(0.5, f"Process {os.getpid()}")
        time.sleep(0.02)
    presets = _page().model.presets.values()
    found = next(each.parameters for each in presets if each.parameters != question.parameters)
    return Finding(headline="The gate opened.", found=found)


def _stick(question):
    question.progress(0.5, f"Process {os.getpid()}")
    time.sleep(600)


def _crash(question):
    raise RuntimeError(f"A fault in {__file__}")


@cache
def _page():
    from layouts.controlled_infection import PAGE
    from layouts.frame.page import Tab, Tool

    tools = [
        Tool(name=name, title=name, intro="", answer=answer, button=name)
        for name, answer in {"wait": _wait, "stick": _stick, "crash": _crash}.items()
    ]

    def simulate(parameters):
        while parameters.emergency_years == ENDLESS_YEARS and "UNWATCHED_SECONDS" in os.environ:
            checkpoint()
            time.sleep(0.02)
        return PAGE.model.simulate(parameters)

    return replace(
        PAGE,
        model=replace(PAGE.model, simulate=simulate),
        tabs=[Tab("searches", "Searches", tools)],
    )


def pages():
    return {PATH: _page()}


def server():
    tune_process()
    from callbacks.application import create_app
    from callbacks.runners.runner import Runner

    # Most tests leave a job alone while they look at something else.
    Runner.unwatched_seconds = int(os.environ.get("UNWATCHED_SECONDS", 600))
    cold = create_app(pages()).server
    cold.extensions["warm-up"].finish()
    return cold


def __getattr__(name):
    if name == "celery":
        return server().extensions["jobs"].handle
    raise AttributeError(name)


if __name__ == "__main__":
    serve(server)
