"""A search's Finding on its way to an export: the cache, `searched_from`, and what is said."""

import os
import pickle
import shutil
from dataclasses import replace
from html import unescape
from urllib.parse import urlencode

import pytest
from flask import Flask

from callbacks.api.gathering import briefing_at
from callbacks.jobs import JobRequest, run_job
from callbacks.runners import finding_cache
from callbacks.runners.packing import pack, unpack
from callbacks.runners.work_folder import SETTING
from layouts.content.report import Finding, Heading
from layouts.exports.json_data import finding_json
from layouts.frame.findings import APPLIED_NOTE, ask, inputs_of
from layouts.frame.gathering import report_of
from layouts.frame.links.reading import read_link
from layouts.frame.page import Tab, Tool
from layouts.frame.tabs import tools_of
from layouts.frame.traits import Offers
from layouts.pages import PAGES
from layouts.screen.tools import finding_view
from models.core.model import no_progress
from models.parameters import ParameterError

PATH = "controlled-infection"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(SETTING, str(tmp_path))
    with Flask(__name__).test_request_context():
        yield tmp_path


@pytest.fixture
def runs():
    return []


@pytest.fixture
def page(runs):
    def answer(question):
        runs.append(question)
        found = question.parameters.with_changes(emergency_years=3)
        return Finding(headline=f"Yours was {question.parameters.emergency_years:g}", found=found)

    tool = Tool(
        name="years",
        title="Years",
        intro="",
        answer=answer,
        button="Go",
        varies=["emergency_years"],
    )
    return replace(PAGES[PATH], tabs=[Tab("search", "Search", [tool])], offers=Offers(pins=True))


def exported(page, query, started=None):
    more = "" if started is None else "&" + urlencode({"searched_from": started})
    return briefing_at(page, f"{query}&with=years{more}", with_tools=True)


def test_an_export_is_the_finding_on_screen_and_is_searched_again_only_if_gone(page, runs, folder):
    request = JobRequest(id=1, path=PATH, query="emergency_years=2&pin=name%3DA", tool="years")
    result = run_job({PATH: page}, request, no_progress)
    for searches in (1, 1, 2, 2):
        if searches > len(runs):
            shutil.rmtree(folder / "findings")
        briefing = exported(page, f"tab=search&{result['proposes']}", result["searchedFrom"])
        assert briefing.analyses == [Heading("Years", "Yours was 2", "years", [APPLIED_NOTE])]
        assert "A search (“Years”) produced this policy" in briefing.origin
        assert len(runs) == searches


def test_with_alone_searches_from_the_link(page):
    briefing = exported(page, "tab=search&emergency_years=3")
    assert (briefing.analyses[0].text, briefing.origin) == ("Yours was 3", "")


def test_another_tab_says_only_where_the_policy_came_from(page):
    briefing = exported(page, "emergency_years=3", "emergency_years=2")
    assert not briefing.analyses
    assert briefing.origin


@pytest.mark.parametrize(
    ("query", "caution"),
    [
        ("emergency_years=2.5", "still holds"),
        ("emergency_years=3&qaly_value=70000", "other settings"),
    ],
)
def test_an_export_that_has_moved_on_from_its_search_says_so(page, query, caution):
    briefing = exported(page, f"tab=search&{query}", "emergency_years=2")
    assert caution in briefing.analyses[0].warnings[0]
    assert not briefing.origin


@pytest.mark.parametrize("started", ["emergency_years=lots", "v=2&searched_from=v%3D2"])
def test_a_bad_starting_point_is_refused_by_name(page, started):
    with pytest.raises(ParameterError) as refused:
        exported(page, "tab=search", started)
    assert refused.value.parameter == "searched_from"


def test_the_print_view_says_that_a_search_produced_the_policy(client):
    started = "v=2&preset=extended"
    tool = tools_of(PAGES["two-cohort"])["best-schedule"]
    scenario = read_link(PAGES["two-cohort"], started)
    found = Finding(
        headline="", inputs=inputs_of(tool, scenario), proposes={"distancing_kept": 0.5}
    )
    finding_cache.keep(tool, scenario, found)
    search = urlencode({"with": tool.name, "searched_from": started})
    printed = client.get(f"/two-cohort/briefing?{started}&distancing_kept=0.5&{search}").text
    assert "produced this policy" in unescape(printed)


def test_a_proposal_holds_the_searchs_assumptions_but_not_the_readers():
    page = PAGES["age-group-exit"]
    tool = tools_of(page)["best-policy"]
    tool = replace(tool, answer=lambda question: Finding(headline="", found=tool.assumes(question)))
    proposal = ask(tool, read_link(page, "contacts_at_end=1&imported_cases=5")).proposes
    assert proposal.keys() - set(tool.varies) == {"contacts_at_end", "run_out_days"}


def test_the_cache_keeps_only_the_newest_and_not_for_ever(folder, monkeypatch):
    kept, largest = finding_cache.FolderFindings(), bytes(finding_cache.LARGEST_KEPT)
    for number in range(20):
        kept.put(str(number), largest)
    assert (kept.get("0"), kept.get("10"), kept.get("19")) == (None, largest, largest)
    assert sum(path.stat().st_size for path in folder.rglob("*.val")) <= finding_cache.FOLDER_BYTES
    monkeypatch.setattr(finding_cache, "KEPT_SECONDS", -1)
    kept.put("19", largest)
    assert kept.get("19") is None


@pytest.mark.parametrize("path", PAGES)
def test_every_kind_of_block_comes_back_from_the_cache_as_it_went(path):
    scenario = read_link(PAGES[path], "")
    finding = Finding(
        headline="", blocks=list(report_of(scenario).blocks), found=scenario.parameters
    )
    back = unpack(pack(finding))
    tool = Tool(name="any", title="", intro="", answer=lambda question: finding)
    assert repr(finding_view(tool, back)) == repr(finding_view(tool, finding))
    assert repr(finding_json(scenario, back)) == repr(finding_json(scenario, finding))


@pytest.mark.parametrize("name", ["fit", "least-distancing"])
def test_a_quick_tools_picture_of_its_proposal_links_to_that_proposal(name):
    page = PAGES["two-cohort"]
    scenario = read_link(page, "distancing_kept=0.5&title=Private")
    finding = ask(tools_of(page)[name], scenario)
    linked = read_link(page, finding.blocks[-1].caption.query)
    assert linked.parameters == finding.found != scenario.parameters
    assert not linked.authored.has_words


def test_the_cache_builds_nothing_but_findings():
    with pytest.raises(pickle.UnpicklingError, match="cannot hold"):
        unpack(pickle.dumps(Finding(headline="", data={"call": os.getcwd})))


@pytest.mark.parametrize(
    ("path", "tool", "change", "is_used"),
    [
        ("stochastic-lockdown", "release-map", "release_date=2020-07-01", False),
        ("stochastic-lockdown", "release-map", "distancing_release=0.3", False),
        ("stochastic-lockdown", "release-map", "moves_release=9", True),
        ("stochastic-lockdown", "sensitivity", "density_low=2000", True),
        ("age-group-exit", "frontier", "release_shift_days=7&imported_cases=1", False),
        ("age-group-exit", "frontier", "max_deaths=20000&pin=name%3DA", False),
        ("age-group-exit", "frontier", "imported_cases=5", True),
        ("age-group-exit", "best-policy", "max_deaths=20000", True),
        ("two-cohort", "best-schedule", "distancing_kept=0.5", False),
        ("two-cohort", "best-schedule", "spare_beds=9000", True),
    ],
)
def test_only_what_a_search_used_is_among_its_inputs(path, tool, change, is_used):
    before, after = (
        inputs_of(tools_of(PAGES[path])[tool], read_link(PAGES[path], query))
        for query in ("", change)
    )
    assert (before != after) == is_used
