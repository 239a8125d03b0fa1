"""assets/core/morph.js: the new markup exactly, on the old nodes wherever they persist."""

import random

import pytest


@pytest.fixture
def page(page_with):
    return page_with("core/morph.js", body="<div id=part></div>")


def paint(page, markup):
    page.evaluate("markup => morph(part, markup)", markup)


def any_markup(chance, ids, depth=3):
    pieces = []
    for _ in range(chance.randrange(5) if depth else 0):
        if chance.random() < 0.4:
            pieces.append(chance.choice([" ", "\n", "one", "two"]))
            continue
        name, attributes = chance.choice(["div", "section"]), chance.choice(["", ' class="a"'])
        if ids and chance.random() < 0.6:
            name, attributes = "div", f' id="{ids.pop(chance.randrange(len(ids)))}"{attributes}'
        pieces.append(f"<{name}{attributes}>{any_markup(chance, ids, depth - 1)}</{name}>")
    return "".join(pieces)


def test_any_markup_becomes_any_other(page):
    chance = random.Random(1)
    markups = [any_markup(chance, list("abcdefgh")) for _ in range(500)]
    wrong = page.evaluate(
        """markups => markups.filter((markup) => {
          morph(part, markup);
          return !part.isEqualNode(newElement("div", { id: "part", innerHTML: markup }));
        })""",
        markups,
    )
    assert len(set(markups)) > 300
    assert wrong == []


def test_focus_and_typing_survive_a_neighbours_coming_and_going(page):
    alone = "\n<input id=box>\n"
    paint(page, alone)
    page.locator("#box").press_sequentially("12")
    for markup in (f"\n<p id=warning>Careful</p>{alone}", alone):
        paint(page, markup)
        page.keyboard.type("3")
    assert page.input_value("#box") == "1233"


def test_nodes_follow_their_ids_when_they_change_places(page):
    paint(page, "<p id=one>1</p><p id=two>2</p>")
    one = page.query_selector("#one")
    paint(page, "<p id=two>2</p><p id=one>First</p>")
    assert one.evaluate("each => each === part.lastChild && each.textContent") == "First"


def test_an_opened_group_stays_open_while_other_attributes_go(page):
    paint(page, "<details title=old><summary>More</summary>1</details>")
    page.click("summary")
    paint(page, "<details><summary>More</summary>2</details>")
    assert page.inner_html("#part") == '<details open=""><summary>More</summary>2</details>'


def test_a_kept_element_keeps_its_children_and_classes_but_takes_new_attributes(page):
    paint(page, "<div id=plot class=a title=old data-keep></div>")
    page.evaluate("plot.append('Drawn'); plot.classList.add('live')")
    paint(page, "<div id=plot class=a title=new data-keep></div>")
    assert page.evaluate("[plot.textContent, plot.className, plot.title]") == [
        "Drawn",
        "a live",
        "new",
    ]


def test_a_kept_element_takes_new_styles_beside_those_that_a_script_gave_it(page):
    paint(page, "<div id=plot style='--rows:1' data-keep></div>")
    page.evaluate("plot.style.marginBottom = '22px'")
    paint(page, "<div id=plot style='--rows:2' data-keep></div>")
    assert page.evaluate("plot.style.cssText") == "--rows: 2; margin-bottom: 22px;"
