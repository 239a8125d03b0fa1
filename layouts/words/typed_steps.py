"""Reads a typed list of dates and levels."""

from layouts.words import values
from models.core.settings import Schedule, Steps, Value, schedule


def read_typed_steps(setting: Steps, text: str, near: Value = ()) -> Schedule:
    """Read a line to a row, with a tab after its date. A ValueError names the row at fault.

    A date with no year takes the year that brings it closest to its row in `near`.
    """
    rows = text.split("\n") if text else []
    if len(rows) > setting.most:
        raise ValueError(f"The list holds up to {setting.most} rows.")
    day_box, level_box = values.step_boxes(setting)
    old_days = [day for day, _ in near] if isinstance(near, tuple) else []
    entries: dict[int, tuple[int, float]] = {}
    for number, row in enumerate(rows, 1):
        day_text, _, level_text = row.partition("\t")
        old_day = old_days[number - 1] if number <= len(old_days) else None
        try:
            day = values.read_typed(day_box, day_text, old_day)
            level = values.read_typed(level_box, level_text.strip("×xX "))
        except ValueError as error:
            raise ValueError(f"Row {number}: {error}") from None
        assert isinstance(day, int)
        assert isinstance(level, int | float)
        if day in entries:
            raise ValueError(
                f"Rows {entries[day][0]} and {number} would both start on "
                f"{values.shown(day_box, day)}. Give each a day of its own."
            )
        entries[day] = (number, level)
    return schedule((day, level) for day, (_, level) in entries.items())
