"""What each thing that a reader does makes of a scenario."""

from dataclasses import dataclass, field, replace
from typing import Literal
from urllib.parse import parse_qsl

from pydantic import BaseModel, ConfigDict, Field

from layouts.frame.links.public import asking_again
from layouts.frame.links.reading import LONGEST_QUERY, range_end, read_link, with_pin, with_texts
from layouts.frame.links.writing import query_of, write_link
from layouts.frame.scenario import Pin, Scenario
from layouts.words.formats import plural
from layouts.words.values import wording_of
from models.analysis.contrast import Contrast
from models.core.settings import AUTO, Setting, Value
from models.parameters import ParameterError, Parameters


class Action(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    do: Literal[
        "slide", "type", "set", "reset", "preset", "load", "adopt",
        "open", "visit", "view", "pin", "unpin", "write",
    ]  # fmt: skip
    name: str = Field("", max_length=100)
    value: str = Field("", max_length=LONGEST_QUERY)


@dataclass
class Outcome:
    scenario: Scenario
    refusals: dict[str, str] = field(default_factory=dict)
    """Why an action was refused, by the control to say it beside, or by "" for the page."""
    notice: str = ""


def act(scenario: Scenario, actions: list[Action]) -> Outcome:
    """Apply actions in order. A refused one changes nothing."""
    outcome = Outcome(scenario)
    for action in actions:
        beside = action.name if action.do in ("slide", "type", "set", "reset") else ""
        before = outcome.scenario
        try:
            after = _as_linked(_after(replace(before, format_1=None), action))
        except ParameterError as error:
            outcome.refusals[beside] = error.message
            continue
        outcome.scenario = asking_again(before, after)
        outcome.refusals.pop(beside, None)
        outcome.notice = _notice(before, after, action) or outcome.notice
    return outcome


def _as_linked(scenario: Scenario) -> Scenario:
    """Reading the link back holds every action to a link's rules."""
    linked = read_link(scenario.page, write_link(scenario))
    if len(write_link(linked)) > LONGEST_QUERY:
        raise ParameterError(
            "",
            "That change was not made, because the link would be too long to open. Remove a pin, "
            "or shorten a name or the note.",
        )
    return replace(linked, format_1=scenario.format_1)


def _after(scenario: Scenario, action: Action) -> Scenario:
    match action.do:
        case "slide" | "type" | "set" | "reset":
            return _edited(scenario, action)
        case "load":
            return _loaded(scenario, action.value)
        case "preset" if action.name != "all":
            other = read_link(scenario.page, query_of({"preset": action.value}))
            chosen = scenario.with_preset(other.preset)
            return _with_parameters(chosen, chosen.parameters)
        case "preset" | "adopt" | "visit":
            query = query_of({"preset": action.value}) if action.do == "preset" else action.value
            other = read_link(scenario.page, query)
            moved = replace(_with_parameters(scenario, other.parameters), preset=other.preset)
            return _visiting(moved, other) if action.do == "visit" else moved
        case "open":
            return replace(read_link(scenario.page, action.value), tab=scenario.tab)
        case "view" if action.name == "tab":
            return replace(scenario, tab=action.value)
        case "view" if action.name == "figure":
            return replace(scenario, figure=action.value)
        case "view" if action.name == "baseline":
            return replace(scenario, baseline=action.value)
        case "view" if action.name == "ranges":
            return replace(scenario, ranges={})
        case "pin":
            pin = Pin(action.value, scenario.preset, scenario.parameters)
            return replace(scenario, pins=with_pin(scenario.pins, pin))
        case "unpin":
            pins = tuple(pin for pin in scenario.pins if pin.name != action.value)
            baseline = "" if scenario.baseline == action.value else scenario.baseline
            return replace(scenario, pins=pins, baseline=baseline)
        case "write":
            return replace(
                scenario, authored=scenario.authored.rewritten(action.name, action.value)
            )
    raise ParameterError(action.name, f"There is no view called “{action.name}”.")


def _keeps_assumptions(scenario: Scenario, action: Action) -> bool:
    """The button that resets everything sends a preset too, under the name `all`."""
    return action.do == "preset" and scenario.page.policies.one_world and action.name != "all"


def _with_parameters(scenario: Scenario, parameters: Parameters) -> Scenario:
    """An edited range that the new settings do not allow gives way, and does not block them."""
    ranges = {
        name: ends
        for name, ends in scenario.ranges.items()
        if all(end is None or parameters.setting(name).allows(end) for end in ends)
    }
    return replace(scenario, parameters=parameters, ranges=ranges)


def _visiting(scenario: Scenario, link: Scenario) -> Scenario:
    """What a link from another page names, laid over the reader's pins, words and options."""
    named = {name: value for name, value in link.options.stated().items() if name in link.stated}
    pins = scenario.pins
    for pin in link.pins:
        pins = pins if pin in pins else with_pin(pins, pin)
    return replace(
        scenario,
        options=scenario.options.with_changes(**named),
        ranges={**scenario.ranges, **link.ranges},
        figure=link.figure or scenario.figure,
        pins=pins,
        baseline=link.baseline or scenario.baseline,
        tab=link.tab,
        format_1=link.format_1,
    )


def _notice(before: Scenario, after: Scenario, action: Action) -> str:
    """A word on screen for an action that replaces more than the reader may have expected."""
    sentences = []
    contrast = Contrast(before.parameters, before.preset_parameters)
    edits = len(contrast.policy if _keeps_assumptions(before, action) else contrast.changes)
    if action.do == "visit" and after.parameters != before.parameters and (edits or before.pins):
        sentences.append("The linked scenario is open. Undo brings back your own settings.")
        sentences += ["Your pins are kept."] if before.pins else []
    elif action.do == "preset" and edits:
        sentences.append(f"This set aside {plural(edits, 'edit')} of yours. Undo reverses it.")
    if action.do not in ("open", "view"):
        for name in before.ranges.keys() - after.ranges.keys():
            label = after.parameters.setting(name).label
            sentences.append(f"Your range for “{label}” no longer fits, so it has been reset.")
    return " ".join(sentences)


def _loaded(scenario: Scenario, changes: str) -> Scenario:
    problems: list[ParameterError] = []
    texts = dict(parse_qsl(changes, keep_blank_values=True))
    parameters = with_texts(scenario.parameters, texts, problems)
    if problems:
        raise problems[0]
    return _with_parameters(scenario, parameters)


def _edited(scenario: Scenario, action: Action) -> Scenario:
    if action.name in scenario.options.declared():
        return replace(scenario, options=_moved(scenario.options, scenario.page.options, action))
    if action.name in scenario.parameters.declared():
        parameters = _moved(scenario.parameters, scenario.preset_parameters, action)
        return _with_parameters(scenario, parameters)
    name, end = range_end(scenario.page, action.name) or ("", 0)
    if not name or action.do != "type":
        raise ParameterError(action.name, f"This page has no setting called “{action.name}”.")
    ends = list(scenario.ranges.get(name, (None, None)))
    ends[end] = _value(scenario.parameters.setting(name), None, action)
    return replace(scenario, ranges={**scenario.ranges, name: (ends[0], ends[1])})


def _moved(parameters: Parameters, preset: Parameters, action: Action) -> Parameters:
    name, setting = action.name, parameters.setting(action.name)
    if action.do == "reset" and name in preset.following:
        return parameters.with_only(**{name: AUTO})
    now = getattr(parameters, name)
    value = _value(setting, parameters.as_in(preset)[name], action, now)
    followers = parameters.resetting(name) if value != now else {}
    return parameters.with_only(**followers, **{name: value})


def _value(setting: Setting, usual: Value, action: Action, now: Value = None) -> Value:
    if action.do == "reset":
        return usual
    wording = wording_of(setting)
    try:
        if action.do == "type":
            return wording.read_typed(action.value, now)
        if action.do == "slide":
            return wording.read_slid(action.value, usual)
        return wording.read_chosen(action.value)
    except ValueError as error:
        raise ParameterError(action.name, str(error)) from None
