"""The replay, and how the first wave depends on the date and on the voluntary share."""

from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from itertools import groupby

import numpy as np

from layouts.content.charts import GREY, ORANGE, Handle, Level, Line, LineChart, Marker, Shade
from layouts.content.colours import INK
from layouts.content.comparison import Comparison
from layouts.what_happened.wording import COLOURS, in_2020
from layouts.words import formats
from layouts.words.formats import PERCENT
from layouts.words.ranges import rough, rough_span
from models.core.arrays import Days, Floats, days_from
from models.plan import MODELS, Run
from models.what_happened import WhatHappenedParameters, WhatHappenedResult, record, sweeps
from models.what_happened.evidence import ARNOLD_CHANGE, KNOCK_CHANGE, WEEK_EARLIER
from models.what_happened.record import FIRST_WAVE_END, LOCKDOWN, WEEKS_ENDING

_MAIN_DATES = (
    Marker("23 Mar: lockdown", LOCKDOWN, colour=GREY),
    Marker("28 Jun: first wave ends", FIRST_WAVE_END, colour=GREY),
    Marker("5 Nov: England’s lockdown", date(2020, 11, 5), colour=GREY),
)
_EARLIEST, _LATEST = (LOCKDOWN + timedelta(sweeps.SHIFTS[end]) for end in (0, -1))


@cache
def _real_restrictions() -> tuple[Shade, ...]:
    """To the nearest fifth, since each shade slows a redraw."""
    shades, day = [], 0
    for level, days in groupby((np.round(record.recorded_levels() * 5) / 5).tolist()):
        first, day = day, day + len(list(days))
        if level:
            shades.append(Shade("", record.date_of(first), record.date_of(day), level))
    return tuple(shades)


def _handle(parameters: WhatHappenedParameters) -> Handle:
    return Handle("lockdown_shift_days", parameters.lockdown_date, _EARLIEST, _LATEST)


def _weekly(run: Run) -> Floats:
    return record.by_week(run.daily.deaths)


def _recorded_line() -> Line:
    return Line("Recorded", WEEKS_ENDING, record.recorded_deaths(), INK, "points")


def _fitted_lines(result: WhatHappenedResult) -> list[Line]:
    return [
        Line(MODELS[model].label, WEEKS_ENDING, _weekly(fit.replay), COLOURS[model])
        for model, fit in result.fits.items()
    ]


def failed_fits(result: WhatHappenedResult) -> LineChart:
    return LineChart(
        name="weekly-deaths",
        title="The nearest that each model comes to the record",
        subtitle="UK deaths a week in 2020. Shaded: the real restrictions",
        lines=[_recorded_line(), *_fitted_lines(result)],
        shades=_real_restrictions(),
        markers=_MAIN_DATES,
        width="full",
    )


def card_chart(result: WhatHappenedResult) -> LineChart:
    weeks = {model: _weekly(fit.replay) for model, fit in result.fits.items()}
    return LineChart(
        name="weekly-deaths",
        title="Three models, fitted to the UK’s deaths in 2020",
        subtitle="UK deaths a week in 2020, and three models fitted to them",
        lines=[_recorded_line(), _mean_and_range(WEEKS_ENDING, weeks)],
        markers=[Marker("Lockdown", LOCKDOWN, colour=GREY)],
    )


def _own_dates(p: WhatHappenedParameters) -> list[Marker]:
    marks = []
    if p.lockdown_shift_days:
        marks.append(Marker(f"Yours: {in_2020(p.lockdown_date)}", p.lockdown_date, colour=ORANGE))
    if p.extra_lockdown:
        marks.append(Marker("Extra lockdown", p.extra_lockdown_start, colour=ORANGE))
    return marks


def _other_what_ifs(comparison: Comparison[WhatHappenedResult]) -> list[Line]:
    return [
        Line(
            f"{other.name} (mean)",
            WEEKS_ENDING,
            np.mean([_weekly(run) for run in other.result.runs.values()], axis=0),
            colour,
            "dashed",
        )
        for other, colour in comparison.others()
        if other.result.runs and not other.result.is_as_it_happened
    ]


def _weekly_title(p: WhatHappenedParameters, lines: list[Line]) -> str:
    if p.extra_lockdown and not p.lockdown_shift_days:
        last = rough_span(float(line.y[-1]) for line in lines)
        return f"With the extra lockdown, these models end the year at {last} deaths a week"
    spring = np.datetime64(FIRST_WAVE_END) >= WEEKS_ENDING
    peaks = rough_span(float(line.y[spring].max()) for line in lines)
    return (
        f"With lockdown on {in_2020(p.lockdown_date)}, these models’ first wave peaks at {peaks} "
        "a week"
    )


def weekly_deaths(comparison: Comparison[WhatHappenedResult]) -> LineChart:
    result, p = comparison.result, comparison.result.parameters
    yours = [
        Line(MODELS[model].label, WEEKS_ENDING, _weekly(run), COLOURS[model])
        for model, run in result.runs.items()
    ]
    fitted = [
        Line(f"{line.label}, as it happened", line.x, line.y, line.colour, "dotted", labelled=False)
        for line in _fitted_lines(result)
        if not result.is_as_it_happened
    ]
    key = "Dotted: as it happened. " if fitted else ""
    return LineChart(
        name="weekly-deaths",
        title=_weekly_title(p, yours),
        subtitle=f"UK deaths a week in 2020. {key}Shaded: real rules",
        hint="Drag the date",
        lines=[*yours, _recorded_line(), *fitted, *_other_what_ifs(comparison)],
        shades=_real_restrictions(),
        markers=[*_own_dates(p), *_MAIN_DATES],
        handle=_handle(p),
        width="wide",
    )


def _scaled_to_the_uk(change: float) -> float:
    return record.recorded_by(FIRST_WAVE_END) * (1 + change)


def _recorded_level() -> Level:
    return Level("Recorded", record.recorded_by(FIRST_WAVE_END))


def _mean_and_range(x: Days | Floats, curves: sweeps.Curves) -> Line:
    each = np.array(list(curves.values()))
    return Line("These models", x, each.mean(axis=0), band=(each.min(axis=0), each.max(axis=0)))


def by_voluntary_share(result: WhatHappenedResult) -> LineChart:
    """With lockdown on its real date the line would be flat, so a week earlier stands in."""
    yours = result.parameters
    p = yours.with_changes(lockdown_shift_days=yours.lockdown_shift_days or WEEK_EARLIER)
    line = _mean_and_range(np.array(sweeps.SHARES), sweeps.by_voluntary_share(p))
    levels, markers = [_recorded_level()], [Marker("Yours", p.voluntary_share, colour=ORANGE)]
    if p.lockdown_shift_days == WEEK_EARLIER:
        levels.append(Level("Knock et al. (scaled)", _scaled_to_the_uk(KNOCK_CHANGE)))
        arnold = _scaled_to_the_uk(ARNOLD_CHANGE)
        markers.append(Marker("Arnold et al. (cases, scaled)", 0.0, arnold))
    return LineChart(
        name="by-voluntary-share",
        title=f"One assumption sets the toll: {rough(line.y[0])} to {rough(line.y[-1])}",
        subtitle=f"Modelled first-wave deaths if locked down on {in_2020(p.lockdown_date)}"
        + ("" if yours.lockdown_shift_days else ", for example"),
        lines=[replace(line, loads=[{"voluntary_share": share} for share in sweeps.SHARES])],
        levels=levels,
        markers=markers,
        x_label="Change that would have come anyway",
        x_format=PERCENT,
        width="narrow",
    )


def by_date(result: WhatHappenedResult) -> LineChart:
    p = result.parameters
    line = _mean_and_range(days_from(_EARLIEST, len(sweeps.SHIFTS)), sweeps.by_date(p))
    first, last = line.y[[0, -1]]
    week_earlier = LOCKDOWN + timedelta(WEEK_EARLIER)
    return LineChart(
        name="by-date",
        title=f"These models average {rough(first)} deaths for {in_2020(_EARLIEST)} and "
        f"{rough(last)} for {in_2020(_LATEST)}",
        subtitle="First-wave UK deaths by date of lockdown, if "
        f"{formats.significant_percent(p.voluntary_share)} of the change came anyway. Published "
        "changes are scaled to the UK’s record",
        lines=[line],
        markers=[
            Marker("Recorded", LOCKDOWN, record.recorded_by(FIRST_WAVE_END), INK),
            Marker("Knock et al.", week_earlier, _scaled_to_the_uk(KNOCK_CHANGE), ORANGE),
            Marker("Arnold et al. (cases)", week_earlier, _scaled_to_the_uk(ARNOLD_CHANGE), ORANGE),
        ],
        handle=_handle(p),
        width="wide",
    )


def restrictions(comparison: Comparison[WhatHappenedResult]) -> LineChart:
    result, real = comparison.result, record.recorded_levels()
    lines = [Line("Real restrictions", record.DATES, real, GREY, "steps")]
    title = "The real restrictions, from Oxford’s index of government rules"
    if days := int(np.count_nonzero(result.levels != real)):
        lines.append(Line(comparison.label, record.DATES, result.levels, ORANGE, "steps"))
        title = f"Your scenario differs from the real restrictions on {formats.plural(days, 'day')}"
    return LineChart(
        name="restrictions",
        title=title,
        subtitle="Fall in contacts, ordered or chosen, where 100% is the spring’s lockdown",
        lines=lines,
        format=PERCENT,
    )
