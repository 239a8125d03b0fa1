"""A chart framed by pages at two other origins on loopback, one allowed and one not."""

import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from werkzeug import Response
from werkzeug.serving import make_server

from callbacks.application import create_app
from callbacks.hosting.embedding import SETTING
from layouts.pages import PAGES


@contextmanager
def served(application):
    server = make_server("127.0.0.1", 0, application, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


@pytest.fixture(scope="module")
def sites():
    blank = Response("<!DOCTYPE html><title>Another site</title><body>", mimetype="text/html")
    with served(blank) as friend, served(blank) as stranger, pytest.MonkeyPatch.context() as patch:
        patch.setenv(SETTING, friend)
        with served(create_app({"j-value": PAGES["j-value"]}).server) as lab:
            yield lab, friend, stranger


def open_menu(page):
    menu = page.locator("#blocks .chart .menu").first
    menu.locator("summary").click()
    return menu


def test_the_menus_markup_works_from_an_allowed_origin_and_no_other(visit, browser, sites):
    lab, friend, stranger = sites
    page = visit("/j-value?lockdown_days=60&pin=name%3DOurs&note=Secret", at=lab)
    title = page.locator(".chart-title").first.inner_text()
    open_menu(page).get_by_role("button", name="Embed this chart").click()
    expect(page.locator("#embed-dialog")).to_contain_text(friend)
    markup = page.locator("#embed-dialog textarea").input_value()
    assert "Secret" not in markup
    expect(page.locator("#embed-dialog ul")).to_contain_text("“Ours”")
    paste = """markup => new Promise((done) => {
        document.body.innerHTML = markup;
        document.querySelector("iframe").onload = () => done();
    })"""
    read = "address => fetch(address).then((reply) => reply.status, () => 'refused')"

    with browser.new_context() as context:
        host = context.new_page()
        host.goto(friend)
        host.evaluate(paste, markup)
        frame = host.frame_locator("iframe")
        expect(frame.locator(".scatterlayer path.js-line").first).to_be_visible(timeout=30_000)
        expect(frame.locator("h1")).to_have_text(title)
        expect(frame.locator(".caveat")).to_be_in_viewport(ratio=1)
        expect(frame.locator(".credit")).to_be_in_viewport(ratio=1)
        assert "lockdown_days=60" in frame.get_by_role("link").get_attribute("href")
        assert host.evaluate(read, f"{lab}/api/j-value.json") == 200

        host.goto(stranger)
        host.evaluate(paste, markup)
        assert host.frame_locator("iframe").locator(".chart").count() == 0
        assert host.evaluate(read, f"{lab}/api/j-value.json") == "refused"


def test_with_no_origin_allowed_the_menu_says_so(visit):
    menu = open_menu(visit("/j-value"))
    expect(menu.get_by_text("has allowed no other site")).to_be_visible()
    expect(menu.get_by_role("button", name="Embed this chart")).to_be_hidden()
