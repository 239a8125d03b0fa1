"""An adviser brings counts, moves today, and goes on to the planner."""

from pathlib import Path

from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle
from tests.browser.test_accessibility import assert_no_violations

OWN = "period=week&counts=40,70,131,240"
WEEKS = "week starting,deaths\n2018-01-01,900\n2018-01-08,700\n2018-01-15,610\n2018-01-22,450"
SEND = """([type, text]) => {
  const data = new DataTransfer();
  if (type === "paste") data.setData("text/plain", text);
  else data.items.add(new File([text], "counts.csv"));
  const given = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
  document.body.dispatchEvent(new (type === "paste" ? ClipboardEvent : DragEvent)(type, given));
}"""


def use_the_counts(page):
    page.get_by_role("button", name="Use these counts").click()
    expect(page.locator("#upload-dialog")).to_be_hidden()
    settle(page)


def test_a_pasted_column_needs_only_its_last_date_and_undo_brings_back_the_example(visit):
    page = visit("/outbreak")
    example = reader.figures(page)
    page.evaluate(SEND, ["paste", "\n".join(str(round(20 * 1.09**day)) for day in range(28))])
    page.get_by_label("Last day counted").fill("30 June 2031")
    assert_no_violations(page)
    page.keyboard.press("Enter")
    expect(page.locator("#upload-fit")).to_be_visible()
    assert_no_violations(page)
    use_the_counts(page)
    expect(page.locator("#headline")).to_contain_text("Admissions double every 8 days")
    assert reader.link_values(page.url)["first_day"] == "2031-06-03"
    assert_no_violations(page)
    reader.press(page, "Undo")
    assert reader.figures(page) == example


def test_a_bad_file_leaves_the_counts_and_a_good_one_replaces_them(visit):
    page = visit(f"/outbreak?{OWN}&link_in_files=true")
    before = page.url
    page.evaluate(SEND, ["drop", "no counts here"])
    expect(page.locator("#upload-form .refusal")).to_be_visible()
    assert page.url == before
    page.evaluate(SEND, ["drop", WEEKS])
    use_the_counts(page)
    expect(page.locator("#headline")).to_contain_text("Deaths are falling")
    expect(page.get_by_label("Put the link in files and pictures")).not_to_be_checked()


def test_each_page_has_its_own_form(visit):
    page = visit("/two-cohort?tab=fit")
    page.locator("#menu").get_by_role("link", name="Your outbreak").click()
    settle(page)
    reader.press(page, "Drop a file, or paste")
    page.locator("#upload-cells").fill(WEEKS)
    page.get_by_role("button", name="Read these cells").click()
    use_the_counts(page)
    assert reader.link_values(page.url)["counts"] == "900,700,610,450"


def test_today_is_dragged_past_a_change_of_chart_and_moved_by_keys(visit):
    page = visit("/outbreak")
    grip, plot = page.locator(".grip").first.bounding_box(), reader.main_plot(page).bounding_box()
    page.mouse.move(grip["x"] + grip["width"] / 2, grip["y"] + 20)
    page.mouse.down()
    page.mouse.move(plot["x"] + 120, grip["y"] + 20, steps=8)
    expect(page.locator("#headline")).to_contain_text("too soon")
    page.mouse.move(grip["x"] + grip["width"] / 2 - 19, grip["y"] + 20, steps=8)
    page.mouse.up()
    settle(page)
    assert reader.link_values(page.url)["today"] == "2027-03-26"
    reader.slider(page, "today").press("ArrowLeft")
    settle(page)
    expect(reader.box(page, "today")).to_have_value("25 Mar 2027")


def test_a_picture_has_the_link_only_once_it_is_ticked(visit):
    page = visit(f"/outbreak?{OWN}")

    def picture():
        page.locator(".chart-tools summary").first.click()
        with page.expect_download() as download:
            page.locator("[data-image=svg]").first.click()
        return Path(download.value.path()).read_text()

    assert "/outbreak" not in picture()
    page.get_by_label("Put the link in files and pictures").check()
    settle(page)
    assert "counts=40%2C70%2C131%2C240" in picture()


def test_plan_from_here_takes_one_weeks_count_and_the_series_waits_behind(visit):
    page = visit(f"/outbreak?{OWN}")
    page.get_by_role("link", name="Plan from here").click()
    page.wait_for_url("**/plan?*")
    settle(page)
    assert reader.link_values(page.url)["last_week"] == "240"
    assert "counts" not in reader.link_values(page.url)
    page.locator("#menu").get_by_role("link", name="Your outbreak").click()
    expect(page.locator("#headline")).to_contain_text("every 8 days")
