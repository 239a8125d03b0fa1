import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import trapezoid

from models.age_group_exit import MODEL, doing_nothing, population
from models.age_group_exit.epidemic import Epidemic
from models.age_group_exit.outcome import assess
from models.age_group_exit.parameters import KNOTS, RELEASES
from models.core.settings import Number
from models.parameters import ParameterError
from models.places.contacts import housemate_chances
from tests.models.age_group_exit import reference
from tests.models.age_group_exit.scenarios import scenarios
from tests.sliders import seeded

STAGED = MODEL.defaults
NOTHING = MODEL.presets["do-nothing"].parameters


def run(base=STAGED, **changes):
    return MODEL.run(base.with_changes(**changes))


@pytest.mark.parametrize(
    "parameters",
    [
        NOTHING,
        STAGED,
        MODEL.presets["staged-exit-higher-infectivity"].parameters,
        STAGED.with_changes(
            infectious_days=3.0,
            infectivity=3.5,
            imported_cases=40.0,
            susceptible_arrivals=3000.0,
            not_immune_share=0.3,
            symptomatic_mixing=0.4,
            banding="reciprocal",
            critical_beds=3000,
            critical_stay_days=9,
            distancing_stages=2,
            horizon_days=200,
            run_out_days=60,
        ),
    ],
    ids=["do-nothing", "staged", "jumps", "everything-changed"],
)
def test_kernels_agree_with_a_plain_solver(parameters):
    ill, silent, susceptible, people, ended = reference.solve(parameters, rtol=1e-7, atol=1e-9)
    deaths, turned_away = reference.care(parameters, ended)
    result = MODEL.run(parameters)
    assert result.summary["deaths"] == pytest.approx(deaths.sum(), rel=1e-3)
    assert result.deaths_by_age == pytest.approx(deaths, rel=2e-3)
    assert result.summary["turned_away"] == pytest.approx(turned_away, rel=2e-3, abs=0.01)
    for mine, theirs in ((result.symptomatic, ill), (result.asymptomatic, silent)):
        assert mine == pytest.approx(theirs.sum(axis=1), abs=2e-3 * mine.max())
    immune = 1 - (susceptible + ill + silent)[-1] / people[-1]
    assert result.immune_by_age == pytest.approx(immune, rel=1e-3)


@pytest.mark.parametrize("horizon", [900, 542, 300])
def test_costs_agree_with_numerical_integration(horizon):
    parameters = STAGED.with_changes(horizon_days=horizon, stage2_end=80)
    times = np.linspace(0, horizon, 20 * horizon + 1)
    going_out, kept = map(np.array, zip(*map(reference.controls(parameters), times), strict=True))
    weights = np.array([1, 1, 1, 1, 1, 1, 0.5, 0.25, 0.1]) * population.people()
    lockdown = weights * trapezoid(2 * times[:, None] * (1 - going_out), times, axis=0) / 365**2
    distancing = 0.25 * population.people() * trapezoid(1 - kept, times) / 365
    result = MODEL.run(parameters)
    assert result.lockdown_cost_by_age == pytest.approx(10_000 * lockdown, rel=1e-5)
    assert result.distancing_cost_by_age == pytest.approx(10_000 * distancing, rel=1e-4)


def test_data_are_banded_as_described():
    both = population.contacts("home", "paired") + population.contacts("outside", "paired")
    expected = [8.09, 14.12, 11.87, 11.18, 11.52, 9.61, 5.71, 5.73, 5.73]
    assert both.sum(axis=1) == pytest.approx(expected, abs=0.006)
    meetings = population.contacts("outside", "reciprocal") * population.people()[:, None]
    assert meetings == pytest.approx(meetings.T)
    chances = [0.887, 0.586, 0.385, 0.134, 0.050]
    assert housemate_chances() == pytest.approx(chances, abs=5e-4)
    assert Epidemic(STAGED).infection_chance == pytest.approx(0.03159, abs=5e-6)


def test_doing_nothing_keeps_its_known_figures():
    result = MODEL.run(NOTHING)
    computed = [
        *(result.summary[name] for name in ("death_cost", "restriction_cost", "turned_away")),
        *(result.symptomatic.max(), result.asymptomatic.max()),
        *(result.hospital_admissions.max(), result.critical_cases.max()),
        (result.symptomatic_by_age @ population.hospital_share()).max(),
        (result.symptomatic_by_age @ population.critical_share()).max(),
        *(result.immune_by_age[1], result.summary["immune_share"], result.true_r0),
    ]
    known = [16.61e9, 0.231e9, 62_870, 2.686e6, 6.266e6, 16_210, 3_330, 112_700, 23_160]
    assert computed == pytest.approx([*known, 0.79, 0.52, 1.716], rel=0.01)


@pytest.mark.parametrize(
    ("preset", "changes", "known"),
    [
        ("do-nothing", {}, {"deaths": 81_730, "total_cost": 16.8e9}),
        ("do-nothing", {"banding": "reciprocal"}, {"deaths": 110_600}),
        ("staged-exit", {}, {"deaths": 12_770, "restriction_cost": 146e9, "death_cost": 3.65e9}),
        ("staged-exit", {"imported_cases": 1, "run_out_days": 365}, {"deaths": 24_470}),
        ("staged-exit-higher-infectivity", {}, {"deaths": 25_510, "restriction_cost": 147.8e9}),
        ("staged-exit-fewer-symptoms", {}, {"deaths": 14_250, "restriction_cost": 154.5e9}),
        ("staged-exit-full-reopening", {}, {"deaths": 15_360, "restriction_cost": 123.6e9}),
    ],
)
def test_presets_keep_their_known_figures(preset, changes, known):
    summary = run(MODEL.presets[preset].parameters, **changes).summary
    assert {name: summary[name] for name in known} == pytest.approx(known, rel=0.01)


MOVES = [
    (NOTHING, "infectivity", 2.8, "deaths", 1),
    (NOTHING, "infectious_days", 10, "peak_beds_needed", -1),
    (NOTHING, "symptomatic_share", 0.4, "true_r0", -1),
    (NOTHING, "symptomatic_mixing", 0.5, "deaths", 1),
    (NOTHING, "not_immune_share", 0.3, "deaths", 1),
    (NOTHING.with_changes(infectivity=1.6), "seed_cases", 5000, "deaths", 1),
    (NOTHING.with_changes(infectivity=1.6), "imported_cases", 50, "deaths", 1),
    (NOTHING, "susceptible_arrivals", 5000, "deaths", 1),
    (NOTHING, "critical_beds", 20_000, "turned_away", -1),
    (NOTHING, "critical_stay_days", 30, "turned_away", 1),
    (NOTHING, "critical_survival", 0.7, "deaths", -1),
    (NOTHING, "banding", "reciprocal", "deaths", 1),
    (STAGED, "lockdown_year_cost", 20_000, "total_cost", 1),
    (STAGED, "distancing_cost_ratio", 0.5, "distancing_cost", 1),
    (STAGED, "life_year_cost_ratio", 3, "death_cost", 1),
    (STAGED, "horizon_days", 400, "deaths", -1),
    (STAGED, "run_out_days", 700, "deaths", 1),
    (STAGED, "release_shift_days", 20, "lockdown_cost", 1),
    (STAGED, "lockdown_outside_working", 0.5, "lockdown_cost", -1),
    (STAGED, "lockdown_outside_other", 0.5, "deaths", 1),
    (STAGED, "contacts_at_start", 0.5, "distancing_cost", -1),
    (STAGED, "contacts_at_end", 1, "deaths", 1),
    (STAGED, "distancing_stages", 5, "distancing_cost", 1),
    *[(STAGED, name, getattr(STAGED, name) + 9, "lockdown_cost", 1) for name in RELEASES],
    *[(STAGED, name, getattr(STAGED, name) + 3, "distancing_cost", 1) for name in KNOTS[:8]],
    *[(STAGED.with_changes(distancing_stages=6), k, 700, "distancing_cost", -1) for k in KNOTS[8:]],
]


@pytest.mark.parametrize(("base", "name", "value", "figure", "sign"), MOVES)
def test_each_parameter_moves_its_result_the_right_way(base, name, value, figure, sign):
    change = run(base, **{name: value}).summary[figure] - run(base).summary[figure]
    assert np.sign(change) == sign


def test_every_adjustable_parameter_has_a_direction_test():
    fixed = {"life_years", "lockdown_cost_weights", "normal_time_outside", "release_ramp_days"}
    assert {move[1] for move in MOVES} == set(STAGED.declared()) - fixed


@seeded(80)
@given(scenarios())
def test_any_scenario_is_finite_and_conserves_people(parameters):
    result = MODEL.run(parameters)
    for value in vars(result).values():
        if isinstance(value, np.ndarray):
            assert np.isfinite(value).all()
            assert value.min() >= 0
    assert all(0 <= value < np.inf for value in result.summary.values())

    arrivals = parameters.imported_cases + parameters.susceptible_arrivals
    people = population.people().sum() + arrivals * parameters.counted_days
    assert result.population == pytest.approx(people, rel=1e-12)
    # Immunity is what is left of the population, so this ties every compartment together.
    ended = result.infections - result.symptomatic[-1] - result.asymptomatic[-1]
    immune = result.summary["immune_share"] * people
    assert immune == pytest.approx((1 - parameters.not_immune_share) * ended, rel=1e-5, abs=0.1)
    assert result.ever_infected <= min(people, result.infections + 0.1)

    admitted = result.critical_cases.sum() - result.summary["turned_away"]
    deaths = result.summary["turned_away"] + (1 - parameters.critical_survival) * admitted
    assert result.cumulative_deaths[-1] == pytest.approx(deaths)
    assert result.beds_in_use.max() <= parameters.critical_beds
    overflows = result.summary["peak_beds_needed"] > parameters.critical_beds
    assert overflows == (result.summary["turned_away"] > 0)

    outcome = assess(Epidemic(parameters), result.policy)._asdict()
    assert outcome == pytest.approx({name: result.summary[name] for name in outcome})


@pytest.mark.parametrize(
    "parameters",
    [
        STAGED,
        NOTHING,
        STAGED.with_changes(lockdown_outside_working=1.0, contacts_at_start=0.9),
        NOTHING.with_changes(contacts_at_start=1.0),
    ],
)
def test_inactive_controls_have_no_effect(parameters):
    assert parameters.inactive()
    for name in parameters.inactive():
        setting = parameters.setting(name)
        assert isinstance(setting, Number)
        for value in (setting.minimum, setting.maximum):
            moved = run(parameters, **{name: value}).summary
            assert moved == pytest.approx(run(parameters).summary), name


def test_the_shift_moves_every_release_and_stops_at_the_limits():
    assert run(release_shift_days=-40).policy.releases.tolist() == [0] * 7 + [140, 500]
    assert run(release_shift_days=365).policy.releases.tolist() == [395] * 8 + [895]
    by_hand = {name: getattr(STAGED, name) + 14 for name in RELEASES}
    assert run(release_shift_days=14).summary == run(**by_hand).summary


def test_stages_in_reverse_order_are_sorted():
    days = [getattr(STAGED, name) for name in KNOTS[:8]]
    assert run(**dict(zip(KNOTS, reversed(days), strict=False))).summary == run().summary


def test_stages_on_one_day_are_a_jump():
    kept = run(**dict.fromkeys(KNOTS, 100)).contacts_kept
    assert kept[99:101] == pytest.approx([0.2, 0.9])


def test_distancing_cannot_tighten():
    with pytest.raises(ParameterError, match="contacts_at_end") as refusal:
        STAGED.with_changes(contacts_at_start=0.95)
    assert refusal.value.parameter == "contacts_at_start"


def test_a_wave_pushed_past_the_horizon_is_reported():
    result = run(**dict.fromkeys(KNOTS, 840))
    assert result.summary["deaths"] < 10
    assert result.leaves_deaths_uncounted
    assert result.eventual_deaths == pytest.approx(
        doing_nothing(STAGED).summary["deaths"], rel=0.02
    )
    assert not MODEL.run(NOTHING).leaves_deaths_uncounted


def test_the_epidemic_takes_off_only_when_the_true_r0_is_above_one():
    def late_growth(r0):
        changes = {"contacts_at_start": 1.0, "symptomatic_share": 0.5, "symptomatic_mixing": 0.0}
        result = run(NOTHING, infectivity=2 * r0, seed_cases=1, **changes)
        assert result.true_r0 == pytest.approx(r0)
        return result.symptomatic[200] / result.symptomatic[100]

    assert late_growth(0.99) < 0.9
    assert late_growth(1) == pytest.approx(1, abs=0.01)
    assert late_growth(1.01) > 1.1
