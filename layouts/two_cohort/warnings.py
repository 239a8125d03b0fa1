"""The caveat, warnings and limits that qualify the page's figures."""

from layouts.content.comparison import Comparison
from layouts.two_cohort import wording
from layouts.two_cohort.elsewhere import borrowed
from layouts.two_cohort.fit_doubts import on_the_page
from layouts.two_cohort.headline import weighed
from layouts.words import formats
from layouts.words.trade_offs import later_deaths
from models.two_cohort import TwoCohortResult
from models.two_cohort.economy import Balance
from models.two_cohort.schedule import Schedule

_WORTH_A_WARNING = 0.02
"""Uncounted deaths, as a share of those counted."""


def uncounted_deaths(result: TwoCohortResult) -> list[str]:
    """A warning, if enough deaths fall after the count stops."""
    p, uncounted = result.parameters, result.eventual_deaths - result.deaths
    if uncounted < max(2.0, _WORTH_A_WARNING * result.deaths):
        return []
    when = "before the vaccine" if p.vaccine_date else "if restrictions end with no vaccine"
    return [
        f"About {formats.count(uncounted, 2)} more deaths would follow after "
        f"{wording.closing(p.count_until)}, {when}."
    ]


def _on_the_balance(result: TwoCohortResult, balance: Balance) -> list[str]:
    p = result.parameters
    years = formats.significant(p.recession_years)
    lasting = f"for {years} {formats.noun_for(years, 'year')}"
    if p.recession_years >= p.life_expectancy:
        lasting = "permanently"
    found = [f"This assumes that the recession cuts incomes {lasting}."]
    if (balance.net_loss > 0) != (balance.lost_to_recession > balance.saved_here):
        found.insert(0, "Against this model’s own toll for doing nothing, the verdict reverses.")
    if not p.counterfactual_fall:
        found.append("This assumes that an unchecked epidemic would cost no output.")
    if p.causal_share == 1:
        found.append(
            "People in richer countries live longer. This assumes that income is the cause."
        )
    return found


def assumptions(comparison: Comparison[TwoCohortResult]) -> list[str]:
    """What the answer rests on, starting with what could most easily reverse it."""
    result, p = comparison.result, comparison.result.parameters
    vaccine = "the vaccine stops all infection at once" if p.vaccine_date else "no vaccine comes"
    found = [later_deaths(*wording.extra_deaths(comparison)), f"This assumes that {vaccine}."]
    if balance := weighed(result):
        economy = _on_the_balance(result, balance)
        found = [*economy, *found] if comparison.unchanged else [*found, *economy]
    if days := result.summary["days_over_beds"]:
        found.append(
            f"Patients outnumber the spare beds on {formats.plural(days, 'day')}. The model adds "
            "no deaths for that, so its toll may be too low."
        )
    if not p.is_england:
        found.append(wording.NOT_THE_UK)
    if p.fit:
        found.append(wording.plan_dates(p))
    return [each for each in found if each]


def _against_expectation(mine: TwoCohortResult, theirs: TwoCohortResult) -> list[str]:
    """Says why, where the policy that is never looser is the one with more deaths."""
    deadlier, other = sorted((mine, theirs), key=lambda result: -result.deaths)
    levels = [
        Schedule.of(each.parameters).distancing(len(each.dates)) for each in (deadlier, other)
    ]
    alike = deadlier.parameters.vaccine_date == other.parameters.vaccine_date
    if deadlier.deaths - other.deaths < 0.5 or not alike or (levels[0] < levels[1] - 1e-9).any():
        return []
    if deadlier.eventual_deaths < other.eventual_deaths:
        return ["The stricter policy has more deaths only within the dates counted."]
    return ["The stricter policy leaves fewer people immune, so the wave after it is deadlier."]


def warnings(comparison: Comparison[TwoCohortResult]) -> list[str]:
    result, p = comparison.result, comparison.result.parameters
    found = [
        *on_the_page(p),
        *borrowed(p),
        *_against_expectation(result, comparison.baseline.result),
    ]
    found += uncounted_deaths(result)
    if p.initial_cohort1 + p.initial_cohort2 == 0:
        found.append("Nobody is infected on the first day, so there is no epidemic.")
    if result.revives:
        found.append("The virus grows back from less than one case, which a real one could not.")
    easings = [day for day in (p.relaxation_date, p.second_relaxation_date) if day]
    dates = [p.lockdown_date, *easings]
    if dates != sorted(set(dates)) or (p.freedom_date and p.freedom_date <= p.lockdown_date):
        found.append(
            "Your dates are not in the usual order, so each step is taken as it falls due."
        )
    return found
