"""A country: its people, life left, contacts, money and beds."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np

from models.core.arrays import Floats
from models.core.read_only import sealed
from models.data import dataset
from models.places.ages import FROM_SEVENTY
from models.places.contacts import add_pairs, reciprocal, up_to_eighty
from models.places.demography import demography
from models.runtime.caching import cached_property

DOLLARS_A_POUND = 1.277

_ROLL_OUTS = ((12_535, 0.005, 0.8), (4_045, 0.003, 0.7), (1_035, 0.002, 0.55), (0, 0.0005, 0.3))
"""Above each of the World Bank's lines of income: our daily rate of vaccination, and uptake."""

_PLAINER_NAMES = {
    "COD": "Democratic Republic of the Congo",
    "COG": "Republic of the Congo",
    "HKG": "Hong Kong",
    "MAC": "Macao",
    "MMR": "Myanmar",
}
_TAKE_THE = "ARE BHS CAF COD COG COM DOM GBR GMB MDV NLD PHL PSE SLB SYC USA"


@dataclass(frozen=True, kw_only=True)
class Country:
    code: str
    year: int
    name: str = field(compare=False)
    people: Floats = field(compare=False, repr=False)
    """In each of the nine age groups, as are the years left and both sides of the contacts."""
    years_left: Floats = field(compare=False, repr=False)
    home: Floats = field(compare=False, repr=False)
    """Contacts a day at home of one person in a row's group."""
    outside: Floats = field(compare=False, repr=False)
    gdp_per_head: float = field(compare=False)
    """In 2019, in the country's `currency`."""
    beds_per_thousand: float = field(compare=False)
    beds_year: int | None = field(compare=False)
    vaccine_rate: float = field(compare=False)
    vaccine_uptake: float = field(compare=False)
    gaps: tuple[str, ...] = field(compare=False)
    """Which of `gdp_per_head` and `spare_beds` rest on the median of the other countries."""

    @property
    def in_sentence(self) -> str:
        return f"the {self.name}" if self.code in _TAKE_THE.split() else self.name

    @property
    def currency(self) -> str:
        return "GBP" if self.code == "GBR" else "USD"

    @property
    def symbol(self) -> str:
        return symbol_of(self.code)

    @cached_property
    def population(self) -> float:
        return float(self.people.sum())

    @cached_property
    def shielded_outside_share(self) -> float:
        """The share of the over-70s' contacts that are outside the home."""
        old = slice(FROM_SEVENTY, None)
        outside, home = (self.people[old] @ place[old] for place in (self.outside, self.home))
        return float(outside.sum() / (outside + home).sum())


def symbol_of(code: str) -> str:
    return "£" if code == "GBR" else "$"


@cache
def country_names() -> Mapping[str, str]:
    """Every country's name by its three-letter ISO code, in the order of the names."""
    names = {
        str(code): _PLAINER_NAMES.get(code, str(name).replace("&", "and"))
        for code, name in zip(demography()["code"], demography()["name"], strict=True)
    }
    return dict(sorted(names.items(), key=lambda item: _without_accents(item[1])))


def _without_accents(name: str) -> bytes:
    return unicodedata.normalize("NFD", name).encode("ascii", "ignore").lower()


@lru_cache(maxsize=64)
def country(code: str, year: int = 2027) -> Country:
    """A country with its people of that year.

    >>> round(country("GBR", 2027).population / 1e6, 1)
    70.1
    """
    if code not in country_names():
        raise ValueError(f"There is no country with the code “{code[:40]}”.")
    row = list(demography()["code"]).index(code)
    in_2020, in_2030 = demography()["people"][row]
    bands = in_2020 + (in_2030 - in_2020) * np.clip((year - 2020) / 10, 0, 1)
    people = add_pairs(up_to_eighty(bands))
    years = add_pairs(up_to_eighty(bands * demography()["years_left"][row]))

    means = dataset("country_means").set_index("country")
    own = means.loc[[code]].iloc[0]
    dollars, beds = own.fillna(means.median())[["gdp_per_head_usd", "beds_per_thousand"]]
    columns = {"gdp_per_head": "gdp_per_head_usd", "spare_beds": "beds_per_thousand"}
    income = own["gdp_per_head_usd"]
    _, rate, uptake = next((band for band in _ROLL_OUTS if income > band[0]), _ROLL_OUTS[1])
    return Country(
        code=code,
        year=year,
        name=country_names()[code],
        people=sealed(people),
        years_left=sealed(years / people),
        home=sealed(reciprocal(demography()["home"][row], up_to_eighty(bands))),
        outside=sealed(reciprocal(demography()["outside"][row], up_to_eighty(bands))),
        gdp_per_head=float(dollars / DOLLARS_A_POUND if code == "GBR" else dollars),
        beds_per_thousand=float(beds),
        beds_year=None if math.isnan(own["beds_year"]) else int(own["beds_year"]),
        vaccine_rate=rate,
        vaccine_uptake=uptake,
        gaps=tuple(name for name, column in columns.items() if math.isnan(own[column])),
    )
