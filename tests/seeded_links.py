"""Random scenarios with pins, the same for the same seed."""

import random
from contextlib import suppress

from layouts.frame.links.writing import query_of
from models.core.settings import Number
from models.parameters import ParameterError

PIN_NAMES = [
    "Lift the restrictions in three stages: option A",
    "Lift the restrictions in three stages: option B",
    "%{y} <b>&amp;",
    "Our plan",
    "The Treasury’s cautious option, as it was put to the Cabinet committee in April",
]


def _moved(model, chance):
    """Changes that move a few sliders by up to a fifth of their range."""
    moved = model.defaults
    sliders = [
        (name, setting)
        for name, setting in moved.declared().items()
        if isinstance(setting, Number) and setting.analysed and not setting.fixed
    ]
    for name, setting in chance.sample(sliders[:10], min(4, len(sliders))):
        step = (setting.maximum - setting.minimum) * chance.uniform(-0.2, 0.2)
        value = round((getattr(moved, name) or 0) + step, None if setting.whole else 4)
        with suppress(ParameterError):
            moved = moved.with_changes(**{name: value})
    return moved.changes_from(model.defaults)


def seeded_query(page, seed, pins):
    chance = random.Random(f"{page.path} {seed}")
    if page.path == "exercise":
        turns = chance.choices(["none", "masks,testing", "gatherings", "stay-home"], k=1 + pins)
        return query_of({"code": f"SEED{seed}", "turns": ";".join(turns)})
    pinned = [
        query_of({"pin": query_of({"name": name, **_moved(page.model, chance)})})
        for name in PIN_NAMES[:pins]
    ]
    return "&".join(filter(None, [query_of(_moved(page.model, chance)), *pinned]))
