"""Seven viruses to plan for. They are named after past ones, and are not estimates of them."""

from dataclasses import dataclass, field

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.data import dataset

_LABELS = {
    "covid-2020": "Like COVID-19 in 2020",
    "covid-delta": "Like COVID-19’s Delta",
    "covid-omicron": "Like COVID-19’s Omicron",
    "flu-1918": "Like flu in 1918",
    "flu-1957": "Like flu in 1957",
    "flu-2009": "Like flu in 2009",
    "sars-2003": "Like SARS in 2003",
}


@dataclass(frozen=True, kw_only=True)
class Virus:
    name: str
    label: str
    r0: float
    generation_time: float
    days_to_hospital: float
    hospital_stay: float
    days_to_death: float
    hospitalised: Floats = field(compare=False, repr=False)
    """Admissions per infection in each age group."""
    fatality: Floats = field(compare=False, repr=False)


def _virus(name: str) -> Virus:
    figures = dataset("viruses").set_index("virus").to_dict("index")[name]
    severity = dataset("virus_severity")
    by_age = severity[severity["virus"] == name]
    return Virus(
        name=name,
        label=_LABELS[name],
        hospitalised=sealed(by_age["hospitalised"].to_numpy(dtype=float, copy=True)),
        fatality=sealed(by_age["fatality"].to_numpy(dtype=float, copy=True)),
        **{str(column): float(figure) for column, figure in figures.items()},
    )


VIRUSES = {name: _virus(name) for name in _LABELS}
