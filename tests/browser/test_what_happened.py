from playwright.sync_api import expect

from layouts.words.ranges import rough
from models.what_happened import MODEL
from tests.browser import reader
from tests.browser.chromium import settle

DATE = "lockdown_shift_days"


def drag_the_date(page, days):
    plot = page.locator("#plot-weekly-deaths")
    pixels = plot.evaluate("({ _fullLayout: { xaxis } }) => xaxis.l2p(864e5) - xaxis.l2p(0)")
    grip = plot.locator(".grip").bounding_box()
    x, y = grip["x"] + grip["width"] / 2, grip["y"] + grip["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + days * pixels, y, steps=4)
    page.mouse.up()
    settle(page)


def test_the_date_drags_on_the_chart_as_one_step_and_stops_at_its_limit(visit):
    page = visit("/what-happened")
    drag_the_date(page, 10)
    expect(reader.box(page, DATE)).to_have_value("26 Mar 2020")
    expect(page.locator("#headline")).to_contain_text("three days later")
    drag_the_date(page, 60)
    expect(reader.box(page, DATE)).to_have_value("13 Apr 2020")
    reader.press(page, "Undo")
    expect(reader.box(page, DATE)).to_have_value("26 Mar 2020")
    drag_the_date(page, -3)
    expect(reader.box(page, DATE)).to_have_value("23 Mar 2020")


def swipe_from_the_grip(page, right, down):
    grip = page.locator("#plot-weekly-deaths .grip").bounding_box()
    x, y = grip["x"] + grip["width"] / 2, grip["y"] + grip["height"] / 2
    screen = page.context.new_cdp_session(page)
    for step in range(13):
        point = {"x": x + right * step / 12, "y": y + down * step / 12}
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_a_finger_drags_the_date_sideways_and_scrolls_past_it_otherwise(visit):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    page = visit("/what-happened", **phone)
    for right in (0, 50):
        page.locator("#plot-weekly-deaths").evaluate("e => e.scrollIntoView({ block: 'center' })")
        settle(page)
        # A touch straight after scrolling is taken as stopping the page.
        page.wait_for_timeout(400)
        scrolled = page.evaluate("scrollY")
        swipe_from_the_grip(page, right, -160)
        assert page.evaluate("scrollY") > scrolled + 50
        assert DATE not in reader.link_values(page.url)
    page.wait_for_timeout(1000)
    page.locator("#plot-weekly-deaths").evaluate("e => e.scrollIntoView({ block: 'center' })")
    page.wait_for_timeout(400)
    swipe_from_the_grip(page, 60, 0)
    assert reader.link_values(page.url)[DATE] == "21"


def test_typing_a_date_of_easing_moves_the_headline_to_the_autumn(visit):
    page = visit("/what-happened?preset=as-it-happened")
    box = reader.box(page, "easing_shift_days")
    box.fill("20 April")
    box.press("Enter")
    expect(page.locator("#headline")).to_contain_text("easing three weeks earlier")
    expect(page.locator("#headline")).to_contain_text("more deaths by the autumn")


def test_the_planner_opens_on_the_closest_fit_with_the_same_deaths(visit):
    page = visit("/what-happened")
    page.get_by_role("link", name="Open in the planner").first.click()
    page.wait_for_url("**/plan?*")
    deaths = MODEL.run(MODEL.defaults).figures["ages"]["deaths"]
    expect(page.locator("[data-figure=deaths]").first).to_contain_text(rough(deaths))


def test_a_control_on_a_tab_keeps_the_focus_and_reaches_that_tabs_briefing(visit):
    page = visit("/side-by-side")
    reader.open_tab(page, "On a common basis")
    slider = reader.slider(page, "common_fatality")
    slider.press("Home")
    expect(page.locator("#headline")).to_contain_text("A common £70,000 a life year reverses no")
    expect(slider).to_be_focused()
    settle(page)
    briefing = page.request.get(page.url.replace("?", "/briefing?"))
    assert "With the common value" in briefing.text()
