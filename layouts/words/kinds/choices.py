"""Choices, open text and switches."""

from collections.abc import Mapping

from layouts.words.kinds.wording import Wording
from models.case_files.reading import named
from models.case_files.words import folded
from models.core.settings import Choice, Switch, Text

_SWITCHES = dict.fromkeys(("true", "yes", "y", "on", "1"), "true") | dict.fromkeys(
    ("false", "no", "n", "off", "0"), "false"
)


def chosen(text: str, labels: Mapping[str, str]) -> str:
    """The name that the text means, as a name or as a label, or else the text."""
    by_label = {label: name for name, label in labels.items()}
    label = named(text, by_label)
    return named(text, labels) or (by_label[label] if label else text)


class ChoiceWording(Wording[Choice]):
    template = "choice.html"

    def shown(self, value: str) -> str:
        return self.setting.choices[value]

    def cell_as_link(self, text: str) -> str:
        return chosen(text, self.setting.choices)


class TextWording(Wording[Text]):
    template = "choice.html"

    def shown(self, value: str) -> str:
        return self.setting.choices.get(value, self.setting.shown_as or value)

    def cell_as_link(self, text: str) -> str:
        return text


class SwitchWording(Wording[Switch]):
    template = "switch.html"

    def shown(self, value: bool) -> str:
        return "On" if value else "Off"

    def cell_as_link(self, text: str) -> str:
        return _SWITCHES.get(folded(text), text)
