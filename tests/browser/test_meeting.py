from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle

AWKWARD = '<a href="x">=1&2</a> %{y}'


def test_a_pin_travels_and_its_name_stays_text(visit, address):
    page = visit("/two-cohort?distancing_kept=0.6")
    reader.pin(page, AWKWARD)
    reader.type_value(page, "distancing_kept", "75%")
    page.get_by_label("Compare against").select_option(AWKWARD)
    settle(page)
    page = visit(page.url.removeprefix(address))
    expect(page.locator("#headline, #caveat", has_text=AWKWARD)).not_to_have_count(0)
    expect(page.locator("#table-pins")).to_contain_text(AWKWARD)
    expect(reader.main_plot(page)).to_contain_text(AWKWARD)
    expect(page.locator("a[href=x], svg a")).to_have_count(0)
    reader.press(page, f"Remove {AWKWARD}")
    assert "pin" not in reader.link_values(page.url)


def test_a_whole_drag_is_one_step_to_undo_and_redo(visit):
    page = visit("/two-cohort")
    reader.drag(page, "distancing_kept", 0.78, 0.3)
    dragged = reader.box(page, "distancing_kept").input_value()
    reader.open_tab(page, "How it works")
    reader.press(page, "Undo")
    expect(reader.box(page, "distancing_kept")).to_have_value("80%")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    reader.press(page, "Redo")
    expect(reader.box(page, "distancing_kept")).to_have_value(dragged)


def test_presenting_holds_the_axes_and_tells_the_last_change(visit):
    page = visit("/two-cohort?distancing_kept=0.75")
    reader.press(page, "Present")
    held = reader.main_plot(page).evaluate("plot => plot.layout.yaxis.range")
    reader.type_value(page, "distancing_kept", "80%")
    expect(page.locator("#last-change")).to_contain_text("−39,800 deaths")
    assert reader.main_plot(page).evaluate("plot => plot.layout.yaxis.range") == held


def test_presenting_keeps_the_main_chart_on_screen_beneath_pins_and_warnings(visit):
    page = visit("/two-cohort?distancing_kept=0.85&pin=name%3DOurs%26distancing_kept%3D0.7")
    reader.press(page, "Present")
    reader.type_value(page, "distancing_kept", "82%")
    expect(page.locator("#answer .warnings")).to_be_visible()
    expect(reader.main_plot(page)).to_be_in_viewport(ratio=0.99)
