import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given

from models.controlled_infection import MODEL, InfectionParameters
from models.controlled_infection.arm import net_benefit
from models.core.settings import Number
from tests.sliders import anywhere, seeded

YOUNG, PARENT, RETIRED = (preset.parameters for preset in MODEL.presets.values())
NUMBERS = {n: s for n, s in InfectionParameters.declared().items() if isinstance(s, Number)}


def lived_loss(p, start=None, ill_quality=None, dies=False):
    """Walk through one life, stretch by stretch, adding up how far it falls short of normal."""
    end = math.inf if start is None else start + p.illness_years

    def quality(time):
        if start is not None and start <= time < end:
            return ill_quality
        if dies and time >= end:
            return 0
        if time >= p.emergency_years:
            return p.quality_normal
        has_pass = time >= end and time >= p.immunity_pass_years
        return p.quality_near_normal if has_pass else p.quality_distancing

    events = {0, p.emergency_years, p.immunity_pass_years, p.remaining_years}
    events |= set() if start is None else {start, end}
    return sum((b - a) * (p.quality_normal - quality(a)) for a, b in pairwise(sorted(events)))


def lived_total(p, infected, bed, start, others):
    severe = p.intensive_care_chance
    dies = bed * p.death_chance_with_bed + (1 - bed) * p.death_chance_without_bed
    once_infected = (
        (1 - severe) * (lived_loss(p, start, p.quality_infected) + p.lasting_harm_qalys)
        + severe
        * (1 - dies)
        * (lived_loss(p, start, p.quality_intensive_care) + p.lasting_harm_qalys)
        + severe * dies * lived_loss(p, start, p.quality_intensive_care, dies=True)
    )
    own = infected * once_infected + (1 - infected) * lived_loss(p)
    back_at_work = sorted([start + p.illness_years, p.immunity_pass_years])[-1]
    years_saved = infected * max(0, p.emergency_years - back_at_work)
    money = p.lost_earnings * (p.emergency_years - years_saved) + infected * severe * p.medical_cost
    spread = others * (infected if p.weight_outside_by_infection else 1)
    return (
        own * (1 + (p.household_size - 1) * p.concern_household)
        + spread * p.concern_outside * (once_infected - own)
        + money / p.qaly_value
    )


@seeded(150)
@given(anywhere(InfectionParameters))
def test_totals_match_walking_through_each_life(p):
    result = MODEL.simulate(p)
    now = lived_total(p, p.infection_chance_controlled, p.bed_chance_controlled, 0, 0)
    later = lived_total(
        p,
        p.infection_chance_distancing,
        p.bed_chance_distancing,
        p.infection_time_years,
        p.others_infected,
    )
    assert result.controlled.loss == pytest.approx(now, abs=1e-9)
    assert result.distancing.loss == pytest.approx(later, abs=1e-9)


@seeded(150)
@given(anywhere(InfectionParameters))
def test_outcomes_are_exhaustive_and_add_up(p):
    result = MODEL.simulate(p)
    assert all(type(value) is float and math.isfinite(value) for value in result.summary.values())
    for arm in (result.controlled, result.distancing):
        chances = [arm.chance_uninfected, arm.chance_minor, arm.chance_recovery, arm.chance_death]
        assert min(chances) >= 0
        assert sum(chances) == pytest.approx(1)
        losses = arm.loss_uninfected + arm.loss_minor + arm.loss_recovery + arm.loss_death
        assert losses == pytest.approx(arm.loss_own, abs=1e-9)
        assert 0 <= arm.earnings_if_infected <= arm.earnings_if_uninfected


@pytest.mark.parametrize(
    "changes", [{}, {"immunity_pass_years": 1.5}, {"infection_time_years": 0.73}]
)
def test_the_area_above_the_quality_curve_is_the_own_loss(changes):
    p = RETIRED.with_changes(**changes)
    result, step = MODEL.simulate(p), 0.001
    years = np.arange(step / 2, p.remaining_years, step)
    for arm in (result.controlled, result.distancing):
        area = (p.quality_normal - result.expected_quality(arm, years)).sum() * step
        assert area == pytest.approx(arm.loss_own)


def test_an_array_of_cases_matches_each_case_alone():
    people = [YOUNG, PARENT, RETIRED]
    stacked = {name: np.array([getattr(p, name) for p in people]) for name in NUMBERS}
    together = net_benefit(YOUNG.values() | stacked)
    assert together.tolist() == [MODEL.simulate(p).net_benefit for p in people]


@pytest.mark.parametrize(
    ("person", "changes", "expected"),
    [
        (YOUNG, {"weight_outside_by_infection": True}, 0.389),
        (PARENT, {"weight_outside_by_infection": True}, 0.069),
        (RETIRED, {"weight_outside_by_infection": True}, -0.341),
        (YOUNG, {"intensive_care_chance": 0.1}, 0.576),
        (PARENT, {"intensive_care_chance": 0.1}, -0.138),
    ],
)
def test_the_figures_quoted_in_the_errata(person, changes, expected):
    assert round(MODEL.simulate(person.with_changes(**changes)).net_benefit, 3) == expected


def test_net_benefits_match_an_independent_reproduction():
    found = [round(MODEL.simulate(p).net_benefit, 4) for p in (YOUNG, PARENT, RETIRED)]
    assert found == [0.5000, 0.1007, -0.2194]


# The sign of the change in loss, with controlled infection and with distancing, as each rises.
DIRECTIONS = {
    "emergency_years": (1, 1),
    "immunity_pass_years": (1, 0),
    "lost_earnings": (1, 1),
    "infection_chance_distancing": (0, 1),
    "bed_chance_controlled": (-1, 0),
    "bed_chance_distancing": (0, -1),
    "remaining_years": (1, 1),
    "intensive_care_chance": (1, 1),
    "illness_years": (1, 1),
    "infection_chance_controlled": (1, 0),
    "infection_time_years": (0, 1),
    "death_chance_with_bed": (1, 1),
    "death_chance_without_bed": (1, 1),
    "quality_normal": (1, 1),
    "quality_near_normal": (-1, -1),
    "quality_distancing": (-1, -1),
    "quality_infected": (-1, -1),
    "quality_intensive_care": (-1, -1),
    "household_size": (1, 1),
    "concern_household": (1, 1),
    "others_infected": (0, 1),
    "concern_outside": (0, 1),
    "qaly_value": (-1, -1),
    "medical_cost": (1, 1),
    "lasting_harm_qalys": (1, 1),
}


@pytest.mark.parametrize("name", NUMBERS)
def test_each_number_moves_the_losses_the_right_way(name):
    # For this person infection is a net harm, and a later one costs more earnings than it
    # saves life by putting off death.
    person = RETIRED.with_changes(lost_earnings=10_000)
    raised = person.with_changes(**{name: getattr(person, name) + NUMBERS[name].step})
    before, after = MODEL.simulate(person).summary, MODEL.simulate(raised).summary
    moved = [np.sign(after[loss] - before[loss]) for loss in ("loss_controlled", "loss_distancing")]
    assert tuple(moved) == DIRECTIONS[name]


@pytest.mark.parametrize(
    "changes",
    [
        {"household_size": 1},
        {"others_infected": 0, "concern_outside": 0},
        {"concern_outside": 0},
        {"infection_chance_controlled": 0},
        {"bed_chance_controlled": 1, "bed_chance_distancing": 1},
        {"bed_chance_controlled": 0, "bed_chance_distancing": 0},
        {"lost_earnings": 0, "medical_cost": 0},
        {"lost_earnings": 0, "intensive_care_chance": 0},
    ],
)
def test_a_disabled_control_has_no_effect_and_can_be_freed(changes):
    p = PARENT.with_changes(**changes)
    result, inactive = MODEL.simulate(p), p.inactive()
    assert inactive
    for name in inactive:
        ends = (NUMBERS[name].minimum, NUMBERS[name].maximum) if name in NUMBERS else (True,)
        for end in ends:
            moved = MODEL.simulate(p.with_changes(**{name: end}))
            assert (moved.controlled, moved.distancing) == (result.controlled, result.distancing)
    for _ in changes:
        p = p.with_changes(**{n: getattr(PARENT, n) for n in changes if n not in p.inactive()})
    assert p == PARENT


@pytest.mark.parametrize("person", [YOUNG, PARENT, RETIRED])
def test_the_papers_durations_can_be_typed_exactly_in_weeks_or_months(person):
    for name, setting in NUMBERS.items():
        if setting.shown_as:
            typed = round(setting.shown_as.to_screen(getattr(person, name)), 2)
            assert setting.shown_as.to_model(typed) == getattr(person, name)
