"""The figures under the planner's headline, each as a range over the models."""

from layouts.content.report import KeyFigure
from layouts.plan.wording import (
    deaths_match_infections,
    duration,
    figures,
    life_year_price,
    mean_of,
    money,
    small_share,
)
from layouts.words import formats
from layouts.words.ranges import rough_span, share_span, span
from models.plan import PlanResult


def key_figures(result: PlanResult) -> list[KeyFigure]:
    total = money(result, figures(result, "total_cost"), 2)
    price = f"Money, life, illness and wellbeing, at {life_year_price(result.parameters)} a year"
    entries = {
        "deaths": ("Deaths", rough_span(figures(result, "deaths")), _of_deaths(result)),
        "money_cost": ("Money lost in all", money_lost(result), _of_money(result)),
        "restricted_days": ("Under restrictions", restricted(result), _of_rules(result)),
        "peak_inpatients": ("Hospital peak", peak_against_beds(result), _of_peak(result)),
        "total_cost": ("Total cost", total, price),
    }
    return [
        KeyFigure(name, label, mean_of(result, name), text, note, is_range=True)
        for name, (label, text, note) in entries.items()
    ]


def money_lost(result: PlanResult) -> str:
    return money(result, figures(result, "money_cost"), 2)


def restricted(result: PlanResult) -> str:
    if max(days := figures(result, "restricted_days")):
        return duration(days)
    return "Over-70s only" if max(figures(result, "shielding_days")) else "No days"


def peak_against_beds(result: PlanResult) -> str:
    shares = [peak / result.parameters.spare_beds for peak in figures(result, "peak_inpatients")]
    if max(shares) < 1:
        return f"{share_span(shares)} of spare beds"
    times = span(shares, lambda share: formats.significant(share, 3 if 0.99 < share < 1.05 else 2))
    return f"{times} times the beds"


def _of_deaths(result: PlanResult) -> str:
    years = rough_span(figures(result, "life_years_lost"))
    notes = [f"{years} {formats.noun_for(years, 'life year')} lost"]
    if deaths_match_infections(result):
        notes.append(f"{span(figures(result, 'deaths_per_infection'), small_share)} of infections")
    return "\n".join(notes)


def _of_money(result: PlanResult) -> str:
    output, schooling = figures(result, "output_lost"), figures(result, "schooling_cost")
    if not max(schooling):
        return "All of it output"
    return f"Output: {money(result, output, 2)}\nSchooling: {money(result, schooling, 2)}"


def _of_rules(result: PlanResult) -> str:
    notes = []
    if round(max(days := figures(result, "lockdown_days"))):
        count = rough_span(days)
        notes.append(f"Equivalent to {count} {formats.noun_for(count, 'day')} of full lockdown")
    if max(shielding := figures(result, "shielding_days")):
        notes.append(f"Over-70s shielded for {duration(shielding)}")
    return "\n".join(notes)


def _of_peak(result: PlanResult) -> str:
    patients = rough_span(figures(result, "peak_inpatients"))
    beds = formats.plural(result.parameters.spare_beds, "spare bed")
    return f"{patients} {formats.noun_for(patients, 'patient')}, for {beds}"
