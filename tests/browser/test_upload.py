"""Fitting a reader's own file, in a real browser."""

import re
from datetime import date, timedelta

import numpy as np
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from layouts.content.authors_words import STALE
from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.modules import call
from tests.browser.test_accessibility import PHONE, RULES

FIT_TAB = "/two-cohort?tab=fit"
DAILY = [round(900 * np.exp(-(((day - 38) / 16) ** 2))) for day in range(60)]
TWO_AREAS = "\n".join(
    ["Date;Region;New cases"]
    + [
        f"{date(2020, 3, 1) + timedelta(at):%d/%m/%Y};{area};{count // share}"
        for at, count in enumerate(DAILY)
        for area, share in (("North", 1), ("South", 3))
    ]
)


def answered(page, action):
    with page.expect_response("**/upload.json?*"):
        action()
    page.wait_for_selector("#upload:not([data-working])")
    settle(page)


def choose(page, text):
    file = {"name": "cases.csv", "mimeType": "text/csv", "buffer": text.encode()}
    answered(page, lambda: page.set_input_files("#upload-file", file))


def field(page, label):
    return page.locator("#upload").get_by_label(label, exact=True)


def preview(page):
    return page.locator("#chart-upload-preview h2")


def fit_north(page):
    choose(page, TWO_AREAS)
    answered(page, lambda: field(page, "Area").select_option("North"))
    field(page, "Population").fill("9 million")
    field(page, "Lockdown starts").fill("25 March 2020")
    answered(page, lambda: field(page, "Lockdown starts").press("Enter"))


def test_a_fitted_file_drives_the_page_and_its_link(visit):
    page = visit(FIT_TAB)
    before = reader.figures(page)
    fit_north(page)
    expect(preview(page)).to_have_text(f"{sum(DAILY):,} cases from 1 March 2020 to 29 April 2020")
    assert reader.figures(page) == before

    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="See the results")).to_be_focused()
    link = reader.link_values(page.url)
    assert (link["population"], link["start_date"]) == ("9000000", "2020-03-01")
    assert link["lockdown_date"] == "2020-03-25"
    fitted = reader.figures(page)
    assert fitted != before

    page.evaluate("scrollTo(0, 400)")
    reader.press(page, "See the results")
    expect(page.locator("#headline")).to_be_in_viewport(ratio=1)
    reader.type_value(page, "distancing_kept", "60")
    reader.open_tab(page, "Fit to data")
    expect(field(page, "Area")).to_have_value("North")
    expect(page.locator("#upload-answer .stale-note")).to_contain_text("have changed")
    preview(page).scroll_into_view_if_needed()
    expect(page.locator("#plot-upload-preview .point")).to_have_count(len(DAILY))

    reader.type_value(page, "distancing_kept", "80")
    page.reload()
    settle(page)
    assert reader.figures(page) == fitted


def test_pasted_cells_are_asked_about_and_can_be_corrected(visit):
    page = visit(FIT_TAB)
    reader.press(page, "Paste cells")
    page.keyboard.insert_text("Date\tNew\n01/03/2020\t2\n02/03/2020\t5\n03/03/2020\t9")
    answered(page, page.get_by_role("button", name="Read these cells").click)
    expect(field(page, "Date order")).to_be_focused()
    expect(page.locator("#upload-doubt")).to_contain_text("1 March 2020 or 3 January 2020")

    answered(page, lambda: page.keyboard.press("ArrowDown"))
    expect(preview(page)).to_have_text("16 cases from 1 March 2020 to 3 March 2020")
    expect(field(page, "Date order")).to_be_focused()
    answered(page, lambda: field(page, "Counts").select_option("cumulative"))
    expect(preview(page)).to_contain_text("9 cases")
    field(page, "First day to use").fill("2 March 2020")
    answered(page, field(page, "First day to use").blur)
    expect(preview(page)).to_have_text("7 cases from 2 March 2020 to 3 March 2020")


def test_a_bad_file_leaves_the_scenario_as_it_was(visit):
    page = visit(f"{FIT_TAB}&distancing_kept=0.7")
    before = page.url, reader.figures(page)
    drop = """(content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content ?? new Uint8Array(26 * 2 ** 20)], "report.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    answered(page, lambda: page.evaluate(drop, "%PDF-1.7"))
    expect(page.locator("#upload-reading")).to_contain_text("The file is a PDF")
    page.evaluate(drop, None)
    expect(page.locator("#upload-trouble")).to_contain_text("over the limit of 25 MB")
    assert (page.url, reader.figures(page)) == before


def test_a_lost_request_can_be_tried_again(visit):
    page = visit(FIT_TAB)
    page.route("**/upload.json?*", lambda route: route.fulfill(status=502), times=1)
    choose(page, TWO_AREAS)
    answered(page, page.get_by_role("button", name="Try again").click)
    expect(field(page, "Area")).to_be_visible()
    expect(page.locator("#upload-trouble")).to_be_hidden()


def test_the_template_downloads_and_reads_back(visit):
    page = visit(FIT_TAB)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download a template").click()
    choose(page, download.value.path().read_text())
    expect(preview(page)).to_contain_text("from 30 January 2020 to 10 April 2020")
    expect(page.locator("#tool-fit")).to_be_hidden()
    reader.press(page, "Remove")
    expect(page.locator("#tool-fit")).to_be_visible()


def test_every_step_is_accessible_on_a_phone(visit):
    page = visit(FIT_TAB, viewport=PHONE)

    def check():
        results = Axe().run(page, context="#upload", options=RULES)
        assert results.violations_count == 0, results.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    reader.press(page, "Paste cells")
    choose(page, TWO_AREAS)
    check()
    fit_north(page)
    check()
    field(page, "Spare beds").fill("lots")
    answered(page, page.get_by_role("button", name="Fit the model").click)
    expect(field(page, "Spare beds")).to_be_focused()
    expect(field(page, "Spare beds")).to_have_accessible_description(
        "“lots” was not used. Type a whole number from 10 to 5.0 million."
    )
    check()


def picture_of(page, chart):
    card = page.locator(f"#chart-{chart}")
    card.scroll_into_view_if_needed()
    with page.expect_download() as download:
        card.locator("[data-image=svg]").dispatch_event("click")
    return " ".join(re.sub("<[^>]*>", " ", download.value.path().read_text()).split())


def test_pictures_and_exports_are_of_the_readers_fit_before_and_after_it_is_used(visit):
    page = visit(FIT_TAB)
    fit_north(page)
    credit = f"your own file: {sum(DAILY):,} recorded cases in North"
    assert "Thomas" not in picture_of(page, "upload-preview")
    assert credit in picture_of(page, "upload-fit")
    assert "place=North" in call(page, "uploads/upload-exports.js", "exportQuery")

    reader.press(page, "Use this fit for the whole page")
    reader.press(page, "See the results")
    fitted = page.url
    reader.type_value(page, "distancing_kept", "60")
    expect(page.locator("#caveat")).to_contain_text("“Fit to North”")
    assert credit in picture_of(page, "inpatients")
    reader.press(page, "Reset all")
    assert page.url == fitted


def test_words_written_after_an_upload_reach_its_exports_before_it_is_used(visit):
    page = visit(FIT_TAB)
    fit_north(page)
    page.locator(".toolbar summary.primary").click()
    page.locator(".toolbar").get_by_text("Write the briefing").click()
    page.get_by_label("Note", exact=True).fill("The North needs longer")
    sheet = page.locator("#preview .sheet").first
    expect(sheet).to_contain_text("The North needs longer", timeout=60_000)
    expect(sheet).to_contain_text("Fit to North")
    expect(sheet).not_to_contain_text(STALE)


def test_another_area_or_file_starts_from_its_own_place(visit):
    page = visit(FIT_TAB)
    fit_north(page)
    reader.press(page, "Use this fit for the whole page")
    answered(page, lambda: field(page, "Area").select_option("South"))
    expect(field(page, "Place")).to_have_value("South")
    expect(field(page, "Population")).to_have_value("56 million")
    field(page, "Lockdown starts").fill("1 April 2020")
    choose(page, TWO_AREAS.replace("North", "Austria"))
    answered(page, lambda: field(page, "Area").select_option("Austria"))
    expect(field(page, "Population")).to_have_value("8.92 million")
    expect(field(page, "Lockdown starts")).to_have_value("")


def test_a_bare_column_is_asked_for_its_last_day_and_then_the_lockdown(visit):
    page = visit(FIT_TAB)
    choose(page, "\n".join(map(str, DAILY)))
    expect(field(page, "Last day counted")).to_be_focused()
    page.keyboard.insert_text("29 April 2020")
    answered(page, lambda: page.keyboard.press("Enter"))
    expect(preview(page)).to_have_text(f"{sum(DAILY):,} cases from 1 March 2020 to 29 April 2020")
    answered(page, page.get_by_role("button", name="Fit the model").click)
    expect(field(page, "Lockdown starts")).to_be_focused()
