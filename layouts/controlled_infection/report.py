"""The results tab. It describes what the model computes, and never advises."""

from layouts.content.comparison import Comparison
from layouts.content.report import LazyBlocks, Report
from layouts.controlled_infection.break_evens import turning_point
from layouts.controlled_infection.charts import chances_chart, quality_chart, sources_chart
from layouts.controlled_infection.tables import (
    balance_table,
    chance_table,
    money_table,
    outcome_table,
)
from layouts.controlled_infection.wording import INVISIBLE, QALY_MEANING, chance, qalys
from layouts.words import formats
from models.controlled_infection import InfectionParameters, InfectionResult
from models.controlled_infection.uncertainty import monte_carlo, ranges_in_use

HEALTH = {True: "gains", False: "loses"}
"""What controlled infection does with healthy years, by whether it is ahead."""
_QUICK_DRAWS = 2_000
"""Enough for a roughly rounded range, and few enough to follow a slider."""


def report(comparison: Comparison[InfectionResult]) -> Report:
    result, p = comparison.result, comparison.result.parameters
    omits = "" if p.lasting_harm_qalys else ", and leaves out long-term illness"
    priced = ", with money counted as health" if result.distancing.money else ""
    return Report(
        headline=_trade_off(result),
        basis=f"For an imaginary person, against distancing{priced}. {_change(comparison)}".strip(),
        caveat=f"This assumes that immunity lasts{omits}.",
        limits=_limits(p),
        key_figures=[
            comparison.key_figure("net_benefit", note=_rough_range(p)),
            comparison.key_figure("loss_controlled", "Loss if infected now", QALY_MEANING),
            comparison.key_figure(
                "loss_distancing", "Loss if distancing", "Health, other people and money"
            ),
            comparison.key_figure(
                "death_chance_controlled",
                "Chance of dying if infected now",
                f"{chance(result.distancing.chance_death)} with distancing",
            ),
        ],
        blocks=LazyBlocks(
            {
                "quality-of-life": lambda: quality_chart(comparison),
                "balance": lambda: balance_table(comparison),
                "turning-point": lambda: turning_point(p),
                "sources-of-loss": lambda: sources_chart(result),
                "outcome-chances": lambda: chances_chart(result),
                "outcomes": lambda: outcome_table(result),
                "chances": lambda: chance_table(result),
                "money": lambda: money_table(result),
            }
        ),
        warnings=warnings(result),
    )


def _trade_off(result: InfectionResult) -> str:
    benefit = result.net_benefit
    is_tie = abs(benefit) < INVISIBLE
    effect = f"{HEALTH[benefit > 0]} {qalys(abs(benefit))} healthy years (QALYs)"
    now, later = result.controlled.chance_death, result.distancing.chance_death
    risk = f"and the chance of dying is {chance(now)} either way"
    if chance(now) != chance(later):
        link = "but" if not is_tie and (benefit > 0) == (now > later) else "and"
        moves = "raises" if now > later else "cuts"
        risk = f"{link} {moves} the chance of dying from {chance(later)} to {chance(now)}"
    effect = "ties with distancing" if is_tie else effect
    return f"In Hope’s model, controlled infection {effect}, {risk}"


def _change(comparison: Comparison[InfectionResult]) -> str:
    """The headline weighs the two choices, so a change of policy comes after it."""
    gain = comparison.difference("net_benefit") or 0
    if comparison.unchanged or abs(gain) < INVISIBLE:
        return ""
    verb = "raises" if gain > 0 else "lowers"
    return f"{comparison.subject} {verb} the net benefit by {qalys(abs(gain))}."


def _limits(parameters: InfectionParameters) -> list[str]:
    found = [
        "The figures are averages. They trade a small chance of dying against months of dull "
        "life, which a real person need not accept.",
        "Hope calls his values crude estimates.",
    ]
    if parameters.others_infected and not parameters.weight_outside_by_infection:
        found.append(
            "The paper charges someone who is distancing for infecting others, even if they never "
            "catch the virus."
        )
    return found


def _rough_range(parameters: InfectionParameters) -> str:
    drawn = monte_carlo(parameters, ranges_in_use(parameters), _QUICK_DRAWS)
    places = 1 if drawn.high - drawn.low > 0.2 else 2
    low, high = (formats.decimal(end, places) for end in (drawn.low, drawn.high))
    return f"90% range about {low}" + ("" if low == high else f" to {high}")


def warnings(result: InfectionResult) -> list[str]:
    p, found = result.parameters, []
    arms = {"controlled infection": result.controlled, "distancing": result.distancing}
    late = [name for name, arm in arms.items() if arm.better_life_starts > p.emergency_years + 1e-9]
    if late:
        choice = late[0] if len(late) == 1 else "either choice"
        found.append(
            f"With {choice}, the emergency ends before an infected person is back "
            "to near-normal life. The paper does not cover this."
        )
    if result.distancing.loss_outside <= -INVISIBLE:
        found.append(
            "Infecting other people counts as a gain here, which is a quirk of the paper’s sums."
        )
    others = (p.quality_near_normal, p.quality_distancing, p.quality_infected)
    if max(*others, p.quality_intensive_care) > p.quality_normal:
        found.append(
            "Normal life scores below life in the emergency or in illness, "
            "so that time counts as a gain and not a loss."
        )
    return found
