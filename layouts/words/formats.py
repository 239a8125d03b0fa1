"""Numbers and dates in plain British form, rounded to what a model can know."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

MINUS = "−"
MISSING = "–"
_SCALES = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))
_SINGULARS = {
    "days": "day",
    "weeks": "week",
    "months": "month",
    "years": "year",
    "people": "person",
    "stages": "stage",
    "QALYs": "QALY",
}


def rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures - 1}e}")


def _signed(value: float, text: str) -> str:
    """Put a minus before the text of a magnitude, unless it has rounded to nothing."""
    return MINUS + text if value < 0 and any(digit in text for digit in "123456789") else text


def decimal(value: float, places: int = 1) -> str:
    return _signed(value, f"{abs(value):,.{places}f}")


def significant(value: float, figures: int = 3) -> str:
    """To so many significant figures, with no trailing zeros: 0.0203, 14.6, 173,000."""
    value = rounded(value, figures)
    places = max(0, figures - 1 - math.floor(math.log10(abs(value)))) if value else 0
    text = decimal(value, min(places, 12))
    return text.rstrip("0").rstrip(".") if "." in text else text


def count(value: float, figures: int = 3) -> str:
    """People, days or years: 12, 173,000, 1.0 million, 16.9 million."""
    size = rounded(abs(value), figures)
    for scale, word in _SCALES:
        if size >= scale:
            text = significant(size / scale, figures)
            return _signed(value, f"{text}{'.0' if len(text) == 1 else ''} {word}")
    return _signed(value, f"{size:,.0f}")


def money(value: float, figures: int = 3) -> str:
    return _signed(value, f"£{count(abs(value), figures)}")


def percent(share: float, places: int = 0) -> str:
    return f"{decimal(share * 100, places)}%"


def significant_percent(share: float, figures: int = 3) -> str:
    """With no trailing zeros, as a share is set: 80%, 80.9%, 0.25%."""
    return f"{significant(share * 100, figures)}%"


def portion(share: float) -> str:
    """A whole percentage that never rounds to all or none."""
    return PORTION.write(share)


def day(value: date | None) -> str:
    return "never" if value is None else f"{value.day} {value:%B %Y}"


def short_day(value: date | None) -> str:
    return "Never" if value is None else f"{value.day} {value:%b %Y}"


def month(value: date) -> str:
    return f"{value:%B %Y}"


def noun_for(number: str, noun: str, nouns: str = "") -> str:
    """The form of a noun that follows a number as it is written."""
    return noun if number.lstrip(MINUS) == "1" else nouns or f"{noun}s"


def unit_for(number: str, unit: str) -> str:
    """A setting's unit, which is declared in the plural, as it follows a written number."""
    return _SINGULARS.get(unit, unit) if number == "1" else unit


def plural(number: float, noun: str, nouns: str = "") -> str:
    """A count with its noun: 1 day, 1,200 days."""
    text = count(number)
    return f"{text} {noun_for(text, noun, nouns)}"


def exactly(number: float, noun: str) -> str:
    """A count that was set and not modelled, and so is not rounded: 1 bed, 42,540 beds."""
    text = decimal(number, 0)
    return f"{text} {noun_for(text, noun)}"


def listed(items: Sequence[str]) -> str:
    """Items as prose: a, b and c."""
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)


def _never_all_or_none(percentage: float, places: int) -> str:
    least = 10**-places
    if 0 < percentage < least:
        return f"under {least}"
    if 100 - least < percentage < 100:
        return f"over {100 - least}"
    return decimal(percentage, 0 if percentage in (0, 100) else places)


def _tally(in_100: float, places: int) -> str:
    """The nearest number in a hundred, unless that would be all or none."""
    if 0 < in_100 <= 0.5:
        return "under 1"
    return "over 99" if 99.5 <= in_100 < 100 else decimal(in_100, places)


def _tapering(value: float, places: int) -> str:
    """Fewer places as a figure grows: 0.045, 0.50, 12.3."""
    size = abs(value)
    if size < 0.5 / 10**places:
        return "0"
    return decimal(value, places - (size >= 0.0995) - (size >= 9.995))


def _wide_ranging(value: float, figures: int) -> str:
    """For a figure that may be 0.03, 2.0 or 43, where fixed places do not serve."""
    if 1 <= abs(value) < 10:
        return decimal(value, figures - 1)
    return significant(round(value, 3), figures + (abs(value) >= 99))


Rounding = Literal[
    "count", "decimal", "significant", "chance", "points", "portion", "tally", "tapering", "wide"
]
_ROUNDINGS: dict[Rounding, Callable[[float, int], str]] = {
    "count": count,
    "decimal": decimal,
    "significant": significant,
    "chance": lambda percentage, figures: significant(percentage, figures + (percentage > 99)),
    "points": lambda points, places: decimal(points, max(places, 1 if points < 10 else 0)),
    "portion": _never_all_or_none,
    "tally": _tally,
    "tapering": _tapering,
    "wide": _wide_ranging,
}


@dataclass(frozen=True)
class Format:
    """One way to write a quantity, for every medium. It is plain data, so it can be cached."""

    rounding: Rounding
    digits: int
    """Decimal places or significant figures, whichever the rounding counts."""
    spreadsheet: str
    """The number format for workbook cells and slide charts. A final `%` marks a share."""
    prefix: str = ""
    suffix: str = ""
    phrase: str = "{}"
    """Words around the figure, which an axis leaves out."""
    difference: "Format | None" = None
    """How the gap between two values is written, if not as they are."""
    per: float = 1
    """What a value is divided by before it is written, as for a sum that is given as a share."""

    def write(self, value: float) -> str:
        scale = 100 if self.spreadsheet.endswith("%") else 1
        number = _ROUNDINGS[self.rounding](value * scale / self.per, self.digits)
        sign = MINUS if number.startswith(MINUS) else ""
        return self.phrase.format(f"{sign}{self.prefix}{number.removeprefix(MINUS)}{self.suffix}")

    def show(self, value: float | None) -> str:
        return MISSING if value is None or not math.isfinite(value) else self.write(value)

    def size(self, difference: float) -> str:
        return (self.difference or self).write(abs(difference))

    def shows(self, difference: float) -> bool:
        """Whether anything is left of a difference once it is rounded."""
        return self.size(difference) != self.size(0)

    def change(self, difference: float) -> str:
        """A difference with its sign, or "No change" when it rounds to nothing."""
        sign = MINUS if difference < 0 else "+"
        return f"{sign}{self.size(difference)}" if self.shows(difference) else "No change"


def decimals(places: int) -> Format:
    pattern = f"#,##0.{'0' * places}".rstrip(".")
    return Format("decimal", places, pattern)


def points(rounding: Rounding, digits: int) -> Format:
    """The gap between two shares."""
    return Format(rounding, digits, "0%", phrase="{} points")


def percentage(places: int) -> Format:
    pattern = f"0.{'0' * places}".rstrip(".") + "%"
    return Format("decimal", places, pattern, suffix="%", difference=points("points", places))


def money_format(symbol: str) -> Format:
    return Format("count", 3, f'"{symbol}"#,##0;-"{symbol}"#,##0', prefix=symbol)


COUNT = Format("count", 3, "#,##0")
NUMBER = Format("significant", 3, "General")
MONEY = money_format("£")
PERCENT = percentage(0)
FINE_PERCENT = percentage(1)
SMALL_PERCENT = Format("significant", 2, "0.00%", suffix="%")
PORTION = replace(PERCENT, rounding="portion")
