from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle

RECORD = """() => {
  window.seen = [];
  const inSight = (mark) => {
    const { x, y, width, height } = mark.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === mark;
  };
  document.addEventListener("lab:painted", () => {
    const [mark, answer] = ["provisional", "answer"].map((id) => document.getElementById(id));
    seen.push([mark && inSight(mark) ? mark.textContent : "", answer.textContent]);
  });
}"""


def test_a_drag_is_marked_as_provisional_until_every_run_is_shown(visit, address):
    page = visit("/stochastic-lockdown?agents=500&runs=8")
    before = reader.figures(page)
    page.evaluate(RECORD)
    reader.drag(page, "release_date", 0.4, 0.2)
    seen = page.evaluate("seen")
    assert seen[0][0].startswith("Provisional")
    assert all(bool(mark) == ("of 4 runs" in text) for mark, text in seen)
    assert "of 8 runs" in seen[-1][1]
    assert reader.figures(visit(page.url.removeprefix(address))) == reader.figures(page) != before
    reader.press(page, "Undo")
    assert reader.figures(page) == before


def test_detail_for_students_is_drawn_once_opened_and_stays_open(visit):
    page = visit("/j-value")
    options = page.locator("#plot-options-infectious")
    expect(options).to_be_hidden()
    page.get_by_text("More from the paper").click()
    options.scroll_into_view_if_needed()
    settle(page)
    reader.type_value(page, "lockdown_start", "14 April")
    expect(reader.box(page, "lockdown_start")).to_have_value("14 Apr 2020")
    expect(options.locator(".trace").first).to_be_visible()
