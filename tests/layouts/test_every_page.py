"""Faults that no page may have, whatever its sliders say."""

import math
import re
from dataclasses import replace

import pytest

from layouts.frame.gathering import compare, report_of
from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import write_link
from layouts.frame.tabs import tabs_of
from layouts.pages import PAGES
from layouts.screen.view import page_view
from models.core.settings import Choice, Date, Number, Steps
from models.exercise.kinds import Code, Reasons, Ticked, Turns
from models.exercise.teams import Teams
from models.outbreak.kinds import Counts, UnsureShare
from models.parameters import ParameterError, Parameters
from models.plan import MEASURES
from models.plan.kinds import MeasureSet, OptionalCount, Spells
from models.plan.measures import TRIGGERABLE

# "None" may stand alone in a cell, or start "None of", but is otherwise Python's.
BROKEN = re.compile(r"\b(nan|inf|NaT)\b|[^>]\bNone\b(?! of)|>None(?!>| of)\b|£-|−0(\.0+)?(?![.\d])")
COUNTS = ("deaths", "infected", "infected_agents", "peak_inpatients", "turned_away")

WRITTEN_ENDS = {
    Spells: ["none", "schools:729-730", ",".join(f"{name}:0-730" for name in MEASURES)],
    MeasureSet: ["none", ",".join(TRIGGERABLE)],
    Counts: ["0,,-1", ",".join(["999999999999"] * 400)],
    Code: ["0", "Z" * 20],
    Turns: ["none", ";".join([",".join(MEASURES)] * 6)],
    Ticked: ["none", "stay-home,trigger"],
    Reasons: ["Why", ";".join(["w" * 200] * 6)],
    Teams: ["exercise?code=A", "exercise?reveal=true exercise?turns=masks"],
}

every_page = pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)


def ends_of(setting):
    if isinstance(setting, OptionalCount):
        return [setting.minimum, setting.maximum, "none"]
    if isinstance(setting, UnsureShare):
        return [setting.minimum, setting.maximum, "unknown"]
    if isinstance(setting, Date | Number):
        return [setting.minimum, setting.maximum, *([None] if setting.never else [])]
    if isinstance(setting, Steps):
        days = range(setting.last_day - setting.most + 1, setting.last_day + 1)
        crowded = tuple((day, (setting.minimum, setting.maximum)[day % 2]) for day in days)
        return [(), ((0, setting.minimum),), crowded, ((0, setting.maximum),)]
    if isinstance(setting, Choice):
        # A list that is found by typing is too long to try whole.
        return list(setting.choices)[:: 62 if setting.described_as else 1]
    return WRITTEN_ENDS.get(type(setting), [False, True])


def quick_scenario(page):
    scenario = read_link(page, "")
    if "runs" not in scenario.parameters.declared():
        return scenario
    return replace(scenario, parameters=scenario.parameters.with_changes(runs=8, agents=500))


def assert_sound(scenario):
    for name, value in compare(scenario).result.summary.items():
        assert value is None or math.isfinite(value), (name, write_link(scenario))
        assert name not in COUNTS or value is None or value >= 0, (name, write_link(scenario))
    view = page_view(scenario, {})
    assert view.parts["headline"]
    assert not broken_text(" ".join(view.parts.values())), write_link(scenario)


def broken_text(html):
    return BROKEN.search(re.sub(r"<[^>]*>", ">", html))


@pytest.mark.parametrize(
    "text", ["None deaths", "about None", "nan%", "inf days", "NaT", "£-5", "−0 deaths", "−0.0"]
)
def test_broken_text_is_noticed(text):
    assert broken_text(f"<td>{text}</td>")


def at_each_end(parameters, name):
    """A rule that ties two controls together may refuse an end, and must then name another."""
    for value in ends_of(parameters.setting(name)):
        try:
            yield parameters.with_changes(**{name: value})
        except ParameterError as error:
            if not {error.parameter, *error.related} - {name}:
                raise


@every_page
def test_each_control_at_each_end(page):
    start = quick_scenario(page)
    for name in start.parameters.declared():
        for moved in at_each_end(start.parameters, name):
            assert_sound(replace(start, parameters=moved))


@every_page
@pytest.mark.parametrize("end", [0, -1], ids=["minimum", "maximum"])
def test_every_control_at_one_end_on_every_tab(page, end):
    start = quick_scenario(page)
    parameters = start.parameters
    for name in parameters.declared():
        if name not in ("runs", "agents"):
            parameters = (list(at_each_end(parameters, name)) or [parameters])[end]
    assert len(parameters.changes_from(start.parameters)) > len(parameters.declared()) / 3
    for tab in tabs_of(page):
        assert_sound(replace(start, parameters=parameters, tab=tab))


@every_page
def test_every_preset_gives_a_report_with_labelled_figures(page):
    for preset in page.model.presets:
        scenario = read_link(page, f"preset={preset}")
        report = report_of(scenario)
        assert compare(scenario).result.summary.keys() == page.metrics.keys()
        assert 4 <= len(report.key_figures) <= 6
        names = [block.name for block in report.blocks if hasattr(block, "name")]
        assert len(names) == len(set(names))
        assert_sound(scenario)


def idle_controls(page):
    """Each control that is ever disabled, with the first scenario found in which it is."""
    start = quick_scenario(page).parameters
    small = start.changes_from(page.model.defaults)
    presets = [preset.parameters.with_changes(**small) for preset in page.model.presets.values()]
    ends = [
        moved
        for name in start.declared()
        if name not in small
        for moved in at_each_end(start, name)
    ]
    return {name: each for each in reversed([*presets, *ends]) for name in each.inactive()}


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES.values() if type(page.model.defaults).inactive != Parameters.inactive],
    ids=lambda page: page.path,
)
def test_a_control_said_to_have_no_effect_has_none(page):
    idle = idle_controls(page)
    assert idle
    for name, parameters in idle.items():
        before = page.model.run(parameters).summary
        for moved in at_each_end(parameters, name):
            assert page.model.run(moved).summary == pytest.approx(before), name
