"""A turn's situation report. It is built from what was observed, and from nothing else."""

from dataclasses import replace
from functools import partial

from layouts.content.charts import GREY, NAVY, Level, Line, LineChart, Marker, Shade
from layouts.content.outlook_chart import outlook_chart
from layouts.content.report import Cell, KeyFigure, LazyBlocks, Table, cell
from layouts.exercise.desk import Desk, ExerciseReport
from layouts.exercise.log import log_table
from layouts.exercise.wording import pace_in_words
from layouts.plan.wording import place, sums_format
from layouts.words import formats
from layouts.words.changes import in_sentence
from layouts.words.formats import COUNT
from layouts.words.pace import pace_label, pace_range
from layouts.words.trade_offs import first_that_fits
from models.core.arrays import Days, days_from
from models.exercise import ExerciseResult
from models.exercise.situation import COUNTED, INCOMPLETE_DAYS
from models.exercise.turns import REPORT_DAYS, TURN_WEEKS, TURNS
from models.outlook import outlook_of
from models.plan import MEASURES

_REMINDERS = {
    0: "Weigh lives against livelihoods.",
    TURNS - 1: "After this turn, every measure ends.",
}
_LIMITS = (
    "The last three days’ counts are incomplete, and most infections are never found.",
    "The outlook is worked from the reported admissions alone. It knows nothing of your measures.",
    "Each measure’s effect and price are the usual ones. On this virus they may differ.",
    "The bill leaves out sick days and people’s own caution, which are added at the end.",
)


def situation_report(result: ExerciseResult) -> ExerciseReport:
    today, known = result.today, result.known
    daily = {counted: partial(_daily_chart, result, counted) for counted in COUNTED}
    return ExerciseReport(
        headline=_headline(result),
        basis=f"Turn {today.turn + 1} of {TURNS}: {formats.day(known.date_of(today.day))}, "
        f"in {place(known)}.",
        caveat=_REMINDERS.get(today.turn, "Counts are late and noisy."),
        limits=_LIMITS,
        key_figures=_key_figures(result),
        blocks=LazyBlocks(
            {
                "outlook": lambda: _outlook_chart(result),
                "bill": lambda: _bill_table(result),
                **daily,
                "patients": lambda: _patients_chart(result),
                "log": lambda: log_table(result),
            }
        ),
        desk=Desk(result.parameters),
    )


def _headline(result: ExerciseResult) -> str:
    today, pace = result.today, pace_in_words(result.today, result.known)
    question = f"What do you do for the next {TURN_WEEKS[today.turn]} weeks?"
    event = "" if today.turn else "A new virus has arrived"
    if today.patients[-1] > result.known.spare_beds:
        event = "Hospitals are full"
    # A fall is two clauses already, so only its first goes on from an event.
    first, falls, _ = in_sentence(pace).partition(", and ")
    states = [f"{event}, {'but' if falls else 'and'} {first}", event] if event else [pace]
    return first_that_fits(*(f"{state}. {question}" for state in states))


def _key_figures(result: ExerciseResult) -> list[KeyFigure]:
    today, known, cost = result.today, result.known, result.bill.output_lost
    patients, deaths = float(today.patients[-1]), float(today.deaths.sum())
    outlook = outlook_of(today.weekly_admissions, known.population)
    pace = KeyFigure("doubling_days", "Rising or falling now?", None, "Not clear")
    if outlook:
        label = pace_label(outlook.pace) if outlook.pace.is_clear else pace.label
        text = pace_range(outlook.pace)
        pace = replace(pace, label=label, value=outlook.pace.doubling_days, text=text)
    in_use = f"{formats.count(patients)} of {formats.count(known.spare_beds)}"
    return [
        pace,
        KeyFigure("patients", "Spare beds needed", patients, in_use),
        KeyFigure("reported_deaths", "Deaths reported", deaths, formats.count(deaths)),
        KeyFigure("bill", "Your measures have cost", cost, sums_format(known).write(cost)),
    ]


def _dates(result: ExerciseResult) -> Days:
    days = result.today.days
    return days_from(result.known.date_of(days.start), len(days))


def _outlook_chart(result: ExerciseResult) -> LineChart:
    today, known = result.today, result.known
    chart = outlook_chart(
        name="outlook",
        weeks=today.weekly_admissions,
        last_day=known.date_of(today.day - 1 - INCOMPLETE_DAYS),
        counted="admissions",
        population=known.population,
        today=known.date_of(today.day),
    )
    return replace(
        chart,
        # The week after the last complete day is already under way.
        title=chart.title.replace("Next week", "This week").replace("next week", "this week"),
        markers=[*chart.markers, *_events(result)],
        shades=_order(result),
    )


def _events(result: ExerciseResult) -> list[Marker]:
    today = result.today
    days = [("Last decision", REPORT_DAYS[today.turn - 1])] if today.turn else []
    announced = [each.news.vaccine_day for each in result.situations]
    days += [("Vaccine", day) for day in announced if day is not None and day < today.day]
    return [Marker(label, result.known.date_of(day), colour=GREY) for label, day in days]


def _order(result: ExerciseResult) -> list[Shade]:
    date_of = result.known.date_of
    spells = result.bill.order_spells
    return [Shade("Standing order", date_of(first), date_of(end)) for first, end in spells]


def _daily_chart(result: ExerciseResult, counted: str) -> LineChart:
    counts, dates, end = getattr(result.today, counted), _dates(result), -INCOMPLETE_DAYS
    latest, before = counts[end - 7 : end].sum(), counts[end - 14 : end - 7].sum()
    return LineChart(
        name=counted,
        title=f"{formats.plural(latest, counted[:-1])} in the last full week, after "
        f"{formats.count(before)} the week before",
        subtitle=f"{counted.capitalize()} reported each day",
        lines=[
            Line("Reported", dates[:end], counts[:end], NAVY, "points", labelled=False),
            Line("Incomplete", dates[end:], counts[end:], GREY, "hollow"),
        ],
    )


def _patients_chart(result: ExerciseResult) -> LineChart:
    patients, beds = result.today.patients, result.known.spare_beds
    return LineChart(
        name="patients",
        title=f"Patients need {formats.portion(patients[-1] / beds)} of the spare beds"
        if patients[-1] <= beds
        else f"{formats.plural(patients[-1] - beds, 'patient')} cannot be given a bed",
        subtitle="Patients needing a bed",
        lines=[Line("Patients", _dates(result), patients)],
        levels=[Level(formats.plural(beds, "spare bed"), beds)],
        shades=_order(result),
    )


def _bill_table(result: ExerciseResult) -> Table:
    bill = result.bill
    weeks: list[list[str | Cell]] = [
        [f"Weeks of {MEASURES[name].noun}", cell(days / 7, COUNT)]
        for name, days in bill.days_under.items()
    ]
    return Table(
        name="bill",
        title="The bill so far",
        columns=["Cost", "Amount"],
        rows=[
            ["Output lost to measures", cell(bill.output_lost, sums_format(result.known))],
            ["School days lost", cell(bill.school_days_lost, COUNT)],
            *weeks,
        ],
    )
