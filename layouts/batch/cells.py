"""Turns what a person wrote in one cell into what a link would hold."""

import re
from dataclasses import replace

from layouts.batch.conventions import Conventions
from layouts.batch.headings import Column
from layouts.batch.units import PER_CENT, Units, check_currency, factor_of
from layouts.words.formats import rounded
from layouts.words.kinds.numbers import NumberWording, ShareWording
from layouts.words.values import wording_of
from models.case_files.reading import quoted
from models.case_files.workbook import NO_VALUE
from models.core.settings import AUTO, NEVER, Setting, link_text
from models.core.units import Unit
from models.parameters import ParameterError
from models.plan.kinds import Threshold

_SPREADSHEET_ERROR = re.compile(r"#[A-Z][A-Z/0]+[!?]|#N/A|Err:\d+")


def as_link(column: Column, setting: Setting, text: str, conventions: Conventions) -> str:
    """Its limits are left for the link to check."""
    check_computed(column.name, setting.label, text)
    wording = wording_of(setting)
    if wording.calendar and (day := conventions.day(text)):
        return link_text((day - setting.origin).days if setting.origin else day)
    if isinstance(wording, NumberWording) and (amount := conventions.amount(text)):
        return _amount_as_link(column, wording, text, amount, conventions)
    if text.lower() in (NEVER, AUTO) and (setting.follows or setting.allows(None)):
        return text.lower()
    try:
        return wording.cell_as_link(text)
    except ValueError:
        raise not_allowed(column, setting, text) from None


def check_computed(name: str, label: str, text: str) -> None:
    if text == NO_VALUE:
        raise ParameterError(
            name,
            f"{label}: the cell holds a formula that has not been worked out. Open the workbook "
            "in a spreadsheet, and save it again.",
        )
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise ParameterError(name, f"{label}: the cell holds the error {quoted(text)}.")


def not_allowed(column: Column, setting: Setting, text: str) -> ParameterError:
    wording = wording_of(setting)
    typed = f"{quoted(text)} under {quoted(column.heading)}" if column.unit else quoted(text)
    message = f"{setting.label} must be {wording.allowed}, not {typed}."
    differs = wording.unit is Unit.SHARE or wording.unit not in (setting.unit, Unit.DATE)
    if differs and not (column.as_on_screen or column.unit) and text[-1].isdigit():
        message += f" Under {quoted(column.heading)}, a value with no unit is {setting.allowed()}."
    return ParameterError(column.name, message)


def _amount_as_link(
    column: Column,
    wording: NumberWording,
    text: str,
    amount: tuple[float, Units],
    conventions: Conventions,
) -> str:
    (number, own), setting, heading = amount, wording.setting, column.units
    if isinstance(setting, Threshold):
        # Its label speaks of patients, where its name in links holds a share.
        stated = own.under(heading)
        if stated.name.startswith("patient") or (column.as_on_screen and not stated.name):
            return _typed(column, wording, f"{link_text(number * stated.times)} patients", text)
        wording = ShareWording(setting)
    if wording.unit is Unit.SHARE:
        heading = replace(heading, name=PER_CENT if column.name in conventions.percentages else "")
    if own.name.endswith(setting.either_way or ()):
        return _typed(column, wording, f"{link_text(number)} {own.name}", text)
    units = own.under(heading)
    try:
        check_currency(units, wording)
        factor, on_screen = factor_of(units, wording, column.as_on_screen)
    except ValueError as fault:
        raise ParameterError(column.name, f"{setting.label}: {quoted(text)} {fault}.") from None
    number = number if factor == 1 else rounded(number * factor, 14)
    if not on_screen or not setting.shown_as:
        return link_text(number)
    is_share = wording.unit is Unit.SHARE
    shown = f"{link_text(rounded(number * 100, 14))}%" if is_share else link_text(number)
    return _typed(column, wording, shown, text)


def _typed(column: Column, wording: NumberWording, tidied: str, text: str) -> str:
    try:
        return wording.cell_as_link(tidied)
    except ValueError:
        raise not_allowed(column, wording.setting, text) from None
