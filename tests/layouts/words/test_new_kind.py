"""A kind of setting needs only its two classes and the line that pairs them."""

from dataclasses import dataclass
from typing import Annotated

import pytest

from layouts.frame.links.reading import with_texts
from layouts.frame.links.writing import query_of
from layouts.screen.controls import controls
from layouts.words import values
from layouts.words.kinds.wording import Wording
from models.analysis.contrast import Contrast, with_policy_of
from models.analysis.sensitivity import ranges_in_use
from models.core.settings import POLICY, Entries, Share
from models.parameters import Parameters

ABOUT = {"help": "Helps.", "group": POLICY, "source": "A test"}


@dataclass(frozen=True, kw_only=True)
class Names(Entries):
    def read_entry(self, entry):
        if not entry.isalpha():
            raise ValueError("must be a name")
        return entry

    def allows(self, value):
        return isinstance(value, tuple)


class NamesWording(Wording):
    template = "control.html"

    def shown(self, value):
        return " and ".join(value) or "Nothing"


class Rules(Parameters):
    level: Annotated[float, Share(label="Level", **ABOUT)] = 0.0
    names: Annotated[tuple[str, ...], Names(label="Names", most=3, **ABOUT)] = ("masks",)

    def dropped_by(self, stated):
        return {"names": ()} if "level" in stated else {}


@pytest.fixture(autouse=True)
def paired(monkeypatch):
    monkeypatch.setitem(values._WORDINGS, Names, NamesWording)


def test_a_new_kind_has_a_link_words_and_a_control():
    problems = []
    rules = with_texts(Rules(), {"names": "schools,4,shops"}, problems)
    assert str(problems[0]) == "Entry 2 of names, “4”, must be a name."
    assert rules == Rules().with_changes(names="schools,shops")
    assert query_of(rules.changes_from(Rules())) == "names=schools%2Cshops"
    assert values.differences(rules, Rules()) == ["Names: schools and shops"]
    assert "Preset: masks" in controls(rules, Rules(), ["names"], {})
    assert list(ranges_in_use(rules, {})) == ["level"]


def test_stating_one_setting_can_drop_another():
    assert Rules().with_changes(level=0.5).names == ()
    assert with_texts(Rules(), {"level": "0.5"}, []).names == ()
    assert Rules().with_changes(level=0.5, names=("shops",)).names == ("shops",)


def test_what_would_be_dropped_is_restated_in_links_but_is_no_difference():
    both = Rules().with_only(level=0.5)
    assert both.changes_from(Rules()) == {"level": 0.5, "names": ("masks",)}
    assert Contrast(both, Rules()).policy == ["level"]
    assert with_policy_of(Rules(), both) == both
