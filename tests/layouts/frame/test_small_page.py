"""A page has only those of the frame's tools that it asks for."""

import pytest

from callbacks.application import create_app
from callbacks.updates import Update, respond
from layouts.frame.page import Page
from layouts.frame.tabs import tabs_of
from layouts.pages import PAGES

FULL = PAGES["controlled-infection"]
SMALL = Page(
    path="small",
    title="Small",
    about=FULL.about,
    model=FULL.model,
    metrics=FULL.metrics,
    report=FULL.report,
)
BOTH = {SMALL.path: SMALL, FULL.path: FULL}


def test_six_fields_make_a_page_with_its_results_and_no_tools():
    assert list(tabs_of(SMALL)) == ["results", "how-it-works"]
    assert {"sensitivity", "break-evens", "checks"} < tabs_of(FULL).keys()


@pytest.mark.parametrize(("page", "offered"), [(SMALL, False), (FULL, True)])
def test_pins_and_batches_are_offered_only_if_asked_for(page, offered):
    reply = respond(BOTH, Update(id=1, path=page.path, query="pin=name%3DOurs"))
    assert ("pin=" in reply["query"]) is offered
    assert ("This page has no pins." in reply["parts"]["answer"]) is not offered
    for command in ("pin", "batch"):
        assert (f'data-command="{command}"' in reply["parts"]["page"]) is offered
    client = create_app(BOTH).server.test_client()
    assert client.get(f"/api/{page.path}.json").status_code == 200
    template = client.get(f"/api/{page.path}/batch-template.csv")
    assert template.status_code == (200 if offered else 404)
    assert offered or "offers no batches" in template.json["error"]
