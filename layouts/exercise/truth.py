"""The hidden world, once it may be told."""

from dataclasses import replace

from layouts.content.charts import GREY, NAVY, PLUM, TEAL, Level, Line, LineChart, Marker
from layouts.content.report import Note, Point
from layouts.frame.links.writing import address_of
from layouts.plan.timeline import timeline_of
from layouts.words import formats
from layouts.words.formats import percent, significant_percent
from models.core.arrays import Days, days_from
from models.exercise import ExerciseResult
from models.exercise.debrief import Debrief
from models.exercise.situation import INCOMPLETE_DAYS
from models.exercise.turns import LAST_DAY
from models.plan import COMPARATOR, FULL_DAYS, MODELS, PRESETS, Plan, PlanResult
from models.plan.engine.batches import LEAD_UP_DAYS

_STILL_GOING = 0.05
"""The share of its peak above which an epidemic is drawn on past the last turn."""


def planner_address(debrief: Debrief, plan: Plan) -> str:
    changes = debrief.world.with_plan(plan).changes_from(PRESETS[COMPARATOR].parameters)
    return address_of("plan", COMPARATOR, changes)


def virus_note(debrief: Debrief) -> Note:
    world = debrief.world
    variants = [
        f"From {formats.day(world.date_of(day))} a variant spread {percent(times - 1)} faster."
        for day, times in world.spread
    ]
    vaccine = formats.day(world.date_of(world.vaccine_day or 0))
    sentences = [
        f"It was like {world.world.virus.origin}. Each case infected "
        f"{formats.decimal(world.r0)} others at first. With all ages infected alike, it "
        f"would kill {significant_percent(world.fatality, 2)}.",
        f"{''.join(variants) or 'No variant came.'} Vaccination began on {vaccine}.",
        f"A full lockdown cut spread by {percent(world.lockdown_effect)}, masks by "
        f"{percent(world.masks_effect)} and testing by up to {percent(world.testing_effect)}.",
        f"It followed the planner’s {MODELS[debrief.model].label.lower()}.",
    ]
    return Note(name="virus", title="What the virus really was", points=[*map(Point, sentences)])


def _dates(debrief: Debrief) -> Days:
    """To half a year past the last turn, or to the end of the count if there is a later wave."""
    infections, usual = debrief.run.daily.infections, LAST_DAY + 182
    goes_on = infections[usual:].max() > _STILL_GOING * infections.max()
    return days_from(debrief.world.start_date, FULL_DAYS if goes_on else usual)


def _events(debrief: Debrief) -> list[Marker]:
    world = debrief.world
    days = [("Variant", day) for day, _ in world.spread]
    days += [("Vaccine", world.vaccine_day or 0), ("Week 78", LAST_DAY)]
    return [Marker(label, world.date_of(day), colour=GREY) for label, day in days]


def infections_chart(result: ExerciseResult, debrief: Debrief) -> LineChart:
    dates, cases = _dates(debrief), result.today.cases[LEAD_UP_DAYS:-INCOMPLETE_DAYS]
    return LineChart(
        name="infections",
        title=f"It was like {debrief.world.world.virus.origin}, and you saw only "
        f"{percent(debrief.world.cases_found)} of infections",
        subtitle="New infections each day",
        lines=[
            Line("True infections", dates, debrief.run.daily.infections[: len(dates)]),
            Line("Cases that you saw", dates[: len(cases)], cases, TEAL, "thin"),
        ],
        markers=_events(debrief),
        width="full",
    )


def hospitals_chart(debrief: Debrief) -> LineChart:
    world, run, dates = debrief.world, debrief.run, _dates(debrief)
    title = "Hospitals coped"
    if run.days_over_beds:
        title = f"Hospitals were over their beds for {formats.plural(run.days_over_beds, 'day')}"
    own = PlanResult(
        parameters=world.with_plan(debrief.plan),
        world=world.world,
        plan=debrief.plan,
        runs={debrief.model: run},
    )
    yours = Line("Your decisions", dates, run.daily.inpatients[: len(dates)], NAVY)
    best = debrief.best.daily.inpatients[: len(dates)]
    return LineChart(
        name="hospitals",
        title=title,
        subtitle="Patients needing a bed",
        lines=[yours, replace(yours, label="With hindsight", y=best, colour=TEAL, style="dashed")],
        levels=[Level(formats.plural(world.spare_beds, "spare bed"), world.spare_beds, PLUM)],
        markers=_events(debrief),
        timeline=timeline_of(own, editable=False),
        width="full",
    )
