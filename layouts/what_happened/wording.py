"""The page's metrics, and how it words a change across the three models."""

from collections.abc import Iterable
from datetime import date

from layouts.content.charts import NAVY, PLUM, TEAL
from layouts.content.comparison import Metric
from layouts.content.spreads import Spread
from layouts.words import formats
from layouts.words.formats import COUNT, FINE_PERCENT, MONEY
from layouts.words.ranges import rough, rough_span
from models.plan import MODELS
from models.what_happened.record import END, FIRST_WAVE_END

COLOURS = dict(zip(MODELS, (NAVY, TEAL, PLUM), strict=True))


def in_2020(day: date) -> str:
    return f"{day.day} {day:%B}"


YEAR_END, WAVE_END = in_2020(END), in_2020(FIRST_WAVE_END)

_KINDS = {
    "first_wave_deaths": ("UK deaths in the first wave", COUNT, "first-wave deaths"),
    "deaths": (f"UK deaths to {YEAR_END}", COUNT, f"deaths to {YEAR_END}"),
    "infected_share": (f"Infected by {WAVE_END}", FINE_PERCENT, ""),
    "life_years_lost": (f"Life years lost to {YEAR_END}", COUNT, "life years lost"),
    "output_lost": (f"Output lost to {YEAR_END}", MONEY, "of output lost"),
}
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


def more_or_fewer(changes: Iterable[float], noun: str) -> str:
    """Each model's change in a count, as one range: "24,000 to 28,000 fewer deaths"."""
    rounded = [round(change) for change in changes]
    low, high = min(rounded), max(rounded)
    if low == high == 0:
        return f"no change in {noun}"
    if low < 0 < high:
        return f"from {rough(-low)} fewer to {rough(high)} more {noun}"
    return f"{rough_span(map(abs, rounded))} {'more' if high > 0 else 'fewer'} {noun}"


def output_change(pounds: float) -> str:
    return f"{formats.money(abs(pounds), 2)} {'more' if pounds > 0 else 'less'} lost output"
