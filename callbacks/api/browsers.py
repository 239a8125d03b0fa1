"""Links as they come from mail: tracking names are dropped, and a fault is shown as a page."""

from collections.abc import Iterable
from typing import TYPE_CHECKING
from urllib.parse import parse_qsl, quote, urlencode

from flask import Flask, Response, request

from callbacks.hosting.site import PREFIX
from layouts.frame.links.public import own_counts, public_query
from layouts.frame.links.reading import LONGEST_QUERY, read_link_leniently
from layouts.frame.links.tracking import without_tracking
from layouts.frame.scenario import Pages
from layouts.screen.markup import render

if TYPE_CHECKING:
    from _typeshed.wsgi import StartResponse, WSGIEnvironment

_ROUTES_OWN = ("full", "chart")


def register(server: Flask, pages: Pages) -> None:
    application = server.wsgi_app

    def untracked(environ: "WSGIEnvironment", start: "StartResponse") -> Iterable[bytes]:
        environ["QUERY_STRING"] = without_tracking(environ.get("QUERY_STRING", ""))
        return application(environ, start)

    server.wsgi_app = untracked  # type: ignore[method-assign, assignment]

    @server.after_request
    def show_fault_as_page(response: Response) -> Response:
        is_no_route = response.status_code == 404 and request.path.startswith("/api/")
        is_fault = response.status_code >= 400 and response.is_json and not is_no_route
        if is_fault and _is_being_read():
            response.set_data(_problem_page(pages, response))
            response.content_type = "text/html; charset=utf-8"
        return response


def _is_being_read() -> bool:
    """Whether a person, and not a program, will see the answer."""
    if request.method != "GET" or request.path.endswith(".json"):
        return False
    is_page = request.path.endswith(("/briefing", "/briefing/preview", "/embed"))
    return is_page or "text/html" in request.accept_mimetypes.values()


def _problem_page(pages: Pages, fault: Response) -> str:
    named = request.path.removeprefix("/api").split("/")[1].partition(".")[0]
    pairs = parse_qsl(request.query_string.decode(errors="replace"), keep_blank_values=True)
    query = urlencode([pair for pair in pairs if pair[0] not in _ROUTES_OWN], quote_via=quote)
    page = pages.get(named) if len(query) <= LONGEST_QUERY else None
    if page and request.path.endswith("/embed"):
        scenario = read_link_leniently(page, query)[0]
        query = "" if own_counts(scenario) else public_query(scenario)
    is_passing = "Retry-After" in fault.headers
    return render(
        "problem.html",
        heading="Please reload in a moment" if is_passing else "This link could not be opened",
        message=fault.get_json()["error"],
        page=page,
        query=query,
        root=PREFIX,
    )
