"""What the reader can change about the UK's 2020."""

from datetime import date, timedelta
from typing import Annotated, Self

from models.core.settings import AUTO, Date, Number, Share
from models.core.units import Duration, Unit
from models.parameters import Parameters
from models.what_happened.record import EASING, END, LOCKDOWN, START
from models.what_happened.world import uk_of_2020

MOST_SHIFT_DAYS = 21
MOST_EASING_DAYS = 42

# The voluntary share is an assumption, but it belongs beside the date, in the open group.
_WHAT_IF = "What if"
_VIRUS = "The virus (refits the models)"
_OURS = "An assumption of this page"


class WhatHappenedParameters(Parameters):
    lockdown_shift_days: Annotated[
        int,
        Number(
            label="Date of lockdown",
            help="The UK was told to stay at home on 23 March 2020. This moves that order and the "
            "ten days of tightening before it. The easing has a date of its own.",
            group=_WHAT_IF,
            policy=True,
            source="Oxford COVID-19 Government Response Tracker",
            unit=Unit.DAY_NUMBER,
            minimum=-MOST_SHIFT_DAYS,
            maximum=MOST_SHIFT_DAYS,
            step=1,
            whole=True,
            is_day=True,
            origin=LOCKDOWN,
        ),
    ] = 0
    voluntary_share: Annotated[
        float,
        Share(
            label="Change that came without rules",
            help="How much of the fall in contacts followed the news and not the rules. That part "
            "stays on its real dates, so at 100% the date of lockdown makes no difference. It is "
            "disputed, and recorded deaths cannot settle it.",
            group=_WHAT_IF,
            source="An assumption. The IMF’s World Economic Outlook of October 2020 gives choice "
            "and rules comparable parts",
            paper_range=(0.0, 1.0),
        ),
    ] = 0.5
    easing_shift_days: Annotated[
        int,
        Number(
            label="Date of easing",
            help="Restrictions began to ease on 11 May 2020. This moves every step from then to "
            "31 July, after which they are as they really were.",
            group=_WHAT_IF,
            policy=True,
            source="Oxford COVID-19 Government Response Tracker",
            unit=Unit.DAY_NUMBER,
            minimum=-MOST_EASING_DAYS,
            maximum=MOST_EASING_DAYS,
            step=1,
            whole=True,
            is_day=True,
            origin=EASING,
        ),
    ] = 0
    extra_lockdown_days: Annotated[
        int,
        Number(
            label="Extra lockdown",
            help="A further spell as strict as the spring’s, on top of the real restrictions. A "
            "short one in the autumn was called a circuit breaker.",
            group=_WHAT_IF,
            policy=True,
            source=_OURS,
            unit=Duration.DAYS,
            minimum=0,
            maximum=56,
            step=1,
            whole=True,
            zero_means="no days",
        ),
    ] = 0
    extra_lockdown_start: Annotated[
        date,
        Date(
            label="Extra lockdown starts",
            help="Its first day. Any part after 27 December 2020 is not counted.",
            group=_WHAT_IF,
            policy=True,
            source=_OURS,
            minimum=START,
            maximum=END,
        ),
    ] = date(2020, 9, 24)

    fatality: Annotated[
        float,
        Share(
            label="Deaths per infection",
            help="The share who would die if all ages were infected alike. The recorded deaths "
            "stay the same, so a lower figure means that more people were infected, and immune.",
            group=_VIRUS,
            source="Imperial College’s Report 9, on the UK’s ages in 2020",
            minimum=0.0001,
            maximum=0.1,
            step=0.0001,
            log=True,
            follows="virus",
        ),
    ] = AUTO
    generation_time: Annotated[
        float,
        Number(
            label="Time between infections",
            help="The average time from catching the virus to passing it on.",
            group=_VIRUS,
            source="A round assumption, as in the planner",
            unit=Duration.DAYS,
            minimum=2.5,
            maximum=15,
            step=0.5,
            follows="virus",
        ),
    ] = AUTO

    @property
    def lockdown_date(self) -> date:
        return LOCKDOWN + timedelta(self.lockdown_shift_days)

    @property
    def easing_date(self) -> date:
        return EASING + timedelta(self.easing_shift_days)

    @property
    def headline_figure(self) -> str:
        """The count of deaths that first takes in every change."""
        if self.extra_lockdown_days:
            return "eventual_deaths"
        return "deaths_by_autumn" if self.easing_shift_days else "first_wave_deaths"

    @property
    def extra_lockdown(self) -> tuple[date, int] | None:
        """Its first day and its length, if there is one."""
        days = self.extra_lockdown_days
        return (self.extra_lockdown_start, days) if days else None

    @property
    def as_it_happened(self) -> Self:
        """The real dates, on the same assumptions."""
        return self.with_changes(lockdown_shift_days=0, easing_shift_days=0, extra_lockdown_days=0)

    def followed(self) -> dict[str, float]:
        usual = uk_of_2020()
        return {"fatality": usual.fatality, "generation_time": usual.generation_time}

    def inactive(self) -> dict[str, str]:
        if self.extra_lockdown_days:
            return {}
        return {"extra_lockdown_start": "This needs an extra lockdown."}
