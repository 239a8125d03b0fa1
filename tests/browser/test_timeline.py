"""Drawing a plan by mouse, touch and keyboard, and typing one."""

import pytest

from tests.browser.chromium import settle
from tests.browser.modules import call
from tests.browser.reader import box, control, drawn, figures, link_values, press
from tests.browser.test_accessibility import assert_no_violations

PLAIN = "/plan?preset=no-restrictions&phases=100:1,200:0.5,400:0"
LAST_DAY = 1094
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


def handle(page, name):
    return page.locator("[data-parameter=phases], [data-parameter=spread]").get_by_role(
        "slider", name=name, exact=True
    )


def middle(element):
    area = element.bounding_box()
    return area["x"] + area["width"] / 2, area["y"] + area["height"] / 2


def lane(page):
    return page.locator("[data-grip=phases-blank]").bounding_box()


def pixels(page, days):
    return days * lane(page)["width"] / LAST_DAY


def pull(page, start, right=0, down=0, release=True):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + right, start[1] + down, steps=6)
    if release:
        page.mouse.up()
    settle(page)


def linked(page, name):
    return link_values(call(page, "scenario/router.js", "scenarioLink")).get(name)


def phases(page):
    steps = (step.split(":") for step in linked(page, "phases").split(","))
    return [(int(day), float(level)) for day, level in steps]


def keys(page, name, *presses):
    handle(page, name).focus()
    for key in presses:
        page.keyboard.press(key)
    settle(page)


def test_curves_follow_a_drag_and_one_undo_reverses_it(visit):
    page = visit(PLAIN)
    before, curves, top = figures(page), drawn(page), lane(page)["y"]
    pull(page, middle(handle(page, "Phase 1, first day")), pixels(page, -80), release=False)
    assert drawn(page) != curves
    assert figures(page) != before
    assert lane(page)["y"] == pytest.approx(top, abs=1)
    page.mouse.up()
    settle(page)
    assert phases(page) == [(pytest.approx(20, abs=1), 1), (200, 0.5), (400, 0)]
    press(page, "Undo")
    assert (phases(page)[0], figures(page)) == ((100, 1), before)
    assert page.get_by_role("button", name="Undo").is_disabled()


def test_the_answer_the_timeline_and_every_plan_share_a_laptops_screen(visit):
    page = visit(PLAIN, viewport={"width": 1440, "height": 900})
    rows = page.locator("#table-plans tbody tr")
    last = rows.last.bounding_box()
    assert rows.count() == 6
    assert last["y"] + last["height"] <= page.locator("#source").bounding_box()["y"]


def test_the_timeline_shares_its_charts_dates(visit):
    page = visit(PLAIN + "&vaccine_day=200")
    line = page.locator("#plot-hospitals .shapelayer path[style*=dasharray]").last
    assert middle(handle(page, "Phase 2, first day"))[0] == pytest.approx(middle(line)[0], abs=1.5)


def test_the_mouse_draws_raises_moves_splits_and_removes_phases(visit):
    page = visit(PLAIN)
    area = lane(page)

    def at(day, level):
        return area["x"] + pixels(page, day), lane(page)["y"] + area["height"] * (1 - level)

    pull(page, middle(handle(page, "Phase 2, level")), down=-area["height"] / 4)
    assert phases(page)[1] == (200, 0.75)
    pull(page, middle(handle(page, "Phase 2, first day")), pixels(page, 500))
    assert phases(page)[1] == (399, 0.75), "an edge stops short of the next"
    pull(page, at(500, 0.6), pixels(page, 100))
    (start, level), (end, rest) = phases(page)[3:]
    assert [start, level, end, rest] == pytest.approx([500, 0.6, 600, 0], abs=1)
    pull(page, at(550, 0.2), pixels(page, 50))
    assert [day for day, _ in phases(page)[3:]] == pytest.approx([start + 50, end + 50], abs=1)
    page.mouse.dblclick(*at(150, 0.5))
    settle(page)
    assert phases(page)[:2] == [(100, 1), (pytest.approx(150, abs=1), 1)]
    press(page, "Remove")
    assert [level for _, level in phases(page)] == [1, 0, 0.75, 0, 0.6, 0]


def test_a_phase_is_raised_from_anywhere_along_its_top_with_no_script_error(visit):
    page, errors = visit(PLAIN), []
    page.on("pageerror", errors.append)
    x, y = middle(handle(page, "Phase 2, level"))
    pull(page, (x - 50, y), down=-lane(page)["height"] / 4)
    assert (phases(page)[1], errors) == ((200, 0.75), [])


def test_the_trigger_shielding_and_vaccine_are_dragged(visit):
    page = visit("/plan")
    assert page.locator(".timeline .spell").count() >= 12
    x, y = middle(handle(page, "Trigger for a lockdown"))
    pull(page, (x - 200, y), down=30, release=False)
    assert middle(handle(page, "Trigger for a lockdown"))[1] == pytest.approx(y + 30, abs=5)
    page.mouse.up()
    settle(page)
    assert 0.01 <= float(linked(page, "trigger_on")) < 0.08
    pull(page, middle(handle(page, "Shielding, end")), pixels(page, 200))
    pull(page, middle(page.locator(".bar.shielding")), pixels(page, 50))
    days = [int(linked(page, name)) for name in ("shield_from", "shield_days")]
    assert days == pytest.approx([71, 200], abs=1)
    pull(page, middle(handle(page, "Vaccine arrives")), pixels(page, 600))
    assert "if no vaccine arrives" in page.inner_text("#headline")


def test_escape_abandons_a_drag(visit):
    page = visit(PLAIN)
    pull(page, middle(handle(page, "Phase 3, first day")), 100, release=False)
    assert phases(page)[2][0] > 400
    page.keyboard.press("Escape")
    page.mouse.up()
    settle(page)
    assert phases(page)[2][0] == 400


def test_the_keyboard_does_all_that_the_mouse_does(visit):
    page = visit(PLAIN)
    keys(page, "Phase 1, first day", "ArrowLeft", "Shift+ArrowLeft", "PageDown")
    assert handle(page, "Phase 1, first day").get_attribute("aria-valuetext") == "4 May 2027"
    keys(page, "Phase 2, level", "ArrowUp", "Enter", "Home")
    assert phases(page) == [(64, 1), (200, 0.55), (300, 0), (400, 0)]
    keys(page, "Phase 4, first day", "Delete")
    assert page.evaluate("document.activeElement.role") == "slider"
    keys(page, "Trigger for a lockdown", "Home", "PageUp")
    keys(page, "Shielding, end", "PageUp")
    keys(page, "Vaccine arrives", "End")
    names = ("phases", "trigger_on", "shield_days", "vaccine_day")
    assert [linked(page, name) for name in names] == ["64:1,200:0.55,300:0", "0.26", "28", "never"]


def test_the_same_editor_sets_changes_in_spread(visit):
    page = visit("/plan")
    before = figures(page)
    press(page, "Add a variant or winter")
    page.keyboard.press("ArrowUp")
    settle(page)
    assert linked(page, "spread") == "21:1.55,77:1"
    assert figures(page) != before
    keys(page, "Change in spread 1, level", "Delete")
    assert (linked(page, "spread"), figures(page)) == (None, before)


def swipe(page, name, right=0, down=0, hold=False):
    handle(page, name).scroll_into_view_if_needed()
    settle(page)
    (x, y), screen = middle(handle(page, name)), page.context.new_cdp_session(page)
    for kind, share in [("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)]:
        points = [{"x": x + right * share, "y": y + down * share}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        if hold:
            page.wait_for_selector(".timeline[data-dragging]")
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_a_finger_drags_a_date_at_once_and_a_level_or_the_trigger_after_a_hold(visit):
    page = visit(PLAIN + "&trigger_on=0.5", **PHONE)
    swipe(page, "Phase 3, first day", right=pixels(page, 200))
    assert phases(page)[2] == (pytest.approx(600, abs=5), 0)
    swipe(page, "Phase 2, level", down=-lane(page)["height"] / 2, hold=True)
    assert phases(page)[1] == (200, 1)
    assert "Phase 2, level: now 100% of lockdown" in page.inner_text("#status")
    swipe(page, "Trigger for a lockdown", down=-40, hold=True)
    assert float(linked(page, "trigger_on")) > 0.5
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_scroll_that_starts_on_any_handle_scrolls_and_changes_nothing(visit):
    page = visit(PLAIN + "&trigger_on=0.5", **PHONE)
    before = call(page, "scenario/router.js", "scenarioLink")
    for name in ("Phase 2, level", "Trigger for a lockdown", "Phase 3, first day"):
        handle(page, name).scroll_into_view_if_needed()
        scrolled = page.evaluate("scrollY")
        swipe(page, name, right=6, down=-80)
        assert call(page, "scenario/router.js", "scenarioLink") == before
        assert page.evaluate("scrollY") > scrolled
    assert page.locator("[data-command=undo]").is_disabled()
    swipe(page, "Phase 2, level")
    assert "hold it for a moment" in page.inner_text("#status")


def test_the_typed_list_and_the_timeline_agree(visit):
    page = visit(PLAIN)
    rows = page.locator("#control-phases")
    rows.get_by_label("Phases, date 3").fill("1 Jan 2029")
    rows.get_by_role("button", name="Add to Phases").click()
    rows.get_by_label("Phases, date 5").wait_for()
    settle(page)
    assert [day for day, _ in phases(page)] == [100, 200, 672, 686, 715]
    assert handle(page, "Phase 3, first day").get_attribute("aria-valuetext") == "1 Jan 2029"
    rows.get_by_label("Phases, level 2").fill("lots")
    page.keyboard.press("Enter")
    settle(page)
    assert "Row 2: “lots” was not used" in rows.get_by_role("alert").inner_text()
    assert rows.get_by_label("Phases, level 2").input_value() == "50%"
    rows.get_by_role("button", name="Remove the row for 9 Jun 2027").click()
    rows.get_by_label("Phases, date 5").wait_for(state="detached")
    settle(page)
    assert phases(page)[0] == (200, 0.5)


def test_a_country_is_found_by_typing_and_brings_its_own_money(visit):
    page = visit("/plan?spare_beds=1000")
    finder = control(page, "country").get_by_role("combobox")
    for typed, code in [("cote d'iv", "CIV"), ("turkey", "TUR"), ("uk", None), ("ken", "KEN")]:
        finder.fill(typed)
        finder.press("Enter")
        settle(page)
        assert linked(page, "country") == code
    assert finder.input_value() == "Kenya"
    assert box(page, "spare_beds").input_value() != "1,000"
    page.locator("#chart-cost").scroll_into_view_if_needed()
    settle(page)
    assert "$" in page.text_content("#plot-cost")
    assert "£" not in page.text_content(".lead") + page.text_content("#panel")
    finder.fill("Atlantis")
    assert "Nothing matches" in control(page, "country").inner_text()
    finder.blur()
    assert finder.input_value() == "Kenya"


def test_axe_finds_nothing_with_a_busy_plan_or_the_countries_open(visit):
    page = visit("/plan?preset=lockdown-then-hold&shield_days=200&spread=300:1.5,400:1")
    assert_no_violations(page)
    control(page, "country").get_by_role("combobox").fill("united")
    assert page.get_by_role("listbox").get_by_role("option").count() == 3
    assert_no_violations(page)


def test_the_trigger_stays_on_its_line_whatever_room_a_legend_has_left(visit):
    page = visit(f"{PLAIN}&trigger_on=0.5", viewport={"width": 1280, "height": 800})
    plot = page.locator("[data-chart]").first
    # A legend that has come and gone leaves its room behind, so that the page holds still.
    page.add_style_tag(content=".plot { margin-bottom: 22px !important }")
    keys(page, "Phase 1, level", "ArrowDown")
    on_the_axis = plot.evaluate(
        """(plot) => {
          const { yaxis } = plot._fullLayout;
          const { beds } = JSON.parse(document.querySelector(".timeline").dataset.timeline);
          const down = yaxis._offset + yaxis.l2p(beds / 2 / plot.lab.unit);
          return plot.getBoundingClientRect().top + down;
        }"""
    )
    assert middle(handle(page, "Trigger for a lockdown"))[1] == pytest.approx(on_the_axis, abs=1)
