"""The document that opens a page. It holds the link's own answer, until scripts take over."""

from dataclasses import replace
from typing import Any

from dash import Dash
from flask import request
from markupsafe import Markup

from callbacks import private_parts, updates
from callbacks.hosting import assets
from callbacks.hosting.plotly_script import PLOTLY_SCRIPT
from callbacks.hosting.site import PREFIX, public_address
from callbacks.runners.capacity import DEADLINE_SECONDS, BusyError
from layouts.frame.gathering import report_of
from layouts.frame.links.public import as_previewed, public_query
from layouts.frame.links.reading import LONGEST_QUERY, read_link_leniently
from layouts.frame.scenario import Pages, Scenario
from layouts.frame.workload import is_heavy
from layouts.screen.markup import render
from layouts.screen.opening import Opening, description_of, with_stills, working_on
from models.runtime.deadline import DeadlineError

_PICTURE = "assets/preview.png"


class LabDash(Dash):
    pages: Pages
    embed_origins: list[str]

    def interpolate_index(self, **pieces: Any) -> str:  # type: ignore[override]
        path = request.path[1:].removesuffix("/")
        query = request.query_string.decode(errors="replace")
        previewed = _previewed(self.pages, path, query)
        address = public_address(path, public_query(previewed) if previewed else "")
        pieces["scripts"] = private_parts.without_unused_scripts(pieces["scripts"], self.layout)
        return render(
            "document.html",
            dash={name: Markup(piece) for name, piece in pieces.items()},
            opening=self._opening(path, query, previewed),
            address=address.removesuffix("?"),
            picture=public_address(_PICTURE, "").removesuffix("?"),
            pages=self.pages,
            prefix=PREFIX,
            styles=Markup(assets.styles()),
            first_script=Markup(assets.first_script()),
            script=PREFIX + assets.script_address(),
            plotly=PREFIX + PLOTLY_SCRIPT,
            embed_origins=self.embed_origins,
            deadline=DEADLINE_SECONDS,
        )

    def _opening(self, path: str, query: str, previewed: Scenario | None) -> Opening:
        """If there is no answer to show, the live page asks again, and tells the reader why."""
        try:
            if answered := _answered(self.pages, path, query, previewed):
                return answered
        except (BusyError, DeadlineError):
            pass
        except Exception:
            self.server.logger.exception("A page’s first response could not be worked out.")
        return working_on(self.pages[path]) if path in self.pages else Opening(path=path)


def _previewed(pages: Pages, path: str, query: str) -> Scenario | None:
    """Other sites read and show the document's head, so all of that is made from this."""
    if path not in pages or len(query) > LONGEST_QUERY:
        return None
    return as_previewed(read_link_leniently(pages[path], query)[0])


def _answered(pages: Pages, path: str, query: str, previewed: Scenario | None) -> Opening | None:
    if len(path) + len(query) > LONGEST_QUERY:
        return None
    opening, report = Opening(path=path), None
    if previewed:
        if is_heavy(previewed):
            return None
        page, report = previewed.page, report_of(previewed)
        opening = replace(
            opening,
            title=f"{report.whole_headline} – {page.title} – {opening.title}",
            headline=report.whole_headline,
            description=description_of(page, report),
        )
    reply = updates.respond(pages, updates.Update(id=0, path=path[:200], query=query, stills=True))
    return replace(
        opening,
        markup=with_stills(reply["parts"], reply["stills"], report),
        digests={name: reply["digests"][name] for name in reply["parts"]},
    )
