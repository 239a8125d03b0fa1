"""What was known, what was decided and why. It is the only block that quotes a team's reasons."""

from layouts.content.tables import Table
from layouts.exercise.wording import news_in_words, pace_in_words, weeks_of
from layouts.words import formats
from layouts.words.kinds.exercise import decision_in_words
from models.exercise import ExerciseResult
from models.exercise.turns import TURNS


def log_table(result: ExerciseResult) -> Table:
    parameters = result.parameters
    made = len(parameters.decided)
    decided = [*map(decision_in_words, parameters.decided)]
    if made < TURNS:
        held = (
            f"{decision_in_words(parameters.played[-1])}, to week 78" if parameters.reveal else ""
        )
        decided.append(held or "Not yet decided")
    return Table(
        name="log",
        title="What you knew, what you decided and why",
        columns=["Turn", "What was known", "Decision", "Reason"],
        rows=[
            [
                f"{turn + 1}: {weeks_of(turn)}",
                _known(result, turn),
                decision,
                parameters.each_reason[turn],
            ]
            for turn, decision in enumerate(decided)
        ],
        width="full",
    )


def _known(result: ExerciseResult, turn: int) -> str:
    situation = result.situations[turn]
    patients = formats.plural(situation.patients[-1], "patient")
    deaths = formats.plural(situation.deaths.sum(), "death")
    counts = f"{pace_in_words(situation, result.known)}. {patients} in hospital; {deaths} reported."
    return " ".join([counts, *news_in_words(situation, result.known)])
