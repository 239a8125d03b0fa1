"""The page's metrics, and how it words a change across the three models."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from layouts.content.charts import NAVY, PLUM, TEAL
from layouts.content.comparison import Metric
from layouts.content.spreads import Spread
from layouts.words.formats import COUNT, FINE_PERCENT, MONEY
from layouts.words.ranges import money_span, rough, rough_span
from models.plan import MODELS
from models.what_happened.record import AUTUMN, END, FIRST_WAVE_END

COLOURS = dict(zip(MODELS, (NAVY, TEAL, PLUM), strict=True))


def in_2020(day: date) -> str:
    return f"{day.day} {day:%B}"


YEAR_END, WAVE_END = in_2020(END), in_2020(FIRST_WAVE_END)

WAVE, BY_AUTUMN, YEAR = "first_wave_deaths", "deaths_by_autumn", "eventual_deaths"
PERIODS = {
    WAVE: "first-wave deaths",
    BY_AUTUMN: "deaths by the autumn",
    YEAR: "deaths over the year",
}
"""The counts that a headline may give, shortest first."""

PERIODS_EXPLAINED = (
    f"The first wave is counted to {WAVE_END}, and the autumn to {in_2020(AUTUMN)}. The year "
    f"counts everyone infected by {YEAR_END} who died of it, however much later."
)

_ROUGH = replace(COUNT, digits=2)
_KINDS = {
    WAVE: ("First-wave deaths", _ROUGH, PERIODS[WAVE]),
    BY_AUTUMN: ("Deaths by the autumn", _ROUGH, PERIODS[BY_AUTUMN]),
    YEAR: ("Deaths over the year", _ROUGH, PERIODS[YEAR]),
    "deaths": (f"Deaths that fell by {YEAR_END}", _ROUGH, f"deaths by {YEAR_END}"),
    "infected_share": (f"Infected by {WAVE_END}", FINE_PERCENT, ""),
    "life_years_lost": ("Years of life lost", _ROUGH, "years of life lost"),
    "output_lost": ("Output lost", replace(MONEY, digits=2), "of output lost"),
}
LABELS = {name: label for name, (label, _, _) in _KINDS.items()}
METRICS = {
    name: Metric(
        f"{label}, mean of three models",
        form,
        noun and f"{noun} on average",
        spread=Spread(label, noun, [f"{name}_{model}" for model in MODELS]),
    )
    for name, (label, form, noun) in _KINDS.items()
} | {
    f"{name}_{model}": Metric(f"{label}: {structure.label}", form)
    for name, (label, form, _) in _KINDS.items()
    for model, structure in MODELS.items()
}


def directions(changes: Iterable[float]) -> set[int]:
    """1 if any model's count rises by a whole death, and -1 if any model's falls."""
    return {1 if change > 0 else -1 for change in changes if round(change)}


def more_or_fewer(changes: Iterable[float]) -> str:
    """Each model's change in a count, as one range: "24,000 to 28,000 fewer"."""
    rounded = [round(change) for change in changes]
    low, high = min(rounded), max(rounded)
    if low == high == 0:
        return "No change"
    if low < 0 < high:
        return f"{rough(-low)} fewer to {rough(high)} more"
    return f"{rough_span(map(abs, rounded))} {'more' if high > 0 else 'fewer'}"


def pounds(sums: Iterable[float]) -> str:
    """The size of each model's sum, as one range."""
    return money_span(map(abs, sums), "£", 2)


def more_or_less(sums: Iterable[float]) -> str:
    low, *_, high = sorted(sums)
    if not directions([low, high]):
        return "No change"
    if low < 0 < high:
        return f"{pounds([low])} less to {pounds([high])} more"
    return f"{pounds([low, high])} {'more' if high > 0 else 'less'}"
