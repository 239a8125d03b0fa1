"""Sets a policy's dates on the calendar of a reader's own case counts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import TYPE_CHECKING

from models.core.settings import Date
from models.two_cohort.fit_record import DATES

if TYPE_CHECKING:
    from models.two_cohort.parameters import TwoCohortParameters

Dates = Mapping[str, date | None]


@dataclass(frozen=True)
class Placed:
    parameters: TwoCohortParameters
    moved: list[str]
    """The dates that the model could not take as they were."""
    follows_lockdown: bool
    """Whether the later dates moved with the lockdown, as they belonged to another season."""


def on_calendar(
    parameters: TwoCohortParameters, first_day: date, days: int, stated: Dates
) -> Placed:
    """Start on `first_day`, with the `stated` dates in place of the scenario's own.

    Every date keeps its place on the calendar, even one before the first day.
    """
    dates: dict[str, date | None] = {name: getattr(parameters, name) for name in DATES}
    dates |= stated
    lockdown = dates["lockdown_date"] or parameters.lockdown_date
    follows = _outruns_policy(parameters, lockdown, dates["relaxation_date"])
    if follows:
        for name in DATES[1:]:
            if (day := dates[name]) and (name not in stated or day <= lockdown):
                dates[name] = day + (lockdown - parameters.lockdown_date)

    # Only the limits are wanted from this copy, and its own dates may be outside them.
    limits = parameters.model_copy(update={"start_date": first_day})
    kept = {name: _nearest(limits, name, day) for name, day in dates.items()}
    last_day = first_day + timedelta(days - 1)
    if kept["count_until"] != dates["count_until"] or (kept["count_until"] or last_day) < last_day:
        kept["count_until"] = dates["count_until"] = _nearest(limits, "count_until", date.max)
    moved = [name for name in DATES if kept[name] != dates[name]]
    return Placed(parameters.with_changes(start_date=first_day, **kept), moved, follows)


def carried_dates(theirs: TwoCohortParameters, here: TwoCohortParameters) -> dict[str, date | None]:
    """The dates of a policy made on other counts, where a fit to these would have put them.

    When a place locked down is a fact about the place. Only a departure from it is policy.
    """
    their_fit, fit = theirs.as_fitted, here.as_fitted
    dates: dict[str, date | None] = {name: getattr(theirs, name) for name in DATES[:-1]}
    their_lockdown = theirs.lockdown_date - (theirs.start_date - their_fit.start_date)
    follows = _outruns_policy(theirs, fit.lockdown_date, theirs.relaxation_date) or (
        _nearest(fit, "lockdown_date", theirs.lockdown_date) != theirs.lockdown_date
    )
    if follows:
        shift = (
            fit.lockdown_date - their_fit.lockdown_date - (theirs.lockdown_date - their_lockdown)
        )
    else:
        # Moving the first day by hand after a fit moves every date, and is no change of policy.
        shift = their_fit.start_date - theirs.start_date if theirs.fit else timedelta()
    dates = {name: day and day + shift for name, day in dates.items()}
    if dates["lockdown_date"] != fit.lockdown_date:
        dates["lockdown_date"] = fit.lockdown_date + (their_lockdown - their_fit.lockdown_date)
    since = here.start_date - fit.start_date
    return {name: _nearest(here, name, day and day + since) for name, day in dates.items()}


def _outruns_policy(parameters: TwoCohortParameters, lockdown: date, easing: date | None) -> bool:
    """Whether the policy's dates belong to an earlier season than this lockdown."""
    if lockdown == parameters.lockdown_date:
        return False
    latest = _nearest(parameters, "lockdown_date", date.max) or lockdown
    return lockdown > latest or (easing is not None and easing <= lockdown)


def _nearest(parameters: TwoCohortParameters, name: str, day: date | None) -> date | None:
    setting = parameters.setting_as(name, Date)
    return day and setting.nearest(day)
