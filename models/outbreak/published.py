"""Figures to check the pace and the waiting costs against."""

from collections.abc import Iterator
from functools import partial

from models.core.published import PublishedFigure, Relative
from models.outbreak.hindsight import uk_hindsight
from models.outbreak.presets import OPENS_ON, PRESETS
from models.outbreak.simulation import simulate
from models.outbreak.waiting import NEVER, Waiting
from models.outlook import pace_of
from models.plan.engine.spread import MODELS

_ELSEWHERE = "An independent implementation"

_DOUBLING = (
    ((9, 34, 120, 410), "Doubling", 3.92),
    ((40, 70, 131, 240), "Doubling", 8.05),
    ((900, 700, 610, 450), "Halving", 20.1),
)
# For each wait: the peak in each model, its range across paces, and the deaths in each model.
_WAITING = {
    0: ("at once", (1110, 1160, 1240), (935, 1580), (3070, 3350, 3110)),
    7: ("after a week", (3680, 3810, 4150), (2590, 6310), (10_000, 10_900, 10_300)),
    21: ("after three weeks", (27_800, 29_000, 35_200), (15_100, 69_400), (71_100, 75_900, 81_800)),
    NEVER: ("never", (197e3, 188e3, 318e3), (129e3, 424e3), (929e3, 854e3, 1120e3)),
}
_FULL, _FULL_RANGE = (33, 33, 31), (26, 42)


def _doubling(weeks: tuple[int, ...]) -> float:
    return abs(pace_of(weeks).doubling_days or 0)


def _made_up(figure: str, wait: int | None, which: int | str) -> float:
    """One model's figure at the median pace, or the `min` or `max` of every run."""
    waiting: Waiting | None = simulate(PRESETS[OPENS_ON].parameters).waiting
    runs = getattr(waiting, figure)(wait)
    return float(runs[0, which] if isinstance(which, int) else getattr(runs, which)())


def _across_runs(
    subject: str,
    figure: str,
    wait: int | None,
    each: tuple[float, ...],
    ends: tuple[float, ...] = (),
) -> Iterator[PublishedFigure]:
    labels: dict[int | str, str] = {n: m.label.lower() for n, m in enumerate(MODELS.values())}
    labels |= {"min": "lowest at any pace", "max": "highest at any pace"}
    for (which, label), value in zip(labels.items(), (*each, *ends), strict=False):
        compute = partial(_made_up, figure, wait, which)
        yield PublishedFigure(f"{subject}: {label}", _ELSEWHERE, value, Relative(0.03), compute)


def _figures() -> Iterator[PublishedFigure]:
    for weeks, kind, days in _DOUBLING:
        figure = f"{kind} time from weeks of {', '.join(map(str, weeks))}"
        yield PublishedFigure(
            figure, _ELSEWHERE, days, Relative(0.02), partial(_doubling, weeks), "days"
        )
    subject = "Made-up example, days until the beds fill"
    yield from _across_runs(subject, "days_until_full", NEVER, _FULL, _FULL_RANGE)
    for wait, (when, peaks, ends, deaths) in _WAITING.items():
        subject = f"Made-up example, locking down {when}"
        yield from _across_runs(f"{subject}, peak patients", "peaks", wait, peaks, ends)
        yield from _across_runs(f"{subject}, deaths", "tolls", wait, deaths)
    yield PublishedFigure(
        "UK deaths in the 120 days from 24 March 2020, from the counts until then",
        "Recorded deaths",
        56_000,
        Relative(0.25),
        lambda: uk_hindsight().foreseen.middle or 0,
        fails_because="Early counts rose faster than the virus was spreading by then, as reporting "
        "widened and people began to keep apart. The recorded toll is inside the range.",
    )


PUBLISHED = tuple(_figures())
