"""Seeded sequences of all that a reader does, held after each step against what it should do."""

import random
import re
from collections import Counter
from dataclasses import dataclass, replace
from html import unescape
from urllib.parse import parse_qsl, urlsplit

import pytest

from layouts.frame.links.reading import read_link
from layouts.frame.links.writing import write_link
from layouts.frame.scenario import MOST_PINS, Pin
from layouts.pages import PAGES
from layouts.words.values import shown
from models.age_group_exit.parameters import KNOTS, RELEASES
from models.age_group_exit.search import GUARDS
from models.analysis.contrast import with_policy_of
from models.plan.plans import PLAN_SETTINGS
from tests.browser import reader
from tests.browser.chromium import settle

HAND = {
    "edit": 5, "refuse": 1, "preset": 1, "pin": 2, "unpin": 1, "search": 2, "apply": 2,
    "undo": 4, "redo": 2, "reload": 2, "change_tab": 1,
}  # fmt: skip


@dataclass(frozen=True)
class Subject:
    opening: str
    tool: str
    edits: dict
    chosen: frozenset
    """The settings that the search picks for itself."""
    assumed: frozenset = frozenset()
    """Others that applying it may set."""


SUBJECTS = {
    "two-cohort": Subject(
        "tab=easing",
        "best-schedule",
        {"distancing_kept": (0.55, 0.65, 0.9), "spare_beds": (25_000, 40_000, 60_000)},
        frozenset(
            {"relaxation_date", "second_relaxation_date", "restrictions_end"}
            | {"distancing_kept", "distancing_kept2"}
        ),
    ),
    "age-group-exit": Subject(
        "tab=best-policy&search_method=random",
        "best-policy",
        {"release_shift_days": (-14, 7, 21), "infectivity": (2.2, 2.5, 2.7)},
        frozenset({*RELEASES, *KNOTS, "release_shift_days"}),
        frozenset(GUARDS),
    ),
    "plan": Subject(
        "tab=best-plan&country=KEN",
        "best-plan",
        {"trigger_days": (14, 28, 42), "vaccine_day": (300, 400, 500)},
        frozenset(PLAN_SETTINGS),
    ),
}


class Session:
    """Each action gives False if it is not on offer, and otherwise sets what is now expected."""

    def __init__(self, page, path, chance):
        self.page, self.path, self.chance, self.subject = page, path, chance, SUBJECTS[path]
        self.now, self.past, self.future = self.linked(), [], []
        self.searched_on = None
        self.answer = page.locator(f"#answer-{self.subject.tool}")

    def linked(self):
        return replace(
            read_link(PAGES[self.path], urlsplit(self.page.url).query), stated=frozenset()
        )

    def expect(self, **changes):
        scenario = replace(self.now, **changes)
        if scenario != self.now:
            self.past, self.future, self.now = [*self.past, self.now], [], scenario

    @property
    def parameters(self):
        return self.now.parameters

    def editable(self):
        return sorted(self.subject.edits.keys() - self.parameters.inactive().keys())

    def edit(self):
        name = self.chance.choice(self.editable())
        value = self.chance.choice(self.subject.edits[name])
        reader.type_value(self.page, name, shown(self.parameters.setting(name), value))
        self.expect(parameters=self.parameters.with_changes(**{name: value}))

    def refuse(self):
        reader.type_value(self.page, self.chance.choice(self.editable()), "plenty")

    def preset(self):
        presets = PAGES[self.path].model.presets
        name = self.chance.choice(sorted(presets.keys() - {self.now.preset}))
        self.page.focus("#preset")
        self.page.select_option("#preset", name)
        parameters = presets[name].parameters
        if PAGES[self.path].policies.one_world:
            parameters = with_policy_of(self.parameters, parameters)
        self.expect(preset=name, parameters=parameters)

    def pin(self):
        scenario, name = self.now, f"Plan {self.chance.randrange(10**6)}"
        if len(scenario.pins) == MOST_PINS:
            return False
        reader.pin(self.page, name)
        return self.expect(pins=(*scenario.pins, Pin(name, scenario.preset, self.parameters)))

    def unpin(self):
        if not (pins := self.now.pins):
            return False
        gone = self.chance.choice(pins)
        reader.press(self.page, f"Remove {gone.name}")
        return self.expect(pins=tuple(pin for pin in pins if pin != gone))

    def search(self):
        self.searched_on = self.parameters
        reader.search(self.page, self.subject.tool)

    def apply(self):
        button = self.answer.locator(".finding-head button")
        if not button.is_visible():
            return False
        texts = dict(parse_qsl(button.get_attribute("value"), keep_blank_values=True))
        assert texts.keys() <= self.subject.chosen | self.subject.assumed
        button.click()
        changes = {name: self.parameters.setting(name).read(text) for name, text in texts.items()}
        return self.expect(parameters=self.parameters.with_changes(**changes))

    def undo(self):
        return self.travel("Undo", self.past, self.future)

    def redo(self):
        return self.travel("Redo", self.future, self.past)

    def travel(self, label, towards, behind):
        if not towards:
            return False
        self.page.get_by_role("button", name=label, exact=True).click()
        behind.append(self.now)
        self.now = towards.pop()
        return None

    def reload(self):
        self.page.reload()

    def change_tab(self):
        label = self.page.locator("[role=tab][aria-selected=true]").last.inner_text()
        reader.open_tab(self.page, "Results")
        reader.open_tab(self.page, label)

    def check(self):
        page, scenario = self.page, self.now
        settle(page)
        assert self.linked() == scenario

        boxes = page.locator(".sidebar [data-parameter] [data-do=type]").evaluate_all(
            "boxes => boxes.map(({ name, value }) => [name, value])"
        )
        assert boxes
        for name, text in boxes:
            assert text == shown(self.parameters.setting(name), getattr(self.parameters, name))
        for command, steps in (("undo", self.past), ("redo", self.future)):
            assert page.locator(f"[data-command={command}]").is_enabled() == bool(steps)
        assert page.locator(".pin").count() == len(scenario.pins)

        origin = page.url.partition(f"/{self.path}")[0]
        served = page.request.get(f"{origin}/api/{self.path}.json?{write_link(scenario)}").json()
        assert reader.figures(page) == [figure["text"] for figure in served["key_figures"]]

        link = page.locator("[data-export*='briefing?full=true']").evaluate("link => link.href")
        exported = words_of(page.request.get(link, timeout=120_000).text())
        assert words_of(page.inner_html("#headline").partition("<span")[0]).strip(".") in exported
        on_screen = ["#headline .aside", "[data-figure] .value", ".pin :first-child"]
        if self.searched_on:
            rests_on = self.searched_on.values().keys() - self.subject.chosen - self.subject.assumed
            stale = any(
                getattr(self.searched_on, n) != getattr(self.parameters, n) for n in rests_on
            )
            assert bool(self.answer.locator(".stale-note").text_content()) == stale
            title = page.locator(f"#heading-{self.subject.tool}").text_content()
            assert (words_of(title) in exported) != stale
            if not stale:
                on_screen += [f"#answer-{self.subject.tool} :is(.finding, tbody tr)"]
        for markup in page.locator(", ".join(on_screen)).evaluate_all(
            "parts => parts.map((part) => part.innerHTML)"
        ):
            assert words_of(markup).rstrip(".") in exported


def words_of(markup):
    return "".join(unescape(re.sub("<[^>]+>", "", markup)).split())


@pytest.mark.parametrize(("path", "seed"), [("two-cohort", 1), ("age-group-exit", 2), ("plan", 3)])
def test_controls_link_screen_and_export_agree_after_every_step(visit, path, seed):
    chance = random.Random(seed)
    session = Session(visit(f"/{path}?{SUBJECTS[path].opening}"), path, chance)
    hand, played = Counter(HAND), []
    while playable := sorted(hand.elements()):
        chance.shuffle(playable)
        # Almost anything else would take away the chance of a Redo.
        if hand["redo"] and hand["undo"] % 2:
            playable.insert(0, "redo")
        action = next((each for each in playable if getattr(session, each)() is not False), None)
        if action is None:
            break
        hand[action] -= 1
        played.append(action)
        print(action, write_link(session.now))
        session.check()
    assert set(played) == set(HAND)
