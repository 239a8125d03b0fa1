"""A plan laid along the dates of a chart. On screen it can be dragged."""

from collections.abc import Sequence
from dataclasses import dataclass

import orjson

from layouts.words.kinds.steps import StepsWording
from models.core.arrays import Floats
from models.core.settings import Steps
from models.parameters import Parameters

_LISTS = ("phases", "spread")
_NUMBERS = ("trigger_on", "shield_from", "shield_days", "vaccine_day")
_CAUTION_EVERY = 4
"""Days between the points of a model's caution, which is about one to a pixel or two."""


@dataclass(frozen=True)
class Response:
    """What one model did besides the plan's own dates."""

    label: str
    colour: str
    triggered: Sequence[tuple[int, int]]
    """Each spell of the trigger: its first day, and the day after its last."""
    caution: Floats
    """The share of a lockdown that people kept by themselves, day by day."""


@dataclass(frozen=True, kw_only=True)
class Timeline:
    parameters: Parameters
    """The planner's, from which the phases, trigger, shielding, vaccine and spread are read."""
    responses: Sequence[Response]
    roll_out_days: float
    editable: bool = True
    """False draws a plan that is not the reader's own, such as one that a search found."""

    @property
    def last_day(self) -> int:
        """The day up to which a chart must run to show every spell and phase."""
        values = self.parameters.values()
        ends = [spell.span(values["vaccine_day"])[1] for spell in values["measures"]]
        return max([0, *ends, *(day for day, _ in values["phases"])])

    def as_json(self) -> str:
        """What `assets/timeline/` draws and edits."""
        values = self.parameters.values()
        lists = {name: self.parameters.setting_as(name, Steps) for name in _LISTS}
        data = {
            "editable": self.editable,
            "start": values["start_date"],
            "values": {name: values[name] for name in (*_LISTS, *_NUMBERS)},
            "lanes": {name: StepsWording(setting).lane for name, setting in lists.items()},
            "limits": {name: self.parameters.limits_of(name) for name in _NUMBERS},
            "beds": values["spare_beds"],
            "triggerLevel": values["trigger_level"],
            "rollOutDays": round(self.roll_out_days),
            "cautionEvery": _CAUTION_EVERY,
            "models": [
                {
                    "label": each.label,
                    "colour": each.colour,
                    "triggered": each.triggered,
                    "caution": each.caution[::_CAUTION_EVERY].round(2),
                }
                for each in self.responses
            ],
        }
        return orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY).decode()
