"""Every page's answer is short enough to read aloud, and points the way that its model does."""

from functools import cache

import pytest

from layouts.content.charts import PALETTE, LineChart
from layouts.content.colours import PIN_COLOURS
from layouts.frame.comparing import compare
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import query_of
from layouts.frame.scenario import MOST_PINS
from layouts.pages import PAGES
from layouts.words.trade_offs import MOST_WORDS, word_count
from models.side_by_side.papers import PAPERS
from tests.layouts.claims import deaths_claimed
from tests.seeded_links import PIN_NAMES, seeded_query

# The pages whose headline says what a change of policy does to deaths, with their tolls.
TOLLS = {paper.path: ["deaths"] for paper in PAPERS} | {
    "side-by-side": [f"{paper.stem}_deaths" for paper in PAPERS]
}


def small(path):
    return "agents=500&runs=8&" if path == "stochastic-lockdown" else ""


def opened(path, query):
    return read_link(PAGES[path], small(path) + query)


@cache
def seeded(path):
    """Alone, against a pin, and as a pin with a very long name."""
    page = PAGES[path]
    queries = [seeded_query(page, seed, pins=0) for seed in range(6)]
    if page.offers.pins:
        baseline = query_of({"baseline": PIN_NAMES[0]})
        queries += [f"{seeded_query(page, seed, pins=1)}&{baseline}" for seed in range(6, 9)]
        twin = f"{query_of({'name': PIN_NAMES[-1]})}&{small(path)}{queries[0]}"
        queries.append(f"{queries[0]}&{query_of({'pin': twin})}")
    return [opened(path, query) for query in queries]


def headline_of(scenario, tab="results"):
    return scenario.page.report_on(tab, compare(scenario)).headline


@pytest.mark.parametrize("path", PAGES)
def test_a_headline_is_one_sentence_or_two_short_ones(path):
    page = PAGES[path]
    presets = [opened(path, f"preset={name}") for name in page.model.presets]
    tabs = [tab.name for tab in page.tabs if tab.report]
    headlines = [headline_of(scenario) for scenario in [*presets, *seeded(path)]]
    headlines += [headline_of(scenario, tab) for scenario in seeded(path)[::3] for tab in tabs]
    for headline in headlines:
        assert word_count(headline) <= MOST_WORDS, headline
        assert headline.count(". ") <= 1, headline


@pytest.mark.parametrize("path", TOLLS)
def test_a_headline_points_the_way_that_the_policy_does(path):
    checked = 0
    for scenario in seeded(path):
        comparison, headline = compare(scenario), headline_of(scenario)
        if not comparison.unchanged and (sign := deaths_claimed(headline)):
            extra = [round(comparison.difference(name)) for name in TOLLS[path]]
            assert min(sign * each for each in extra) >= 0, (headline, extra)
            assert any(extra), headline
            checked += 1
    assert checked >= 3


def test_there_is_a_colour_for_each_pin_that_no_preset_has():
    assert len(set(PIN_COLOURS) - set(PALETTE)) == MOST_PINS


@pytest.mark.parametrize("path", [path for path, page in PAGES.items() if page.offers.pins])
def test_a_pin_is_never_drawn_like_anything_else(path):
    report = report_of(opened(path, seeded_query(PAGES[path], 0, MOST_PINS)))
    for chart in report.charts:
        looks = {True: set(), False: set()}
        for line in chart.lines if isinstance(chart, LineChart) else ():
            looks[any(name in line.label for name in PIN_NAMES)].add((line.colour, line.style))
        assert not looks[True] & looks[False], chart.name
