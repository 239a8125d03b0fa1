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
from layouts.controlled_infection.wording import INVISIBLE, chance, qalys
from layouts.words import formats
from models.controlled_infection import InfectionParameters, InfectionResult
from models.controlled_infection.uncertainty import monte_carlo, ranges_in_use

_QUICK_DRAWS = 2_000
"""Enough for a roughly rounded range, and few enough to follow a slider."""


def report(comparison: Comparison[InfectionResult]) -> Report:
    result = comparison.result
    return Report(
        headline=_trade_off(result) if comparison.unchanged else _change(comparison),
        key_figures=[
            comparison.key_figure("loss_controlled", note="A QALY is one year in full health"),
            comparison.key_figure("loss_distancing", note="Health, other people and money"),
            comparison.key_figure("net_benefit", note=_rough_range(result.parameters)),
            comparison.key_figure(
                "death_chance_controlled",
                note=f"{chance(result.distancing.chance_death)} with distancing",
            ),
        ],
        blocks=LazyBlocks(
            {
                "quality-of-life": lambda: quality_chart(comparison),
                "sources-of-loss": lambda: sources_chart(result),
                "balance": lambda: balance_table(comparison),
                "turning-point": lambda: turning_point(result.parameters),
                "outcomes": lambda: outcome_table(result),
                "outcome-chances": lambda: chances_chart(result),
                "chances": lambda: chance_table(result),
                "money": lambda: money_table(result),
            }
        ),
        warnings=warnings(result),
    )


def _trade_off(result: InfectionResult) -> str:
    benefit = result.net_benefit
    if abs(benefit) < INVISIBLE:
        cost = "about the same as"
    else:
        side = "fewer" if benefit > 0 else "more"
        cost = f"{qalys(abs(benefit))} {side} healthy years (QALYs) than"
    now, later = result.controlled.chance_death, result.distancing.chance_death
    if chance(now) == chance(later):
        risk = f"and the chance of dying is {chance(now)} either way"
    else:
        link = "but" if abs(benefit) >= INVISIBLE and (benefit > 0) == (now > later) else "and"
        moves = "raises" if now > later else "cuts"
        risk = f"{link} {moves} the chance of dying from {chance(later)} to {chance(now)}"
    return (
        f"In Hope’s model of an illustrative person, controlled infection costs {cost} distancing, "
        f"{risk}"
    )


def _change(comparison: Comparison[InfectionResult]) -> str:
    now, was = comparison.result, comparison.baseline.result
    before, after = qalys(was.net_benefit), qalys(now.net_benefit)
    verb = "raises" if now.net_benefit > was.net_benefit else "lowers"
    effect = f"{verb} the net benefit from {before} to {after} QALYs"
    if before == after:
        effect = f"leaves the net benefit at {after} QALYs"
    return f"{comparison.subject} {effect} against {comparison.against}. {_verdict(now)}"


def _verdict(result: InfectionResult) -> str:
    if abs(result.net_benefit) < INVISIBLE:
        return "In Hope’s model the choices tie"
    if result.net_benefit < 0:
        return "In Hope’s model distancing comes out ahead"
    riskier = result.controlled.chance_death > result.distancing.chance_death
    lead = "In Hope’s model controlled infection comes out ahead"
    return f"{lead}, at more risk of death" if riskier else lead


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
            "to near-normal life. The paper does not cover this, so distancing and lost earnings "
            "stop when the emergency ends. The illness still counts in full."
        )
    if result.distancing.loss_outside <= -INVISIBLE:
        found.append(
            "Infecting other people counts as a gain here, because in the paper’s equations they "
            "too are better off infected than distancing."
        )
    others = (p.quality_near_normal, p.quality_distancing, p.quality_infected)
    if max(*others, p.quality_intensive_care) > p.quality_normal:
        found.append(
            "Normal life scores below life in the emergency or in illness, "
            "so that time counts as a gain and not a loss."
        )
    return found
