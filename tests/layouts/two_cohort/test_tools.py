from datetime import date

import numpy as np
import pytest

from layouts.frame.page import Question
from layouts.two_cohort import PAGE, fit_finding
from models.two_cohort import MODEL, easing, fit_cases

EXTENDED = MODEL.defaults
TOOLS = {tool.name: tool for tab in PAGE.tabs for tool in tab.tools}


def ask(tool, **changes):
    return TOOLS[tool].answer(Question(parameters=EXTENDED.with_changes(**changes)))


def test_least_distancing_says_what_it_does_to_later_waves():
    finding = ask("least-distancing")
    assert finding.data == {"goal_met": True}
    assert "83%" in finding.headline
    assert "later wave still needs 91,200" in finding.headline
    assert "later" not in ask("least-distancing", spare_beds=500_000).headline


def test_least_distancing_admits_an_unreachable_goal():
    finding = ask("least-distancing", spare_beds=100)
    assert (finding.data, finding.found) == ({"goal_met": False}, None)


@pytest.mark.parametrize(
    ("changes", "met", "phrase"),
    [
        ({"spare_beds": 200_000}, True, "more UK output than yours"),
        ({"spare_beds": 200_000, "population": 20_000_000}, True, "days of full lockdown"),
        ({"spare_beds": 100}, False, "found no schedule"),
    ],
)
def test_best_schedule_reports_its_goal(monkeypatch, changes, met, phrase):
    monkeypatch.setattr(easing, "_GENERATIONS", 5)
    finding = ask("best-schedule", **changes)
    assert finding.data == {"goal_met": met}
    assert phrase in finding.headline


def test_the_fit_shows_residuals_and_a_fan_that_can_be_loaded():
    finding = ask("fit")
    blocks = {block.name: block for block in finding.blocks}
    assert finding.data["cases_total"] == 71_344
    residuals = blocks["residuals"].lines[0].y
    assert np.sqrt(np.mean(residuals**2)) == pytest.approx(finding.data["rmse"])
    tried = [EXTENDED.with_changes(**point.loads) for point in blocks["why-a-fan"].points[1:]]
    drawn = [line.y[-1] for line in blocks["fan"].lines[:-1]]
    assert [MODEL.run(each).deaths for each in tried] == drawn
    assert len(drawn) == 5


def test_englands_fit_says_so_on_another_countrys_page():
    finding = ask("fit", population=83_000_000, start_date=date(2020, 3, 1))
    assert finding.data["rmse"] <= 212.5
    assert "not yours" in finding.warnings[0]


def test_a_poor_fit_is_called_poor_and_shows_no_futures():
    wave = 1000 * np.exp(-(np.linspace(-3, 3, 60) ** 2))
    wave[7] = np.nan
    finding = fit_finding(fit_cases(EXTENDED, date(2020, 3, 1), np.tile(wave, 3)))
    warnings = " ".join(finding.warnings)
    assert "poor fit" in finding.headline
    assert [block.name for block in finding.blocks] == ["fit", "residuals"]
    for phrase in ("poor fit", "more than one wave", "past the easing", "set their population"):
        assert phrase in warnings
