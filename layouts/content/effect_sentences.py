"""What changed assumptions did, and what the last change did, as sentences."""

from collections.abc import Sequence
from typing import Any

from layouts.content.effects import Effects, Moved
from layouts.content.metrics import Metric, gap
from layouts.content.spreads import change_span
from layouts.words import changes, formats
from layouts.words.ranges import span
from layouts.words.trade_offs import mostly_timing
from layouts.words.values import wording_of
from models.analysis.contrast import Contrast
from models.parameters import ParameterError


def unlike_totals(contrast: Contrast[Any]) -> str:
    """As "another period" or "another population and period"."""
    return f"another {formats.listed(contrast.scopes)}"


def assumptions_sentence(effects: Effects[Any], baseline_name: str) -> str:
    """For the line under the headline, where assumptions differ from the baseline's."""
    contrast, against = effects.contrast, f"“{baseline_name}”"
    if not contrast.assumptions:
        return ""
    if isinstance(contrast.rerun, ParameterError):
        return (
            f"Nothing is compared with {against}, because its policy does not fit your "
            f"assumptions. {contrast.rerun.message}"
        )
    if contrast.scopes and contrast.policy:
        return f"Both scenarios now cover {unlike_totals(contrast)}."
    if contrast.scopes:
        return f"Totals for {unlike_totals(contrast)} cannot be compared with the original ones."
    if _lacks_totals(effects):
        return f"There are no totals to compare with {against}."
    if moved := effects.first_moved(effects.rerun, effects.baseline):
        effect = _rise_or_fall(effects.metrics[moved.name], moved)
    elif new := _new_figure(effects, effects.rerun, effects.baseline):
        effect = f"give {new}"
    else:
        return ""
    return f"Your assumptions {'alone ' if contrast.policy else ''}{effect}."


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
    form, label = metric.format, changes.in_sentence((metric.spread or metric).label)

    is_a_count = form.rounding == "count" and not form.prefix
    label = label if is_a_count else f"the {label}"

    def move(what: str, gaps: Sequence[float]) -> str:
        if min(gaps) < 0 < max(gaps):
            return f"change {what} by {change_span(gaps, form)}"
        verb = "raise" if max(gaps) > 0 else "lower"
        return f"{verb} {what} by {span(map(abs, gaps), form.size)}"

    now = move(label, moved.by_model or [moved.counted])
    if moved.eventual is None or metric.later is None:
        return now
    when = metric.later.when
    if not form.shows(moved.counted):
        return f"{move(label, [moved.eventual])} {when}"
    if not form.shows(moved.eventual):
        return f"{now}, but make no difference {when}"
    if moved.counted * moved.eventual > 0:
        is_timing = mostly_timing(moved.counted, moved.eventual)
        return f"{now}, but only by {form.size(moved.eventual)} {when}" if is_timing else now
    return f"{now}, but {move('them', [moved.eventual])} {when}"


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
        return f"{step}: there are no totals to compare"
    moved = effects.first_moved(effects.result, effects.baseline)
    if moved is None:
        new = _new_figure(effects, effects.result, effects.baseline)
        return f"{step}: {new or 'the totals stay the same'}"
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
