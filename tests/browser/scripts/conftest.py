"""One module at a time in an empty page, imported by the browser itself, with no server."""

import pytest

from tests.serving import ROOT

ORIGIN = "http://localhost"


@pytest.fixture
def page_with(browser):
    """`page_with("core/morph.js", body="…")` makes each export of those modules a global."""
    context, faults = browser.new_context(), []
    context.on("weberror", lambda error: faults.append(error.error.stack))

    def load(*scripts, body="", first=""):
        def answer(route):
            if name := route.request.url.removeprefix(f"{ORIGIN}/"):
                route.fulfill(path=ROOT / "assets" / name, content_type="text/javascript")
            else:
                route.fulfill(body=body, content_type="text/html")

        page = context.new_page()
        page.clock.install()
        page.route("**/*", answer)
        page.goto(ORIGIN)
        page.evaluate(f"() => {{ {first} }}")
        for name in ("core/00-lab.js", *scripts):
            page.evaluate("async (at) => void Object.assign(window, await import(at))", f"/{name}")
        return page

    yield load
    context.close()
    assert faults == []
