"""Settles, once for a file, how it writes numbers, shares and dates."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from layouts.batch.headings import Column
from layouts.batch.units import FRACTION, PER_CENT, Units, units_in
from layouts.words.values import wording_of
from models.case_files import dates, numbers
from models.case_files.headed_table import HeadedTable
from models.case_files.reading import Decision, Options, Reading, quoted
from models.core.settings import Number, Setting, Share
from models.plan.kinds import Threshold

PERCENT = "percent"
_SHARES = {FRACTION: "Fractions (0.75 is 75%)", PERCENT: "Percentages (75 is 75%)"}
_AMOUNT = re.compile(r"([£$€¥]|US\$|GBP|USD|EUR|)\s*([-+−]?[\d.,'’ ]*\d(?:[eE][-+]?\d+)?)(\D*)")


@dataclass(frozen=True, kw_only=True)
class BatchOptions(Options):
    shares: str = ""


@dataclass(frozen=True)
class Cells:
    """One parameter's column."""

    column: Column
    setting: Setting
    texts: Sequence[str]


@dataclass(frozen=True)
class Conventions:
    decimal_mark: str
    date_order: str
    percentages: frozenset[str]
    """The shares whose bare numbers are percentages."""

    def amount(self, text: str) -> tuple[float, Units] | None:
        return amount_in(text, self.decimal_mark)

    def day(self, text: str) -> date | None:
        found = dates.parse(text) or dates.serial(text)
        return found.read(self.date_order) if isinstance(found, dates.Unordered) else found


def conventions_of(columns: Sequence[Cells], table: HeadedTable, reading: Reading) -> Conventions:
    numeric = [cells for cells in columns if isinstance(cells.setting, Number)]
    mark = _decimal_mark(numeric, table.separator, reading)
    percentages = [
        cells.column.name for cells in numeric if _in_percent(cells, mark, table, reading)
    ]
    return Conventions(mark, _date_order(columns, reading), frozenset(percentages))


def amount_in(text: str, mark: str) -> tuple[float, Units] | None:
    """The number in a cell, and its units. `mark` settles only a number that needs it."""
    match = _AMOUNT.fullmatch(text)
    if not match or not (marks := numbers.marks_of(match[2])):
        return None
    return numbers.number_in(match[2], mark if mark in marks else marks[0]), units_in(
        match[1] + match[3]
    )


def _only_one(choices: Mapping[str, str], suits: Callable[[str], bool]) -> str | None:
    suitable = list(filter(suits, choices))
    return suitable[0] if len(suitable) == 1 else None


def _decimal_mark(columns: Sequence[Cells], separator: str, reading: Reading) -> str:
    doubtful = [
        (cells, text)
        for cells in columns
        for text in cells.texts
        if amount_in(text, numbers.POINT) != amount_in(text, numbers.COMMA)
    ]
    if not doubtful:
        return numbers.POINT

    def fits(cells: Cells, number: float, own: Units) -> bool:
        times = 0.01 if own.name == PER_CENT else own.under(cells.column.units).times
        return cells.setting.allows(number * times)

    def allowed(mark: str) -> bool:
        amounts = ((cells, amount_in(text, mark)) for cells, text in doubtful)
        return any(amount and fits(cells, *amount) for cells, amount in amounts)

    digits = (m[2] for cells in columns for t in cells.texts if (m := _AMOUNT.fullmatch(t)))
    evident = numbers.evident_mark(map(numbers.marks_of, digits)) or _only_one(
        numbers.MARKS, allowed
    )
    # Where commas mark decimals, spreadsheets separate their cells with semicolons.
    is_usual = separator == "," or (separator != ";" and all("," in text for _, text in doubtful))
    return reading.settle(
        Decision("decimal_mark", "Decimal mark", numbers.MARKS),
        evident or (numbers.POINT if is_usual else None),
        f"The decimal mark is ambiguous: {quoted(doubtful[0][1])} could be in thousands or a "
        "fraction.",
    )


def _in_percent(cells: Cells, mark: str, table: HeadedTable, reading: Reading) -> bool:
    """Under a link's name a bare share is a fraction. Under a label, its size must show which."""
    setting, column, stated = cells.setting, cells.column, cells.column.units.name
    if not isinstance(setting, Share) or stated == FRACTION or not (column.as_on_screen or stated):
        return False
    if isinstance(setting, Threshold) and not stated:
        return False
    amounts = [amount_in(text, mark) for text in cells.texts]
    bare = [amount[0] for amount in amounts if amount and amount[0] and not amount[1].name]
    if not bare:
        return False
    to_model = setting.shown_as.to_model if setting.shown_as and column.as_on_screen else float
    as_fractions = sum(setting.allows(to_model(number)) for number in bare)
    as_percentages = sum(setting.allows(to_model(number / 100)) for number in bare)
    # On a slider of whole percentages, nobody means 0.7 as seven tenths of one per cent.
    coarse = setting.step >= 0.01 and 2 * sum(abs(number) <= 1 for number in bare) >= len(bare)
    if stated == PER_CENT:
        # A workbook holds the 75% that it shows as 0.75.
        small = min(bare) < 1 and (coarse or table.is_workbook)
        evident = "" if small and as_fractions == len(bare) else PERCENT
    elif coarse or as_fractions > as_percentages:
        evident = FRACTION
    else:
        evident = PERCENT if as_percentages > as_fractions or not as_fractions else ""
    if evident:
        return evident == PERCENT
    point = Decision("shares", "Shares with no % sign", _SHARES)
    either = f"{bare[0]:g}% or {bare[0] * 100:g}%"
    doubt = f"Under {quoted(column.heading)}, {bare[0]:g} could mean {either}."
    return reading.settle(point, None, doubt) == PERCENT


def _date_order(columns: Sequence[Cells], reading: Reading) -> str:
    orders = {order: dates.ORDERS[order] for order in (dates.DAY_FIRST, dates.MONTH_FIRST)}
    doubtful = [
        (text, limits, {order: found.read(order) for order in orders})
        for cells in columns
        if (limits := wording_of(cells.setting).calendar)
        for text in cells.texts
        if isinstance(found := dates.parse(text), dates.Unordered)
    ]
    doubtful = [each for each in doubtful if len(set(each[2].values())) > 1]
    if not doubtful:
        return dates.DAY_FIRST
    real = {order: sum(days[order] is not None for _, _, days in doubtful) for order in orders}

    def allowed(order: str) -> bool:
        return any((day := days[order]) and a <= day <= b for _, (a, b), days in doubtful)

    evident = _only_one(orders, lambda order: real[order] == max(real.values()))
    text, _, days = doubtful[0]
    either = " or ".join(dates.written(day) for day in days.values() if day)
    return reading.settle(
        Decision("date_order", "Date order", orders),
        evident or _only_one(orders, allowed),
        f"The order of day and month is ambiguous: {quoted(text)} could be {either}.",
    )
