"""Reads the unit in a heading or a cell, and turns a number in that unit into a setting's."""

import re
from dataclasses import dataclass

from layouts.words.formats import rounded
from layouts.words.kinds.numbers import MULTIPLIERS, NumberWording
from models.case_files.words import folded
from models.core.units import Duration, Unit

PER_CENT, FRACTION = "%", "fraction"
_CURRENCIES = {"£": "pounds", "$": "dollars", "€": "euros", "¥": "yen"}
_SYMBOLS = {"gbp": "£", "usd": "$", "us$": "$", "eur": "€"} | {
    word: symbol for symbol, name in _CURRENCIES.items() for word in (symbol, name)
}
_CURRENCY = re.compile(rf"(?<![a-z])({'|'.join(map(re.escape, _SYMBOLS))})(?![a-z]{{4}})")
_SPELLINGS = {"percent": PER_CENT, "per cent": PER_CENT, "percentage": PER_CENT, "0 1": FRACTION}
_SPELLINGS |= dict.fromkeys(("fractions", "share", "proportion"), FRACTION)
_LENGTHS = ({"day": 1, "week": 7}, {"month": 1, "year": 12})
"""Only these convert exactly."""


@dataclass(frozen=True)
class Units:
    currency: str = ""
    times: float = 1
    name: str = ""

    @property
    def is_known(self) -> bool:
        """Whether it is plainly a unit, and no mere remark."""
        names = (PER_CENT, FRACTION, *map(_singular, Duration))
        return bool(self.currency) or self.times != 1 or _singular(self.name) in names

    def under(self, heading: "Units") -> "Units":
        """A cell's own unit wins over its heading's."""
        own = self if self.times != 1 or self.name else heading
        return Units(self.currency or heading.currency, own.times, own.name)


def units_in(text: str) -> Units:
    currency = _CURRENCY.search(text.lower())
    words = folded(_CURRENCY.sub(" ", text.lower(), 1))
    words = re.sub(r"^in\b ?", "", words)
    first, _, rest = words.partition(" ")
    times = MULTIPLIERS.get(first) or MULTIPLIERS.get(_singular(first), 1)
    name = words if times == 1 else re.sub(r"^of\b ?", "", rest)
    return Units(_SYMBOLS[currency[1]] if currency else "", times, _SPELLINGS.get(name, name))


def factor_of(units: Units, wording: NumberWording, on_screen: bool) -> tuple[float, bool]:
    """What to multiply by, and whether that gives the screen's unit and not a link's.

    The words of a ValueError follow the text that held the units.
    """
    name, setting = _singular(units.name), wording.setting
    shares = {PER_CENT: (0.01, on_screen), FRACTION: (1.0, on_screen)}
    known = shares if Unit.SHARE in (setting.unit, wording.unit) else {}
    if wording.unit is not Unit.SHARE:
        for unit, is_screens in ((setting.unit, False), (wording.unit, bool(setting.shown_as))):
            own = _singular(folded(unit))
            lengths = next((each for each in _LENGTHS if own in each), {own: 1})
            exact = {other: (size / lengths[own], is_screens) for other, size in lengths.items()}
            known = exact | known | {own: (1.0, is_screens)}
    factor, on_screen = (known | {"": (1.0, on_screen)}).get(name, (0.0, False))
    if not factor:
        raise ValueError("is in a unit that this setting does not take")
    return rounded(factor * units.times, 15), on_screen


def check_currency(units: Units, wording: NumberWording) -> None:
    if units.currency not in ("", wording.symbol):
        wanted = f"in {_CURRENCIES[wording.symbol]} here" if wording.symbol else "not money"
        raise ValueError(f"is in {_CURRENCIES[units.currency]}, but this setting is {wanted}")


def _singular(name: str) -> str:
    return name.removesuffix("s")
