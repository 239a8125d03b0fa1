"""What a reader does on a page, in words that the browser tests share."""

import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from layouts.frame.tabs import tab_row
from layouts.pages import PAGES
from tests.browser.chromium import settle

# For each page, a slider that moves its key figures and a chart on the first screen.
MAIN_SLIDERS = {
    "plan": "vaccine_day",
    "outbreak": "today",
    "what-happened": "lockdown_shift_days",
    "j-value": "lockdown_start",
    "two-cohort": "distancing_kept",
    "stochastic-lockdown": "release_date",
    "age-group-exit": "release_shift_days",
    "controlled-infection": "emergency_years",
    "side-by-side": "ease_weeks",
}


def control(page, name):
    """One control, with the folds around it opened."""
    found = page.locator(f"[data-parameter={name}]")
    found.evaluate(
        """(each) => {
          while ((each = each.parentElement.closest(".group"))) each.open = true;
        }"""
    )
    return found


def slider(page, name):
    return control(page, name).get_by_role("slider")


def box(page, name):
    return control(page, name).get_by_role("textbox")


def type_value(page, name, text):
    box(page, name).fill(text)
    box(page, name).press("Enter")
    settle(page)


def go_to(page, path):
    """By way of the masthead."""
    link = page.locator(f"#menu a[href$='/{path}']")
    if link.is_hidden():
        page.click("#menu summary")
    link.click()
    expect(page).to_have_title(re.compile(f"{PAGES[path].title} – Lockdown Lab$"), timeout=30_000)
    settle(page)


def open_share_menu(page):
    if page.locator("#share").get_attribute("open") is None:
        page.click("#share > summary")


def press(page, name):
    if name in ("Copy link", "Save…", "Present"):
        open_share_menu(page)
    page.get_by_role("button", name=name, exact=True).first.click()
    settle(page)


def pin(page, name):
    press(page, "Pin")
    page.get_by_label("Name", exact=True).fill(name)
    page.keyboard.press("Enter")
    settle(page)


def search(page, tool):
    page.click(f"#job-{tool} [data-command=start-job]")
    page.locator(f"#job-{tool} .job-message", has_text="Done").wait_for(timeout=120_000)
    settle(page)


def open_tab(page, label):
    """By way of its place in the row, if it shares one."""
    shown = PAGES[urlsplit(page.url).path.rpartition("/")[2]]
    for place, tabs in tab_row(shown).items():
        if label in (place, *(tab.label for tab in tabs)):
            page.locator("#tab-row").get_by_role("tab", name=place).click()
            if label != place and tabs[1:]:
                page.locator("#inner-tabs").get_by_role("tab", name=label).click()
            return settle(page)
    raise LookupError(f"There is no tab called {label}.")


def move_thumb(page, name, share, steps=5):
    """Move the mouse to a share of the way along a slider."""
    slider(page, name).scroll_into_view_if_needed()
    area = slider(page, name).bounding_box()
    page.mouse.move(area["x"] + area["width"] * share, area["y"] + area["height"] / 2, steps=steps)


def drag(page, name, start, end):
    move_thumb(page, name, start)
    page.mouse.down()
    move_thumb(page, name, end, steps=20)
    page.mouse.up()
    settle(page)


def figures(page):
    return page.locator("[data-figure] .value").all_text_contents()


def main_plot(page):
    return page.locator("[data-chart]").first


def drawn(page):
    """The numbers of each series in the charts drawn so far."""
    return page.locator(".js-plotly-plot").evaluate_all(
        "plots => plots.flatMap(({ data }) => data.map(({ x, y }) => String([x, y])))"
    )


def link_values(address):
    return {name: values[0] for name, values in parse_qs(urlsplit(address).query).items()}
