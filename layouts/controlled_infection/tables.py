"""The balance of the two choices, and the paper's three tables for the reader's person."""

from collections.abc import Mapping

from layouts.content.comparison import Comparison
from layouts.content.report import Cell, Table, cell
from layouts.controlled_infection.wording import (
    POUNDS,
    QALY_MEANING,
    TABLE_CHANCE,
    TABLE_QALYS,
)
from layouts.words.formats import Format
from models.controlled_infection import InfectionResult
from models.controlled_infection.rows import (
    CHANCE_ROWS,
    CONTROLLED,
    DISTANCING,
    LOSS_ROWS,
    MONEY_ROWS,
)

OUTCOME_TABLE = "outcomes"

_BALANCE = ("loss_own", "loss_household", "loss_outside", "loss_money", "loss")
_OUTCOMES = ("loss_uninfected", "loss_minor", "loss_recovery", "loss_death")


def _pair(result: InfectionResult, row: str, form: Format) -> list[Cell]:
    return [cell(getattr(arm, row), form) for arm in (result.controlled, result.distancing)]


def _rows(result: InfectionResult, rows: Mapping[str, str], form: Format) -> list[list[str | Cell]]:
    return [[label, *_pair(result, row, form)] for row, label in rows.items()]


def _benefit(result: InfectionResult, row: str) -> Cell:
    return cell(getattr(result.distancing, row) - getattr(result.controlled, row), TABLE_QALYS)


def balance_table(comparison: Comparison[InfectionResult]) -> Table:
    result = comparison.result
    benefits = [("Net benefit", result)]
    if not comparison.unchanged:
        benefits.append((f"Net, {comparison.against}", comparison.baseline.result))
    return Table(
        name="balance",
        title="Healthy years lost with each choice",
        columns=["Loss", CONTROLLED, DISTANCING, *(heading for heading, _ in benefits)],
        rows=[
            [
                LOSS_ROWS[row],
                *_pair(result, row, TABLE_QALYS),
                *(_benefit(each, row) for _, each in benefits),
            ]
            for row in _BALANCE
        ],
        strong_rows=[-1],
        width="wide",
    )


def outcome_table(result: InfectionResult) -> Table:
    """The paper's QALY table, with each outcome's chance beside it so that it stands alone."""
    blank = [cell(None, TABLE_CHANCE)] * 2
    return Table(
        name=OUTCOME_TABLE,
        title="From each outcome to the total",
        columns=[
            "Outcome or loss",
            "Chance, controlled infection",
            "Chance, distancing",
            "QALYs lost, controlled infection",
            "QALYs lost, distancing",
            "Net benefit, QALYs",
        ],
        rows=[
            [
                label,
                *(
                    _pair(result, row.replace("loss", "chance"), TABLE_CHANCE)
                    if row in _OUTCOMES
                    else blank
                ),
                *_pair(result, row, TABLE_QALYS),
                _benefit(result, row),
            ]
            for row, label in LOSS_ROWS.items()
        ],
        strong_rows=[list(LOSS_ROWS).index(row) for row in ("loss_own", "loss_health", "loss")],
        footnote=f"{QALY_MEANING}. Each loss is already multiplied by its chance. "
        "Net benefit is the loss with distancing less the loss with controlled infection.",
        width="full",
    )


def chance_table(result: InfectionResult) -> Table:
    return Table(
        name="chances",
        title="Chance of each health outcome",
        columns=["Outcome", CONTROLLED, DISTANCING],
        rows=_rows(result, CHANCE_ROWS, TABLE_CHANCE),
        strong_rows=[-1],
        footnote="Severe illness is illness that needs an intensive-care bed.",
    )


def money_table(result: InfectionResult) -> Table:
    value = POUNDS.show(result.parameters.qaly_value)
    return Table(
        name="money",
        title="Money lost by this person",
        columns=["Loss", CONTROLLED, DISTANCING],
        rows=[
            *_rows(result, MONEY_ROWS, POUNDS),
            [f"As QALYs, at {value} each", *_pair(result, "loss_money", TABLE_QALYS)],
        ],
        strong_rows=[-2],
        footnote="Earnings are lost until this person has recovered and holds an immunity pass, "
        "or until the emergency ends.",
    )
