"""The address follows a scenario, within the 30 writes in 10 seconds that older Safari allows."""

import pytest

NOTE_WRITES = """
  window.times = [];
  const replace = history.replaceState.bind(history);
  history.replaceState = (...given) => (times.push(performance.now()), replace(...given));"""


@pytest.fixture
def page(page_with):
    return page_with("core/modes.js", "core/address.js", first=NOTE_WRITES)


def write_for(page, seconds):
    page.evaluate(
        "count => { for (let n = 1; n <= count; n++) setTimeout(replaceAddress, n * 40, `?${n}`) }",
        seconds * 25,
    )
    page.clock.run_for(seconds * 1000)


def test_a_held_key_stays_within_the_limit_and_its_last_value_arrives(page):
    write_for(page, 20)
    page.clock.run_for(500)
    times = page.evaluate("times")
    assert 15 < max(sum(0 <= time - start <= 10_000 for time in times) for start in times) < 30
    assert page.evaluate("location.search") == "?500"


def test_a_long_drag_reaches_the_address_the_moment_that_it_is_let_go(page):
    page.evaluate("void (pointer.holds = document.body)")
    write_for(page, 5)
    let_go = """() => {
      replaceAddress("?last");
      pointer.holds = null;
      dispatchEvent(new Event("pointerup"));
      return location.search;
    }"""
    assert page.evaluate(let_go) == "?last"
