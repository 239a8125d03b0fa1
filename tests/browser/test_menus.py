"""The Briefing menu and each chart's: every part can be seen and pressed."""

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import settle

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
# Notes which items are pressed, and stops them from acting.
NOTE_PRESSES = """() => {
  window.pressed = [];
  document.body.addEventListener("click", (event) => {
    if (!event.target.matches(".menu-items > :is(a, button)")) return;
    pressed.push(event.target.textContent);
    event.preventDefault();
    event.stopPropagation();
  }, true);
}"""
# The items of which either end is off the screen, or under something else.
OUT_OF_REACH = """(menu) => [...menu.querySelectorAll(".menu-items > *")].filter((item) => {
  if (!item.checkVisibility()) return false;
  const { left, right, y, height } = item.getBoundingClientRect();
  const isOnTop = (x) => item.contains(document.elementFromPoint(x, y + height / 2));
  return !isOnTop(left + 6) || !isOnTop(right - 6);
}).map((item) => item.textContent)"""


def opened(menu):
    if menu.get_attribute("open") is None:
        menu.locator("summary").click()
    return menu.locator(".menu-items")


@pytest.mark.parametrize("chosen", ["#share", ".toolbar > .menu:last-child", ".chart .menu"])
def test_an_item_closes_its_menu_and_any_other_part_leaves_it_open(visit, chosen):
    page = visit("/j-value")
    page.evaluate(NOTE_PRESSES)
    menu = page.locator(chosen).first
    items = opened(menu)
    items.click(position={"x": 3, "y": 20})
    for words in items.locator("> p:visible").all():
        words.click()
    expect(items).to_be_visible()
    actions = items.locator("> :is(a, button):visible")
    names = actions.all_text_contents()
    for index in range(len(names)):
        opened(menu)
        actions.nth(index).click()
        expect(items).to_be_hidden()
    assert page.evaluate("pressed") == names != []


def test_a_menu_closes_when_the_reader_leaves_it(visit):
    page = visit("/j-value")
    menu = page.locator(".chart .menu").first
    for leave in (
        lambda: page.keyboard.press("Escape"),
        lambda: page.keyboard.press("Shift+Tab"),
        page.locator("#headline").click,
    ):
        items = opened(menu)
        leave()
        expect(items).to_be_hidden()


def out_of_reach(menu):
    settle(menu.page)
    menu.locator("summary").dispatch_event("click")
    settle(menu.page)
    return menu.evaluate(OUT_OF_REACH)


def test_on_a_phone_every_item_of_every_menu_is_in_reach(visit):
    page = visit("/two-cohort", **PHONE)
    menus = page.locator(".menu:visible").all()
    assert len(menus) > 2
    for menu in menus:
        menu.evaluate("menu => menu.scrollIntoView({ block: 'end' })")
        assert out_of_reach(menu) == []
    # The main chart is cut short while it is held above the controls.
    page.locator(".sidebar [type=range]:visible").last.scroll_into_view_if_needed()
    assert out_of_reach(page.locator(".in-sight .menu")) == []
