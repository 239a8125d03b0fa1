"""The one callback behind every control: a link and some actions in, changed parts out."""

from typing import Annotated, Any, NoReturn

from dash import ClientsideFunction, Dash, Input, Output
from flask import abort
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from callbacks.actions import Action, act
from callbacks.runners.capacity import MOVES, BusyError, room_for
from layouts.frame.comparing import change_between
from layouts.frame.gathering import report_of
from layouts.frame.linked_searches import without_stale_searches
from layouts.frame.links.public import public_query
from layouts.frame.links.reading import LONGEST_QUERY, read_link_leniently
from layouts.frame.links.writing import settings_query, write_link
from layouts.frame.scenario import Pages, Scenario
from layouts.frame.sketching import sketch_of
from layouts.frame.written_for import with_figures_marked
from layouts.screen.blocks import blocks_view
from layouts.screen.figures import figure_text
from layouts.screen.opening import stills_of
from layouts.screen.parts import View, digest
from layouts.screen.tools import search_basis
from layouts.screen.view import overview, page_view
from models.runtime.deadline import DeadlineError

_MOST_SET_ASIDE_SHOWN = 12


class Message(BaseModel):
    """What the browser sends with any request. It is trusted no more than a link."""

    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    id: int = Field(ge=0, le=2**53)
    path: str = Field(max_length=2000)
    query: str = Field(max_length=LONGEST_QUERY)


class Update(Message):
    actions: list[Action] = Field([], max_length=50)
    painted: dict[str, str] = Field({}, max_length=200)
    """The digest of each part and figure on screen, so that only changed ones are sent."""
    previous: str = Field("", max_length=LONGEST_QUERY)
    """The settings from before the last change, as the last reply gave them."""
    continues: bool = False
    """Whether the actions carry on that change, as the rest of a drag does."""
    sliding: bool = False
    """Whether a provisional answer will do, as the browser will ask again when the slider stops."""
    presenting: bool = False
    unseen: list[Annotated[str, Field(max_length=100)]] = Field([], max_length=100)
    """The ids of the cards to leave unbuilt."""
    stills: bool = False
    """Whether to send pictures of the first charts too, for a browser that awaits plotly.js."""
    only_blocks: bool = False
    """Whether this fetches cards that a move left unbuilt, and changes nothing else."""


def refuse_malformed(error: ValidationError) -> NoReturn:
    fault = error.errors()[0]
    where = ".".join(map(str, fault["loc"]))[:80] or "body"
    abort(400, f"The request’s {where}: {fault['msg']}.")


def register(app: Dash, pages: Pages) -> None:
    @app.callback(Output("response", "data"), Input("request", "data"), prevent_initial_call=True)
    def update(data: Any) -> dict[str, Any]:
        try:
            request = Update.model_validate(data)
        except ValidationError as error:
            refuse_malformed(error)
        try:
            with MOVES.take():
                return respond(pages, request)
        except BusyError as error:
            return {"id": request.id, "busy": str(error)}
        except DeadlineError as error:
            return {"id": request.id, "stopped": str(error)}

    app.clientside_callback(ClientsideFunction("lab", "ready"), Input("request", "data"))


def respond(pages: Pages, request: Update) -> dict[str, Any]:
    page = pages.get(request.path)
    if page is None:
        return _changes(overview(pages, missing=request.path[:60]), request, query="")
    opened, problems = read_link_leniently(page, request.query)
    if request.only_blocks:
        with room_for(opened):
            return _changes(blocks_view(report_of(opened), request.unseen), request, request.query)
    outcome = act(opened, request.actions)
    scenario, last_change = outcome.scenario, ""
    moved = scenario.parameters != opened.parameters
    previous = request.previous
    if moved and not (request.continues and previous):
        previous = settings_query(page, opened.preset, opened.parameters)
    before = read_link_leniently(page, previous)[0] if previous and request.presenting else None
    # The browser would ask again for a whole answer, and that reply would not hold the refusal.
    may_sketch = request.sliding and not outcome.refusals
    moving = [action.name for action in request.actions] if may_sketch else []
    with room_for(*filter(None, [scenario, before])):
        scenario = with_figures_marked(without_stale_searches(scenario))
        shown, provisional = sketch_of(scenario, moving)
        if before:
            last_change = change_between(before, shown)
        set_aside = [problem.message for problem in problems[:_MOST_SET_ASIDE_SHOWN]]
        view = page_view(shown, outcome.refusals, set_aside, last_change, request.unseen)
    return _changes(view, request, _good_link(scenario, request.query)) | {
        "public_query": public_query(scenario),
        "moved": moved,
        "provisional": provisional,
        "previous": previous,
        "notice": outcome.notice,
        "basis": search_basis(scenario),
    }


def _good_link(scenario: Scenario, opened_with: str) -> str:
    """A link typed with its escapes left out can be too long to read once it is tidied."""
    query = write_link(scenario)
    return query if len(query) <= LONGEST_QUERY else opened_with


def _changes(view: View, request: Update, query: str) -> dict[str, Any]:
    figures = {name: figure_text(figure) for name, figure in view.figures.items()}
    contents = {**view.parts, **{f"plot-{name}": text for name, text in figures.items()}}
    digests = {name: digest(content) for name, content in contents.items()}
    # Repainting the page empties every part inside it.
    painted = request.painted if request.painted.get("page") == digests.get("page") else {}
    stale = {name for name in digests if digests[name] != painted.get(name)}
    changed = {name: text for name, text in figures.items() if f"plot-{name}" in stale}
    return {
        "id": request.id,
        "query": query,
        "title": view.title,
        "digests": digests,
        "parts": {name: str(html) for name, html in view.parts.items() if name in stale},
        "figures": changed,
        "stills": stills_of(changed) if request.stills else {},
    }
