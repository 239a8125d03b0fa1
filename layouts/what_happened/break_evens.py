"""What the answer rests on, with a link to each side's case."""

from layouts.content.break_evens import try_it
from layouts.content.report import Point
from layouts.what_happened.limits import untestable
from layouts.what_happened.wording import (
    BY_AUTUMN,
    PERIODS,
    WAVE,
    directions,
    more_or_fewer,
    pounds,
)
from models.what_happened import MODEL, WhatHappenedParameters, sweeps
from models.what_happened.changes import agreed_price, changes


def _voluntary_ends(p: WhatHappenedParameters) -> list[Point]:
    counted = BY_AUTUMN if p.easing_shift_days else WAVE
    replayed = MODEL.run(p.as_it_happened).across_models(counted)
    curves, points = sweeps.by_voluntary_share(p).values(), []
    for end, cause in (
        (0, "people changed only when told to"),
        (-1, "the rules made no difference"),
    ):
        share = sweeps.SHARES[end]
        gaps = [curve[end] - real for curve, real in zip(curves, replayed, strict=True)]
        effect = f"give {more_or_fewer(gaps)}" if directions(gaps) else "show no change in"
        text = f"If {cause}, these models {effect} {PERIODS[counted]}, against the real dates."
        if share and p.lockdown_shift_days:
            text += " Wood (2021) finds that fatal infections peaked before the lockdown."
        is_yours = share == p.voluntary_share
        points.append(Point(text) if is_yours else try_it(text, {"voluntary_share": share}))
    return points


def _value_of_life(p: WhatHappenedParameters) -> list[Point]:
    prices = agreed_price(changes(MODEL.run(p), MODEL.run(p.as_it_happened)).values())
    if not prices:
        return []
    return [
        Point(
            "Against the real dates, the changes in life and output balance if a year of life is "
            f"worth {pounds(prices)}. Its worth is a matter of judgement."
        )
    ]


def break_evens(p: WhatHappenedParameters) -> list[Point]:
    if not MODEL.run(p).runs:
        return [Point("The fit failed, so these models give no what-if.")]
    arguments = f"{untestable(p.lockdown_shift_days)} " if p.lockdown_shift_days else ""
    planner = "In the planner, people react to deaths and a trigger can lift a lockdown."
    return [
        *(_voluntary_ends(p) if p.lockdown_shift_days or p.easing_shift_days else []),
        Point(arguments + planner, "Try your own plan", address="plan"),
        *_value_of_life(p),
    ]
