import itertools
import math
from datetime import date, timedelta

import pytest

from models import age_group_exit, j_value, two_cohort
from models.places.outturn import outturn
from models.side_by_side import MODEL
from models.side_by_side.appraisal import Weighing
from models.side_by_side.gap import largest, steps_between
from models.side_by_side.papers import AGE_GROUP, J_VALUE, PAPERS, STOCHASTIC, TWO_COHORT


def run(**changes):
    return MODEL.run(MODEL.defaults.with_changes(**changes))


def test_doing_nothing_runs_from_about_58000_to_about_a_million():
    deaths = {path: each.deaths for path, each in run().projections("nothing").items()}
    assert min(deaths.values()) == deaths["stochastic-lockdown"] == pytest.approx(58_250, abs=100)
    assert max(deaths.values()) == deaths["j-value"] == pytest.approx(990_000, rel=0.02)
    assert deaths["age-group-exit"] == pytest.approx(81_730, rel=0.01)


def test_the_two_cohort_model_does_nothing_without_any_restriction():
    nothing = run().answers["two-cohort"].nothing
    ineffective = nothing.parameters.with_changes(lockdown_reduction=0.2)
    assert TWO_COHORT.project(ineffective).deaths == nothing.deaths
    assert len(set(nothing.gdp.values())) == 1


def test_doing_nothing_keeps_the_virus_of_the_chosen_policy():
    usual = run().answers
    other = run(
        two_cohort_preset="table-3-i", age_group_exit_preset="staged-exit-higher-infectivity"
    ).answers
    assert other["two-cohort"].nothing.fatality == pytest.approx(0.0495 * 0.1)
    assert other["age-group-exit"].nothing.r0 > usual["age-group-exit"].nothing.r0
    for answer in other.values():
        assert answer.nothing.r0 == answer.policy.r0
        assert answer.policy.runs_to_extinction or answer.nothing.last_day == answer.policy.last_day


def test_policies_that_share_one_run_of_doing_nothing_share_its_virus():
    for paper, virus in ((J_VALUE, "The virus"), (STOCHASTIC, "How ")):
        nothing = paper.doing_nothing(paper.model.defaults)
        names = [name for name, s in nothing.declared().items() if s.group.startswith(virus)]
        assert names
        for preset in paper.policies:
            assert not paper.policy(preset).changes_from(nothing).keys() & names


def test_easing_moves_each_models_dates_and_nothing_else():
    def moved(paper, preset):
        policy = paper.policy(preset)
        eased, held_back = paper.eased(policy, 2)
        assert not held_back
        return {n: value - getattr(policy, n) for n, value in eased.changes_from(policy).items()}

    fortnight = timedelta(14)
    assert moved(J_VALUE, "option-4") == {"lockdown_days": 14}
    assert moved(J_VALUE, "option-3") == {"second_lockdown_days": 14}
    assert moved(TWO_COHORT, "table-1-i") == {"relaxation_date": fortnight}
    assert list(moved(TWO_COHORT, "extended").values()) == [fortnight] * 3
    assert moved(STOCHASTIC, "release-21-may") == {"release_date": fortnight}
    assert moved(STOCHASTIC, "lockdown-kept") == {}
    assert list(moved(AGE_GROUP, "staged-exit").values()) == [14] * (9 + 8)


@pytest.mark.parametrize(
    ("paper", "weeks", "name", "stops_at"),
    [
        (TWO_COHORT, -6, "relaxation_date", date(2020, 3, 31)),
        (STOCHASTIC, -8, "release_date", date(2020, 4, 1)),
        (STOCHASTIC, 11, "release_date", date(2020, 8, 1)),
        (AGE_GROUP, -1, "stage1_start", 0),
    ],
)
def test_a_date_stops_at_its_models_limit(paper, weeks, name, stops_at):
    eased, held_back = paper.eased(paper.model.defaults, weeks)
    assert held_back
    assert getattr(eased, name) == stops_at
    assert not paper.eased(paper.model.defaults, weeks - int(math.copysign(1, weeks)))[1]


def test_easing_later_saves_life_and_costs_more():
    for answer in run(ease_weeks=4).answers.values():
        assert answer.policy.deaths < answer.unmoved.deaths
        assert answer.policy.lockdown_days > answer.unmoved.lockdown_days
        assert answer.policy.cost is None or answer.policy.cost > answer.unmoved.cost


@pytest.mark.parametrize("under", ["nothing", "policy"])
def test_the_factors_multiply_out_between_any_two_models(under):
    for start, end in itertools.product(run().projections(under).values(), repeat=2):
        steps = steps_between(start, end)
        assert steps[0].before == start.deaths
        assert steps[-1].after == pytest.approx(end.deaths, rel=1e-12)
        assert largest(steps).factor == largest(steps_between(end, start)).factor


def test_implied_fatality_matches_what_each_paper_states():
    runs = run().projections("nothing")
    assert runs["j-value"].fatality == pytest.approx(0.017, rel=0.02)
    assert runs["two-cohort"].fatality == pytest.approx(0.0099)
    assert runs["stochastic-lockdown"].fatality == pytest.approx(31_200 / 34.8e6, rel=0.01)


def test_own_terms_agree_with_each_papers_own_balance():
    own = {path: appraisal.own for path, appraisal in run().appraisals.items()}
    thomas = j_value.MODEL.run(j_value.MODEL.defaults).summary
    assert own["j-value"].worth == pytest.approx(thomas["justified_spend"])
    assert own["j-value"].worthwhile is None

    cohorts = two_cohort.MODEL.run(two_cohort.MODEL.defaults)
    assert own["two-cohort"].life_years == pytest.approx(cohorts.life_years_saved)
    assert own["two-cohort"].cost == cohorts.output_lost
    assert own["two-cohort"].worthwhile is False

    staged = age_group_exit.MODEL.defaults
    with_policy, without = age_group_exit.MODEL.run(staged), age_group_exit.doing_nothing(staged)
    saving = without.summary["total_cost"] - with_policy.summary["total_cost"]
    assert own["age-group-exit"].worth - own["age-group-exit"].cost == pytest.approx(saving)

    assert own["stochastic-lockdown"] == Weighing(None, None, None)


def test_a_models_own_fatality_and_value_give_back_its_own_figures():
    thomas = run().answers["j-value"].policy
    result = run(common_fatality=thomas.fatality, common_life_year_value=thomas.life_year_value)
    appraisal = result.appraisals["j-value"]
    assert result.summary["j_value_deaths_common"] == pytest.approx(thomas.deaths)
    assert appraisal.common.worth == pytest.approx(appraisal.own.worth)


def test_the_common_fatality_scales_every_toll_and_leaves_the_papers_own():
    low, high = run(common_fatality=0.005).summary, run(common_fatality=0.02).summary
    for paper in PAPERS:
        name = f"{paper.stem}_deaths"
        assert high[f"{name}_common"] == pytest.approx(4 * low[f"{name}_common"])
        assert high[name] == low[name]


@pytest.mark.parametrize("path", ["two-cohort", "age-group-exit"])
def test_a_verdict_turns_at_the_cost_per_life_year(path):
    def common(**changes):
        return run(**changes).appraisals[path].common

    turn = common().cost_per_life_year
    below, above = (common(common_life_year_value=turn * by) for by in (0.99, 1.01))
    assert {below.worthwhile, above.worthwhile} == {True, False}


def test_the_slider_marks_the_papers_values_and_the_green_books():
    marks = MODEL.defaults.setting("common_life_year_value").marks
    assert [value for _, value in marks] == [10_000, 30_000, 70_000, 248_209]


def test_the_record_matches_its_sources_totals():
    record = outturn()
    assert record.deaths_by(date(2021, 1, 3)) == 97_447
    assert record.deaths_by(date(2023, 1, 1)) == 215_717
    assert record.gdp[2021] == pytest.approx(0.8995 * 1.0854 - 1)


def test_deaths_are_given_past_extinction_but_never_past_a_horizon():
    runs = run().projections("policy")
    assert runs["j-value"].deaths_by(date(2021, 9, 30)) == runs["j-value"].deaths
    assert runs["j-value"].deaths_by(date(2021, 10, 1)) is None
    lander = runs["stochastic-lockdown"]
    assert lander.deaths_by(date(2023, 1, 1)) == lander.deaths


def test_the_common_sliders_run_no_epidemic_again():
    before = run(common_fatality=0.0122)
    after = run(common_fatality=0.0123, common_life_year_value=12_345)
    for path, answer in before.answers.items():
        assert after.answers[path].policy is answer.policy
        assert after.answers[path].nothing is answer.nothing
