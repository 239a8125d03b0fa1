"""The units that are written in a way of their own. Any other unit just follows its number."""

from enum import StrEnum


class Duration(StrEnum):
    """Shown inside a control's box: "21 days"."""

    DAYS = "days"
    WEEKS = "weeks"
    MONTHS = "months"
    YEARS = "years"


class Unit(StrEnum):
    DAY_NUMBER = "day"
    SHARE = "share"
    POUNDS = "£"
    DOLLARS = "$"
    DATE = "date"
