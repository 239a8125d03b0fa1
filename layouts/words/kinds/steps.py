"""A list of dates, each with the level that holds from it."""

from typing import Any

from layouts.words import formats
from layouts.words.kinds.dates import DayWording
from layouts.words.kinds.numbers import NumberWording, ShareWording
from layouts.words.kinds.wording import Wording
from models.core.settings import Number, Schedule, Steps, schedule
from models.core.units import Unit

_FRESH_MULTIPLE = 1.5


class StepsWording(Wording[Steps]):
    template = "steps.html"

    def _boxes(self) -> tuple[NumberWording, NumberWording]:
        """What one row is typed and shown as: its day and its level."""
        setting = self.setting
        blank: dict[str, Any] = dict.fromkeys(("label", "help", "group", "source"), "")
        day = Number(
            **blank, minimum=0, maximum=setting.last_day, step=1, whole=True, origin=setting.origin
        )
        level = Number(**blank, minimum=setting.minimum, maximum=setting.maximum, step=setting.step)
        return (
            (DayWording if setting.origin else NumberWording)(day),
            (ShareWording if setting.unit is Unit.SHARE else NumberWording)(level),
        )

    def rows(self, steps: Schedule) -> list[tuple[str, str]]:
        day_box, level_box = self._boxes()
        times = "" if self.setting.unit is Unit.SHARE else "×"
        return [(day_box.shown(day), times + level_box.shown(level)) for day, level in steps]

    def shown(self, value: Schedule) -> str:
        return ", ".join(f"{level} from {day}" for day, level in self.rows(value)) or "Nothing set"

    @property
    def lane(self) -> dict[str, Any]:
        """The limits within which a script edits the list."""
        setting = self.setting
        return {
            "most": setting.most,
            "low": setting.minimum,
            "high": setting.maximum,
            "before": setting.before,
            "until": setting.last_day + 1,
            "fresh": setting.maximum if setting.kind == "policy" else _FRESH_MULTIPLE,
        }

    def edit(self, old: Schedule, new: Schedule) -> str:
        """What one edit did, without reciting the whole list."""
        label = self.setting.label
        gone = self.rows(tuple(step for step in old if step not in new))
        added = self.rows(tuple(step for step in new if step not in old))
        if len(gone) == len(added) == 1:
            ((old_day, old_level),), ((day, level),) = gone, added
            if day == old_day:
                return f"{label} ({level} from {day}, not {old_level})"
            if level == old_level:
                return f"{label} ({level} from {day}, not from {old_day})"
        if not new:
            return f"{label} removed"
        if len(new) == len(old):
            return f"{label} ({formats.plural(len(added), 'date')} changed)"
        return f"{label} (now {formats.plural(len(new), 'date')}, not {len(old)})"

    def read_typed(self, text: str, near: Schedule | None = None) -> Schedule:
        """A line to a row, with a tab after its date. A ValueError names the row at fault."""
        rows = text.split("\n") if text else []
        if len(rows) > self.setting.most:
            raise ValueError(f"The list holds up to {self.setting.most} rows.")
        day_box, level_box = self._boxes()
        old_days = {number: day for number, (day, _) in enumerate(near or (), 1)}
        entries: dict[Any, tuple[int, Any]] = {}
        for number, row in enumerate(rows, 1):
            day_text, _, level_text = row.partition("\t")
            try:
                day: Any = day_box.read_typed(day_text, old_days.get(number))
                level = level_box.read_typed(level_text.strip("×xX "))
            except ValueError as error:
                raise ValueError(f"Row {number}: {error}") from None
            if day in entries:
                raise ValueError(
                    f"Rows {entries[day][0]} and {number} would both start on "
                    f"{day_box.shown(day)}. Give each a day of its own."
                )
            entries[day] = (number, level)
        return schedule((day, level) for day, (_, level) in entries.items())
