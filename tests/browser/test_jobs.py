"""Starting, following, cancelling and applying a search."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle
from tests.scripted_app import PATH
from tests.serving import SCRIPTED_APP, eventually, running_app
from tests.visitor import Visitor

SOON = {"timeout": 30_000}


def test_a_real_search_proposes_is_used_is_undone_and_goes_stale(visit):
    page = visit("/age-group-exit?tab=best-policy")
    job, answer = page.locator("#job-best-policy"), page.locator("#answer-best-policy")
    link, headline = page.url, page.inner_text("#headline")
    job.locator("[data-command=start-job]").click()
    expect(job.locator(".job-message")).to_have_text("Done.", timeout=90_000)
    settle(page)
    assert (page.url, page.inner_text("#headline")) == (link, headline)
    reader.press(page, "Use this policy")
    expect(answer.locator(".moved-on")).to_contain_text("now using")
    assert page.url != link
    assert page.inner_text("#headline") != headline
    expect(answer.locator(".stale-note")).to_be_empty()

    reader.press(page, "Undo")
    expect(page).to_have_url(link, **SOON)
    expect(page.locator("#headline")).to_have_text(headline)
    expect(answer.locator(".stale-note")).to_be_empty()

    reader.slider(page, "infectivity").press("PageUp")
    expect(answer.locator(".stale-note")).to_contain_text("Stale", **SOON)


def test_a_result_below_the_screen_is_brought_into_view(visit):
    page = visit("/two-cohort?tab=easing")
    start = page.locator("#job-best-schedule [data-command=start-job]")
    start.evaluate("button => button.scrollIntoView(false)")
    start.click()
    expect(page.locator("#answer-best-schedule .chart").first).to_be_in_viewport(
        ratio=1, timeout=90_000
    )


class TestScriptedSearches:
    @pytest.fixture(scope="class")
    @classmethod
    def gate(cls, tmp_path_factory):
        return tmp_path_factory.mktemp("searches") / "gate"

    @pytest.fixture(scope="class")
    @classmethod
    def app(cls, gate):
        with running_app(command=SCRIPTED_APP, environment={"GATE": gate}) as app:
            yield app

    @pytest.fixture
    def address(self, app):
        return app.address

    @pytest.fixture
    def page(self, visit, app, gate):
        yield visit(f"/{PATH}?tab=searches")
        gate.touch()
        eventually(lambda: not app.jobs())
        gate.unlink()

    @staticmethod
    def start(page, tool):
        page.click(f"#job-{tool} [data-command=start-job]")
        expect(page.locator(f"#job-{tool} .job-progress")).to_contain_text("Process", **SOON)

    def test_cancel_stops_the_job_and_another_can_start(self, page, app, gate):
        link = page.url
        self.start(page, "wait")
        assert page.locator("#job-wait progress").evaluate("bar => bar.value") == 0.5
        page.click("#job-wait [data-command=cancel-job]")
        expect(page.locator("#job-wait .job-message")).to_have_text("Cancelled.")
        eventually(lambda: not app.jobs())
        assert page.url == link
        self.start(page, "wait")
        gate.touch()
        expect(page.locator("#answer-wait")).to_contain_text("The gate opened.", **SOON)

    def test_cancelling_before_the_server_has_answered_still_stops_it(self, page, app):
        held = []
        page.route(re.compile("_dash-update-component"), lambda route: held.append(route), times=1)
        page.click("#job-stick [data-command=start-job]")
        page.click("#job-stick [data-command=cancel-job]")
        with page.expect_request(re.compile("cancelJob")):
            held[0].continue_()
        eventually(lambda: page.evaluate("true") and not app.jobs(), 30)

    def test_a_second_search_replaces_the_first(self, page, app, gate):
        self.start(page, "stick")
        self.start(page, "wait")
        eventually(lambda: len(app.jobs()) == 1, 30)
        gate.touch()
        expect(page.locator("#answer-wait")).to_contain_text("The gate opened.", **SOON)

    def test_leaving_the_tab_stops_the_job(self, page, app):
        self.start(page, "stick")
        page.get_by_role("tab", name="Results").click()
        eventually(lambda: not app.jobs(), 30)

    def test_a_result_for_older_settings_is_stale_and_moves_nothing(self, page, gate):
        self.start(page, "wait")
        opened = page.url
        page.locator(".sidebar [role=slider]:enabled:visible").first.press("PageUp")
        expect(page).not_to_have_url(opened, **SOON)
        link = page.url
        gate.touch()
        expect(page.locator("#answer-wait .stale-note")).to_contain_text("Stale", **SOON)
        settle(page)
        assert page.url == link

    def test_over_the_cap_the_reader_is_told_each_time(self, page, app):
        for _ in range(2):
            Visitor(app.address).start(PATH, "wait").process_id()
        for _ in range(2):
            with page.expect_response(re.compile("cacheKey")):
                page.click("#job-wait [data-command=start-job]")
            expect(page.locator("#job-wait .job-message")).to_contain_text("shortly", **SOON)

    def test_a_killed_job_says_so(self, page, app):
        self.start(page, "wait")
        app.jobs()[0].kill()
        expect(page.locator("#job-wait .job-message")).to_contain_text("interrupted", **SOON)
        self.start(page, "wait")
