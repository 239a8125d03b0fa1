"""The lowest and highest of several models' figures, as text."""

from collections.abc import Callable, Iterable

from layouts.words.formats import count, percent, portion

_SCALES = {"million": "m", "billion": "bn", "trillion": "tn"}


def span(values: Iterable[float], write: Callable[[float], str]) -> str:
    """Such as "13% to 24%", or one figure if both ends read alike."""
    ordered = sorted(values)
    low, high = write(ordered[0]), write(ordered[-1])
    return low if low == high else f"{low} to {high}"


def rough(value: float) -> str:
    """A count to two figures, which is all that a range across models can bear."""
    return count(value, 2)


def rough_span(values: Iterable[float], short: bool = False) -> str:
    """Counts of no less than zero: "1.3 to 1.5 million", or "1.3 to 1.5 m" if short."""
    return money_span(values, "", 2, short)


def share_span(shares: Iterable[float]) -> str:
    """Whole percentages that never round to all or none: "up to 3%", "97% or more"."""
    low, *_, high = sorted(list(shares) * 2)
    if portion(low) != portion(high) and 0 < low < 0.01:
        return f"up to {percent(high)}" if high <= 0.99 else span([low, high], portion)
    if portion(low) != portion(high) and 0.99 < high < 1:
        return f"{percent(low)} or more"
    return span([low, high], portion)


def money_span(values: Iterable[float], symbol: str, figures: int = 3, short: bool = False) -> str:
    """Sums of no less than zero: "£429 to 502 billion", or "£429 to 502 bn" if short."""
    ordered = sorted(values)
    (low, _, low_scale), (high, _, high_scale) = (
        count(end, figures).partition(" ") for end in (ordered[0], ordered[-1])
    )
    low_word, high_word = (
        f" {_SCALES[scale] if short else scale}" if scale else ""
        for scale in (low_scale, high_scale)
    )
    if (low, low_scale) == (high, high_scale):
        return f"{symbol}{high}{high_word}"
    if low_scale == high_scale and high_scale:
        return f"{symbol}{low} to {high}{high_word}"
    return f"{symbol}{low}{low_word} to {symbol}{high}{high_word}"


def in_short(figures: str) -> str:
    """With "m", "bn" and "tn" for the words of scale, to fit a narrow column."""
    for word, short in _SCALES.items():
        figures = figures.replace(f" {word}", short)
    return figures
