"""The paper's five scenarios. It prints no dates, so those of the staged exits are rebuilt."""

from functools import lru_cache

from models.age_group_exit.parameters import KNOTS, LAST_KNOT, RELEASES, AgeGroupParameters
from models.age_group_exit.simulation import AgeGroupResult, simulate
from models.core.model import Preset
from models.core.read_only import sealed
from models.core.settings import Value


def _dates(under_70: int, seventies: int, oldest: int, knots: tuple[int, ...]) -> dict[str, Value]:
    releases = zip(RELEASES, (*[under_70] * 7, seventies, oldest), strict=True)
    unused = dict.fromkeys(KNOTS, LAST_KNOT)
    return {**dict(releases), **unused, **dict(zip(KNOTS, knots, strict=False))}


NO_POLICY: dict[str, Value] = _dates(0, 0, 0, (0, 29, 57, 86, 114, 143, 171, 200)) | {
    "release_shift_days": 0,
    "lockdown_outside_working": 1.0,
    "lockdown_outside_other": 1.0,
    "contacts_at_start": 0.995,
    "contacts_at_end": 1.0,
    "distancing_stages": 4,
}
"""What the paper calls doing nothing, which keeps a token amount of distancing."""

_STAGED = AgeGroupParameters()

PRESETS = {
    "do-nothing": Preset("Do nothing", _STAGED.with_changes(horizon_days=200, **NO_POLICY)),
    "staged-exit": Preset("Reconstructed exit", _STAGED),
    "staged-exit-higher-infectivity": Preset(
        "Reconstructed: more infectious",
        _STAGED.with_changes(
            infectivity=2.8, **_dates(60, 135, 505, (5, 5, 10, 370, 375, 375, 390, 525))
        ),
    ),
    "staged-exit-fewer-symptoms": Preset(
        "Reconstructed: fewer symptoms",
        _STAGED.with_changes(
            symptomatic_share=0.2, **_dates(85, 140, 555, (0, 5, 25, 290, 300, 355, 385, 475))
        ),
    ),
    "staged-exit-full-reopening": Preset(
        "Reconstructed: full reopening",
        _STAGED.with_changes(
            contacts_at_end=1.0, **_dates(80, 200, 585, (15, 30, 40, 60, 260, 335, 435, 670))
        ),
    ),
}

_remembered = lru_cache(maxsize=8)(simulate)


def doing_nothing(parameters: AgeGroupParameters) -> AgeGroupResult:
    """The result of no policy, under the same assumptions and over the same period."""
    return sealed(_remembered(parameters.model_copy(update=NO_POLICY)))
