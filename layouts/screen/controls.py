"""Controls, generated from the parameters' declarations."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from markupsafe import Markup

from layouts.content.timeline import steps_json
from layouts.screen.markup import render
from layouts.screen.sliders import last_position, position_of
from layouts.words import values
from models.core.settings import (
    POLICY,
    Choice,
    Date,
    Number,
    Schedule,
    Setting,
    Steps,
    Value,
    link_text,
)
from models.parameters import Parameters


def groups_of(parameters: Parameters) -> dict[str, list[str]]:
    """The names that have controls, by group, with the policy first."""
    groups: dict[str, list[str]] = {POLICY: []}
    for name, setting in parameters.declared().items():
        if not setting.fixed:
            groups.setdefault(setting.group, []).append(name)
    return {group: names for group, names in groups.items() if names}


def controls(
    parameters: Parameters,
    preset: Parameters,
    names: Iterable[str],
    refusals: Mapping[str, str],
    remarks: Mapping[str, str] | None = None,
) -> Markup:
    usual, inactive = parameters.as_in(preset), parameters.inactive()
    # A number that was set to just what it had been following no longer follows.
    unhooked = preset.following - parameters.following
    parts = []
    for name in names:
        setting, value = parameters.setting(name), getattr(parameters, name)
        edited = value != usual[name] or name in unhooked
        if isinstance(setting, Steps):
            parts.append(_step_list(name, setting, value, edited, refusals.get(name)))
        else:
            notes = (inactive.get(name), refusals.get(name), (remarks or {}).get(name))
            parts.append(_control(name, setting, value, usual[name], edited, *notes))
    return Markup("").join(parts)


@lru_cache(maxsize=16)
def _step_list(
    name: str, setting: Steps, steps: Schedule, edited: bool, refusal: str | None
) -> Markup:
    return render(
        "step_list.html",
        name=name,
        setting=setting,
        steps=steps_json(setting, steps),
        rows=values.shown_steps(setting, steps),
        edited=edited,
        refusal=refusal,
    )


# A move changes one control of about forty, so the rest come from the cache.
@lru_cache(maxsize=600)
def _control(
    name: str,
    setting: Setting,
    value: Value,
    usual: Value,
    edited: bool,
    inactive: str | None,
    refusal: str | None,
    remark: str | None,
) -> Markup:
    slider, follows = None, setting.follows if isinstance(setting, Number) else ""
    if isinstance(setting, Number | Date):
        last = last_position(setting, usual)
        slider = {
            "text": values.shown(setting, value),
            "spoken": values.spoken(setting, value),
            "position": position_of(setting, usual, value),
            "last": last,
            "tick": round(position_of(setting, usual, usual) / last, 4),
            "marks": [
                {
                    "label": f"{label}: {values.shown(setting, mark)}",
                    "value": link_text(mark),
                    "tick": round(position_of(setting, usual, mark) / last, 4),
                }
                for label, mark in (setting.marks if isinstance(setting, Number) else ())
            ],
        }
    return render(
        "control.html",
        name=name,
        setting=setting,
        unit=values.unit_after_label(setting),
        slider=slider,
        choices=setting.choices if isinstance(setting, Choice) else None,
        chosen=link_text(value),
        usual=values.shown(setting, usual) if edited else "",
        usual_from=f"From the {follows}" if follows else "Preset",
        remark=remark,
        inactive=inactive,
        refusal=refusal,
    )
