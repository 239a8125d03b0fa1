"""Undo, Redo and "Last change", and the reader's work through links, reloads and faults."""

import pytest
from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle

PINNED = "pin=name%3DOurs%26distancing_kept%3D0.7"


def kept(page):
    return reader.box(page, "distancing_kept")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


@pytest.mark.parametrize("way", ["reload", "back"])
def test_presenting_undo_redo_and_the_last_change_are_kept(visit, way):
    page = visit("/two-cohort")
    reader.press(page, "Present")
    for text in ("70%", "60%"):
        reader.type_value(page, "distancing_kept", text)
    reader.press(page, "Undo")
    change = page.inner_text("#last-change")
    if way == "reload":
        page.reload()
    else:
        reader.go_to(page, "controlled-infection")
        page.wait_for_selector("[data-parameter=emergency_years]")
        page.go_back()
    expect(page.locator("#last-change")).to_have_text(change)
    expect(page.locator("[data-command=present]")).to_have_attribute("aria-pressed", "true")
    reader.press(page, "Redo")
    expect(kept(page)).to_have_value("60%")
    button(page, "Undo").dblclick()
    expect(kept(page)).to_have_value("80%")
    expect(button(page, "Undo")).to_be_disabled()


def test_a_held_key_is_one_step_and_one_change_that_a_pin_or_a_refusal_leaves_alone(visit):
    page = visit("/two-cohort")
    reader.press(page, "Present")
    reader.slider(page, "distancing_kept").focus()
    for _ in range(4):
        page.keyboard.down("ArrowLeft")
        settle(page)
    page.keyboard.up("ArrowLeft")
    change = page.inner_text("#last-change")
    assert "from 80% to 76%" in change
    reader.type_value(page, "distancing_kept", "lots")
    expect(page.locator("#note-distancing_kept .refusal")).to_be_visible()
    reader.press(page, "Pin")
    page.keyboard.press("Enter")
    expect(page.locator(".pin")).to_have_count(1)
    assert page.inner_text("#last-change") == change
    for _ in range(2):
        reader.press(page, "Undo")
    expect(kept(page)).to_have_value("80%")


def test_a_link_from_another_page_keeps_pins_and_can_be_undone(visit):
    page = visit(f"/two-cohort?distancing_kept=0.61&{PINNED}")
    own = page.url
    reader.go_to(page, "side-by-side")
    link = page.locator("#panel a[href^='two-cohort?']").first
    linked = reader.link_values(link.get_attribute("href"))
    link.click()
    expect(page.locator("#status")).to_contain_text("Your pins are kept")
    settle(page)
    assert reader.link_values(page.url) == linked | {
        "v": "2",
        "pin": reader.link_values(own)["pin"],
    }
    reader.press(page, "Undo")
    assert page.url == own


def test_arrowing_through_the_presets_is_one_step_with_a_word_on_screen(visit):
    page = visit(f"/two-cohort?distancing_kept=0.61&{PINNED}")
    own = page.url
    page.focus("#preset")
    for _ in range(2):
        page.keyboard.press("ArrowDown")
        settle(page)
    expect(page.locator("#status")).to_contain_text("set aside 1 edit")
    expect(page.locator(".pin")).to_have_count(1)
    page.keyboard.press("Control+z")
    expect(page).to_have_url(own)


def test_undo_in_a_box_never_parts_it_from_the_model(visit):
    page = visit("/two-cohort")
    box = reader.box(page, "relaxation_date")
    usual = box.input_value()
    reader.type_value(page, "relaxation_date", "9 Jun 2020")
    box.press_sequentially("x")
    box.press("Control+z")
    expect(box).to_have_value("9 Jun 2020")
    box.press("Control+z")
    expect(box).to_have_value(usual)
    assert "relaxation_date" not in page.url


def test_offline_a_link_without_the_latest_change_is_not_copied(visit):
    page = visit("/two-cohort")
    page.evaluate("navigator.clipboard.writeText('untouched')")
    page.context.set_offline(True)
    kept(page).fill("61%")
    reader.open_share_menu(page)
    button(page, "Copy link").click()
    expect(page.locator("#status")).to_contain_text("not copied")
    assert page.evaluate("navigator.clipboard.readText()") == "untouched"
    page.context.set_offline(False)
    expect(page.locator("body")).not_to_contain_class("out-of-date", timeout=30_000)
    reader.press(page, "Copy link")
    assert "distancing_kept=0.61" in page.evaluate("navigator.clipboard.readText()")


def test_a_sixth_pin_is_refused_before_it_is_named(visit):
    page = visit("/controlled-infection?" + "&".join(f"pin=name%3D{name}" for name in "ABCDE"))
    reader.press(page, "Pin")
    expect(page.locator("#status")).to_contain_text("at most 5")
    expect(page.locator("#pin-dialog")).to_be_hidden()
