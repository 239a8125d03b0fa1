"""The caveat, warnings and limits that travel with this page's figures."""

from datetime import date

import numpy as np

from layouts.content.comparison import Comparison
from layouts.j_value import wording
from layouts.words.formats import count
from layouts.words.recession import years_of_life
from layouts.words.trade_offs import later_deaths, mostly_timing
from models.j_value import JValueResult
from models.j_value.epidemic import day_number
from models.j_value.simulation import Outcome

_STRAINED_HOSPITALS = 1e6
"""People infectious at once, beyond which coping is an assumption worth pointing out."""


def _release(outcome: Outcome) -> date:
    return outcome.policy.lockdowns[-1][1]


def _infected_after_release(outcome: Outcome) -> float:
    at_release = outcome.cumulative_infected[day_number(_release(outcome))]
    return outcome.run_out.infected - float(at_release)


def _wave_returns(comparison: Comparison[JValueResult]) -> bool:
    """Whether the reader's lockdown costs lives only through what follows its end."""
    own, other = comparison.result.own, comparison.baseline.result.own
    if comparison.unchanged or not (own.policy.lockdowns and other.policy.lockdowns):
        return False
    extra = own.run_out.infected - other.run_out.infected
    after = _infected_after_release(own)
    return (
        own.counted.deaths > other.counted.deaths
        and own.run_out.infected / 100 < extra <= after - _infected_after_release(other)
        and after > own.run_out.infected / 2
    )


def _why_the_wave_returns(own: Outcome) -> str:
    vaccine = own.policy.vaccine_date
    covered = own.policy.vaccinates and vaccine is not None and vaccine <= _release(own)
    return (
        "The extra deaths come after lockdown, when the wave returns with "
        f"{'too few vaccinated' if covered else 'no vaccine'}."
    )


def uncounted_deaths(outcome: Outcome) -> float:
    """Deaths after the last day counted, or 0 if they are too few to matter."""
    later = outcome.run_out.deaths - outcome.counted.deaths
    return later if later >= max(100, outcome.run_out.deaths / 20) else 0.0


def _only_within_the_count(result: JValueResult) -> str:
    """Where the life saved over ten years would tell another story."""
    saved, lasting = result.life_years_saved, result.own.run_out.life_years_saved
    reverses = lasting <= result.recession_life_years_lost < saved
    if saved < 1 or not (reverses or mostly_timing(saved, lasting)):
        return ""
    if lasting < 1:
        return "Over ten years, the plan saves no life."
    less = ", which is less than the recession costs" if reverses else ""
    return f"Over ten years, the plan saves only {years_of_life(lasting)}{less}."


def assumptions(comparison: Comparison[JValueResult]) -> list[str]:
    """What the answer rests on, starting with what could most easily reverse it."""
    result, parameters = comparison.result, comparison.result.parameters
    days, other_days = (
        each.own.policy.days_in_lockdown for each in (result, comparison.baseline.result)
    )
    found = [
        later_deaths(*wording.extra_deaths(comparison), "over ten years"),
        _only_within_the_count(result),
    ]
    if days:
        fall = (
            f"{wording.a_fall(parameters)} in GDP of {wording.GDP_FALL.show(parameters.gdp_fall)}"
        )
        lengths = ", however long the lockdown" if other_days and days != other_days else ""
        found.append(f"This assumes {fall if parameters.gdp_fall else 'no fall in GDP'}{lengths}.")
    found.append("This assumes that nobody takes care unless told to.")
    if days and not parameters.counterfactual_fall:
        found.append("This assumes that an unchecked epidemic would cost no output.")
    if days and parameters.causal_share == 1:
        found.append(
            "People in richer countries live longer. This assumes that income is the cause."
        )
    if not parameters.does_nothing and (later := uncounted_deaths(result.options[0])):
        found.append(
            f"Doing nothing would also bring {count(later)} deaths after counting stops, so the "
            "savings are incomplete."
        )
    if result.own.infections_to_come >= max(1000, result.own.run_out.infected / 100):
        found.append(
            "The epidemic outlasts even the ten-year totals, with "
            f"{count(result.own.infections_to_come)} infections still to come."
        )
    return [each for each in found if each]


def warnings(comparison: Comparison[JValueResult]) -> list[str]:
    parameters, own = comparison.result.parameters, comparison.result.own
    found = [_why_the_wave_returns(own)] if _wave_returns(comparison) else []
    if later := uncounted_deaths(own):
        found.append(f"Another {count(later)} deaths come after counting stops.")
    if own.policy.lockdowns and parameters.r_lockdown >= parameters.r0:
        found.append("With these values of R, lockdown does not slow the virus.")
    gone = np.flatnonzero(own.infectious < 1)
    if gone.size and own.run_out.infected - own.cumulative_infected[gone[0]] >= 1000:
        found.append("The virus grows back from less than one case, which a real one could not.")
    if parameters.fatality_table == "coping" and own.peak_infectious > _STRAINED_HOSPITALS:
        found.append(
            f"This assumes that hospitals cope with {count(own.peak_infectious)} people "
            "infectious at once."
        )
    if (parameters.baseline_fatality_table, parameters.fatality_table) == ("coping", "overwhelmed"):
        found.append("Hospitals are set to cope if nothing is done, but not under your policy.")
    return found
