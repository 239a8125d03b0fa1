"""The replay, and how its deaths depend on the dates and on the voluntary share."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta

import numpy as np

from layouts.content.charts import GREY, ORANGE, PLUM, Handle, Line, LineChart, Marker, Shade
from layouts.content.colours import INK
from layouts.content.comparison import Comparison
from layouts.what_happened.headline import period
from layouts.what_happened.limits import ENGLANDS_SECOND_LOCKDOWN
from layouts.what_happened.wording import BY_AUTUMN, COLOURS, LABELS, WAVE, in_2020
from layouts.words import formats
from layouts.words.formats import PERCENT
from layouts.words.ranges import rough, rough_span
from models.core.arrays import Days, Floats, days_from
from models.plan import MODELS, Run
from models.what_happened import WhatHappenedParameters, WhatHappenedResult, record, sweeps
from models.what_happened.evidence import ARNOLD_CHANGE, KNOCK_CHANGE, WEEK_EARLIER
from models.what_happened.record import EASING, FIRST_WAVE_END, LOCKDOWN, WEEKS_ENDING

_REAL_LOCKDOWNS = (
    Shade("First lockdown", LOCKDOWN, EASING, 0.6),
    Shade("England’s second", *ENGLANDS_SECOND_LOCKDOWN, 0.6),
)
_EARLIEST, _LATEST = (LOCKDOWN + timedelta(sweeps.SHIFTS[end]) for end in (0, -1))
_EASED_FIRST, _EASED_LAST = (EASING + timedelta(sweeps.EASING_SHIFTS[end]) for end in (0, -1))


def _handle(parameters: WhatHappenedParameters) -> Handle:
    return Handle("lockdown_shift_days", parameters.lockdown_date, _EARLIEST, _LATEST)


def _weekly(run: Run) -> Floats:
    return record.by_week(run.daily.deaths)


def _in_a_band(result: WhatHappenedResult, label: str) -> Line:
    weeks = {model: _weekly(run) for model, run in result.runs.items()}
    return replace(_mean_and_range(WEEKS_ENDING, weeks), label=label)


def _recorded_line() -> Line:
    return Line("Recorded deaths", WEEKS_ENDING, record.recorded_deaths(), INK, "points")


def by_model(runs: Mapping[str, Run], title: str) -> LineChart:
    lines = [
        Line(MODELS[model].label, WEEKS_ENDING, _weekly(run), COLOURS[model])
        for model, run in runs.items()
    ]
    return LineChart(
        name="weekly-deaths",
        title=title,
        subtitle="UK deaths a week in 2020",
        lines=[*lines, _recorded_line()],
        shades=_REAL_LOCKDOWNS,
        width="full",
    )


def card_chart(result: WhatHappenedResult) -> LineChart:
    return LineChart(
        name="weekly-deaths",
        title="The first wave, with lockdown a week earlier",
        subtitle="UK deaths a week in 2020",
        lines=[_in_a_band(result, "A week earlier"), _recorded_line()],
    )


def _own_dates(p: WhatHappenedParameters) -> list[Marker]:
    dates = (
        ("Moved to", p.lockdown_date, p.lockdown_shift_days),
        ("Easing from", p.easing_date, p.easing_shift_days),
    )
    return [
        Marker(f"{name} {in_2020(day)}", day, colour=ORANGE) for name, day, moved in dates if moved
    ]


def _extra_lockdown(p: WhatHappenedParameters) -> list[Shade]:
    start = p.extra_lockdown_start
    end = min(start + timedelta(p.extra_lockdown_days), record.END)
    return [Shade("Extra lockdown", start, end)] if p.extra_lockdown else []


def _weekly_title(comparison: Comparison[WhatHappenedResult]) -> str:
    weeks = [_weekly(run) for run in comparison.result.runs.values()]
    if period(comparison) != WAVE:
        return f"The year ends at {rough_span(each[-1] for each in weeks)} deaths a week"
    spring = np.datetime64(FIRST_WAVE_END) >= WEEKS_ENDING
    peaks = rough_span(each[spring].max() for each in weeks)
    return f"Your first wave peaks at {peaks} deaths a week"


def weekly_deaths(comparison: Comparison[WhatHappenedResult]) -> LineChart:
    result, p = comparison.result, comparison.result.parameters
    others = [
        replace(
            _in_a_band(other.result, other.name),
            band=None,
            colour=colour,
            style="dotted" if colour == GREY else "dashed",
        )
        for other, colour in comparison.others()
        if not np.array_equal(other.result.levels, result.levels)
    ]
    own = _in_a_band(result, "The replay" if result.is_as_it_happened else comparison.label)
    return LineChart(
        name="weekly-deaths",
        title=_weekly_title(comparison),
        subtitle="UK deaths a week in 2020. The band spans three models",
        hint="Drag the date",
        lines=[own, *others, _recorded_line()],
        shades=[*_REAL_LOCKDOWNS, *_extra_lockdown(p)],
        markers=_own_dates(p),
        handle=_handle(p),
        width="full",
    )


def _scaled_to_the_uk(change: float) -> float:
    return record.recorded_by(FIRST_WAVE_END) * (1 + change)


def _mean_and_range(x: Days | Floats, curves: sweeps.Curves) -> Line:
    each = np.array(list(curves.values()))
    return Line("These models", x, each.mean(axis=0), band=(each.min(axis=0), each.max(axis=0)))


def _from_to(line: Line) -> str:
    first, last = map(rough, line.y[[0, -1]])
    return f"stay at about {first}" if first == last else f"run from {first} to {last}"


def by_voluntary_share(result: WhatHappenedResult) -> LineChart:
    """On the real dates the line would be flat, so a lockdown a week earlier stands in."""
    p = yours = result.parameters
    if not (yours.lockdown_shift_days or yours.easing_shift_days):
        p = yours.with_changes(lockdown_shift_days=WEEK_EARLIER)
    line = _mean_and_range(np.array(sweeps.SHARES), sweeps.by_voluntary_share(p))
    markers = [Marker("Assumed", p.voluntary_share, colour=ORANGE)]
    if p.lockdown_shift_days == WEEK_EARLIER and not p.easing_shift_days:
        knock, arnold = map(_scaled_to_the_uk, (KNOCK_CHANGE, ARNOLD_CHANGE))
        markers.append(Marker("Arnold et al. (cases, scaled)", 0.0, arnold))
        studies = [Line("Knock et al. (scaled)", line.x, np.full_like(line.y, knock), PLUM, "thin")]
    else:
        studies = []
    dates = f"lockdown on {in_2020(p.lockdown_date)}"
    dates += f" and easing from {in_2020(p.easing_date)}" if p.easing_shift_days else ""
    return LineChart(
        name="by-voluntary-share",
        title=f"As the disputed share rises, deaths {_from_to(line)}",
        subtitle=f"{LABELS[BY_AUTUMN if p.easing_shift_days else WAVE]}, with {dates}"
        + ("" if p is yours else ", for example"),
        lines=[
            replace(line, loads=[{"voluntary_share": share} for share in sweeps.SHARES]),
            *studies,
        ],
        markers=markers,
        x_label="Share of the change in behaviour that came without rules",
        x_format=PERCENT,
    )


def by_date(result: WhatHappenedResult) -> LineChart:
    p = result.parameters
    line = _mean_and_range(days_from(_EARLIEST, len(sweeps.SHIFTS)), sweeps.by_date(p))
    week_earlier = LOCKDOWN + timedelta(WEEK_EARLIER)
    return LineChart(
        name="by-date",
        title=f"From the earliest lockdown to the latest, deaths {_from_to(line)}",
        subtitle="First-wave deaths by date of lockdown. Studies of England are scaled to the UK",
        lines=[line],
        markers=[
            Marker("Recorded", LOCKDOWN, record.recorded_by(FIRST_WAVE_END), INK),
            Marker("Knock et al.", week_earlier, _scaled_to_the_uk(KNOCK_CHANGE), ORANGE),
            Marker("Arnold et al. (cases)", week_earlier, _scaled_to_the_uk(ARNOLD_CHANGE), ORANGE),
        ],
        handle=_handle(p),
    )


def by_easing_date(result: WhatHappenedResult) -> LineChart:
    p = result.parameters
    dates = np.datetime64(EASING) + np.array(sweeps.EASING_SHIFTS)
    line = _mean_and_range(dates, sweeps.by_easing_date(p))
    return LineChart(
        name="by-easing-date",
        title=f"From the earliest easing to the latest, deaths {_from_to(line)}",
        subtitle="Deaths by the autumn, by the date on which easing starts",
        lines=[line],
        markers=[Marker("The real date", EASING, colour=GREY)],
        handle=Handle("easing_shift_days", p.easing_date, _EASED_FIRST, _EASED_LAST),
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
