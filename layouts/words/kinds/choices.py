"""Choices, open text and switches."""

from functools import lru_cache

from layouts.words.kinds.wording import Wording
from models.case_files.words import folded
from models.core.settings import Choice, Switch, Text

_SWITCHES = dict.fromkeys(("true", "yes", "y", "on", "1"), "true") | dict.fromkeys(
    ("false", "no", "n", "off", "0"), "false"
)


@lru_cache(maxsize=32)
def _names(setting: Choice) -> dict[str, str]:
    """Each choice, by all that it may be called. Its own name and label come last, to win."""
    others = {name: also.split("|") for name, also in setting.other_names.items()}
    names = {folded(other): name for name in others for other in others[name]}
    return names | {folded(text): pair[0] for pair in setting.choices.items() for text in pair}


class ChoiceWording(Wording[Choice]):
    template = "choice.html"

    def shown(self, value: str) -> str:
        return self.setting.choices[value]

    def cell_as_link(self, text: str) -> str:
        return (
            text if text in self.setting.choices else _names(self.setting).get(folded(text), text)
        )

    @property
    def allowed(self) -> str:
        labels = ", ".join(f"“{label}”" for label in self.setting.choices.values())
        return self.setting.described_as or f"one of {labels}"


class TextWording(Wording[Text]):
    template = "choice.html"

    def shown(self, value: str) -> str:
        return self.setting.choices.get(value, self.setting.shown_as or value)

    def cell_as_link(self, text: str) -> str:
        return text


class SwitchWording(Wording[Switch]):
    template, allowed = "switch.html", "On or Off"

    def shown(self, value: bool) -> str:
        return "On" if value else "Off"

    def cell_as_link(self, text: str) -> str:
        return _SWITCHES.get(folded(text), text)
