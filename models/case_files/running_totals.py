"""Tells daily counts from running totals, and from figures that are neither."""

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.special import ndtr, pdtr

from models.case_files import derived, words
from models.case_files.reading import Decision, Reading, quoted
from models.case_files.subjects import subject_of
from models.core.arrays import Floats

DAILY, CUMULATIVE, ROLLING = "daily", "cumulative", "seven-day-sum"

_BEYOND_CHANCE = 0.002
_FAST = 1.2
"""Growth over the last seven entries."""


def _kinds(subject: str, weekly: bool) -> dict[str, str]:
    kinds = {
        DAILY: f"New {subject} each {'week' if weekly else 'day'}",
        CUMULATIVE: "Running total (cumulative)",
    }
    return kinds if weekly else kinds | {ROLLING: "Sum of the last seven days"}


def mostly_rises(values: Floats, steps_per_fall: int = 8) -> bool:
    """Whether these could be a running total, which falls only for the odd correction."""
    # A zero may stand for a day with no report, but not on most days since the first case.
    since = values[int(np.argmax(values != 0)) :]
    if 2 * np.count_nonzero(since) <= len(since):
        return False
    steps = np.diff(values)[values[1:] != 0]
    falls = steps < 0
    past_a_peak = len(falls) >= 3 and falls[-3:].all()
    return bool((steps > 0).any() and falls.sum() * steps_per_fall < len(steps) and not past_a_peak)


def kind_of_counts(
    headings: list[str],
    title: str,
    subject: str,
    values: Floats,
    weekly: bool,
    bare: bool,
    reading: Reading,
) -> str:
    """By the numbers and their names together. `headings` has the most telling first."""
    values = values[~np.isnan(values)]
    name = headings[0]
    if not reading.options.counts:
        derived.refuse_rate(headings)
    evident, doubt, note = _daily_or_running(name, values, weekly)
    if bare and evident is None and not words.names_running_total(name):
        evident, note = DAILY, "The numbers keep rising, but were not read as a running total."
    says_what = _says_what(name)
    headed_daily = words.names_daily(name) and says_what
    # A title such as "Cases and rates" is about more than this one column.
    is_mixed = words.names_several(title) or words.names_daily(title)
    says_itself = headed_daily or words.names_running_total(name)
    says_itself = says_itself or (is_mixed and says_what)
    not_counts = derived.doubt_from_names([*headings, *[title] * (not says_itself)], weekly)
    not_counts = not_counts or derived.doubt_from_numbers(
        values, headed_daily, weekly or evident == CUMULATIVE
    )
    point = Decision("counts", "Counts", _kinds(subject, weekly))
    kind = reading.settle(point, None if not_counts else evident, not_counts or doubt)
    if not_counts and kind != ROLLING:
        reading.notes.append(f"{not_counts} They were used as counts, as you asked.")
    elif note and not reading.options.counts:
        reading.notes.append(note)
    return kind


def _daily_or_running(name: str, values: Floats, weekly: bool) -> tuple[str | None, str, str]:
    """The kind if it is evident, what to ask if not, and a note for a kind that is only likely."""
    subject = f"The counts in {quoted(name)}" if name else "The counts"
    if words.names_running_total(name):
        evident = CUMULATIVE if mostly_rises(values, 3) or np.ptp(values) == 0 else None
        return evident, f"{subject} are headed as a running total, but they often fall.", ""
    headed_weekly = weekly and words.names_week(name)
    if headed_weekly or _headed_daily(name, len(values)) or not mostly_rises(values):
        return DAILY, "", ""
    if words.names_total(name):
        return CUMULATIVE, "", ""
    # Daily counts can rise for weeks, but only by growing faster and faster.
    steps = np.diff(values)
    # Rounding alone can make a step one smaller than the last.
    slows = np.mean(np.diff(steps) < -1) >= 0.15 if len(steps) >= 7 else False
    steady = len(steps) >= 60 or mostly_rises(values, 15)
    falls = "hardly ever fall" if (steps < 0).any() else "never fall"
    return (
        CUMULATIVE
        if steady and (slows or len(steps) >= 90) and not _may_be_a_surge(values)
        else None,
        f"{subject} {falls}, so they could be new counts or a running total.",
        f"{subject} {falls}, so they were read as a running total.",
    )


def _may_be_a_surge(values: Floats) -> bool:
    """New counts seldom fall while an outbreak grows fast, since each rise outweighs the noise."""
    steps = np.diff(values)
    usual = uniform_filter1d(steps, 5, mode="nearest")
    falls_by_chance = ndtr(-usual / np.sqrt(2 * np.maximum(values[1:], 1))).sum()
    is_growing = values[-1] > _FAST * values[-8]
    return bool(is_growing and pdtr((steps < 0).sum(), falls_by_chance) > _BEYOND_CHANCE)


def _headed_daily(name: str, days: int) -> bool:
    """A column headed "New Zealand" that rises for weeks is no count of new cases."""
    return words.names_daily(name) and (_says_what(name) or days < 28)


def _says_what(name: str) -> bool:
    return words.names_cases(name) or subject_of(name) is not None
