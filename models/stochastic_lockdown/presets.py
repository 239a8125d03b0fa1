"""The scenarios that the paper draws."""

from datetime import date

from models.core.model import Preset
from models.stochastic_lockdown.parameters import StochasticParameters

OPENS_ON = "release-21-may"


def _release(
    label: str, last_day: date, moves: int, distancing: float, confined: float
) -> Preset[StochasticParameters]:
    parameters = StochasticParameters(
        release_date=last_day,
        moves_release=moves,
        distancing_release=distancing,
        confined_release=confined,
    )
    return Preset(label, parameters)


_UNMITIGATED = StochasticParameters(release_date=None).with_changes(
    **{
        f"{habit}_{phase}": getattr(StochasticParameters(), f"{habit}_before")
        for habit in ("moves", "distancing", "confined")
        for phase in ("advice", "lockdown", "release")
    }
)

PRESETS = {
    "lockdown-kept": Preset("Lockdown kept", StochasticParameters(release_date=None)),
    "release-20-april": _release("20 April release", date(2020, 4, 20), 18, 0.5, 1.0),
    "release-1-may": _release("1 May release", date(2020, 5, 1), 20, 0.1, 0.75),
    "release-10-may": _release("10 May release", date(2020, 5, 10), 20, 0.1, 0.75),
    "release-21-may": _release("21 May release", date(2020, 5, 21), 18, 0.5, 1.0),
    "release-21-may-busier": _release("21 May, busier", date(2020, 5, 21), 20, 0.5, 1.0),
    "release-1-july": _release("1 July release", date(2020, 7, 1), 20, 0.3, 0.75),
    "unmitigated": Preset("No restrictions", _UNMITIGATED),
}
