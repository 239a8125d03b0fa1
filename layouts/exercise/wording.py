"""The exercise's names for its turns, sums, news and figures."""

from dataclasses import replace
from functools import cache
from itertools import groupby

from layouts.content.metrics import Metric, Metrics
from layouts.plan.wording import sums_format
from layouts.words import formats
from layouts.words.changes import in_sentence
from layouts.words.formats import COUNT, NUMBER, Format
from layouts.words.kinds.exercise import decision_in_words
from layouts.words.pace import pace_sentence
from models.exercise import ExerciseParameters
from models.exercise.known import known_world
from models.exercise.situation import Situation
from models.exercise.turns import TURN_SPANS, TURN_WEEKS
from models.outlook import outlook_of
from models.plan import PlanParameters

_CLEAR_CHANGE, _CHANCE_COUNT = 1.5, 20
"""Two weeks' counts seldom differ by this multiple, and this many more, through noise alone."""


def brief_sum(value: float, known: PlanParameters) -> str:
    """Such as "£3.1bn", for a list in the sidebar."""
    text = replace(sums_format(known), digits=2).write(value)
    return text.replace(" billion", "bn").replace(" million", "m")


def weeks_of(*turns: int) -> str:
    """One turn, or from one to another."""
    first, end = TURN_SPANS[turns[0]][0], TURN_SPANS[turns[-1]][1]
    return f"weeks {first // 7 + 1}–{end // 7}"


def describe(parameters: ExerciseParameters) -> str:
    """Each decision, with the turns for which it held."""
    sentences = []
    for decision, held in groupby(enumerate(parameters.played), key=lambda each: each[1]):
        turns = [turn for turn, _ in held]
        weeks = weeks_of(turns[0], turns[-1]).capitalize()
        sentences.append(f"{weeks}: {in_sentence(decision_in_words(decision))}.")
    return " ".join(sentences) or "No decision has been made."


def pace_in_words(situation: Situation, known: PlanParameters) -> str:
    """With no full stop. A pace says nothing once admissions have all but stopped."""
    weeks = situation.weekly_admissions
    if not weeks[-2:].any():
        return "Nobody has been admitted for a fortnight"
    if (outlook := outlook_of(weeks, known.population)) and outlook.pace.is_clear:
        return pace_sentence(outlook.pace, "admissions")
    # A slow change hides in a week's noise, but adds up over a long turn.
    last_turns_weeks = TURN_WEEKS[situation.turn - 1] if situation.turn else 0
    now, before = weeks[-1], weeks[-1 - last_turns_weeks]
    if max(now, before) > _CLEAR_CHANGE * min(now, before) + _CHANCE_COUNT:
        change = f"{'rose' if now > before else 'fell'} from {formats.count(before)}"
        return f"Weekly admissions {change} to {formats.count(now)} over the last turn"
    return f"Last week brought {formats.plural(now, 'admission')}, with no clear trend"


def news_in_words(situation: Situation, known: PlanParameters) -> list[str]:
    """The most pressing first."""
    news, items = situation.news, []
    if news.hospitals_full_on is not None:
        day = formats.day(known.date_of(news.hospitals_full_on))
        items.append(f"Hospitals overflowed on {day}.")
    if news.variant:
        items.append("A new variant spreads faster.")
    if news.vaccine_day is not None:
        verb = "began" if news.vaccine_day < situation.day else "begins"
        items.append(f"Vaccination {verb} on {formats.day(known.date_of(news.vaccine_day))}.")
    if news.fatality:
        low, high = (formats.significant_percent(each, 2) for each in news.fatality)
        now = " now" if situation.turn else ""
        items.append(f"Scientists{now} think it kills {low} to {high} of those infected.")
    return items


def metrics_for(parameters: ExerciseParameters) -> Metrics:
    return _metrics(sums_format(known_world(parameters.country)), parameters.finished)


@cache
def _metrics(sums: Format, finished: bool) -> Metrics:
    so_far = {
        "reported_deaths": Metric("Deaths reported", COUNT, "deaths reported"),
        "turn": Metric("Decisions made", COUNT),
        "day": Metric("Day reached", COUNT),
        "finished": Metric("Finished (1 if so)", COUNT),
    }
    in_the_end = {
        "deaths": Metric("Deaths", COUNT),
        "life_years_lost": Metric("Life years lost", COUNT),
        "infected_share": Metric("Infections per person", NUMBER),
        "peak_inpatients": Metric("Peak patients in hospital", COUNT),
        "days_over_beds": Metric("Days over the spare beds", COUNT),
        "lockdown_days": Metric("Rules, as days of full lockdown", COUNT),
        "output_lost": Metric("Output lost", sums),
        "money_cost": Metric("Money lost", sums),
        "total_cost": Metric("Total cost", sums),
        "deaths_put_off": Metric("Deaths only put off", COUNT),
        "cost_put_off": Metric("Cost only put off", sums),
        "school_days_lost": Metric("School days lost", COUNT),
        "schooling_cost": Metric("Cost of lost schooling", sums),
        "illness_years": Metric("Years lost to illness", COUNT),
        "wellbeing_years": Metric("Years of wellbeing lost", COUNT),
    }
    return so_far | in_the_end if finished else so_far
