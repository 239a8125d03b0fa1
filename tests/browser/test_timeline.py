"""Making a plan of measures by mouse, touch, keyboard and typing, and its timeline in pictures."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import settle
from tests.browser.modules import call
from tests.browser.reader import box, control, drawn, figures, link_values, pin, press, type_value
from tests.browser.test_accessibility import assert_no_violations

BLANK = "/plan?preset=no-restrictions"
PLAIN = f"{BLANK}&measures=schools:100-200,masks:21-v115"
LEVELS = f"{BLANK}&phases=100:1,200:0.5,400:0"
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


def handle(page, name):
    return page.locator(".timeline").get_by_role("slider", name=name, exact=True)


def middle(element):
    element.scroll_into_view_if_needed()
    area = element.bounding_box()
    return area["x"] + area["width"] / 2, area["y"] + area["height"] / 2


def pixels(page, days):
    """By Plotly's own axis, which the timeline must share."""
    return page.locator("[data-chart]").first.evaluate(
        "({ _fullLayout: { xaxis } }, days) => xaxis.l2p(days * 864e5) - xaxis.l2p(0)", days
    )


def pull(page, start, days, release=True):
    right = pixels(page, days)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + right, start[1], steps=4)
    if release:
        page.mouse.up()
    settle(page)


def linked(page, name):
    return link_values(call(page, "scenario/router.js", "scenarioLink")).get(name)


def days_of(page, measure):
    spells = re.findall(rf"{measure}:([0-9]+)-v?([0-9]+)", linked(page, "measures"))
    return [int(day) for spell in spells for day in spell]


def keys(page, name, *presses):
    handle(page, name).focus()
    for key in presses:
        page.keyboard.press(key)
    settle(page)


def tick(page, label, setting="measures"):
    return control(page, setting).get_by_role("checkbox", name=label)


def rows(page):
    return page.locator(".timeline [data-row] > text:first-child").all_text_contents()


def test_a_tick_adds_a_row_as_long_as_the_plan_and_undo_takes_it_back(visit):
    page = visit(PLAIN)
    before = figures(page)
    tick(page, "Stay at home").check()
    tick(page, "Close schools").uncheck()
    settle(page)
    assert linked(page, "measures") == "stay-home:21-v115,masks:21-v115"
    assert rows(page) == ["Stay at home", "Masks"]
    assert control(page, "measures").locator(".included").count() == 3
    assert figures(page) != before
    press(page, "Undo")
    expect(tick(page, "Close schools")).to_be_checked()
    assert days_of(page, "schools") == [100, 200]


def test_a_measures_figures_are_shown_on_demand(visit):
    page = visit(BLANK)
    schools = control(page, "measures").locator("[data-measure=schools]")
    assert "%" not in schools.inner_text()
    schools.locator("summary").click()
    assert all(words in schools.inner_text() for words in ("24%", "of GDP", "Brauner"))


def test_the_trigger_is_switched_typed_in_patients_and_given_its_measures(visit):
    page = visit(BLANK)
    tick(page, "Use a trigger", "trigger_on").check()
    settle(page)
    assert (box(page, "trigger_on").input_value(), rows(page)) == ("12,900", ["Lockdowns"])
    type_value(page, "trigger_on", "5,174")
    assert float(linked(page, "trigger_on")) == pytest.approx(0.1, abs=1e-4)
    tick(page, "Close schools", "trigger_measures").uncheck()
    settle(page)
    assert "Stay at home if patients reach" in control(page, "trigger_on").inner_text()
    tick(page, "Stay at home", "trigger_measures").click()
    expect(control(page, "trigger_measures").get_by_role("alert")).to_be_visible()
    expect(tick(page, "Stay at home", "trigger_measures")).to_be_checked()
    tick(page, "Use a trigger", "trigger_on").uncheck()
    settle(page)
    assert (linked(page, "trigger_on"), rows(page)) == (None, [])


def test_curves_follow_a_drag_and_one_undo_reverses_it_beside_a_pin(visit):
    page = visit(PLAIN)
    pin(page, "Before")
    start = middle(handle(page, "Close schools, first day"))
    before, curves = figures(page), drawn(page)
    pull(page, start, -40, release=False)
    page.add_style_tag(content="#headline { padding-bottom: 40px }")
    page.mouse.move(start[0] + pixels(page, -80), start[1], steps=2)
    settle(page)
    assert drawn(page) != curves
    assert figures(page) != before
    held = middle(handle(page, "Close schools, first day"))
    assert held == pytest.approx((start[0] + pixels(page, -80), start[1]), abs=2)
    page.mouse.up()
    settle(page)
    assert days_of(page, "schools") == [pytest.approx(20, abs=1), 200]
    press(page, "Undo")
    assert (days_of(page, "schools"), figures(page)) == ([100, 200], before)
    assert handle(page, "Close schools, first day").get_attribute("aria-valuenow") == "100"
    assert "Before" in linked(page, "pin")


def test_an_edit_is_drawn_before_the_server_answers(visit):
    page, held = visit(PLAIN), []
    page.route("**/_dash-update-component", lambda route: held.append(route))
    handle(page, "Close schools, last day").press("PageUp")
    expect(handle(page, "Close schools, last day")).to_have_attribute("aria-valuenow", "228")
    tick(page, "Close borders").check()
    handle(page, "Close schools, last day").press("PageUp")
    assert days_of(page, "schools") == [100, 200]
    page.route("**/_dash-update-component", lambda route: route.continue_())
    held[0].continue_()
    settle(page)
    page.unroute("**/_dash-update-component")
    assert linked(page, "measures") == "schools:100-256,masks:21-v115,borders:21-v115"


def test_the_mouse_moves_draws_splits_and_removes_spells(visit):
    page = visit(PLAIN)
    pull(page, middle(handle(page, "Close schools, whole spell")), 50)
    assert days_of(page, "schools") == pytest.approx([150, 250], abs=1)
    x, y = middle(handle(page, "Close schools, last day"))
    pull(page, (x + pixels(page, 100), y), 100)
    assert days_of(page, "schools") == pytest.approx([150, 250, 350, 450], abs=2)
    pull(page, middle(handle(page, "Close schools 1, last day")), 300)
    _, end, following, _ = days_of(page, "schools")
    assert end == following, "an end stops at the next spell"
    page.mouse.dblclick(*middle(handle(page, "Masks, whole spell")))
    settle(page)
    assert days_of(page, "masks") == pytest.approx([21, 240, 261, 115], abs=2)
    press(page, "Remove")
    assert days_of(page, "masks") == pytest.approx([21, 240], abs=2)


def test_a_tied_end_follows_the_vaccine_until_it_is_dragged_before_it(visit):
    page = visit(PLAIN)
    line = page.locator("[data-chart] .shapelayer path[style*=dasharray]").evaluate_all(
        "lines => lines.map((each) => each.getBoundingClientRect()).find((at) => at.height > 9).x"
    )
    assert middle(handle(page, "Vaccine arrives"))[0] == pytest.approx(line, abs=2)
    pull(page, middle(handle(page, "Vaccine arrives")), -100)
    vaccine, end = int(linked(page, "vaccine_day")), handle(page, "Masks, last day")
    assert vaccine == pytest.approx(265, abs=1)
    assert int(end.get_attribute("aria-valuenow")) == vaccine + 115
    keys(page, "Masks, last day", "PageDown")
    assert "masks:21-v87" in linked(page, "measures")
    pull(page, middle(end), -200)
    assert "-v" not in linked(page, "measures")


def test_escape_abandons_a_drag(visit):
    page = visit(PLAIN)
    pull(page, middle(handle(page, "Masks, last day")), -300, release=False)
    assert "-v" not in linked(page, "measures")
    page.keyboard.press("Escape")
    page.mouse.up()
    settle(page)
    assert linked(page, "measures") == "schools:100-200,masks:21-v115"


def test_the_keyboard_does_all_that_the_mouse_does(visit):
    page = visit(PLAIN)
    first = "Close schools, first day"
    keys(page, first, "ArrowLeft", "Shift+ArrowLeft", "PageDown")
    assert handle(page, first).get_attribute("aria-valuetext") == "4 May 2027"
    keys(page, first, "Tab", "Home")
    assert days_of(page, "schools") == [0, 136]
    keys(page, first, "Enter")
    expect(page.locator(".spell-tools").get_by_label("From")).to_be_focused()
    page.get_by_role("button", name="Add another").press("Enter")
    expect(handle(page, "Close schools 2, first day")).to_be_focused()
    page.get_by_role("button", name="Split").press("Enter")
    keys(page, "Close schools 1, last day", "Delete", "Delete")
    assert days_of(page, "schools") == [164, 185, 199, 220]


def test_a_spell_is_typed_and_tied_to_the_vaccine(visit):
    page = visit(PLAIN)
    tools = page.locator(".spell-tools")
    expect(tools).to_be_hidden()
    handle(page, "Close schools, whole spell").click()
    # The same day and month, whichever comes first in the browser's own form of a date.
    tools.get_by_label("From").press_sequentially("04042027")
    tools.get_by_label("to", exact=True).fill("2027-12-31")
    settle(page)
    assert days_of(page, "schools") == [34, 306]
    tools.get_by_label("to", exact=True).fill("2026-01-01")
    page.keyboard.press("Enter")
    assert "from 4 Apr 2027 to 27 Feb 2029" in page.inner_text("#status")
    assert tools.get_by_label("to", exact=True).input_value() == "2027-12-31"
    tools.get_by_label("Tie to the vaccine").check()
    tools.get_by_label("days after").fill("30")
    page.keyboard.press("Enter")
    settle(page)
    assert "schools:34-v30" in linked(page, "measures")
    for _ in range(4):
        press(page, "Undo")
    assert days_of(page, "schools") == [100, 200]
    expect(tools).to_be_hidden()


def test_levels_spread_and_days_of_shielding_have_rows_beside_measures(visit):
    page = visit(f"{LEVELS}&measures=masks:21-77&shield_days=100&spread=300:1.5")
    assert rows(page) == ["Masks", "Shielding", "Level", "Spread"]
    keys(page, "Level of lockdown 2, first day", "PageUp")
    page.locator(".spell-tools").get_by_label("Level").fill("35")
    page.keyboard.press("Enter")
    keys(page, "Shield the over-70s, last day", "ArrowRight")
    keys(page, "Change in spread, first day", "ArrowLeft")
    assert [linked(page, name) for name in ("phases", "measures", "spread")] == [
        "100:1,228:0.35,400:0",
        "masks:21-77,shielding:21-122",
        "299:1.5",
    ]
    assert box(page, "shield_days").input_value() == "0 days"
    handle(page, "Level of lockdown 1, first day").focus()
    page.locator(".spell-tools").get_by_label("Level").fill("0")
    page.keyboard.press("Enter")
    settle(page)
    assert linked(page, "phases") == "228:0.35,400:0"


def swipe(page, name, right=0, down=0):
    """Gives how far the page scrolled."""
    handle(page, name).evaluate("each => each.scrollIntoView({ block: 'center' })")
    settle(page)
    (x, y), screen = middle(handle(page, name)), page.context.new_cdp_session(page)
    scrolled = page.evaluate("scrollY")
    for kind, share in [("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)]:
        points = [{"x": x + right * share, "y": y + down * share}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)
    return page.evaluate("scrollY") - scrolled


def test_a_finger_drags_sideways_taps_for_the_tools_and_scrolls_without_editing(visit):
    page = visit(PLAIN, **PHONE)
    assert swipe(page, "Close schools, last day", right=6, down=-80) > 0
    assert days_of(page, "schools") == [100, 200]
    expect(page.locator(".spell-tools")).to_be_hidden()
    swipe(page, "Close schools, last day", right=pixels(page, 200))
    assert days_of(page, "schools") == [100, pytest.approx(400, abs=5)]
    before = linked(page, "measures")
    handle(page, "Masks, whole spell").evaluate(
        "each => scrollBy(0, each.getBoundingClientRect().bottom + 8 - innerHeight)"
    )
    handle(page, "Masks, whole spell").tap()
    expect(page.locator(".spell-tools")).to_be_in_viewport(ratio=0.9)
    settle(page)
    assert linked(page, "measures") == before, "the tap must not land on the tools too"
    page.get_by_role("button", name="Remove", exact=True).tap()
    settle(page)
    assert rows(page) == ["Schools shut"]
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_the_chart_and_its_rows_fit_a_projector(visit):
    page = visit("/plan?preset=keep-it-out", viewport={"width": 1280, "height": 720})
    press(page, "Present")
    area = page.locator(".timeline").bounding_box()
    assert area["y"] + area["height"] <= 720
    pull(page, middle(handle(page, "Close schools, last day")), 100)
    assert days_of(page, "schools") == [7, pytest.approx(205, abs=2)]


def test_the_still_puts_its_bars_where_the_live_ones_go(visit):
    page = visit(PLAIN)
    live = page.locator(".timeline .bar").first.bounding_box()
    page.add_style_tag(content=".timeline-stills { display: block !important }")
    still = page.locator(".timeline-still i").first.bounding_box()
    assert (still["x"], still["width"]) == pytest.approx((live["x"], live["width"]), abs=2)


def test_embeds_print_and_pictures_name_and_date_each_measure(visit):
    query, wanted = PLAIN.partition("?")[2], ("Schools shut", "22 Mar 2027 to 22 Jun 2028")
    page = visit(PLAIN)
    page.locator(".chart-tools summary").first.click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download SVG").first.click()
    assert all(words in download.value.path().read_text() for words in wanted)
    site = page.url.partition("/plan")[0]
    for path, where in ("embed?chart=hospitals&", ".timeline"), ("briefing?", ".timeline-rows"):
        page.goto(f"{site}/plan/{path}{query}")
        for words in wanted:
            expect(page.locator(where).first).to_contain_text(words, timeout=30_000)
        assert page.locator(".handle").count() == 0


def test_the_typed_list_of_levels_and_the_timeline_agree(visit):
    page = visit(LEVELS)
    rows = control(page, "phases")
    rows.get_by_label("Phases, date 3").fill("1 Jan 2029")
    rows.get_by_role("button", name="Add to Phases").click()
    rows.get_by_label("Phases, date 5").wait_for()
    settle(page)
    assert linked(page, "phases") == "100:1,200:0.5,672:0,686:1,715:0"
    assert (
        handle(page, "Level of lockdown 2, last day").get_attribute("aria-valuetext")
        == "31 Dec 2028"
    )
    rows.get_by_label("Phases, level 2").fill("lots")
    page.keyboard.press("Enter")
    settle(page)
    assert "Row 2: “lots” was not used" in rows.get_by_role("alert").inner_text()
    assert rows.get_by_label("Phases, level 2").input_value() == "50%"
    rows.get_by_role("button", name="Remove the row for 9 Jun 2027").click()
    rows.get_by_label("Phases, date 5").wait_for(state="detached")
    settle(page)
    assert linked(page, "phases").startswith("200:0.5,")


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
    assert "$" in page.text_content("#panel")
    assert "£" not in page.text_content(".lead") + page.text_content("#panel")
    finder.fill("Atlantis")
    assert "Nothing matches" in control(page, "country").inner_text()
    finder.blur()
    assert finder.input_value() == "Kenya"


def test_axe_finds_nothing_in_short_spells_on_a_phone(visit):
    assert_no_violations(
        visit(f"{BLANK}&measures=schools:21-63,schools:70-77,masks:21-v115", **PHONE)
    )


def test_the_preset_with_most_rows_is_briefed_on_one_page(visit):
    page = visit(BLANK)
    page.goto(f"{page.url.partition('?')[0]}/briefing?preset=lockdown-then-hold")
    expect(page.locator(".timeline-rows [data-row]")).to_have_count(7, timeout=30_000)
    assert page.locator(".sheet").count() == 1


def test_axe_finds_nothing_with_a_busy_plan_its_tools_or_the_countries_open(visit):
    page = visit("/plan?preset=keep-it-out&spread=300:1.5,400:1")
    control(page, "trigger_measures").locator("[data-measure=masks] summary").click()
    handle(page, "Masks, last day").focus()
    assert_no_violations(page)
    control(page, "country").get_by_role("combobox").fill("united")
    assert page.get_by_role("listbox").get_by_role("option").count() == 3
    assert_no_violations(page)
