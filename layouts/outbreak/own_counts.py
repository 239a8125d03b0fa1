"""From a reader's file to this page's settings."""

from functools import lru_cache

import numpy as np

from layouts.content.report import Finding
from layouts.frame.traits import Origin
from layouts.frame.upload import Asked, Brought, Upload
from layouts.outbreak import wording
from layouts.words import formats
from models.case_files import CaseSeries, Options, read_cases
from models.case_files.reading import ADMISSIONS, CASES, DEATHS
from models.core.settings import AUTO, Value
from models.outbreak import MODEL, OutbreakParameters
from models.outbreak.parameters import LONGEST_PLACE, MOST_COUNTS
from models.outbreak.presets import preset_with
from models.places.lookup import country_called

Counts = Brought[OutbreakParameters]

_OF_THE_COUNTS = (
    *("counts", "first_day", "period", "counted", "cases_found", "today", "incomplete_days"),
    *("place", "country"),
)


def origin(parameters: OutbreakParameters) -> Origin | None:
    """The reader's own counts stand in for the preset, so that no reset can lose them.

    Today goes with them, or the baseline would be worked out from later counts.
    """
    if preset_with(parameters.counts):
        return None
    stated = parameters.stated()
    names = (*_OF_THE_COUNTS, *["population"] * _is_region(parameters))
    return _origin(tuple((name, stated[name]) for name in names))


@lru_cache(maxsize=16)
def _origin(settings: tuple[tuple[str, Value], ...]) -> Origin:
    start = MODEL.defaults.with_changes(**dict(settings))
    return Origin(label="Your own counts", parameters=start, credit="on your own counts")


def _template() -> str:
    result = MODEL.run(MODEL.defaults)
    rows = (
        f"{day},{count:.0f}" for day, count in zip(result.count_dates, result.counts, strict=True)
    )
    return "\r\n".join(["date,admissions", *rows, ""])


def _read(data: bytes, options: Options) -> CaseSeries:
    return read_cases(data, options, (ADMISSIONS, CASES, DEATHS))


def _place_of(series: CaseSeries) -> str:
    name = "".join(filter(str.isprintable, series.place.replace("_", " ")))
    return name[:LONGEST_PLACE].strip()


def _moved_there(brought: Counts) -> OutbreakParameters:
    """The scenario in the file's place, without the people and beds of an earlier file's."""
    p, place = brought.parameters, _place_of(brought.series)
    if place in ("", p.place):
        return p
    afresh = {"population": AUTO, "spare_beds": AUTO} if p.place else {}
    return p.with_changes(place=place, country=country_called(place) or p.country, **afresh)


def _is_region(parameters: OutbreakParameters) -> bool:
    return bool(parameters.place) and not country_called(parameters.place)


def _lacks_population(parameters: OutbreakParameters) -> bool:
    return _is_region(parameters) and "population" in parameters.following


def _left_out(series: CaseSeries) -> list[str]:
    sentences, entries = [], len(series.entries()[1])
    if entries > MOST_COUNTS:
        sentences.append(f"Of {entries:,} counts, only the last {MOST_COUNTS} are kept.")
    if days := series.unfinished.days:
        last = "day is" if days == 1 else f"{days} days are"
        sentences.append(f"{series.unfinished.reason} The last {last} drawn, but not used.")
    return sentences


def _asks(brought: Counts) -> Asked:
    p = _moved_there(brought)
    kept = "".join(f" {sentence}" for sentence in _left_out(brought.series))
    if _lacks_population(p):
        advice = (
            f"How many people live in {p.place}? Their ages and beds a head will be those of "
            f"{wording.country_name(p)}, unless you choose another country.{kept}"
        )
        return Asked("About this place", advice, {"population": None})
    advice = (
        f"The counts will be set against {formats.count(p.population)} people and "
        f"{formats.plural(p.spare_beds, 'spare bed')}, as in {p.place or wording.country_name(p)}. "
        f"You can change that afterwards.{kept}"
    )
    return Asked("About this place", advice)


def _answer(brought: Counts) -> Finding:
    series = brought.series
    first_day, entries = series.entries()
    dates = np.datetime64(first_day) + (7 if series.weekly else 1) * np.arange(len(entries))
    kept = entries[-MOST_COUNTS:].round(3)
    found = _moved_there(brought).with_changes(
        counts=tuple(kept.tolist()),
        first_day=dates[-len(kept)] if len(kept) else first_day,
        period="week" if series.weekly else "day",
        counted=series.counted,
        today=AUTO,
        incomplete_days=series.unfinished.days,
        **brought.given,
    )
    warnings = _left_out(series)
    if _lacks_population(found):
        whole = wording.country_name(found)
        warnings.append(f"Give the population of {found.place}. For now it is that of {whole}.")
    return Finding(
        headline=f"The page now uses your {series.counted}.",
        warnings=warnings,
        found=found,
        data={"total": round(float(np.nansum(entries[-MOST_COUNTS:])), 6)},
    )


UPLOAD: Upload[OutbreakParameters] = Upload(
    name="counts",
    title="Your counts",
    intro="Bring cases, admissions or deaths, by day or by week. A bare column of numbers will "
    "do, oldest first. Whoever gets the page’s link will get the counts.",
    button="Use these counts",
    template=_template,
    read=_read,
    asks=_asks,
    answer=_answer,
)
