"""Saved scenarios and briefings. `released_saves_1.json` must open for ever, so never edit it."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.browser import reader
from tests.browser.chromium import settle

RELEASED = Path(__file__).with_name("released_saves_1.json")
FILE = json.loads(RELEASED.read_text("utf-8"))
NAMES = [save["name"] for save in FILE["saves"]]
PAGE = "/controlled-infection"


def show_saves(page):
    if page.locator("#share").count():
        reader.open_share_menu(page)
    page.locator("[data-command=saves]").click()
    return page


def names(page):
    return page.locator("#saves-list a")


def save(page, name):
    page.get_by_label("Save as").fill(name)
    page.keyboard.press("Enter")


def give_file(page, content):
    page.set_input_files("#saves-file", {"name": "a.json", "mimeType": "", "buffer": content})


def with_entry(**changes):
    return json.dumps(FILE | {"saves": [*FILE["saves"], FILE["saves"][0] | changes]}).encode()


def second_tab(page, address):
    other = page.context.new_page()
    other.goto(address)
    settle(other)
    return show_saves(other)


def test_a_save_is_renamed_reopened_whole_in_a_new_tab_and_deleted(visit, address):
    page = visit(f"{PAGE}?preset=retired&pin=name%3DOurs&tab=uncertainty")
    saved = page.url
    save(show_saves(page), "<i>First</i>")
    page.get_by_label("Rename <i>First</i>").click()
    page.keyboard.type("Second\n")
    expect(names(page)).to_have_text(["Second"])

    other = second_tab(page, f"{address}{PAGE}?pin=name%3DOther")
    before = other.url
    names(other).click()
    expect(other).to_have_url(saved)
    expect(other.locator("#saves-dialog")).to_be_hidden()
    reader.press(other, "Undo")
    assert reader.link_values(other.url)["pin"] == reader.link_values(before)["pin"]

    page.get_by_label("Delete Second").click()
    expect(names(page)).to_have_count(0)
    page.get_by_label("Put back Second").click()
    expect(names(page)).to_have_text(["Second"])


def test_two_tabs_never_overwrite_each_other(visit, address):
    page = show_saves(visit(PAGE))
    other = second_tab(page, f"{address}{PAGE}?preset=retired")
    save(page, "Plan")
    expect(names(other)).to_have_count(1)
    save(other, "Plan")
    for tab in (page, other):
        expect(names(tab)).to_have_text(["Plan (2)", "Plan"])
    assert "preset=retired" in names(page).first.get_attribute("href")
    assert "preset=retired" not in names(page).last.get_attribute("href")


def test_a_file_of_format_1_opens_and_is_exported_as_it_came(visit):
    page = show_saves(visit("/"))
    for said in ("Imported 3 saves.", "Imported 0 saves. Passed over 3"):
        give_file(page, RELEASED.read_bytes())
        expect(page.locator("#saves-said")).to_contain_text(said)
    expect(names(page)).to_have_text(NAMES)
    with page.expect_download() as download:
        reader.press(page, "Export all")
    assert json.loads(Path(download.value.path()).read_text("utf-8")) == FILE

    names(page).first.click()
    expect(reader.box(page, "distancing_kept")).to_have_value("75%")
    expect(page.get_by_label("Compare against")).to_have_value("Siân")
    expect(page.locator("#set-aside")).to_have_count(0)


def saved_address(page, name):
    return names(page).get_by_text(name, exact=True).evaluate("name => name.closest('a').href")


def test_the_one_save_keeps_what_is_on_screen_and_never_an_older_collection(visit):
    page = show_saves(visit(PAGE))
    give_file(page, RELEASED.read_bytes())
    names(page).last.click()
    expect(page.locator("[data-command=part-remove]")).to_have_count(2)
    opened = page.url
    save(show_saves(page), "Copy")
    assert saved_address(page, "Copy") == opened
    page.get_by_role("button", name="Close").click()
    page.click("[data-command=collect-here]")
    other = second_tab(page, f"{opened.partition('/briefing')[0]}{PAGE}?note=Wait")
    other.get_by_label("Save as").fill("Mine")
    other.locator("#saves-form button").click()
    assert reader.link_values(saved_address(other, "Mine"))["note"] == "Wait"


def test_a_briefing_is_saved_with_its_latest_words_or_not_at_all(visit, address):
    page = visit(PAGE)
    page.goto(f"{address}/briefing?part={PAGE[1:]}&note=Old")
    page.route("**/briefing?*", lambda route: route.abort())
    page.get_by_label("Note").fill("New")
    save(show_saves(page), "Ours")
    expect(page.locator("#saves-said")).to_contain_text("Nothing was saved", timeout=30_000)
    page.unroute("**/briefing?*")
    page.keyboard.press("Enter")
    assert reader.link_values(saved_address(page, "Ours"))["note"] == "New"


def test_a_file_saved_again_by_another_program_still_opens(visit):
    page = show_saves(visit("/"))
    for count, encoding in enumerate(["utf-8", "utf-16-le", "utf-16-be"], 1):
        text = json.dumps(FILE | {"saves": FILE["saves"][:count]}, indent=1, ensure_ascii=False)
        give_file(page, ("\ufeff" + text.replace("\n", "\r\n")).encode(encoding))
        expect(names(page)).to_have_text(NAMES[:count])
    older = json.dumps(FILE | {"saves": [FILE["saves"][0] | {"name": "Zoë"}]}, ensure_ascii=False)
    give_file(page, older.encode("cp1252"))
    expect(page.locator("#saves-said")).to_contain_text("not in UTF-8")


def test_a_damaged_file_is_named_as_such_and_changes_nothing(visit):
    page = show_saves(visit(PAGE))
    save(page, "Mine")
    faults = {
        "empty": b"",
        "cut short": RELEASED.read_bytes()[:300],
        "not a file of Lockdown Lab saves": b"date,cases\n2020-03-01,4\n",
        "not UTF-8": b"PK\x03\x04\xff\xfe\x80",
        "format 2, from a later release": json.dumps(FILE | {"format": 2}).encode(),
        "no list of saves": json.dumps(FILE | {"saves": {}}).encode(),
        "entry 4 has no name": with_entry(name=" \u202e"),
        "entry 4 has no address": with_entry(address="javascript:void(0)"),
        "entry 4 has no date": with_entry(saved="yesterday"),
        "address of a Lockdown Lab page": with_entry(address="/elsewhere.invalid/"),
    }
    for cause, content in faults.items():
        give_file(page, content)
        expect(page.locator("#saves-said.refusal")).to_contain_text(cause)
    expect(names(show_saves(reopened(page)))).to_have_text(["Mine"])


def reopened(page):
    page.reload()
    settle(page)
    return page


def test_full_storage_takes_none_of_a_file_and_keeps_what_it_had(visit):
    page = show_saves(visit(PAGE))
    save(page, "Mine")
    expect(names(page)).to_have_count(1)
    # Leaves room for the file's first save, but not for all three.
    page.evaluate(
        """() => {
          let filler = "";
          for (let size = 2 ** 23; size >= 1; size /= 2) {
            try { localStorage.filler = filler + "x".repeat(size); filler = localStorage.filler } catch {}
          }
          localStorage.filler = filler.slice(450);
        }"""  # noqa: E501
    )
    give_file(page, RELEASED.read_bytes())
    expect(page.locator("#saves-said")).to_contain_text("storage is full")
    expect(names(show_saves(reopened(page)))).to_have_text(["Mine"])


def test_blocked_storage_is_said_and_the_page_still_works(visit):
    page = visit(PAGE)
    page.add_init_script(
        """for (const name of ["localStorage", "sessionStorage"]) {
          Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError") } });
        }"""  # noqa: E501
    )
    opened = reopened(page).url
    reader.slider(page, "emergency_years").press("ArrowRight")
    expect(page).not_to_have_url(opened)
    save(show_saves(page), "Mine")
    expect(page.locator("#saves-said")).to_contain_text("Nothing was saved. This browser does not")
    reader.press(page, "Close")
    reader.press(page, "Undo")
    assert page.url == opened


def test_a_stored_save_that_cannot_be_read_is_reported_and_left(visit):
    page = visit(PAGE)
    page.evaluate("localStorage['lockdown-lab:/saved/x'] = '{\"format\": 2}'")
    save(show_saves(page), "Mine")
    expect(names(page)).to_have_text(["Mine"])
    expect(page.locator("#saves-unreadable")).to_contain_text("1 save cannot be read")
    assert page.evaluate("localStorage.length") == 2
