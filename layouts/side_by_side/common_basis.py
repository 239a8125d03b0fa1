"""The papers at one fatality and one value of life, with what each of the two does alone."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from layouts.content.charts import GREY, NAVY, BarChart, Bars
from layouts.content.report import Block, Cell, Table
from layouts.side_by_side import verdicts, wording
from layouts.side_by_side.verdicts import POLICIES, verdict
from layouts.side_by_side.wording import FATALITY, NAMES, POUNDS, Row, modelled
from layouts.words import formats
from layouts.words.formats import COUNT, MONEY
from models.side_by_side import SideBySideResult
from models.side_by_side.appraisal import Appraisal, Weighing

Basis = Callable[[Appraisal], Weighing]
_OWN: Basis = attrgetter("own")
_VALUE: Basis = attrgetter("common_value")
_FATALITY: Basis = attrgetter("common_fatality")
_BOTH: Basis = attrgetter("common")


def spread_change(result: SideBySideResult, under: str) -> str:
    own, common = result.own_spread(under), result.common_spread(under)
    return f"from {formats.significant(own, 2)}-fold to {formats.significant(common, 2)}-fold"


def _reversed(result: SideBySideResult, basis: Basis) -> list[str]:
    appraisals = result.appraisals
    return [path for path in POLICIES if appraisals[path].reversed_by(basis(appraisals[path]))]


def _verdicts_of(paths: Sequence[str]) -> str:
    if len(paths) == 1:
        return f"the {wording.in_prose(paths[0])} verdict"
    return "both verdicts" if paths else "no verdict"


def effects(result: SideBySideResult) -> str:
    """What the common figures reverse. Neither is credited with what only both do."""
    p = result.parameters
    by_fatality, by_value, by_both = (
        _reversed(result, basis) for basis in (_FATALITY, _VALUE, _BOTH)
    )
    fatality = f"{FATALITY.show(p.common_fatality)} fatality"
    value = f"{POUNDS.show(p.common_life_year_value)} a life year"
    if not p.common_fatality and not p.common_life_year_value:
        return "With both common figures off, each paper keeps its own verdict"
    if not p.common_life_year_value:
        return f"A common {fatality} reverses {_verdicts_of(by_fatality)}"
    if not p.common_fatality:
        return f"A common {value} reverses {_verdicts_of(by_value)}"
    together = f"Together, a common {fatality} and {value} reverse {_verdicts_of(by_both)}"
    if by_both and not (by_fatality or by_value):
        return f"{together}. Neither does so alone"
    return together


def _chart(result: SideBySideResult, under: str, when: str) -> BarChart:
    runs, fatality = result.projections(under), result.parameters.common_fatality
    bars = [Bars("Its own fatality", [run.deaths for run in runs.values()], GREY)]
    title = f"{when}, the highest toll is {wording.TIMES.show(result.own_spread(under))} the lowest"
    if fatality:
        tolls = [run.deaths_at(fatality) for run in runs.values()]
        bars.append(Bars(f"{FATALITY.show(fatality)} for all", tolls, NAVY))
        title = f"{when}, a common fatality takes the gap {spread_change(result, under)}"
    return BarChart(
        name=f"common-{under}",
        title=title,
        subtitle=f"UK deaths {when.lower()}, by the share of infections that kill (fatality)",
        categories=[NAMES[path] for path in runs],
        bars=bars,
        category_label="Model",
        horizontal=True,
        width="full",
    )


def common_terms(result: SideBySideResult) -> Table:
    p, share = result.parameters, result.parameters.common_fatality
    fatality = f"at {FATALITY.show(share)}" if share else "common fatality off"
    value = p.common_life_year_value

    def row(label: str, basis: Basis, entry: Callable[[str, Weighing], str | Cell]) -> Row:
        return (label, *(entry(path, basis(result.appraisals[path])) for path in POLICIES))

    def avoided(path: str, _: Weighing) -> str | Cell:
        answer = result.answers[path]
        unchecked = answer.nothing.deaths_at(share) if share else answer.counterfactual.deaths
        return modelled(unchecked - answer.policy.deaths_at(share), COUNT)

    def worth(_: str, weighing: Weighing) -> str | Cell:
        return modelled(weighing.worth, MONEY)

    def marked(path: str, weighing: Weighing) -> str:
        changed = result.appraisals[path].reversed_by(weighing)
        return verdict(path, weighing) + (" (changed)" if changed else "")

    priced = f"at {POUNDS.show(value)} each" if value else "at the paper’s own value"
    rows = [
        row(f"Deaths avoided, {fatality}", _BOTH, avoided),
        row("Life years gained, own fatality", _OWN, verdicts.life_years),
        row(f"Life years gained, {fatality}", _BOTH, verdicts.life_years) if share else None,
        row(f"Their worth, {priced}", _BOTH, worth),
        row("Cost", _BOTH, verdicts.cost),
        row(f"Cost per life year, {fatality}", _BOTH, verdicts.cost_per_life_year),
        row("Verdict on its own terms", _OWN, verdict),
        row("With the common value", _VALUE, marked) if value else None,
        row("With the common fatality", _FATALITY, marked) if share else None,
        row("With common value and fatality", _BOTH, marked) if share and value else None,
    ]
    return Table(
        name="common-verdicts",
        title="Each verdict, with one common figure and with both",
        columns=("", *(NAMES[path] for path in POLICIES)),
        rows=[each for each in rows if each],
        footnote="A verdict turns where the value of a life year passes the cost per life year. "
        "A common fatality gives no credit for sparing hospitals or shielding the old. It also "
        "sets the two-cohort policy against its own model’s run with nothing done, in place of "
        "the toll that the paper borrows. Deaths after the count stops are left out, which "
        "flatters a policy that puts them off.",
        width="full",
    )


def blocks(result: SideBySideResult) -> list[Block]:
    return [
        _chart(result, "nothing", "With nothing done"),
        common_terms(result),
        _chart(result, "policy", "Under the policies"),
    ]
