"""The headline and the line under it. Each speaks of the models, and judges no decision."""

import numpy as np

from layouts.content.comparison import Comparison
from layouts.what_happened.wording import PERIODS, WAVE, YEAR, directions, more_or_fewer, pounds
from layouts.words import formats
from layouts.words.changes import span
from layouts.words.ranges import rough, rough_span
from models.what_happened import WhatHappenedParameters, WhatHappenedResult
from models.what_happened.changes import changes
from models.what_happened.record import FIRST_WAVE_END, recorded_by

Compared = Comparison[WhatHappenedResult]


def _shift(days: int) -> str:
    length = span(abs(days)).replace("one ", "a ")
    return f"{length} {'later' if days > 0 else 'earlier'}"


def _moves(mine: WhatHappenedParameters, theirs: WhatHappenedParameters) -> list[str]:
    """Each change of policy, in at most five words."""
    named = []
    if days := mine.lockdown_shift_days - theirs.lockdown_shift_days:
        named.append(f"locking down {_shift(days)}")
    if days := mine.easing_shift_days - theirs.easing_shift_days:
        named.append(f"easing {_shift(days)}")
    if mine.extra_lockdown == theirs.extra_lockdown:
        return named
    if theirs.extra_lockdown:
        return [
            *named,
            "your extra lockdown" if mine.extra_lockdown else "having no extra lockdown",
        ]
    length = span(mine.extra_lockdown_days).removesuffix("s").replace(" ", "-")
    return [*named, f"an extra {length} lockdown"]


def _moves_in(comparison: Compared) -> list[str]:
    return _moves(comparison.result.parameters, comparison.baseline.result.parameters)


def is_compared(comparison: Compared) -> bool:
    return bool(_moves_in(comparison))


def period(comparison: Compared) -> str:
    """The count of deaths that takes in every change on either side."""
    sides = (comparison.result, comparison.baseline.result)
    return max((side.parameters.headline_figure for side in sides), key=list(PERIODS).index)


def gaps(comparison: Compared, name: str) -> list[float]:
    """Each model's change in a figure, against its own run of the baseline."""
    each = changes(comparison.result, comparison.baseline.result).values()
    return [getattr(change, name) for change in each]


def _uncompared(comparison: Compared) -> str:
    result, counted = comparison.result, period(comparison)
    toll = rough_span(result.across_models(counted))
    if result.is_as_it_happened:
        recorded = rough(recorded_by(FIRST_WAVE_END))
        return f"These models replay the first wave with {toll} deaths. The UK recorded {recorded}"
    return f"In these models, your dates mean {toll} {PERIODS[counted]}"


def _on_the_year(first: set[int], year: set[int]) -> str:
    """A second sentence, where the year does not bear out the shorter count."""
    if year == first:
        return ""
    if len(year) > 1:
        doubt = "the saving lasted" if first == {-1} else "the year was worse"
        return f"They disagree on whether {doubt}"
    return f"Over the year, deaths {'rise' if 1 in year else 'fall' if year else 'are unchanged'}"


def _with_its_cost(sentence: str, output: list[float]) -> str:
    if directions(output) == {1}:
        return f"{sentence}, and costs {pounds(output)}"
    return f"{sentence}, and saves {pounds(output)}" if directions(output) == {-1} else sentence


def headline(comparison: Compared) -> str:
    result, moves = comparison.result, _moves_in(comparison)
    if not moves:
        return _uncompared(comparison)
    subject = moves[0] if len(moves) == 1 else "your choice of dates"
    if np.array_equal(result.levels, comparison.baseline.result.levels):
        if result.parameters.voluntary_share == 1 and period(comparison) != YEAR:
            return f"If people followed the news and not the rules, {subject} changes nothing"
        return f"In these models, {subject} changes nothing, because no day’s restrictions differ"
    counted = period(comparison)
    deaths, year = gaps(comparison, counted), directions(gaps(comparison, YEAR))
    if len(directions(deaths)) > 1:
        return f"These models disagree on whether {subject} means more or fewer {PERIODS[counted]}"
    effect = f"means {more_or_fewer(deaths)}" if directions(deaths) else "makes no difference to"
    sentence = f"In these models, {subject} {effect} {PERIODS[counted]}"
    if doubt := _on_the_year(directions(deaths), year):
        return f"{sentence}. {doubt}"
    return _with_its_cost(sentence, gaps(comparison, "output_lost"))


def basis(comparison: Compared) -> str:
    if not is_compared(comparison):
        return "The UK in 2020."
    is_real = comparison.baseline.result.is_as_it_happened
    return f"The UK in 2020, against {'the real dates' if is_real else comparison.against}."


def moves_a_date(comparison: Compared) -> bool:
    """Whether the voluntary share has any bearing on the answer."""
    sides = (comparison.result.parameters, comparison.baseline.result.parameters)
    return any(side.lockdown_shift_days or side.easing_shift_days for side in sides)


def caveat(comparison: Compared) -> str:
    if moves_a_date(comparison):
        share = comparison.result.parameters.voluntary_share
        in_words = {0: "none of", 0.5: "half", 1: "all"}
        part = in_words.get(share, f"{formats.significant_percent(share)} of")
        return (
            f"We assume that {part} the fall in contacts would have come without any rules. "
            "Experts disagree."
        )
    if period(comparison) == WAVE:
        return "The models were fitted to these deaths, so matching them is no test."
    return (
        "We assume that an extra lockdown works as well as the spring’s, and changes no later rule."
    )
