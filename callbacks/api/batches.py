"""The routes that run a posted table of scenarios."""

import base64
import time
from collections.abc import Iterator
from functools import partial
from typing import Any
from urllib.parse import urlencode

import orjson
from flask import Flask, Response, abort, stream_with_context

from callbacks.api.posted_files import Fields, posted, room_for_file
from callbacks.api.routes import page_called, requested_query
from callbacks.hosting.deadlines import bounded_request
from callbacks.hosting.responses import json_response
from callbacks.hosting.site import public_address
from callbacks.runners.capacity import DEADLINE_SECONDS, BusyError
from layouts.batch import writing
from layouts.batch.conventions import BatchOptions
from layouts.batch.rows import Batch, read_batch
from layouts.batch.running import run_batch
from layouts.frame.links.reading import read_link
from layouts.frame.scenario import AnyPage, Pages, Scenario
from layouts.screen.markup import render
from models.case_files import CaseFileError
from models.runtime.deadline import DeadlineError

_OPTIONS = ("sheet", "date_order", "decimal_mark", "shares")
_PROGRESS_GAP_SECONDS = 0.2
_FILES = {
    "csv": (writing.batch_csv, "text/csv"),
    "xlsx": (
        writing.batch_workbook,
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ),
}


def register(server: Flask, pages: Pages) -> None:
    def offering_batches(path: str) -> AnyPage:
        page = page_called(pages, path)
        if not page.offers.batches:
            abort(404, f"The page “{path}” offers no batches.")
        return page

    def requested(path: str) -> tuple[Scenario, bytes, BatchOptions]:
        page = offering_batches(path)
        data, fields = posted()
        base = read_link(page, urlencode(list(fields.items(multi=True))), _OPTIONS)
        return base, data, _options(fields)

    @server.post("/api/<path>/batch.<any(json, csv, xlsx):extension>")
    def batch(path: str, extension: str) -> Response:
        base, data, options = requested(path)
        with room_for_file(data):
            *_, done = run_batch(read_batch(base, data, options), DEADLINE_SECONDS)
            if extension == "json":
                return json_response(writing.batch_json(done))
            write, kind = _FILES[extension]
            file = write(done, partial(public_address, path))
        return _attachment(file, kind, _file_name(done, extension))

    @server.post("/api/<path>/batch-progress")
    def batch_with_progress(path: str) -> Response:
        """The page's own route: a line of JSON for each step. Hanging up stops the work."""
        lines = (orjson.dumps(step) + b"\n" for step in _steps(*requested(path)))
        headers = {"X-Accel-Buffering": "no"}
        return Response(
            stream_with_context(lines), mimetype="application/x-ndjson", headers=headers
        )

    @server.get("/api/<path>/batch-template.csv")
    def batch_template(path: str) -> Response:
        file = writing.template(read_link(offering_batches(path), requested_query()))
        return _attachment(file, "text/csv", f"lockdown-lab-{path}-scenarios.csv")


def _options(fields: Fields) -> BatchOptions:
    given: dict[str, Any] = {name: fields.get(name, "") for name in _OPTIONS}
    return BatchOptions(**given)


def _file_name(batch: Batch, extension: str) -> str:
    return f"lockdown-lab-{batch.base.page.path}-batch.{extension}"


def _attachment(file: bytes, kind: str, name: str) -> Response:
    response = Response(file, mimetype=kind)
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response


def _steps(base: Scenario, data: bytes, options: BatchOptions) -> Iterator[dict[str, Any]]:
    try:
        # The answer outlasts its request's own bounds, so it has its own.
        with bounded_request(), room_for_file(data):
            done = asked = read_batch(base, data, options)
            next_report = 0.0
            for done in run_batch(asked, DEADLINE_SECONDS):
                if time.monotonic() >= next_report:
                    yield {"done": len(done.rows), "of": len(asked.rows)}
                    next_report = time.monotonic() + _PROGRESS_GAP_SECONDS
            yield _result(done)
    except CaseFileError as error:
        questions = [*error.decisions, error.question] if error.question else []
        yield {"html": render("batch_answer.html", refusal=error.cause, decisions=questions)}
    except (BusyError, DeadlineError) as error:
        yield {"html": render("batch_answer.html", refusal=str(error), decisions=[], passing=True)}


def _result(batch: Batch) -> dict[str, Any]:
    link_to = partial(public_address, batch.base.page.path)
    files = {
        extension: {
            "name": _file_name(batch, extension),
            "base64": base64.b64encode(write(batch, link_to)).decode(),
        }
        for extension, (write, _) in _FILES.items()
    }
    html = render(
        "batch_answer.html",
        refusal="",
        decisions=batch.decisions,
        batch=batch,
        table=writing.batch_table(batch),
    )
    return {"html": html, "files": files}
