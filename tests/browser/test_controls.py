import pytest
from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle


@pytest.mark.parametrize(("path", "name"), reader.MAIN_SLIDERS.items())
def test_figures_and_chart_follow_a_drag_before_it_ends(visit, path, name):
    page = visit(f"/{path}")
    figures, chart = reader.figures(page), reader.drawn(page)
    reader.move_thumb(page, name, 0.5)
    page.mouse.down()
    reader.move_thumb(page, name, 0.7)
    settle(page)
    assert reader.figures(page) != figures
    assert reader.drawn(page) != chart
    page.mouse.up()


def test_a_drag_has_one_request_in_flight_and_ends_on_the_last_value(visit):
    page = visit("/two-cohort")
    page.evaluate(
        """() => {
          const plain = fetch;
          window.flying = window.most = 0;
          window.fetch = async (...request) => {
            if (!request[1]?.body?.includes('"actions"')) return plain(...request);
            most = Math.max(most, ++flying);
            const slowly = new Promise((go) => setTimeout(go, 80));
            const [response] = await Promise.all([plain(...request), slowly]);
            flying--;
            return response;
          };
        }"""
    )
    reader.drag(page, "distancing_kept", 0.8, -0.05)
    assert page.evaluate("most") == 1
    expect(reader.box(page, "distancing_kept")).to_have_value("0%")
    assert reader.figures(page) == reader.figures(visit("/two-cohort?distancing_kept=0"))


def test_quick_key_presses_are_all_counted(visit):
    page = visit("/two-cohort")
    reader.slider(page, "distancing_kept").focus()
    for _ in range(12):
        page.keyboard.press("ArrowLeft")
    settle(page)
    expect(reader.slider(page, "distancing_kept")).to_have_attribute("aria-valuetext", "68%")
    expect(reader.slider(page, "distancing_kept")).to_be_focused()


def test_typed_values_are_read_as_meant(visit):
    page = visit("/two-cohort")
    for name, typed, shown, used in [
        ("distancing_kept", "0.66", "66%", "0.66"),
        ("distancing_kept", "75%", "75%", "0.75"),
        ("r0_cohort1", "1,5", "1.5", "1.5"),
        ("spare_beds", "12,500", "12,500", "12500"),
        ("vaccine_date", "1/7/2021", "1 Jul 2021", "2021-07-01"),
    ]:
        reader.type_value(page, name, typed)
        expect(reader.box(page, name)).to_have_value(shown)
        assert reader.link_values(page.url)[name] == used


@pytest.mark.parametrize("typed", ["999", "", "<b>x</b>"])
def test_a_refused_value_leaves_the_box_showing_what_the_model_uses(visit, typed):
    page = visit("/two-cohort?distancing_kept=0.7")
    figures = reader.figures(page)
    reader.type_value(page, "distancing_kept", typed)
    alert = reader.control(page, "distancing_kept").get_by_role("alert")
    expect(alert).to_contain_text("0% to 100%")
    expect(alert).to_contain_text(typed)
    expect(reader.box(page, "distancing_kept")).to_have_value("70%")
    assert reader.figures(page) == figures


def test_a_slider_that_breaks_a_rule_springs_back(visit):
    page = visit("/stochastic-lockdown")
    trigger = reader.slider(page, "lockdown_trigger")
    before = trigger.input_value()
    trigger.press("End")
    settle(page)
    expect(reader.control(page, "lockdown_trigger").get_by_role("alert")).to_be_visible()
    expect(trigger).to_have_value(before)


def test_one_control_or_all_can_be_reset(visit):
    page = visit("/two-cohort?distancing_kept=0.7&ramp_days=7")
    reader.press(page, "reset Distancing after easing")
    assert reader.link_values(page.url).keys() == {"v", "preset", "ramp_days"}
    reader.press(page, "Reset all")
    assert reader.link_values(page.url).keys() == {"v", "preset"}


def test_a_control_with_no_effect_is_disabled_and_says_why(visit):
    page = visit("/two-cohort")
    reader.type_value(page, "second_relaxation_date", "never")
    expect(reader.slider(page, "distancing_kept2")).to_be_disabled()
    expect(page.locator("#note-distancing_kept2")).not_to_be_empty()


def test_switches_and_choices_reach_the_link(visit):
    page = visit("/controlled-infection")
    reader.control(page, "weight_outside_by_infection").get_by_role("switch").check()
    settle(page)
    assert reader.link_values(page.url)["weight_outside_by_infection"] == "true"
    page = visit("/j-value")
    reader.control(page, "fatality_table").get_by_role("combobox").select_option("coping")
    settle(page)
    assert reader.link_values(page.url)["fatality_table"] == "coping"


def test_try_it_reverses_the_verdict(visit):
    page = visit("/two-cohort")
    reader.press(page, "Try it")
    summary = page.request.get(page.url.replace("/two-cohort", "/api/two-cohort.json")).json()
    assert summary["summary"]["net_lifetimes_lost"] < 0


def test_a_range_and_a_figure_can_be_chosen_for_the_tornado(visit):
    page = visit("/two-cohort?tab=sensitivity")
    page.get_by_label("Figure to analyse").select_option("peak_inpatients")
    page.get_by_text("Edit the ranges").click()
    page.get_by_label("Distancing after easing, low end").fill("10%")
    page.keyboard.press("Enter")
    expect(page.locator(".finding")).to_contain_text("“Distancing after easing” matters most")
    assert reader.link_values(page.url)["distancing_kept_low"] == "0.1"
