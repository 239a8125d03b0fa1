"""Runs a slow tool as a background job, with progress, cancelling and a deadline."""

import time
from collections.abc import Callable
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output
from pydantic import Field

from callbacks.runners import finding_cache
from callbacks.runners.capacity import DEADLINE_SECONDS, BusyError, within_deadline
from callbacks.runners.runner import JobError, Runner
from callbacks.updates import Message
from layouts.frame.findings import ask
from layouts.frame.links.reading import read_link
from layouts.frame.page import Tool
from layouts.frame.scenario import Pages, Scenario
from layouts.frame.tabs import tools_of
from layouts.screen.tools import search_result
from models.core.model import Progress
from models.parameters import ParameterError
from models.runtime.deadline import DeadlineError, stopping_after

_POLL_MS = 250
_PROGRESS_GAP_SECONDS = 0.1
_FOR_THE_READER = (BusyError, DeadlineError, JobError, ParameterError)


class JobRequest(Message):
    tool: str = Field(max_length=100)


def register(app: Dash, pages: Pages, runner: Runner) -> None:
    def explain(error: Exception) -> dict[str, str]:
        if isinstance(error, _FOR_THE_READER):
            return {"error": str(error)}
        app.server.logger.error("A job failed.", exc_info=error)
        return {"error": "The search failed. Your settings are unchanged."}

    @app.callback(
        Output("job-result", "data"),
        Input("job-request", "data"),
        background=True,
        manager=runner,
        progress=Output("job-progress", "data"),
        cancel=Input("job-cancel", "data"),
        interval=_POLL_MS,
        prevent_initial_call=True,
        on_error=explain,
    )
    def job(set_progress: Callable[[Any], None], data: Any) -> dict[str, Any]:
        request = JobRequest.model_validate(data)
        next_report = 0.0

        def progress(share_done: float, message: str) -> None:
            nonlocal next_report
            if time.monotonic() >= next_report:
                check_wanted()
                set_progress({"id": request.id, "share": float(share_done), "message": message})
                next_report = time.monotonic() + _PROGRESS_GAP_SECONDS

        try:
            with runner.place() as check_wanted, stopping_after(DEADLINE_SECONDS):
                return {"id": request.id, **run_job(pages, request, within_deadline(progress))}
        except _FOR_THE_READER as error:
            return {"id": request.id, "error": str(error)}
        except Exception as error:
            # Dash would pass the traceback on as a message, and the log leaves those out.
            return explain(error)

    app.clientside_callback(ClientsideFunction("lab", "jobProgress"), Input("job-progress", "data"))
    app.clientside_callback(ClientsideFunction("lab", "jobResult"), Input("job-result", "data"))


def check_request(pages: Pages, data: Any) -> None:
    """Raise ValidationError or ParameterError unless this is a job that a page could ask for."""
    _read(pages, JobRequest.model_validate(data))


def _read(pages: Pages, request: JobRequest) -> tuple[Scenario, Tool[Any]]:
    page = pages.get(request.path)
    tool = tools_of(page).get(request.tool) if page else None
    if page is None or tool is None or not tool.button:
        raise ParameterError("tool", "This page has no such search.")
    return read_link(page, request.query), tool


def run_job(pages: Pages, request: JobRequest, progress: Progress) -> dict[str, Any]:
    scenario, tool = _read(pages, request)
    finding = ask(tool, scenario, progress)
    finding_cache.keep(tool, scenario, finding)
    return search_result(tool, scenario, finding)
