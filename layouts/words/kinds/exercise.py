"""The exercise's settings, which are text in a link. Its own form edits them."""

from layouts.words import formats
from layouts.words.kinds.wording import Wording
from layouts.words.ticks import SHORT_NAMES
from models.core.settings import Value
from models.exercise.kinds import Code, Reasons, Turns
from models.exercise.teams import Teams
from models.exercise.turns import STANDING_ORDER, Decision
from models.plan import MEASURES

_NAMES = {name: MEASURES[name].label for name in SHORT_NAMES} | {STANDING_ORDER: "Standing order"}


def decision_in_words(decision: Decision) -> str:
    """It leaves out the measures that another includes."""
    included = {part for name in MEASURES.keys() & decision for part in MEASURES[name].includes}
    labels = [label for name, label in _NAMES.items() if name in {*decision} - included]
    return ", ".join(labels).capitalize() or "No measures"


class CodeWording(Wording[Code]):
    def shown(self, value: str) -> str:
        return value

    def _not_a_value(self, text: str) -> ValueError:
        return ValueError(f"“{text[:40]}” cannot be a code. Use {self.allowed}.")


class TurnsWording(Wording[Turns]):
    def shown(self, value: str) -> str:
        return "; ".join(map(decision_in_words, self.setting.entries_of(value, []))) or "None"


class ReasonsWording(Wording[Reasons]):
    def shown(self, value: str) -> str:
        """Only the log quotes them."""
        return formats.plural(sum(map(bool, self.setting.entries_of(value, []))), "reason")


class TeamsWording(Wording[Teams]):
    def shown(self, value: str) -> str:
        return formats.plural(len(self.setting.entries_of(value, [])), "team")

    def read_chosen(self, text: str) -> Value:
        """Its fault names the link that it is in."""
        return self.setting.read(text)
