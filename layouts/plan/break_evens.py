"""The prices, the fatality and the vaccine date at which another plan wins."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from layouts.content.break_evens import try_it
from layouts.content.report import Point
from layouts.plan.all_plans import light_win
from layouts.plan.ranking import Entrant, entrants, is_clearly_below
from layouts.plan.wording import last_day, life_year_price, money
from layouts.words import formats
from models.plan import FULL_DAYS, MEASURES, MODEL, PlanParameters
from models.plan.break_evens import (
    OUR_PRICES,
    Turn,
    fatality_turns,
    life_year_turns,
    price_turns,
    vaccine_turns,
)
from models.runtime.caching import cached_property

_OUR_PRICES = {
    "life_quality": "ill health in the years of life lost",
    "wellbeing_loss": "the wellbeing lost by keeping apart",
    **{each.cost_setting: f"the cost of {each.noun}" for each in MEASURES.values()},
}


@dataclass(frozen=True)
class _Contest:
    parameters: PlanParameters
    field: Sequence[Entrant]

    @property
    def leader(self) -> Entrant:
        return min(self.field, key=lambda each: each.mean_cost)

    @cached_property
    def life_year_turns(self) -> list[Turn]:
        return life_year_turns([each.result for each in self.field])

    def points(
        self, name: str, turns: Sequence[Turn], condition: Callable[[Turn], str], steady: str
    ) -> Iterator[Point]:
        if not turns:
            yield Point(steady)
        for turn in turns:
            winner = self.field[turn.winner].name
            text = f"{condition(turn)}, {winner} takes over as the plan of lowest mean cost."
            yield try_it(text, {name: turn.beyond})


def break_evens(parameters: PlanParameters) -> list[Point]:
    if parameters.count_days < FULL_DAYS:
        return [
            Point(
                f"The count stops on {last_day(parameters)}, so a plan that only puts deaths off "
                "would look cheapest. Break-even points need all three years to be counted."
            )
        ]
    contest = _Contest(parameters, entrants(MODEL.run(parameters)))
    return [
        _standing(contest),
        *_life_year(contest),
        *_catching_up(contest),
        *_our_prices(contest),
        *_no_vaccine(contest),
        *_vaccine_date(contest),
        *_fatality(contest),
    ]


def _standing(contest: _Contest) -> Point:
    leader, yours = contest.leader, contest.field[0]
    rivals = [each for each in contest.field if each.result.plan != leader.result.plan]
    second = min(rivals, key=lambda each: each.mean_cost)
    lead, next_best, own = (money(e.result, [e.mean_cost]) for e in (leader, second, yours))
    close = not is_clearly_below(leader.mean_cost, second.mean_cost)
    sentences = [
        f"Of your plan and the presets, {leader.name} costs least, at {lead}.",
        f"Next is {second.name}, at {next_best}{', which is too close to call' if close else ''}.",
        "" if yours is leader or yours is second else f"Your plan costs {own}.",
        light_win(contest.field),
    ]
    return Point(" ".join(filter(None, sentences)))


def _our_prices(contest: _Contest) -> Iterator[Point]:
    turns = price_turns(contest.parameters, [each.result.plan for each in contest.field])
    if not turns:
        yield Point("Leaving out any one of our own prices puts no other plan ahead.")
    for name, winner in turns.items():
        text = (
            f"If we leave out our own figure for {_OUR_PRICES[name]}, "
            f"{contest.field[winner].name} takes over as the plan of lowest mean cost."
        )
        yield try_it(text, {name: OUR_PRICES[name]})


def _price(parameters: PlanParameters, multiple: float) -> str:
    price = life_year_price(parameters, multiple)
    if not parameters.income_is_known:
        return price
    return f"{price} ({formats.significant(multiple, 2)} times GDP a head)"


def _life_year(contest: _Contest) -> Iterator[Point]:
    parameters = contest.parameters

    def condition(turn: Turn) -> str:
        price = life_year_price(parameters, turn.value)
        if price == life_year_price(parameters):
            return f"If a life year is worth slightly {'over' if turn.rising else 'under'} {price}"
        return (
            f"If a life year is worth {'over' if turn.rising else 'under'} "
            f"{_price(parameters, turn.value)} and not {life_year_price(parameters)}"
        )

    return contest.points(
        "life_year_multiple",
        contest.life_year_turns,
        condition,
        "No value of a life year on its slider puts another plan ahead.",
    )


def _catching_up(contest: _Contest) -> Iterator[Point]:
    """The next plan to lead may be the leader's near twin, and no guide to the reader's own."""
    parameters, leader, yours = contest.parameters, contest.leader, contest.field[0]
    if leader is yours or any(turn.winner == 0 for turn in contest.life_year_turns):
        return
    for turn in life_year_turns([yours.result, leader.result]):
        text = (
            f"Your plan costs less than {leader.name}, on the mean, if a life year is worth "
            f"{'over' if turn.rising else 'under'} {_price(parameters, turn.value)}."
        )
        yield try_it(text, {"life_year_multiple": turn.beyond})


def _fatality(contest: _Contest) -> Iterator[Point]:
    now = formats.significant_percent(contest.parameters.fatality, 2)

    def condition(turn: Turn) -> str:
        limit = formats.significant_percent(turn.value, 2)
        if limit == now:
            return f"If the fatality is slightly {'over' if turn.rising else 'under'} {now}"
        return f"If the fatality {'rises' if turn.rising else 'falls'} from {now} to about {limit}"

    return contest.points(
        "fatality",
        fatality_turns(contest.parameters, [each.result.plan for each in contest.field]),
        condition,
        "No fatality that was tried, each about a fifth above the last, puts another plan ahead.",
    )


def _vaccine_date(contest: _Contest) -> Iterator[Point]:
    parameters = contest.parameters

    def condition(turn: Turn) -> str:
        day = formats.day(parameters.date_of(round(turn.value)))
        if parameters.vaccine_day is None:
            return f"If a vaccine arrives, and as early as {day}"
        return f"If the vaccine arrives as {'late' if turn.rising else 'early'} as {day}"

    return contest.points(
        "vaccine_day",
        vaccine_turns(parameters, [each.result.plan for each in contest.field]),
        condition,
        "No vaccine date that was tried, a fortnight apart, puts another plan ahead.",
    )


def _no_vaccine(contest: _Contest) -> Iterator[Point]:
    if contest.parameters.vaccine_day is None:
        return
    yours, *others = entrants(MODEL.run(contest.parameters.with_changes(vaccine_day=None)))
    best = min(others, key=lambda each: each.mean_cost)
    own, least = (money(each.result, [each.mean_cost]) for each in (yours, best))
    standing = (
        f"{best.name} costs least, at {least}"
        if is_clearly_below(best.mean_cost, yours.mean_cost)
        else "no preset costs clearly less"
    )
    text = f"If no vaccine ever comes, your plan costs {own}, and {standing}."
    yield try_it(text, {"vaccine_day": None})
