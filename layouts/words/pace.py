"""How fast counts are growing, in words."""

from layouts.words import formats
from layouts.words.changes import small_number
from layouts.words.ranges import span
from models.outlook import Pace

_DAYS_IN_A_MONTH = 365.25 / 12
_TOO_LONG_TO_COUNT = 365


def pace_sentence(pace: Pace, counted: str) -> str:
    """With no full stop. `counted` is a plural, such as "admissions"."""
    days = pace.doubling_days
    if not pace.is_clear or days is None:
        return f"It is not clear whether {counted} are rising or falling"
    if days > 0:
        return f"{counted.capitalize()} double every {_interval(days)}"
    return f"{counted.capitalize()} are falling, and halve every {_interval(-days)}"


def pace_label(pace: Pace) -> str:
    """Heads `pace_range`."""
    if not pace.is_clear:
        return "Rising or falling?"
    return "Doubling every" if pace.median > 0 else "Halving every"


def pace_range(pace: Pace) -> str:
    """From the 5th to the 95th percentile: "3.4 to 4.6 days"."""
    if pace.doubling_range is None:
        return "Not clear"
    quickest, slowest = sorted(map(abs, pace.doubling_range))
    if slowest > _TOO_LONG_TO_COUNT:
        return f"{_days(quickest)} days or more"
    return f"{span([quickest, slowest], _days)} days"


def about(days: float) -> str:
    """A length of time as it would be said aloud: "about a month"."""
    if days < 11:
        return "about a day" if days < 1.5 else f"about {small_number(round(days))} days"
    if 26 <= days <= 35:
        return "about a month"
    if days < 53:
        return f"about {small_number(round(days / 7))} weeks"
    return f"about {small_number(round(days / _DAYS_IN_A_MONTH))} months"


def _days(days: float) -> str:
    return formats.significant(days, 2)


def _interval(days: float) -> str:
    text = formats.significant(days, 1 if 2.75 <= days < 10 else 2)
    return "day" if text == "1" else f"{text} days"
