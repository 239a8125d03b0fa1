"""One real server and one real Chromium for all the browser tests."""

import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.chromium import launch, settle
from tests.browser.returning import Profile
from tests.serving import COLD_APP, running_app

DESKTOP = {"width": 1440, "height": 900}
POLICY = "Content Security Policy"


@pytest.fixture(scope="session")
def address():
    """The running app's address, with no trailing slash."""
    with running_app("--workers", "1", command=COLD_APP) as app:
        yield app.address


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            browser = launch(playwright)
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("Chromium does not start. Install it, or set CHROMIUM to one that works.")
        yield browser


@pytest.fixture(scope="session")
def profiles():
    """Those not in use, by their server and kind of device."""
    return {}


@pytest.fixture
def visit(browser, address, profiles):
    """`visit("/j-value?r0=3")` gives a settled page, which shares no storage with any other. With
    `first_time=True` it has no cached files either. Any script error or request to another origin
    fails the test."""
    faults = []

    def new_context(**options):
        return browser.new_context(
            **{"viewport": DESKTOP, **options}, permissions=["clipboard-read", "clipboard-write"]
        )

    def hand_back(kind, profile):
        profile.close_tabs()
        if profile.is_spoilt or profiles.setdefault(kind, profile) is not profile:
            profile.context.close()

    def context_for(at, first_time, options):
        if first_time or not options.keys() <= {"has_touch", "is_mobile"}:
            return cleanup.enter_context(new_context(**options))
        kind = at, *sorted(options.items())
        profile = profiles.pop(kind, None) or Profile(new_context(**options), at)
        cleanup.callback(hand_back, kind, profile)
        profile.empty_storage()
        return profile.context

    def open_page(path, *, at=address, viewport=DESKTOP, first_time=False, **options):
        context = context_for(at, first_time or at != address, options)
        own = (at, "blob:", "data:")
        watchers = {
            "request": lambda sent: sent.url.startswith(own) or faults.append(sent.url),
            "weberror": lambda error: faults.append(error.error.stack),
            "console": lambda line: POLICY in line.text and faults.append(line.text),
        }
        for event, watch in watchers.items():
            context.on(event, watch)
            cleanup.callback(context.remove_listener, event, watch)
        page = context.new_page()
        page.set_viewport_size(viewport)
        page.goto(at + path)
        settle(page)
        return page

    with ExitStack() as cleanup:
        yield open_page
    assert faults == []
