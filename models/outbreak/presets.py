"""Two outbreaks to try before bringing one's own."""

from datetime import date

from models.core.model import Preset
from models.data import dataset
from models.outbreak.parameters import OutbreakParameters

OPENS_ON = "made-up"
UK_SPRING = "uk-spring-2020"

# fmt: off
_MADE_UP = (
    0, 1, 1, 2, 2, 1, 2,
    3, 4, 4, 6, 7, 5, 5,
    11, 13, 15, 19, 22, 19, 21,
    38, 44, 52, 63, 73, 66, 74,
)
# fmt: on
_UK = dataset("uk_deaths")

PRESETS = {
    OPENS_ON: Preset("A made-up example", OutbreakParameters(counts=_MADE_UP)),
    UK_SPRING: Preset(
        "The UK in spring 2020",
        OutbreakParameters(
            counts=tuple(_UK["new_deaths"].tolist()),
            first_day=date.fromisoformat(_UK["date"].iloc[0]),
            counted="deaths",
            today=date(2020, 3, 23),
        ),
    ),
}


def preset_with(counts: tuple[float | None, ...]) -> str | None:
    """The preset that has these very counts. Any others are the reader's own."""
    return next((name for name, each in PRESETS.items() if each.parameters.counts == counts), None)
