from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.test_accessibility import assert_no_violations

CALLBACK = "**/_dash-update-component*"
PHONE = {"width": 390, "height": 844}


def tab_to(page, selector):
    for _ in range(80):
        if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"The keyboard never reached {selector}")


def play(page, switched, reason):
    for name in switched:
        tab_to(page, f"#decision [value={name}]")
        page.keyboard.press("Space")
    tab_to(page, "#reason")
    page.keyboard.type(reason)


def go_on(page):
    tab_to(page, "#go-on")
    page.keyboard.press("Enter")
    settle(page)


def reload(page):
    page.reload()
    settle(page)


def ticked(page):
    return page.locator("#decision :checked").evaluate_all("all => all.map((box) => box.value)")


def test_a_whole_exercise_by_keyboard_with_a_reload_in_the_middle(visit):
    page = visit("/exercise?code=B")
    assert_no_violations(page)
    for switched, reason in [([], "Wait; see"), (["masks", "testing"], "Cheap")]:
        play(page, switched, reason)
        go_on(page)
    play(page, ["gatherings", "trigger"], "Half a sent")
    reload(page)
    assert ticked(page) == ["gatherings", "masks", "testing", "trigger"]
    expect(page.locator("#reason")).to_have_value("Half a sent")
    assert_no_violations(page)
    go_on(page)
    for switched in (["gatherings"], [], ["masks", "testing", "trigger"]):
        play(page, switched, "")
        go_on(page)

    assert reader.link_values(page.url)["turns"] == (
        "none;masks,testing;gatherings,masks,testing,trigger;"
        "masks,testing,trigger;masks,testing,trigger;none"
    )
    reasons = page.locator("#table-log td:last-child").all_inner_texts()
    assert reasons == ["Wait; see", "Cheap", "Half a sent", "", "", ""]
    assert_no_violations(page)
    page.get_by_role("link", name="Open in the planner").click()
    page.wait_for_url("**/plan?*")
    assert "masks:14-322" in reader.link_values(page.url)["measures"]


def test_undo_takes_a_whole_turn_back_with_its_ticks_and_reason(visit):
    page = visit("/exercise")
    play(page, ["masks"], "First")
    page.dblclick("#go-on")
    settle(page)
    assert reader.link_values(page.url)["turns"] == "masks"
    play(page, ["schools"], "Second")
    reader.press(page, "Undo")
    assert "turns" not in reader.link_values(page.url)
    assert (ticked(page), page.input_value("#reason")) == (["masks"], "First")
    reader.press(page, "Redo")
    assert (ticked(page), page.input_value("#reason")) == (["schools", "masks"], "Second")

    link = page.url.partition("?")[2]
    reader.control(page, "code").get_by_role("button", name="Start again").click()
    settle(page)
    assert (ticked(page), page.input_value("#reason")) == ([], "")

    elsewhere = visit(f"/exercise?{link}")
    assert (ticked(elsewhere), elsewhere.input_value("#reason")) == (["schools", "masks"], "Second")
    reader.press(elsewhere, "Take back turn 1")
    assert (ticked(elsewhere), elsewhere.input_value("#reason")) == (["masks"], "First")


def test_a_dropped_connection_loses_nothing_even_with_a_reload(visit):
    page = visit("/exercise", viewport=PHONE, first_time=True)
    page.route(CALLBACK, lambda route: route.abort())
    play(page, ["masks"], "Typed offline")
    page.click("#go-on")
    expect(page.locator("#status")).to_contain_text("out of date")
    page.goto("about:blank")
    page.unroute(CALLBACK)
    page.go_back()
    settle(page)
    assert (ticked(page), page.input_value("#reason")) == (["masks"], "Typed offline")

    page.route(CALLBACK, lambda route: route.abort())
    page.click("#go-on")
    page.click("#go-on")
    page.unroute(CALLBACK)
    expect(page.locator("#caveat")).to_contain_text("Turn 2")
    settle(page)
    assert (
        reader.link_values(page.url).items()
        >= {"turns": "masks", "reasons": "Typed offline"}.items()
    )
    assert page.evaluate("scrollY") == 0


def test_a_facilitator_hands_out_a_fresh_code_and_compares_the_teams(visit):
    page = visit("/exercise?turns=masks&tab=guide")
    reader.press(page, "Use a fresh code")
    reader.press(page, "Copy the link for teams")
    link = page.evaluate("navigator.clipboard.readText()")
    assert reader.link_values(link).keys() == {"country", "code"}
    assert reader.link_values(link)["code"] == reader.link_values(page.url)["code"] != "PRACTICE"

    assert_no_violations(page)
    reader.open_tab(page, "Compare teams")
    links = f"Red {link}&turns=masks&reveal=true&reasons=Secret\n{link}&turns=schools&reveal=true"
    page.fill("#team-links", f"{links}\nBlue {link}X")
    reader.press(page, "Compare")
    expect(page.locator("#room .refusal")).to_contain_text("“Blue”")
    expect(page.locator("#team-links")).to_have_value(f"{links}\nBlue {link}X")
    page.fill("#team-links", links)
    reader.press(page, "Compare")
    expect(page.locator("#table-outcomes tbody th")).to_have_text(["Red", "Team 1"])
    expect(page.locator("#team-links")).to_be_empty()
    assert "Secret" not in page.url
    assert_no_violations(page)
    reader.press(page, "Remove Red")
    expect(page.locator("#table-outcomes tbody th")).to_have_text(["Team 1"])
