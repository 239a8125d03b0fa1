"""The routes that give one scenario, or several, as a file, or as a page to print."""

from collections.abc import Collection

from flask import Flask, Response, request

from callbacks.api.compiling import compiled_for_file, compiled_for_page
from callbacks.api.gathering import briefing_at
from callbacks.api.routes import page_called, requested_query
from callbacks.hosting.plotly_script import PLOTLY_SCRIPT
from callbacks.hosting.site import PREFIX
from layouts import exports
from layouts.content.briefing import Briefing
from layouts.content.compilation import Compilation
from layouts.frame.links.reading import LONGEST_QUERY
from layouts.frame.scenario import Pages
from models.parameters import ParameterError

_LONGEST_EXPORT_QUERY = LONGEST_QUERY + 15_000
"""Room for `searched_from` after the longest link, within the server's limit on a request line."""
_OFFICE = "application/vnd.openxmlformats-officedocument"
_KINDS = {
    "csv": "text/csv",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    "pptx": f"{_OFFICE}.presentationml.presentation",
}


def _is_full(*, unless_told: bool) -> bool:
    full = request.args.get("full", "true" if unless_told else "false")
    if full not in ("true", "false"):
        raise ParameterError("full", f"full must be true or false, not “{full[:40]}”.")
    return full == "true"


def _file(content: bytes, briefing: Briefing | Compilation, extension: str) -> Response:
    response = Response(content, mimetype=_KINDS[extension])
    name = exports.file_name(briefing, extension)
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response


def register(server: Flask, pages: Pages) -> None:
    _register_one_page(server, pages)
    _register_several_pages(server, pages)


def _register_one_page(server: Flask, pages: Pages) -> None:
    def requested_briefing(
        path: str, *, with_tools: bool, ignoring: Collection[str] = ()
    ) -> Briefing:
        query = requested_query(_LONGEST_EXPORT_QUERY)
        page = page_called(pages, path)
        return briefing_at(page, query, with_tools=with_tools, ignoring=ignoring)

    @server.get("/api/<path>.csv")
    def daily_series(path: str) -> Response:
        briefing = requested_briefing(path, with_tools=False)
        return _file(exports.csv(briefing), briefing, "csv")

    @server.get("/api/<path>.xlsx")
    def workbook(path: str) -> Response:
        briefing = requested_briefing(path, with_tools=True)
        return _file(exports.workbook(briefing), briefing, "xlsx")

    @server.get("/api/<path>.pptx")
    def slides(path: str) -> Response:
        full = _is_full(unless_told="show" not in request.args)
        briefing = requested_briefing(path, with_tools=True, ignoring=["full"])
        return _file(exports.slides(briefing, full=full), briefing, "pptx")

    @server.get("/<path>/briefing")
    def print_view(path: str) -> str:
        full = _is_full(unless_told=False)
        with_tools = full or "show" in request.args or "with" in request.args
        briefing = requested_briefing(path, with_tools=with_tools, ignoring=["full"])
        return exports.print_view(briefing, full=full, root=PREFIX, plotly_script=PLOTLY_SCRIPT)

    @server.get("/<path>/briefing/preview")
    def preview(path: str) -> str:
        return exports.preview(requested_briefing(path, with_tools=True), root=PREFIX)


def _register_several_pages(server: Flask, pages: Pages) -> None:
    @server.get("/api/briefing.xlsx")
    def compiled_workbook() -> Response:
        with compiled_for_file(pages, requested_query(_LONGEST_EXPORT_QUERY)) as compilation:
            return _file(exports.compiled_workbook(compilation), compilation, "xlsx")

    @server.get("/api/briefing.pptx")
    def compiled_slides() -> Response:
        full = _is_full(unless_told=False)
        with compiled_for_file(pages, requested_query(_LONGEST_EXPORT_QUERY)) as compilation:
            return _file(exports.compiled_slides(compilation, full=full), compilation, "pptx")

    @server.get("/briefing")
    def compiled_view() -> str:
        full, query = _is_full(unless_told=False), requested_query(_LONGEST_EXPORT_QUERY)
        with compiled_for_page(pages, query, full=full) as compiled:
            return exports.compiled_view(
                compiled.compilation,
                compiled.outcomes,
                [problem.message for problem in compiled.problems],
                full=full,
                root=PREFIX,
                plotly_script=PLOTLY_SCRIPT,
            )
