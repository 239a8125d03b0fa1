"""What a reader meets before scrolling: few words, a short headline and a large chart."""

import random

import pytest
from playwright.sync_api import expect

from layouts.pages import PAGES
from tests.browser import reader
from tests.browser.chromium import settle

PROJECTOR = {"width": 1280, "height": 720}
MOVES = 5
# A word holds a letter or a digit, and counts if any of it is in the window.
WORDS_IN_SIGHT = """(root) => {
  const isInWindow = ({ top, right, bottom, left, width, height }) =>
    Math.min(width, height) > 1 && Math.min(right, bottom) > 0
    && top < innerHeight && left < innerWidth;
  const wordsOf = (node) => [...node.data.matchAll(/\\S+/g)].filter(({ 0: word, index }) => {
    const place = new Range();
    place.setStart(node, index);
    place.setEnd(node, index + word.length);
    return /[\\p{L}\\p{N}]/u.test(word) && isInWindow(place.getBoundingClientRect());
  }).map(([word]) => word);
  const within = (element) => {
    const shows = element.checkVisibility({ visibilityProperty: true, opacityProperty: true })
      && isInWindow(element.getBoundingClientRect());
    return [...element.childNodes].flatMap((node) =>
      node instanceof Element ? within(node) : shows && node instanceof Text ? wordsOf(node) : []);
  };
  return within(root);
}"""
PLOT_IN_SIGHT = """(plot) => {
  const { t, h } = plot._fullLayout._size;
  return Math.min(h, innerHeight - plot.getBoundingClientRect().top - t);
}"""


def overruns(page, most_words):
    words, headline = (page.locator(part).evaluate(WORDS_IN_SIGHT) for part in ("body", "h1"))
    plot = reader.main_plot(page).evaluate(PLOT_IN_SIGHT)
    assert len(words) > len(headline) > 2
    faults = [
        len(words) > most_words and f"{len(words)} words",
        len(headline) > 24 and f"a headline of {len(headline)} words",
        plot < 320 and f"a plot of {plot:.0f} pixels",
    ]
    return [f"{page.url} has {fault}" for fault in faults if fault]


def change_something(page, chance):
    """Moves any one of the controls that are open."""
    offered = page.locator(".open-group :is(select, [type=range], [type=checkbox]):enabled:visible")
    control = offered.nth(chance.randrange(offered.count()))
    match control.get_attribute("type"):
        case "range":
            control.fill(str(chance.randint(0, int(control.get_attribute("max")))))
        case "checkbox":
            control.click()
        case _:
            choices = control.locator("option:enabled").evaluate_all("all => all.map(o => o.value)")
            control.select_option(chance.choice(choices))
    settle(page)


@pytest.mark.parametrize("path", PAGES)
def test_a_page_can_be_read_at_a_glance_before_and_after_changes(visit, path):
    page, chance = visit(f"/{path}"), random.Random(path)
    found = overruns(page, 260)
    assert page.locator(".key-figure").count() <= 4
    for _ in range(MOVES):
        change_something(page, chance)
        found += overruns(page, 300)
    assert not found, "\n".join(found)


def test_the_overview_is_brief_and_shows_every_question(visit):
    page = visit("/")
    assert 50 < len(page.locator("body").evaluate(WORDS_IN_SIGHT)) <= 200
    for shown in PAGES.values():
        if shown.about.card.section == "question":
            expect(page.get_by_text(shown.about.question)).to_be_in_viewport()


@pytest.mark.parametrize("path", [path for path, page in PAGES.items() if page.offers.pins])
def test_presenting_with_pins_fits_the_headline_and_the_main_chart(visit, path):
    page = visit(f"/{path}?pin=name%3DOurs&pin=name%3DTheirs", viewport=PROJECTOR)
    reader.press(page, "Present")
    change_something(page, random.Random(path))
    page.evaluate("scrollTo(0, 0)")
    expect(page.locator("#headline")).to_be_in_viewport(ratio=1)
    expect(reader.main_plot(page)).to_be_in_viewport(ratio=0.99)


def test_what_leaves_the_first_screen_is_one_click_away(visit):
    page = visit("/plan")
    for opener, hidden in [
        ("#limits > summary", page.get_by_text(PAGES["plan"].about.caveat)),
        (".more-figures > summary", page.locator(".more-figures .note:not(:empty)").first),
    ]:
        expect(hidden).to_be_hidden()
        page.click(opener)
        expect(hidden).to_be_in_viewport(ratio=1)
        page.keyboard.press("Escape")
