"""What each measure adds: the lives and cost of dropping it from the plan, or of adding it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from statistics import fmean
from typing import Any

from layouts.content.report import Cell, Finding, Note, Point, Table
from layouts.frame.page import Question, Tool
from layouts.plan import cautions
from layouts.plan.headline import least_sum, trade_off
from layouts.plan.options import fitted_alone
from layouts.plan.wording import duration, is_fitted, last_day, money, period, sums_format
from layouts.words import formats
from layouts.words.formats import COUNT
from layouts.words.ranges import rough_span
from models.plan import FULL_DAYS, MEASURES, MODEL, PlanParameters, PlanResult
from models.plan.contributions import Contribution, nudged_contributions

TITLE = "What each measure adds"
_FIGURES = {"deaths": "deaths_in_all", "money": "money_cost", "total_cost": "total_cost"}


@dataclass(frozen=True)
class _Change:
    result: PlanResult
    tries: Sequence[Contribution]
    """As set, and then with any trigger nudged."""

    @property
    def as_set(self) -> Contribution:
        return self.tries[0]

    @property
    def subject(self) -> str:
        measure, dropped = MEASURES[self.as_set.measure], self.as_set.dropped
        if measure.closes_schools:
            return "Keeping schools open" if dropped else "Closing schools"
        return f"{'Dropping' if dropped else 'Adding'} “{measure.label}”"

    @property
    def instruction(self) -> str:
        name, dated = self.as_set.measure, self.result.plan.as_measures().measures
        if not self.as_set.dropped:
            return f"Add “{MEASURES[name].label}”"
        where = "" if any(spell.measure == name for spell in dated) else " from the trigger"
        return f"Drop “{MEASURES[name].label}”{where}"

    def by_model(self, each: Contribution, figure: str) -> dict[str, float]:
        return {model: each.changes[figure][model] for model in self.result.runs}

    def spread(self, figure: str) -> list[float]:
        return [gap for each in self.tries for gap in self.by_model(each, figure).values()]

    @property
    def backfires(self) -> bool:
        """Whether there are always more deaths with the measure than without it."""
        sign = -1 if self.as_set.dropped else 1
        return all(sign * gap >= 1 for gap in self.spread("deaths_in_all"))

    def cell(self, figure: str) -> Cell:
        gaps = self.spread(figure)
        if figure == "deaths_in_all":
            return Cell(fmean(gaps), _in_words(gaps, rough_span, "fewer", 0.5), COUNT.spreadsheet)
        words = _in_words(
            gaps, partial(money, self.result, figures=2), "less", least_sum(self.result)
        )
        return Cell(fmean(gaps), words, sums_format(self.result.parameters).spreadsheet)

    @property
    def sentence(self) -> str:
        measure, runs = self.as_set.measure, self.result.runs.values()
        is_idle = self.as_set.dropped and not any(run.in_force(measure).any() for run in runs)
        if is_idle and not any(self.spread("total_cost")):
            return f"{self.subject} changes nothing, as the measure never comes into force"
        lives = [-gap for gap in self.spread("deaths_in_all")]
        outcome = trade_off(self.result, lives, self.spread("money_cost"))
        if self.result.parameters.count_days == FULL_DAYS:
            return f"{self.subject} {outcome}"
        return f"By {last_day(self.result.parameters)}, {_lowered(self.subject)} {outcome}"


def _in_words(
    gaps: Sequence[float], write: Callable[[Iterable[float]], str], less: str, least: float
) -> str:
    low, high = (end if abs(end) > least else 0.0 for end in (min(gaps), max(gaps)))
    if low == high == 0:
        return "No change"
    if low < 0 < high:
        return f"Unclear: {write([-low])} {less} to {write([high])} more"
    size = write([abs(low), abs(high)]) if low and high else f"Up to {write([abs(low + high)])}"
    return f"{size} {'more' if high > 0 else less}"


def _changes(result: PlanResult) -> list[_Change]:
    return [_Change(result, tries) for tries in nudged_contributions(result.parameters)]


def _schools(changes: Sequence[_Change]) -> _Change:
    return next(each for each in changes if MEASURES[each.as_set.measure].closes_schools)


def measures_table(result: PlanResult) -> Table:
    changes = _changes(result)
    return Table(
        name="contributions",
        title=f"{TITLE}: {_lowered(_schools(changes).sentence)}",
        columns=["Change to your plan", "Deaths", "Money lost", "Total cost"],
        rows=[
            [
                each.instruction,
                *map(each.cell, _FIGURES.values()),
            ]
            for each in sorted(changes, key=lambda each: not each.as_set.dropped)
        ],
        footnote=_footnote(result, changes),
        width="full",
    )


def _lowered(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]


def _footnote(result: PlanResult, changes: Sequence[_Change]) -> str:
    parameters = result.parameters
    notes = [f"Each row makes one change and counts its effect {period(parameters)}."]
    if parameters.count_days < FULL_DAYS:
        notes.append("Later deaths are not counted, so a saving may only be a delay.")
    if spell := next((each.as_set.added for each in changes if each.as_set.added), None):
        first, end = spell.span(parameters.vaccine_day)
        start = formats.day(parameters.date_of(first))
        notes.append(f"A measure that is added lasts {duration([end - first])} from {start}.")
    if any(each.as_set.also_through for each in changes):
        notes.append("While people stay at home, the three measures that this includes stay on.")
    if any(each.backfires for each in changes):
        notes.append(
            "A measure can add deaths where it only delays a wave, for instance until people have "
            "tired of keeping apart."
        )
    if not is_fitted(result):
        notes.append("Ranges span three models.")
    if parameters.trigger_on is not None:
        notes.append(
            "The trigger makes up for a weaker plan by firing more often. Its timing can outweigh "
            "a small effect, so the ranges also cover a trigger a little lower and higher."
        )
    return " ".join(notes)


def _answer(question: Question[PlanParameters]) -> Finding:
    parameters = question.parameters
    result = fitted_alone(MODEL.run(parameters), parameters, question.options)
    changes = _changes(result)
    points = [Point(f"{each.sentence}.", "Try it", each.as_set.plan.changes()) for each in changes]
    return Finding(
        headline=_schools(changes).sentence,
        blocks=[
            replace(measures_table(result), title="One change at a time"),
            Note(name="in-words", title="In words", points=points, width="full"),
        ],
        warnings=cautions.warnings(result),
        data={"currency": parameters.place.currency, "measures": list(map(_json, changes))},
    )


def _json(change: _Change) -> dict[str, Any]:
    figures = {
        name: {
            **change.by_model(change.as_set, figure),
            "low": min(change.spread(figure)),
            "high": max(change.spread(figure)),
        }
        for name, figure in _FIGURES.items()
    }
    action = "drop" if change.as_set.dropped else "add"
    return {"measure": change.as_set.measure, "change": action, **figures}


MEASURES_TOOL: Tool[PlanParameters] = Tool(
    name="measures",
    title=TITLE,
    intro="Your plan is run without each measure that it has, and with each that it lacks.",
    answer=_answer,
)
