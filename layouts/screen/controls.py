"""Controls, generated from the parameters' declarations."""

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache

from markupsafe import Markup

from layouts.screen.markup import render
from layouts.words.values import wording_of
from models.core.settings import POLICY, Setting, Value, link_text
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
    usual, inactive, unhooked = _against_preset(parameters, preset)
    parts = []
    for name in names:
        setting, value = parameters.setting(name), getattr(parameters, name)
        edited = value != usual[name] or name in unhooked
        notes = (inactive.get(name), refusals.get(name), (remarks or {}).get(name))
        around = wording_of(setting).around(parameters, value)
        parts.append(_control(name, setting, value, usual[name], edited, around, *notes))
    # Markup's own join would check each part again.
    return Markup("".join(parts))


@lru_cache(maxsize=4)
def _against_preset(
    parameters: Parameters, preset: Parameters
) -> tuple[Mapping[str, Value], Mapping[str, str], frozenset[str]]:
    """What every group of controls shares."""
    # A number that was set to just what it had been following no longer follows.
    return parameters.as_in(preset), parameters.inactive(), preset.following - parameters.following


# A move changes one control of about forty, so the rest come from the cache.
@lru_cache(maxsize=600)
def _control(
    name: str,
    setting: Setting,
    value: Value,
    usual: Value,
    edited: bool,
    around: Hashable,
    inactive: str | None,
    refusal: str | None,
    remark: str | None,
) -> Markup:
    wording = wording_of(setting)
    return render(
        f"controls/{wording.template}",
        name=name,
        setting=setting,
        wording=wording,
        value=value,
        usual=usual,
        edited=edited,
        around=around,
        link_text=link_text,
        remark=remark,
        inactive=inactive,
        refusal=refusal,
    )
