"""What a team can know on one day. Until the end, this is all that leaves the model."""

from dataclasses import dataclass

import numpy as np

from models.core.arrays import Floats
from models.exercise.bill import Bill, bill_for
from models.exercise.hidden import Hidden
from models.exercise.news import News, news_in
from models.exercise.turns import REPORT_DAYS, Decisions, plan_of
from models.outlook import weekly_totals
from models.plan import run_plan
from models.plan.engine.batches import LEAD_UP_DAYS
from models.plan.plans import spans_of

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

    @property
    def weekly_admissions(self) -> Floats:
        """Up to the last day that is complete."""
        return weekly_totals(self.admissions[:-INCOMPLETE_DAYS])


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
    ordered = spans_of(run.daily.triggered[:day])
    return situations, bill_for(hidden.parameters.country, decisions, ordered)


def _as_reported(counts: Floats) -> Floats:
    latest = (counts[-INCOMPLETE_DAYS:] * _SHARES_IN).round()
    return np.append(counts[:-INCOMPLETE_DAYS], latest)
