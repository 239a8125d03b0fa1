"""Reads a link into a Scenario, keeping every good value and naming each bad one."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any, TypeVar
from urllib.parse import parse_qsl

from layouts.frame.authoring import LINK_NAMES, SEARCH_NAMES, Searches, read_authored, read_searches
from layouts.frame.links.format_1 import Format1, carried_over, with_released_plan
from layouts.frame.links.tracking import without_tracking
from layouts.frame.links.writing import LINK_FORMAT, settings_mark, write_link
from layouts.frame.scenario import LONGEST_PIN_NAME, MOST_PINS, RESULTS_TAB, AnyPage, Pin, Scenario
from layouts.frame.tabs import tabs_of, tools_of
from layouts.words.plain_text import one_line
from models.analysis.sensitivity import Range
from models.core.settings import PartlyReadError, Scale, Value
from models.parameters import ParameterError, Parameters, refusal

LONGEST_QUERY = 16_000
FORMATS = ("1", LINK_FORMAT)

P = TypeVar("P", bound=Parameters)
Problems = list[ParameterError]


def read_link(page: AnyPage, query: str, ignoring: Collection[str] = ()) -> Scenario:
    """Read a link strictly, raising ParameterError for its first fault."""
    scenario, problems = read_link_leniently(page, query, ignoring)
    if problems:
        raise problems[0]
    return scenario


def read_link_leniently(
    page: AnyPage, query: str, ignoring: Collection[str] = (), within: Format1 | None = None
) -> tuple[Scenario, Problems]:
    """`within` is for a query inside a link of format 1, whose format it has unless it says."""
    problems: Problems = []
    pairs = parse_qsl(without_tracking(query), keep_blank_values=True)
    pairs = [pair for pair in pairs if pair[0] not in ignoring]
    repeatable = ("pin", *LINK_NAMES, *SEARCH_NAMES)
    texts = _by_name((pair for pair in pairs if pair[0] not in repeatable), problems)
    stated = frozenset(texts)
    tab = _choose(texts, "tab", tabs_of(page), RESULTS_TAB, problems)
    figure = _choose(texts, "figure", page.metrics, "", problems)
    chosen = {"baseline": one_line(texts.pop("baseline", ""))}
    option_texts = {name: texts.pop(name) for name in page.options.declared() if name in texts}
    range_texts = {key: texts.pop(key) for key in list(texts) if range_end(page, key)}
    fitted_to = option_texts.get("fitted_to", within.fitted_to if within else "")
    preset, parameters, format_1 = _read_settings(page, texts, bool(within), fitted_to, problems)
    pin_queries = [text for name, text in pairs if name == "pin"]
    pins = _read_pins(page, pin_queries, bool(format_1), fitted_to, problems)
    scenario = Scenario(
        page=page,
        preset=preset,
        parameters=parameters,
        options=with_texts(page.options, option_texts, problems),
        stated=stated,
        ranges=_read_ranges(page, parameters, range_texts, problems),
        tab=tab,
        figure=figure,
        pins=pins,
        baseline=_choose(chosen, "baseline", [pin.name for pin in pins], "", problems),
        format_1=format_1,
    )
    if any(name in LINK_NAMES or name in SEARCH_NAMES for name, _ in pairs):
        authored = read_authored(pairs, [settings_mark(scenario)], problems)
        authored = replace(authored, searches=_read_searches(scenario, pairs, problems))
        scenario = replace(scenario, authored=authored)
    return scenario, problems


def with_texts(base: P, texts: dict[str, str], problems: Problems) -> P:
    """Apply every value that can be applied, and add a problem for each of the others."""
    changes: dict[str, Value] = {}
    for name, text in texts.items():
        if name not in base.declared():
            problems.append(ParameterError(name, f"This page has no setting called “{name[:40]}”."))
            continue
        try:
            changes[name] = base.setting(name).read(text)
        except PartlyReadError as error:
            problems.append(ParameterError(name, str(error)))
            if error.kept:
                changes[name] = error.kept
        except ValueError:
            problems.append(refusal(name, base.setting(name), text))
    while changes:
        try:
            return base.with_changes(**changes)
        except ParameterError as error:
            suspects = [error.parameter, *error.related, *reversed(changes)]
            culprit = next(name for name in suspects if name in changes)
            problems.append(ParameterError(culprit, error.message))
            del changes[culprit]
    return base


def range_end(page: AnyPage, key: str) -> tuple[str, int] | None:
    """For `NAME_low` or `NAME_high`, the parameter's name and 0 or 1."""
    declared = page.model.defaults.declared()
    name, _, end = key.rpartition("_")
    is_range = end in ("low", "high") and name in page.model.defaults.declared_as(Scale)
    return (name, int(end == "high")) if is_range and key not in declared else None


def with_pin(pins: tuple[Pin, ...], pin: Pin) -> tuple[Pin, ...]:
    """Add a pin, numbering it if its name is missing or taken."""
    if len(pins) >= MOST_PINS:
        raise ParameterError("pin", f"A page holds at most {MOST_PINS} pins.")
    if len(pin.name) > LONGEST_PIN_NAME:
        raise ParameterError("pin", f"A pin’s name has at most {LONGEST_PIN_NAME} characters.")
    wanted = name = one_line(pin.name) or f"Pin {len(pins) + 1}"
    copies = 1
    while any(other.name == name for other in pins):
        copies += 1
        name = f"{wanted[: LONGEST_PIN_NAME - 4]} ({copies})"
    return (*pins, replace(pin, name=name))


def _by_name(pairs: Iterable[tuple[str, str]], problems: Problems) -> dict[str, str]:
    texts: dict[str, str] = {}
    for name, text in pairs:
        if texts.setdefault(name, text) != text:
            message = (
                f"{name[:40]} is given twice, so its second value, “{text[:40]}”, is not used."
            )
            problems.append(ParameterError(name, message))
    return texts


def _choose(
    texts: dict[str, str], name: str, choices: Collection[str], usual: str, problems: Problems
) -> str:
    """Take `name` out of `texts`, falling back on `usual` if it is absent or not a choice."""
    text = texts.pop(name, usual)
    if text == usual or text in choices:
        return text
    allowed = f"one of {', '.join(choices)}" if choices else "the name of a pin in the link"
    problems.append(ParameterError(name, f"{name} must be {allowed}, not “{text[:40]}”."))
    return usual


def _read_settings(
    page: AnyPage, texts: dict[str, str], in_format_1: bool, fitted_to: str, problems: Problems
) -> tuple[str, Parameters, Format1 | None]:
    """Every link, pin and search's starting point comes through here, and leaves as format 2."""
    written_in = _choose(texts, "v", FORMATS, "1" if in_format_1 else LINK_FORMAT, problems)
    preset = _choose(texts, "preset", page.model.presets, page.model.opens_on, problems)
    start = page.model.presets[preset].parameters
    if written_in == LINK_FORMAT:
        return preset, with_texts(start, texts, problems), None
    given = with_texts(with_released_plan(preset, start), texts, problems)
    return preset, carried_over(given, texts, fitted_to), Format1(given, fitted_to)


def _read_pins(
    page: AnyPage, queries: list[str], in_format_1: bool, fitted_to: str, problems: Problems
) -> tuple[Pin, ...]:
    if queries and not page.offers.pins:
        problems.append(ParameterError("pin", "This page has no pins."))
        return ()
    pins: tuple[Pin, ...] = ()
    # One more than the limit is read, so that going over it is reported once.
    for query in queries[: MOST_PINS + 1]:
        faults: Problems = []
        texts = _by_name(parse_qsl(query, keep_blank_values=True), faults)
        name = texts.pop("name", "")
        preset, parameters, _ = _read_settings(page, texts, in_format_1, fitted_to, faults)
        try:
            pins = with_pin(pins, Pin(name, preset, parameters))
        except ParameterError as error:
            problems.append(error)
        problems += [ParameterError("pin", f"In the pin “{name[:40]}”: {f}") for f in faults]
    return pins


def _read_searches(link: Scenario, pairs: list[tuple[str, str]], problems: Problems) -> Searches:
    try:
        searches = read_searches(pairs)
    except ParameterError as error:
        problems.append(error)
        return ()
    kept = []
    for tool, start in searches:
        started, faults = read_link_leniently(link.page, start, SEARCH_NAMES, link.format_1)
        if tool not in tools_of(link.page):
            message = f"with must name a search on this page, not “{tool[:40]}”."
            problems.append(ParameterError("with", message))
        elif faults:
            message = f"In searched_from: {faults[0].message}"
            problems.append(ParameterError("searched_from", message))
        else:
            kept.append((tool, write_link(started) if start and started.format_1 else start))
    return tuple(kept)


def _read_ranges(
    page: AnyPage, parameters: Parameters, texts: dict[str, str], problems: Problems
) -> dict[str, Range]:
    ranges: dict[str, Range] = {}
    for key, text in texts.items():
        name, end = range_end(page, key) or ("", 0)
        # An end cannot be `never` or `auto`, so a refusal must not offer them.
        setting = replace(parameters.setting_as(name, Scale), never=False, follows="")
        try:
            value: Any = setting.read(text)
        except ValueError:
            value = None
        low, high = ranges.get(name, (None, None))
        low, high = (low, value) if end else (value, high)
        if value is None or not setting.allows(value):
            problems.append(refusal(key, setting, text))
        elif low is not None and high is not None and low > high:
            problems.append(ParameterError(key, f"{name}_low must not be above {name}_high."))
        else:
            ranges[name] = (low, high)
    return ranges
