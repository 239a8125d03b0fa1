"""The planner's search and stress test, used together with presets, pins, pictures and exports."""

from urllib.parse import urlsplit
from xml.etree import ElementTree

from openpyxl import load_workbook
from playwright.sync_api import expect

from layouts.frame.gathering import changed_sentence
from layouts.frame.links.reading import read_link
from layouts.plan import PAGE
from tests.browser import reader
from tests.browser.chromium import settle


def parameters_at(address):
    return read_link(PAGE, urlsplit(address).query).parameters


def pictured(page, card):
    """The scenario that a chart's picture links to, which its caption must describe."""
    card.scroll_into_view_if_needed()
    settle(page)
    card.locator("summary").click()
    with page.expect_download() as download:
        card.get_by_role("button", name="Download SVG").click()
    picture = ElementTree.parse(download.value.path())
    scenario = read_link(PAGE, urlsplit(picture.findtext(".//{*}source")).query)
    assert changed_sentence(scenario, 7) in picture.findtext(".//{*}description")
    return scenario.parameters


def test_a_picture_of_the_plan_found_has_its_settings_whichever_plan_is_in_use(visit):
    page = visit("/plan?tab=best-plan&country=KEN")
    own = parameters_at(page.url)
    reader.search(page, "best-plan")
    card = page.locator("#chart-best-plan-plan-found")
    button = page.locator("#answer-best-plan .finding-head button")
    found = parameters_at(f"?country=KEN&{button.get_attribute('value')}")
    assert found != own

    page.select_option("#preset", "short-lockdown")
    settle(page)
    assert pictured(page, card) == found
    reader.press(page, "Use this plan")
    assert parameters_at(page.url).plan == found.plan
    assert pictured(page, page.locator("#chart-best-plan-frontier")) == own


def test_a_stress_case_is_only_looked_at_and_leaves_nothing_behind(visit):
    page = visit("/plan?tab=stress-test&country=KEN")
    opened = page.url
    reader.search(page, "stress-test")
    answer = page.locator("#answer-stress-test")
    offer = answer.get_by_role("button", name="one such case").first
    offer.click()
    settle(page)
    assert page.url == opened

    case = answer.locator(".case:visible")
    expect(case.locator(".case-bar")).to_be_in_viewport()
    expect(case.locator(".case-bar")).to_contain_text("Your settings have not changed")
    own, shown = parameters_at(opened), pictured(page, case.locator(".chart"))
    assert (shown.plan, shown.country) == (own.plan, "KEN")
    assert shown.r0 != own.r0
    expect(case.locator(".timeline.editable")).to_have_count(0)
    case.get_by_role("button", name="Close").click()
    expect(case).to_have_count(0)
    expect(offer).to_be_focused()

    offer.click()
    page.select_option("#preset", "short-lockdown")
    settle(page)
    expect(case).to_have_count(0)
    assert parameters_at(page.url) == parameters_at("?preset=short-lockdown&country=KEN")


def test_a_pinned_plan_is_stress_tested_and_exported(visit, tmp_path):
    page = visit("/plan?tab=stress-test&country=KEN&phases=60:0.5")
    reader.pin(page, "Ours")
    reader.search(page, "stress-test")
    answer = page.locator("#answer-stress-test")
    headline = answer.locator(".finding").inner_text()
    expect(answer.locator("#table-stress-test-plans tbody tr").first).to_contain_text("= Ours")
    page.click(".toolbar .menu summary:text('Briefing')")
    with page.expect_download(timeout=90_000) as download:
        page.locator("[data-export*='.xlsx']").first.click()
    download.value.save_as(tmp_path / "book.xlsx")
    cells = [
        str(c) for sheet in load_workbook(tmp_path / "book.xlsx") for r in sheet.values for c in r
    ]
    assert any(headline in cell for cell in cells)
