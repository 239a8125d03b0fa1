"""What one edit did to a list of dated steps, without reciting the whole list."""

from layouts.words import formats, values
from models.core.settings import Steps, Value


def list_edit(setting: Steps, old: Value, new: Value) -> str:
    assert isinstance(old, tuple)
    assert isinstance(new, tuple)
    gone = values.shown_steps(setting, tuple(step for step in old if step not in new))
    added = values.shown_steps(setting, tuple(step for step in new if step not in old))
    if len(gone) == len(added) == 1:
        ((old_day, old_value),), ((day, value),) = gone, added
        if day == old_day:
            return f"{setting.label} ({value} from {day}, not {old_value})"
        if value == old_value:
            return f"{setting.label} ({value} from {day}, not from {old_day})"
    if not new:
        return f"{setting.label} removed"
    if len(new) == len(old):
        return f"{setting.label} ({formats.plural(len(added), 'date')} changed)"
    return f"{setting.label} (now {formats.plural(len(new), 'date')}, not {len(old)})"
