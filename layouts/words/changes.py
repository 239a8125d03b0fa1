"""A change of settings in words, such as "Easing three weeks earlier"."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date

from layouts.words import formats, values
from models.analysis.contrast import Contrast
from models.core.settings import Setting, Value
from models.parameters import Parameters

_SMALL_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


@dataclass(frozen=True)
class Change:
    setting: Setting
    old: Value
    new: Value

    @property
    def value(self) -> str:
        return values.spoken(self.setting, self.new)

    @property
    def shift(self) -> str:
        """For a date or a numbered day: "three weeks earlier", or "on 5 May 2020" from never."""
        if isinstance(self.new, date) and isinstance(self.old, date):
            days = (self.new - self.old).days
        elif isinstance(self.new, int | float) and isinstance(self.old, int | float):
            days = round(self.new - self.old)
        else:
            return f"on {self.value}"
        return f"{span(abs(days))} {'later' if days > 0 else 'earlier'}"


Phrase = Callable[[Change], str]
"""Names one change as the subject of a headline. It starts with a verb in -ing."""


def moving(action: str, never: str = "") -> Phrase:
    """`moving("Easing", never="Never easing")` gives "Easing three weeks earlier"."""
    return lambda change: never if change.new is None else f"{action} {change.shift}"


def setting_to(template: str) -> Phrase:
    """`setting_to("Keeping {} of distancing")` gives "Keeping 70% of distancing"."""
    return lambda change: template.format(change.value)


def span(days: int) -> str:
    """A length of time, in weeks where it is a whole number of them."""
    number, unit = (days // 7, "week") if days and days % 7 == 0 else (days, "day")
    return f"{small_number(number)} {unit}{'' if number == 1 else 's'}"


def small_number(number: int) -> str:
    return _SMALL_NUMBERS[number] if number < len(_SMALL_NUMBERS) else formats.decimal(number, 0)


def in_sentence(label: str) -> str:
    """A label's first word in lower case, unless it is an abbreviation such as UK or R."""
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def changes_of(contrast: Contrast[Parameters], names: list[str]) -> dict[str, Change]:
    """The named changes, leaving out those with no effect unless that leaves none."""
    scenario, old = contrast.scenario, contrast.before
    idle = scenario.inactive()
    return {
        name: Change(scenario.setting(name), old[name], getattr(scenario, name))
        for name in [name for name in names if name not in idle] or names
    }


def subject(changes: Mapping[str, Change], phrases: Mapping[str, Phrase]) -> str:
    """One or two changes of policy, as the subject of a headline. More are too many to say."""
    first, *others = (phrases.get(name, _plainly)(change) for name, change in changes.items())
    if len(others) > 1:
        return "Your policy"
    return " and ".join([first, *map(in_sentence, others)])


def _plainly(change: Change) -> str:
    return f"Setting “{change.setting.label}” to {change.value}"
