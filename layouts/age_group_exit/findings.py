"""The cards that go with a search's answer: the policy, its weak points and its assumptions."""

from dataclasses import replace
from itertools import groupby

from layouts.age_group_exit.charts import beds, days_locked_down
from layouts.age_group_exit.headline import age_span, period
from layouts.content.charts import LineChart, Width
from layouts.content.comparison import Comparison, Named
from layouts.content.report import Cell, Note, Point, Table, cell
from layouts.words.formats import COUNT, MONEY, Format, plural, significant_percent
from models.age_group_exit import MODEL, AgeGroupParameters, AgeGroupResult
from models.age_group_exit.best_policy import setbacks
from models.places.ages import AGE_BANDS

_DAY = Format("decimal", 0, "0", phrase="Day {}")


def beds_chart(found: AgeGroupResult, yours: AgeGroupResult) -> LineChart:
    beside = Named("Your policy", yours)
    chart = beds(
        Comparison(result=found, name="", baseline=beside, unchanged=False, pins=(), metrics={})
    )
    subtitle = f"Under the policy found, and on the search’s assumptions. {chart.subtitle}"
    return replace(chart, name="beds-found", subtitle=subtitle, width="full")


def policy_table(found: AgeGroupResult, yours: AgeGroupResult) -> Table:
    both = (found, yours)
    releases = list(zip(days_locked_down(found), days_locked_down(yours), strict=True))
    rows: list[list[str | Cell]] = []
    for days, alike in groupby(range(len(AGE_BANDS)), key=releases.__getitem__):
        groups = list(alike)
        ages = age_span(groups[0], groups[-1])
        rows.append([f"Release ages {ages}", *(cell(day, _DAY) for day in days)])
    return Table(
        name="policy-found",
        title="The policy found",
        columns=["Policy", "Found", "Yours"],
        rows=[
            *rows,
            ["Distancing fully eased", *(cell(_eased_by(each), _DAY) for each in both)],
            ["UK deaths", *(cell(each.summary["deaths"], COUNT) for each in both)],
            ["Total cost", *(cell(each.summary["total_cost"], MONEY) for each in both)],
        ],
        strong_rows=[-2, -1],
        footnote="Both are run under the search’s assumptions.",
    )


def _eased_by(result: AgeGroupResult) -> float:
    return float(result.contacts_kept[: result.parameters.horizon_days + 1].argmax())


def setbacks_table(found: AgeGroupResult) -> Table:
    results = {"As assumed": found}
    for name, other in setbacks(found.parameters).items():
        staying_in = significant_percent(1 - other.going_out[0])
        labels = {
            "infectivity": f"Infectivity is {other.infectivity:g}",
            "compliance": f"Staying in during lockdown is only {staying_in}",
            "banding": f"Contacts by age are banded the other way ({other.banding})",
        }
        results[labels[name]] = MODEL.run(other)
    return Table(
        name="robustness",
        title="The same dates, if the assumptions are wrong",
        columns=["Assumption", "UK deaths", "Turned away"],
        rows=[
            [label, *(cell(result.summary[name], COUNT) for name in ("deaths", "turned_away"))]
            for label, result in results.items()
        ],
        strong_rows=[0],
        footnote=f"Over {period(found)}. Dates tuned to one set of assumptions can fail under "
        "another. Those turned away from critical care are among the deaths.",
    )


def search_assumptions(
    yours: AgeGroupParameters, used: AgeGroupParameters, counts_later: bool
) -> list[str]:
    """Whatever makes a search's figure for the reader's policy differ from the page's own."""
    named = {
        "contacts_at_end": "a full reopening",
        "imported_cases": f"{plural(used.imported_cases, 'case')} a day from abroad",
        "run_out_days": f"{plural(used.run_out_days, 'extra day')} counted",
    }
    assumed = [named[name] for name in used.changes_from(yours)]
    return [*assumed, "two further years of deaths"] if counts_later else assumed


def search_settings(
    yours: AgeGroupParameters,
    used: AgeGroupParameters,
    counts_later: bool,
    effort: str,
    name: str = "search-settings",
    width: Width = "full",
) -> Note:
    def line(label: str, value: str, before: str) -> Point:
        return Point(f"{label}: {value}{'' if value == before else f', in place of {before}'}.")

    both = (used, yours)
    points = [
        line(
            "Distancing at the end",
            *(significant_percent(1 - each.contacts_at_end) for each in both),
        ),
        line("Cases a day from abroad", *(f"{each.imported_cases:g}" for each in both)),
        line("Extra days counted", *(str(each.run_out_days) for each in both)),
    ]
    if counts_later:
        points.append(
            Point(
                "The first winner only put a wave off, so the search ran again and counted the two "
                "years after the last day too."
            )
        )
    return Note(
        name=name, title="What the search assumed", points=[*points, Point(effort)], width=width
    )


def nothing_to_search(parameters: AgeGroupParameters) -> list[str]:
    if min(parameters.going_out) < 1:
        return []
    return [
        "Lockdown keeps nobody at home in this scenario, so release days change nothing. Raise "
        "“Staying in”, or start from a staged exit."
    ]
