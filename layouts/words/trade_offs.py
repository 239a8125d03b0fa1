"""How every page's headline words a gain or a loss."""

from dataclasses import dataclass

from layouts.words.formats import count, money, noun_for, plural

MOST_WORDS = 24
"""In a headline, so that it can be read aloud in one breath."""


def word_count(text: str) -> int:
    return sum(any(map(str.isalnum, word)) for word in text.split())


def first_that_fits(*headlines: str) -> str:
    """The fullest wording that is short enough, or else the last and barest."""
    return next((each for each in headlines if word_count(each) <= MOST_WORDS), headlines[-1])


@dataclass(frozen=True)
class Stake:
    """One side of a trade-off: what a policy does to deaths, to output or to time."""

    topic: str
    gain: float = 0.0
    amount: str = ""
    """The size of the gain or loss, as in "69,000 lives". Empty if it rounds to nothing."""
    instead: str = ""
    """What to say where it is neither a plain gain nor a plain loss."""

    @property
    def clause(self) -> str:
        if self.instead or not self.amount:
            return self.instead or f"makes no difference to {self.topic}"
        return f"{'saves' if self.gain > 0 else 'costs'} {self.amount}"


def trade_off(first: Stake, second: Stake) -> str:
    """Follows a policy's name: "saves 69,000 lives, at a cost of £146 billion"."""
    if first.instead or second.instead:
        return f"{first.clause}, and {second.clause}"
    if not (first.amount or second.amount):
        return f"makes no difference to {first.topic} or {second.topic}"
    if not (first.amount and second.amount):
        moved, still = (first, second) if first.amount else (second, first)
        return f"{moved.clause}, with no change in {still.topic}"
    if (first.gain > 0) == (second.gain > 0):
        return f"{first.clause} and {second.amount}"
    gain, loss = (first, second) if first.gain > 0 else (second, first)
    return f"{gain.clause}, at a cost of {loss.amount}"


def counted(topic: str, extra: float, noun: str, nouns: str = "") -> Stake:
    """So many more of something unwelcome, such as days of lockdown."""
    return Stake(topic, -extra, plural(abs(extra), noun, nouns) if round(extra) else "")


def lives(extra_deaths: float, in_the_end: float | None = None) -> Stake:
    """A death that is only put off is no life saved."""
    if in_the_end is not None and mostly_timing(extra_deaths, in_the_end):
        moves = "brings deaths forward" if extra_deaths > 0 else "puts deaths off"
        return Stake("deaths", instead=f"mostly {moves}")
    return counted("deaths", extra_deaths, "life", "lives")


def pounds(topic: str, extra_cost: float, of_what: str = "") -> Stake:
    amount = f"{money(abs(extra_cost))} {of_what}".strip()
    return Stake(topic, -extra_cost, amount if round(extra_cost) else "")


def later_deaths(extra_deaths: float, in_the_end: float, when: str = "in the end") -> str:
    """Both figures, where the deaths after the period counted change the story."""
    if not (mostly_timing(extra_deaths, in_the_end) or mostly_timing(in_the_end, extra_deaths)):
        return ""
    only = "only " if 0 < in_the_end * extra_deaths < extra_deaths**2 and round(in_the_end) else ""
    return (
        f"The policy means {more_or_fewer(extra_deaths, 'death')} in the period counted, "
        f"but {only}{more_or_fewer(in_the_end)} {when}."
    )


def more_or_fewer(
    difference: float, noun: str = "", nouns: str = "", *, figures: int = 3, about: bool = False
) -> str:
    """A change in a count: "1,200 more", "about 30 fewer deaths" or "no change in deaths"."""
    size = count(abs(difference), figures)
    noun = noun and noun_for(size, noun, nouns)
    if size == "0":
        return f"no change in {noun}" if noun else "no change"
    words = ("about" if about else "", size, "more" if difference > 0 else "fewer", noun)
    return " ".join(filter(None, words))


def more_or_less(sum_of_money: float, figures: int = 3) -> str:
    return f"{money(abs(sum_of_money), figures)} {'more' if sum_of_money > 0 else 'less'}"


def mostly_timing(in_period: float, eventual: float) -> bool:
    """Whether less than half of a difference is left once the epidemic has run out."""
    return abs(in_period) >= 1 and eventual / in_period < 0.5
