"""The JSON routes, and the way that every route reads its query and reports a fault."""

from collections.abc import Collection

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from callbacks.hosting.responses import json_response
from callbacks.runners.capacity import (
    BusyError,
    heavy_work,
    room_for,
    within_deadline,
)
from layouts.exports.json_data import Json, declarations_json, finding_json, scenario_json
from layouts.frame.links.reading import LONGEST_QUERY, read_link
from layouts.frame.scenario import AnyPage, Pages, Scenario
from layouts.frame.tabs import tools_of
from models.parameters import ParameterError
from models.runtime.deadline import DeadlineError


def page_called(pages: Pages, path: str) -> AnyPage:
    if path not in pages:
        abort(404, f"There is no page called “{path[:40]}”. The pages are {', '.join(pages)}.")
    return pages[path]


def requested_query(longest: int = LONGEST_QUERY) -> str:
    if len(request.query_string) > longest:
        abort(413, f"A query has at most {longest:,} characters.")
    return request.query_string.decode(errors="replace")


def requested_scenario(pages: Pages, path: str, ignoring: Collection[str] = ()) -> Scenario:
    """The request's scenario. `ignoring` names the route's own arguments."""
    query = requested_query()
    return read_link(page_called(pages, path), query, ignoring)


def _wanted_fields() -> list[str]:
    names = ",".join(request.args.getlist("fields")).split(",")
    return [name.strip() for name in names if name.strip()]


def _only(wanted: list[str], answer: Json) -> Response:
    """The fields asked for, or all of them if none was."""
    if unknown := [name for name in wanted if name not in answer]:
        message = f"fields must be among {', '.join(answer)}, not “{unknown[0][:40]}”."
        raise ParameterError("fields", message)
    return json_response({name: answer[name] for name in wanted} or answer)


def register(server: Flask, pages: Pages) -> None:
    @server.get("/api/<path>.json")
    def results(path: str) -> Response:
        scenario, wanted = requested_scenario(pages, path, ["fields"]), _wanted_fields()
        with room_for(scenario):
            return _only(wanted, scenario_json(scenario, wanted))

    @server.get("/api/<path>/parameters.json")
    def parameters(path: str) -> Response:
        return json_response(declarations_json(requested_scenario(pages, path).page))

    @server.get("/api/<path>/<name>.json")
    def finding(path: str, name: str) -> Response:
        tools = tools_of(page_called(pages, path))
        if name not in tools:
            offered = ", ".join(["parameters", *tools])
            abort(404, f"{path} has no “{name[:40]}”. It has {offered}.")
        scenario, tool = requested_scenario(pages, path, ["fields"]), tools[name]
        with heavy_work() if tool.button else room_for(scenario):
            found = tool.answer(scenario.question(within_deadline()))
            return _only(_wanted_fields(), finding_json(scenario, found))

    @server.errorhandler(ParameterError)
    def refuse(error: ParameterError) -> Response:
        return json_response({"error": error.message, "parameter": error.parameter}, 400)

    @server.errorhandler(BusyError)
    @server.errorhandler(DeadlineError)
    def put_off(error: Exception) -> Response:
        response = json_response({"error": str(error)}, 429 if type(error) is BusyError else 503)
        response.headers["Retry-After"] = "5"
        return response

    @server.errorhandler(HTTPException)
    def explain(error: HTTPException) -> Response:
        return json_response({"error": error.description}, error.code or 500)
