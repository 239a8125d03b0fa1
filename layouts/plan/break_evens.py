"""The value of a life year, the fatality and the vaccine date at which another plan wins."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from layouts.content.break_evens import try_it, turning_point_card
from layouts.content.report import Note, Point
from layouts.plan.ranking import Entrant, entrants, is_clearly_below
from layouts.plan.wording import in_models, life_year_price, money
from layouts.words import formats
from models.plan import MODEL, MODELS, PlanParameters, PlanResult
from models.plan.break_evens import Turn, fatality_turns, life_year_turns, vaccine_turns
from models.runtime.caching import cached_property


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


def turning_point(result: PlanResult) -> Note:
    """The points that are quick enough to follow a drag."""
    contest = _Contest(result.parameters, entrants(result))
    return turning_point_card(_standing(contest), *_life_year(contest), *_catching_up(contest))


def break_evens(parameters: PlanParameters) -> list[Point]:
    contest = _Contest(parameters, entrants(MODEL.run(parameters)))
    return [
        _standing(contest),
        *_life_year(contest),
        *_catching_up(contest),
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
    return Point(
        f"Of your plan and the presets, {leader.name} costs least on the mean of the three "
        f"models, at {lead}. Next is "
        f"{second.name}, at {next_best}{', which is too close to call' if close else ''}."
        + ("" if yours is leader or yours is second else f" Your plan costs {own}.")
    )


def _life_year(contest: _Contest) -> Iterator[Point]:
    parameters = contest.parameters

    def condition(turn: Turn) -> str:
        price = life_year_price(parameters, turn.value)
        if price == life_year_price(parameters):
            return f"If a life year is worth slightly {'over' if turn.rising else 'under'} {price}"
        return (
            f"If a life year is worth {'over' if turn.rising else 'under'} {price} "
            f"({formats.significant(turn.value, 2)} times GDP a head) and not "
            f"{life_year_price(parameters)}"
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
            f"{'over' if turn.rising else 'under'} {life_year_price(parameters, turn.value)} "
            f"({formats.significant(turn.value, 2)} times GDP a head)."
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
    costs = money(yours.result, map(yours.cost, MODELS))
    beaten = [
        model
        for model in MODELS
        if any(is_clearly_below(other.cost(model), yours.cost(model)) for other in others)
    ]
    standing = (
        f"a preset costs clearly less in {in_models(len(beaten))}"
        if beaten
        else "no preset costs clearly less in any model"
    )
    text = f"If no vaccine ever comes, your plan costs {costs}, and {standing}."
    yield try_it(text, {"vaccine_day": None})
