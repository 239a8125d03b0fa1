"""What changed assumptions did, and what the last change did, as sentences."""

from typing import Any

from layouts.content.effects import Effects, Moved
from layouts.content.metrics import Metric, gap
from layouts.content.spreads import change_span
from layouts.words import changes, formats
from layouts.words.values import wording_of
from models.analysis.contrast import Contrast
from models.parameters import ParameterError


def unlike_totals(contrast: Contrast[Any]) -> str:
    """As "another period" or "another population and period"."""
    return f"another {formats.listed(contrast.scopes)}"


def assumptions_sentence(effects: Effects[Any], baseline_name: str) -> str:
    """Follows the headline, where assumptions differ from the baseline's."""
    contrast, against = effects.contrast, f"“{baseline_name}”"
    if not contrast.assumptions:
        return ""
    if isinstance(contrast.rerun, ParameterError):
        return (
            f"Nothing is compared with {against}, because its policy does not fit your "
            f"assumptions: {contrast.rerun.message}"
        )
    opening = "Both use your assumptions" if contrast.policy else "No policy changed"
    if contrast.scopes:
        scoped = [name for name in contrast.assumptions if contrast.scenario.setting(name).scope]
        return (
            f"{opening}. Your totals cover {unlike_totals(contrast)} "
            f"({changes.in_brief(changes.changes_of(contrast, scoped))}), so they cannot be set "
            f"against the original totals of {against}."
        )
    named = changes.in_brief(changes.changes_of(contrast, contrast.assumptions))
    if _lacks_totals(effects):
        return f"{opening}. Totals are not compared with {against}, as one side has none."
    moved = effects.first_moved(effects.rerun, effects.baseline)
    if moved is None and (new := _new_figure(effects, effects.rerun, effects.baseline)):
        return f"{opening}. What you changed ({named}) gives {new}."
    if moved is None:
        return f"{opening}. What you changed ({named}) moves no total of {against}."
    effect = _rise_or_fall(effects.metrics[moved.name], moved)
    if contrast.policy:
        return f"{opening} ({named}), which under the policy of {against} {effect}."
    return f"{opening}. Against {against}, your assumptions ({named}) {effect}."


def _lacks_totals(effects: Effects[Any]) -> bool:
    """As after a failed fit."""
    sides = (effects.result, effects.baseline)
    return any(all(figure is None for figure in side.summary.values()) for side in sides)


def _new_figure(effects: Effects[Any], mine: Any, theirs: Any) -> str:
    """A figure that only the first run has, such as the J-value once a cost is entered."""
    for name, metric in effects.metrics.items():
        if mine.summary[name] is not None and theirs.summary[name] is None:
            return f"“{metric.label}” as {metric.format.show(effects.result.summary[name])}"
    return ""


def _rise_or_fall(metric: Metric, moved: Moved) -> str:
    if metric.spread and moved.by_model:
        return f"change “{metric.spread.label}” by {change_span(moved.by_model, metric.format)}"
    label = f"“{metric.label}”"
    later = _later(metric, moved)
    if not metric.format.shows(moved.counted):
        return f"leave {label} unchanged{later}"
    verb = "raise" if moved.counted > 0 else "lower"
    return f"{verb} {label} by {metric.format.size(moved.counted)}{later}"


def _later(metric: Metric, moved: Moved) -> str:
    if moved.eventual is None or metric.later is None:
        return ""
    return f" ({changes.in_sentence(metric.format.change(moved.eventual))} {metric.later.when})"


def change_sentence(effects: Effects[Any]) -> str:
    """The settings that one step changed, and the first figure that they moved."""
    contrast = effects.contrast
    if not contrast.changes:
        return ""
    step = _step(changes.changes_of(contrast, list(contrast.changes)))
    if contrast.scopes:
        return f"{step}: totals now cover {unlike_totals(contrast)}, so they are not compared"
    if _lacks_totals(effects):
        return f"{step}: one side has no totals to compare"
    moved = effects.first_moved(effects.result, effects.baseline)
    if moved is None:
        new = _new_figure(effects, effects.result, effects.baseline)
        return f"{step}: {new or 'no total moved'}"
    metric = effects.metrics[moved.name]
    whole = _difference(effects, moved.name, effects.baseline)
    effect = f"{step}: {whole}{_later(metric, moved)}"
    if contrast.policy and contrast.assumptions and effects.of_policy(moved.name) is not None:
        return f"{effect}. Policy alone gives {_difference(effects, moved.name, effects.rerun)}"
    return effect


def _step(changed: dict[str, changes.Change]) -> str:
    first, *others = sorted(changed.values(), key=lambda change: not change.setting.scope)
    step = wording_of(first.setting).edit(first.old, first.new)
    if not others:
        return step
    count = changes.small_number(len(others))
    return f"{step}, and {count} other {'setting' if len(others) == 1 else 'settings'}"


def _difference(effects: Effects[Any], name: str, other: Any) -> str:
    metric = effects.metrics[name]
    named, form = metric.spread or metric, metric.format
    if metric.spread:
        gaps = metric.spread.gaps(effects.result, other)
    else:
        gaps = [gap(effects.result, other, name) or 0.0]
    label = changes.in_sentence(named.label)
    if not any(map(form.shows, gaps)):
        return f"no change in {label}"
    return f"{change_span(gaps, form)} {named.noun or f'in {label}'}"
