"""Seven viruses to plan for. They are drawn from past ones, and are not estimates of them."""

from dataclasses import dataclass, field

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.data import dataset

_MOST_IMMUNITY_DAYS, _OMICRON_IMMUNITY_DAYS = 1160, 280
_MOST_ILLNESS, _FLU_ILLNESS = 0.02, 0.004

_DESCRIBED = {
    "covid-2020": ("Fast, deadly to the old", "COVID-19 in 2020"),
    "covid-delta": ("Very fast, deadly to the old", "COVID-19’s Delta variant"),
    "covid-omicron": ("Very fast, less deadly", "COVID-19’s Omicron variant"),
    "flu-1918": ("Very fast, deadly at all ages", "flu in 1918"),
    "flu-1957": ("Fast, seldom deadly", "flu in 1957"),
    "flu-2009": ("Slower, least deadly", "flu in 2009"),
    "sars-2003": ("Slow, very deadly", "SARS in 2003"),
}


@dataclass(frozen=True, kw_only=True)
class Virus:
    name: str
    label: str
    """What it is like, since a name would promise that epidemic's toll."""
    origin: str
    """Finishes "It is drawn from ...". Nobody starts immune to it, as many were to that."""
    r0: float
    generation_time: float
    days_to_hospital: float
    hospital_stay: float
    days_to_death: float
    immunity_days: float
    illness_loss: float
    hospitalised: Floats = field(compare=False, repr=False)
    """Admissions per infection in each age group."""
    fatality: Floats = field(compare=False, repr=False)


def _virus(name: str, label: str, origin: str) -> Virus:
    figures = dataset("viruses").set_index("virus").to_dict("index")[name]
    severity = dataset("virus_severity")
    by_age = severity[severity["virus"] == name]
    return Virus(
        name=name,
        label=label,
        origin=origin,
        immunity_days=_OMICRON_IMMUNITY_DAYS if name == "covid-omicron" else _MOST_IMMUNITY_DAYS,
        illness_loss=_FLU_ILLNESS if name.startswith("flu") else _MOST_ILLNESS,
        hospitalised=sealed(by_age["hospitalised"].to_numpy(dtype=float, copy=True)),
        fatality=sealed(by_age["fatality"].to_numpy(dtype=float, copy=True)),
        **{str(column): float(figure) for column, figure in figures.items()},
    )


VIRUSES = {name: _virus(name, *words) for name, words in _DESCRIBED.items()}
