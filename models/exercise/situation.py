"""What a team can know on one day. Until the end, this is all that leaves the model."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from models.core.arrays import Floats
from models.exercise.hidden import Hidden, known_world
from models.exercise.news import News, news_in
from models.exercise.turns import REPORT_DAYS, Decisions, as_it_happened, plan_of
from models.outlook import Pace, TooFewWeeksError, pace_of, weekly_totals
from models.plan import MEASURES, Plan, Run, Spell, World, run_plan, run_plans
from models.plan.engine.batches import LEAD_UP_DAYS
from models.plan.plans import Span, spans_of
from models.runtime.caching import cached_property

COUNTED = ("cases", "admissions", "deaths")
_SHARES_IN = np.array([0.85, 0.6, 0.3])
"""How much of each of the last days' counts has come in."""
INCOMPLETE_DAYS = len(_SHARES_IN)


@dataclass(frozen=True, kw_only=True, eq=False)
class Situation:
    """Each series runs from the first day of the lead-up to yesterday, in whole people."""

    turn: int
    """The turns that are over."""
    cases: Floats
    admissions: Floats
    deaths: Floats
    patients: Floats
    news: News

    @property
    def day(self) -> int:
        return REPORT_DAYS[self.turn]

    @property
    def days(self) -> range:
        return range(-LEAD_UP_DAYS, self.day)

    def weeks(self, counted: str = "admissions") -> Floats:
        """Up to the last day that is complete."""
        return weekly_totals(getattr(self, counted)[:-INCOMPLETE_DAYS])

    @cached_property
    def pace(self) -> Pace | None:
        """Of admissions, if there have been enough."""
        with suppress(TooFewWeeksError):
            return pace_of(self.weeks())
        return None


@dataclass(frozen=True, kw_only=True)
class Bill:
    """At the usual prices. Sick days and caution would give away the true infections."""

    output_lost: float = 0.0
    school_days_lost: float = 0.0
    spells: Mapping[str, tuple[Span, ...]]
    """The days of each measure so far, with those of the standing order."""
    order_spells: tuple[Span, ...] = ()


def observe(hidden: Hidden, decisions: Decisions) -> tuple[tuple[Situation, ...], Bill]:
    """The report before each turn and after the last, and what the measures have cost."""
    day = REPORT_DAYS[len(decisions)]
    run = run_plan(hidden.parameters.world, plan_of(decisions), hidden.model, day + 1)

    def series(name: str) -> Floats:
        return np.append(getattr(run.lead_up, name), getattr(run.daily, name)[:day])

    counts = {name: hidden.luck.counts(name, series(name)) for name in COUNTED}
    patients = series("inpatients").round()

    def situation(turn: int) -> Situation:
        end = LEAD_UP_DAYS + REPORT_DAYS[turn]
        return Situation(
            turn=turn,
            **{name: _as_reported(each[:end]) for name, each in counts.items()},
            patients=patients[:end].copy(),
            news=news_in(turn, hidden, patients[LEAD_UP_DAYS:end]),
        )

    situations = tuple(map(situation, range(len(decisions) + 1)))
    return situations, _bill(hidden.parameters.country, decisions, run)


def _as_reported(counts: Floats) -> Floats:
    latest = (counts[-INCOMPLETE_DAYS:] * _SHARES_IN).round()
    return np.append(counts[:-INCOMPLETE_DAYS], latest)


def _bill(country: str, decisions: Decisions, run: Run) -> Bill:
    if not (day := REPORT_DAYS[len(decisions)]):
        return Bill(spells={})
    ordered = spans_of(run.daily.triggered[:day])
    priced = run_plan(_prices(country), as_it_happened(decisions, ordered), "mixed", day)
    return Bill(
        output_lost=priced.output_lost,
        school_days_lost=priced.school_days_lost,
        spells=priced.measure_spells,
        order_spells=ordered,
    )


@lru_cache(maxsize=32)
def weekly_costs(country: str) -> Mapping[str, float]:
    """The output and schooling that each measure loses in its first week, at the usual prices."""
    plans = [Plan(measures=(Spell(name, 0, 7),)) for name in MEASURES]
    runs = run_plans(_prices(country), plans, "mixed", 7)
    return {name: run.money_cost for name, run in zip(MEASURES, runs, strict=True)}


def _prices(country: str) -> World:
    """A world in which only the measures cost anything, so that its virus does not matter."""
    return replace(known_world(country).world, caution=0, sick_days=0)
