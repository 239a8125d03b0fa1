"""Writing a briefing, and collecting one from several pages."""

import io
import re
from html import unescape
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader

from layouts.content.authors_words import STALE
from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.modules import call
from tests.browser.test_accessibility import assert_no_violations

SLOW = {"timeout": 60_000}


def from_menu(page, text):
    page.locator(".toolbar summary.primary").click()
    page.locator(".toolbar").get_by_text(text).click()


def titles_in(download):
    return [slide.shapes.title.text for slide in Presentation(download.value.path()).slides]


def printed(page):
    page.wait_for_selector("[data-command=print]:enabled")
    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    return [" ".join(sheet.extract_text().split()) for sheet in sheets]


def parts_in(page):
    parts = parse_qs(urlsplit(page.url).query).get("part", [])
    return [part.partition("?")[0] for part in parts]


def test_the_preview_follows_the_author_and_is_what_prints(visit, address):
    page = visit("/two-cohort")
    from_menu(page, "Write the briefing")
    fit, boxes = page.locator("#fit"), page.locator("#ticks input")
    expect(fit).to_have_text("This fits on one page.", **SLOW)
    assert_no_violations(page)
    page.get_by_label("Title").fill("<b>Wait</b>")
    expect(page.locator("#preview .authors-title")).to_have_text("<b>Wait</b>", **SLOW)
    for box in boxes.all():
        box.check()
    settle(page)
    expect(page.locator("#preview")).to_have_attribute("aria-busy", "false", **SLOW)
    expect(fit).to_contain_text("no longer fits on one page")
    pages = page.locator("#preview .sheet").count()
    link = page.url
    reader.press(page, "Tick the usual ones")
    expect(fit).to_contain_text("This fits on one page", **SLOW)
    assert boxes.count() > page.locator("#ticks :checked").count() == 2

    page.goto(link.replace("?", "/briefing?"))
    sheets = printed(page)
    assert len(sheets) == pages > 1
    assert "<b>Wait</b>" in sheets[0]
    assert all("official analysis" in sheet and "Source:" in sheet for sheet in sheets)


def test_a_note_reaches_the_slides_at_once_and_is_flagged_when_a_slider_moves(visit):
    page = visit("/j-value")
    from_menu(page, "Write the briefing")
    page.get_by_label("Title").fill("Lock down")
    with page.expect_download() as download:
        page.get_by_role("link", name="Slides", exact=True).click()
    assert titles_in(download)[:2] == ["Lock down", page.inner_text("#headline")]
    reader.press(page, "Done")
    words = page.locator("#answer .authors-words")
    expect(words).not_to_contain_text(STALE)
    reader.type_value(page, "lockdown_days", "60")
    expect(words).to_contain_text(STALE)
    from_menu(page, "Write the briefing")
    expect(page.get_by_label("Title")).to_have_value("Lock down")
    reader.press(page, "It still holds")
    expect(words).not_to_contain_text(STALE)
    reader.press(page, "Done")
    reader.press(page, "Undo")
    expect(words).to_contain_text(STALE)


def test_a_picture_leaves_the_words_out_and_a_copied_link_says_that_it_holds_them(visit):
    page = visit("/j-value?r0=3&title=Secret&note=Secret")
    menu = page.locator(".chart .menu").first
    menu.locator("summary").click()
    with page.expect_download() as download:
        menu.locator("[data-image=svg]").click()
    picture = download.value.path().read_text("utf-8")
    assert "r0=3" in picture
    assert "Secret" not in picture
    reader.press(page, "Copy link")
    expect(page.locator("#status")).to_contain_text("holds the briefing’s title and note")
    assert "note=Secret" in page.evaluate("navigator.clipboard.readText()")


def test_a_long_note_is_counted_and_kept_whole_until_it_is_shortened(visit):
    page = visit("/controlled-infection")
    from_menu(page, "Write the briefing")
    note, count = page.get_by_label("Note", exact=True), page.locator("#note-count")
    note.focus()
    page.keyboard.insert_text("x" * 602)
    expect(count).to_have_text("The note is 2 characters too long.")
    reader.press(page, "Done")
    expect(note).to_be_focused()
    expect(note).to_have_value("x" * 602)
    note.press("Backspace")
    note.press("Backspace")
    expect(count).to_have_text("600 of 600 characters")
    reader.press(page, "Done")
    expect(page.locator("#answer .authors-note")).to_have_text("x" * 600)


def test_a_saved_briefing_reopens_elsewhere_with_the_search_that_its_note_refers_to(visit):
    def document(page):
        link = page.locator(".toolbar").get_by_text("One-page briefing").get_attribute("href")
        return page.request.get(urljoin(page.url, link)).text()

    page = visit("/two-cohort?tab=easing")
    reader.search(page, "best-schedule")
    found = page.locator("#answer-best-schedule .finding-head p").first.inner_text()
    from_menu(page, "Write the briefing")
    page.get_by_label("Note", exact=True).fill("Follow the schedule below.")
    reader.press(page, "Done")
    reader.press(page, "Save…")
    page.keyboard.press("Enter")
    saved = page.locator("#saves-list a").get_attribute("href")
    assert found in unescape(document(page))

    other = visit(saved)
    assert document(other) == document(page)
    expect(other.locator("#answer-best-schedule")).to_contain_text(found, **SLOW)
    reader.type_value(other, "spare_beds", "20,000")
    expect(other).not_to_have_url(re.compile("with="))
    reader.press(other, "Undo")
    assert document(other) == document(page)


@pytest.fixture
def collecting(visit, address):
    """A page, and a second tab on the briefing that two results have been added to."""
    page = visit("/j-value?r0=3")
    from_menu(page, "Add to briefing")
    page.goto(f"{address}/controlled-infection")
    settle(page)
    from_menu(page, "Add to briefing")
    expect(page.locator("#status")).to_contain_text("as result 2")
    from_menu(page, "Add to briefing")
    expect(page.locator("#status")).to_contain_text("already")
    with page.context.expect_page() as opening:
        from_menu(page, "Open the collected briefing (2)")
    opening.value.wait_for_selector("[data-command=print]:enabled")
    return page, opening.value


def test_results_are_collected_ordered_and_removed(collecting):
    page, briefing = collecting
    assert_no_violations(briefing)
    briefing.get_by_role("button", name="Move up: Controlled").click()
    expect(briefing.get_by_role("button", name="Move down: Controlled")).to_be_focused(**SLOW)
    assert parts_in(briefing) == ["controlled-infection", "j-value"]
    briefing.get_by_label("Title").fill("Two views")
    with briefing.expect_download() as download:
        briefing.get_by_text("Slides (PowerPoint)").click()
    assert titles_in(download)[:3] == ["Two views", "Summary", page.inner_text("#headline")]
    summary, first, second = printed(briefing)
    assert "Two views" in summary
    assert ["not medical advice" in sheet for sheet in (first, second)] == [True, False]

    briefing.get_by_role("button", name="Remove: J-value").click()
    expect(page.locator("#collected")).to_contain_text("(1)", **SLOW)
    expect(briefing.locator("#summary")).to_contain_text(STALE)
    briefing.go_back()
    expect(page.locator("#collected")).to_contain_text("(2)", **SLOW)
    reader.type_value(page, "emergency_years", "6")
    from_menu(page, "Add to briefing")
    expect(briefing.locator("#parts li")).to_have_count(3, **SLOW)
    expect(briefing.get_by_label("Title")).to_have_value("Two views")


def test_a_result_is_replaced_where_it_stands_and_can_be_put_back(collecting, address):
    page, briefing = collecting
    briefing.get_by_label("Note").fill("Wait")
    expect(briefing.locator("#summary")).to_contain_text("Wait", **SLOW)
    page.goto(f"{address}/j-value?r0=2.5")
    settle(page)
    first = briefing.locator("#parts li a").first
    from_menu(page, "Replace result 1 with this one")
    reader.press(page, "Put it back")
    expect(page.locator("#status")).to_contain_text("put back")
    from_menu(page, "Replace result 1 with this one")
    expect(first).to_have_attribute("href", re.compile(r"r0=2\.5"), **SLOW)
    assert parts_in(briefing) == ["j-value", "controlled-infection"]
    expect(briefing.locator("#summary")).to_contain_text(STALE)


def test_editing_a_briefing_that_was_sent_leaves_the_collected_one_alone(collecting, address):
    _, briefing = collecting
    briefing.goto(f"{address}/briefing?part=j-value&part=nowhere")
    briefing.get_by_role("button", name="Remove: Left out").click()
    expect(briefing.locator("#parts li")).to_have_count(1, **SLOW)
    briefing.goto(f"{address}/briefing")
    expect(briefing.locator("#parts li")).to_have_count(2, **SLOW)
    assert parts_in(briefing) == ["j-value", "controlled-infection"]


def test_a_ninth_result_is_refused_and_full_storage_loses_nothing(visit):
    page = visit("/j-value")
    call(page, "briefing/collected.js", "replace", "briefing?" + "part=two-cohort&" * 7)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('Full') } }")
    from_menu(page, "Add to briefing")
    expect(page.locator("#status")).to_contain_text("will not keep it")
    reader.type_value(page, "lockdown_days", "60")
    from_menu(page, "Add to briefing")
    expect(page.locator("#status")).to_contain_text("a briefing holds 8 results")
    expect(page.locator("#collected")).to_contain_text("(8)")
