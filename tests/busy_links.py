"""The busiest link that a reader might make: many settings changed, and every pin in use."""

from contextlib import suppress

from layouts.frame.links.writing import query_of
from models.core.settings import Number
from models.parameters import ParameterError

PIN_NAMES = ["Our plan", "=1+1", "<b>Late</b> & slow", "W" * 80, "Treasury’s “cautious” option"]


def nudged(parameters, how_many, share):
    """Changes that move the first few sliders by a share of their range."""
    moved = parameters
    sliders = [
        (name, setting)
        for name, setting in parameters.declared().items()
        if isinstance(setting, Number) and setting.analysed and not setting.fixed
    ]
    for name, setting in sliders[:how_many]:
        value, step = getattr(parameters, name), (setting.maximum - setting.minimum) * share
        value += step if value + step <= setting.maximum else -step
        with suppress(ParameterError):
            moved = moved.with_changes(**{name: round(value, None if setting.whole else 4)})
    return moved.changes_from(parameters)


def busy_query(page):
    if page.path == "exercise":
        turns = "none;masks;stay-home,schools,trigger;venues,testing,trigger;borders;shielding"
        return query_of({"code": "W" * 20, "turns": turns})
    defaults = page.model.defaults
    pins = [
        query_of({"pin": query_of({"name": name, **nudged(defaults, 2 * n, 0.02 * n)})})
        for n, name in enumerate(PIN_NAMES, 2)
    ]
    return "&".join([query_of({**nudged(defaults, 30, 0.01), "baseline": PIN_NAMES[0]}), *pins])
