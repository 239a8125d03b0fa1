"""A block is built when the screen, a route or an export asks for it, and not before."""

from dataclasses import replace

import pytest

from callbacks.updates import Update, respond
from layouts.content.report import Heading, LazyBlocks
from layouts.exports.embedded import embedded_chart
from layouts.exports.json_data import scenario_json
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.pages import PAGES

PATH = "two-cohort"
UNSEEN = ["chart-gdp", "points-turning-point", "table-waves", "table-pins"]


@pytest.fixture
def built():
    return []


@pytest.fixture
def page(built):
    """A real page that notes each block as it is built."""

    def report(comparison):
        own = PAGES[PATH].report(comparison)
        noting = {name: lambda n=name: built.append(n) or own.block(n) for name in own.outline}
        return replace(own, blocks=LazyBlocks(noting))

    return replace(PAGES[PATH], report=report)


@pytest.mark.parametrize("link", [*PAGES, f"{PATH}?population=5000000"])
def test_each_block_is_listed_under_its_own_name(link):
    path, _, query = link.partition("?")
    report = report_of(read_link(PAGES[path], query))
    assert isinstance(report.blocks, LazyBlocks)
    for name, block in zip(report.outline, report.blocks, strict=True):
        assert isinstance(block, Heading) or block.name == name


def test_a_block_is_built_once_and_a_fault_in_it_is_not_lost(page, built):
    report = report_of(read_link(page, ""))
    assert report.block("balance") is report.blocks[1]
    assert built == ["balance"]
    with pytest.raises(IndexError):
        list(LazyBlocks({"faulty": lambda: [][0]}))


def test_a_move_builds_and_sends_none_of_the_unseen_cards(page, built):
    request = Update(id=1, path=PATH, query="pin=name%3DOurs", unseen=UNSEEN)
    reply = respond({PATH: page}, request)
    assert built == ["inpatients", "balance", "deaths", "daily-cases", "immunity", "gdp-by-year"]
    assert list(reply["figures"]) == ["inpatients", "deaths", "daily-cases", "immunity"]
    assert all(f'id="{card}" data-unbuilt' in reply["parts"]["blocks"] for card in UNSEEN)


def test_cards_fetched_later_are_those_of_a_whole_answer():
    request = Update(id=1, path=PATH, query="distancing_kept=0.5")
    whole = respond(PAGES, request)
    later = respond(PAGES, request.model_copy(update={"only_blocks": True}))
    assert later["parts"] == {"blocks": whole["parts"]["blocks"]}
    assert later["figures"] == whole["figures"]


def test_the_json_builds_no_block_for_a_headline(page, built):
    assert scenario_json(read_link(page, ""), ["headline", "summary"])["headline"]
    assert built == []
    assert scenario_json(read_link(page, ""), ["tables"])["tables"]


@pytest.mark.parametrize(("name", "wanted"), [("", "inpatients"), ("deaths", "deaths")])
def test_an_embedded_chart_builds_only_itself(page, built, name, wanted):
    embedded_chart(read_link(page, ""), name, link="link", root="/", plotly_script="plotly.js")
    assert built == [wanted]
