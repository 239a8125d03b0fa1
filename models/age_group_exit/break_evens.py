"""The model's two verdicts on a policy: is it cheaper than doing nothing, and do beds last?"""

import math
from functools import lru_cache

from models.age_group_exit.epidemic import Epidemic
from models.age_group_exit.outcome import Outcome, assess
from models.age_group_exit.parameters import AgeGroupParameters
from models.age_group_exit.policy import Policy
from models.age_group_exit.presets import NO_POLICY, doing_nothing
from models.age_group_exit.simulation import AgeGroupResult
from models.analysis.break_evens import BreakEven, differ_plainly, find_break_evens


# Room for one search of the longest slider, since both verdicts ask about the same runs.
@lru_cache(maxsize=1024)
def _outcome(parameters: AgeGroupParameters) -> Outcome:
    return assess(Epidemic(parameters), Policy.of(parameters))


def _total_costs(parameters: AgeGroupParameters) -> tuple[float, float]:
    """The policy's, then that of doing nothing."""
    nothing = parameters.model_copy(update=NO_POLICY)
    return _outcome(parameters).total_cost, _outcome(nothing).total_cost


def beats_doing_nothing(parameters: AgeGroupParameters) -> bool:
    own, nothing = _total_costs(parameters)
    return own < nothing


def beats_doing_nothing_in_the_end(parameters: AgeGroupParameters) -> bool:
    """With the deaths of the two years after the last day priced as well."""
    own, nothing = (
        assess(Epidemic(each), Policy.of(each), counts_later=True).total_cost
        for each in (parameters, parameters.model_copy(update=NO_POLICY))
    )
    return own < nothing


def beds_last(parameters: AgeGroupParameters) -> bool:
    return _outcome(parameters).peak_beds_needed <= parameters.critical_beds


def is_doing_nothing(result: AgeGroupResult) -> bool:
    """Whether the scenario's restrictions and their effect are those of doing nothing."""
    nothing = doing_nothing(result.parameters).summary
    names = ("restriction_cost", "life_years_lost")
    return all(math.isclose(result.summary[name], nothing[name]) for name in names)


def break_even_life_year_value(result: AgeGroupResult) -> float | None:
    """The value of a life year at which the policy and doing nothing cost the same.

    None where one is the cheaper at any value.
    """
    nothing = doing_nothing(result.parameters)
    spent = result.summary["restriction_cost"] - nothing.summary["restriction_cost"]
    saved = nothing.life_years_lost - result.life_years_lost
    return spent / saved if spent * saved > 0 else None


def cost_turns(parameters: AgeGroupParameters, name: str) -> list[BreakEven]:
    def is_plain(moved: AgeGroupParameters) -> bool:
        return differ_plainly(*_total_costs(moved))

    steady = name == "distancing_cost_ratio"
    return find_break_evens(parameters, name, beats_doing_nothing, steady=steady, is_plain=is_plain)


def bed_turns(parameters: AgeGroupParameters, name: str) -> list[BreakEven]:
    def is_plain(moved: AgeGroupParameters) -> bool:
        return differ_plainly(_outcome(moved).peak_beds_needed, moved.critical_beds)

    return find_break_evens(parameters, name, beds_last, is_plain=is_plain)
