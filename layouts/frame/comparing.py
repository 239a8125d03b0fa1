"""Sets a scenario against its baseline and pins. Every comparison starts here."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from layouts.content.comparison import YOURS, Comparison, Named
from layouts.content.effect_sentences import change_sentence
from layouts.content.effects import Effects
from layouts.content.pins import Pins, figure_cell, figure_label, pinned_scenario
from layouts.frame.scenario import Pin, Scenario
from layouts.words import changes
from models.analysis.contrast import Contrast, with_policy_of
from models.parameters import ParameterError, Parameters


def effects_of(scenario: Scenario, mine: Parameters, baseline: Parameters) -> Effects[Any]:
    return Effects(Contrast(mine, baseline), scenario.run, scenario.page.metrics_of(mine))


def usual_baseline(scenario: Scenario) -> Pin:
    """What the scenario is compared with unless a pin is chosen."""
    comparator = scenario.page.policies.comparator
    if not comparator:
        return Pin(scenario.preset_label, scenario.preset, scenario.preset_parameters)
    preset = scenario.page.model.presets[comparator]
    try:
        return Pin(preset.label, comparator, with_policy_of(scenario.parameters, preset.parameters))
    except ParameterError:
        # The comparison meets the same obstacle, and tells the reader.
        return Pin(preset.label, comparator, preset.parameters)


def _comparators(scenario: Scenario) -> tuple[Pin, list[Pin]]:
    """The baseline and the other pins, under names that no other series has."""
    baseline, others = usual_baseline(scenario), []
    reserved = (baseline.name, YOURS)
    taken = {*reserved, *(pin.name for pin in scenario.pins)}
    for pin in scenario.pins:
        named = pin
        while pin.name in reserved and named.name in taken:
            named = replace(named, name=f"{named.name} (pin)")
        if pin.name == scenario.baseline:
            baseline = named
        else:
            others.append(named)
    return baseline, others


def _brought_here(scenario: Scenario, pins: Sequence[Pin]) -> list[Pin]:
    """No run of one place is drawn or tabled under the name of another."""
    return [
        replace(pin, parameters=scenario.parameters.brought_here(pin.parameters)) for pin in pins
    ]


def against_baseline(scenario: Scenario) -> Effects[Any]:
    return effects_of(scenario, scenario.parameters, _comparators(scenario)[0].parameters)


def compare(scenario: Scenario) -> Comparison[Any]:
    baseline, pins = _comparators(scenario)
    pins = _brought_here(scenario, pins)
    if scenario.page.policies.one_world:
        mine = scenario.parameters
        pins = [replace(pin, parameters=with_policy_of(mine, pin.parameters)) for pin in pins]
    effects = effects_of(scenario, scenario.parameters, baseline.parameters)
    twins = (pin.name for pin in pins if pin.parameters == scenario.parameters)
    return Comparison(
        result=effects.result,
        name=scenario.name,
        baseline=Named(baseline.name, effects.rerun or effects.result),
        unchanged=not effects.contrast.policy or effects.rerun is None,
        pins=[Named(pin.name, effects.run(pin.parameters)) for pin in pins],
        metrics=effects.metrics,
        subject=_subject(scenario, effects.contrast),
        label=next(twins, YOURS),
        effects=effects,
    )


def _subject(scenario: Scenario, contrast: Contrast[Any]) -> str:
    """One change is spelt out. Several go by the name of a preset or pin that has just those."""
    changed = changes.changes_of(contrast, contrast.policy)
    if not changed:
        return "Your policy"
    if len(changed) > 1:
        named = [(scenario.preset_label, scenario.preset_parameters)]
        named += [(pin.name, pin.parameters) for pin in scenario.pins]
        for name, parameters in named:
            if not Contrast(scenario.parameters, parameters).policy:
                return f"“{name}”"
    return changes.subject(changed, scenario.page.policies.phrases)


def pins_of(scenario: Scenario, figures: Sequence[str]) -> Pins:
    """The reader's scenario has a column of its own only where no pin is the same."""
    baseline, pins = _comparators(scenario)
    baseline, *pins = _brought_here(scenario, [baseline, *pins])
    pinned = [pin.parameters for pin in _brought_here(scenario, scenario.pins)]
    compared = [(pin.name, pin.parameters) for pin in pins]
    if not pins or scenario.parameters not in pinned:
        compared.insert(0, (YOURS, scenario.parameters))
    effects = effects_of(scenario, baseline.parameters, baseline.parameters)
    metrics = effects.metrics
    return Pins(
        baseline_name=baseline.name,
        rerun_elsewhere=scenario.page.policies.one_world,
        labels=[figure_label(metrics[name]) for name in figures],
        baseline=[figure_cell(effects.result, name, metrics[name]) for name in figures],
        scenarios=[
            pinned_scenario(name, effects_of(scenario, parameters, baseline.parameters), figures)
            for name, parameters in compared
        ],
    )


def pin_warnings(scenario: Scenario) -> list[str]:
    return [*_from_elsewhere(scenario), *_on_other_assumptions(scenario)]


def _from_elsewhere(scenario: Scenario) -> list[str]:
    pairs = zip(scenario.pins, _brought_here(scenario, scenario.pins), strict=True)
    if not (names := [f"“{pin.name}”" for pin, here in pairs if pin != here]):
        return []
    return [
        f"You pinned {_named(names)} for another place or other counts. Each pinned policy is run "
        "again here."
    ]


def _on_other_assumptions(scenario: Scenario) -> list[str]:
    """Pins are drawn as they were pinned, so a gap on a chart may not be the policy's doing."""
    contrasts = {
        f"“{pin.name}”": Contrast(scenario.parameters, pin.parameters)
        for pin in _brought_here(scenario, _comparators(scenario)[1])
    }
    if scenario.page.policies.one_world:
        moved = [name for name, contrast in contrasts.items() if contrast.assumptions]
        consequence = "Only the table of scenarios keeps them."
    else:
        moved = [
            name
            for name, contrast in contrasts.items()
            if contrast.scopes or (contrast.policy and contrast.assumptions)
        ]
        consequence = "Not every gap is due to policy."
    return [f"You pinned {_named(moved)} on other assumptions. {consequence}"] if moved else []


def _named(pins: Sequence[str]) -> str:
    """The table of scenarios says which, where there are several."""
    return pins[0] if len(pins) == 1 else f"{changes.small_number(len(pins))} scenarios"


def change_between(before: Scenario, after: Scenario) -> str:
    """What one step did: "Infectivity from 2.4 to 4: +3,900 deaths". Empty if no setting moved."""
    return change_sentence(effects_of(after, after.parameters, before.parameters))
