"""The measures that a government can announce, each a row of data, and what they achieve."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache

from models.core.read_only import sealed
from models.data import dataset
from models.plan.world import World

_STUDIED_LOCKDOWN = math.log(4)
"""The studies' cuts are read as parts of a lockdown that leaves a quarter of the spread."""
_STUDIES = "Brauner and others (2021) for the first wave, Sharma and others (2021) for the second"
_SPLIT = "Our even split of what Brauner’s and Sharma’s studies (2021) give for staying at home"


class Lever(Enum):
    """How a measure acts. The engine knows these, and no measure by name."""

    CONTACTS = auto()
    """As a part of a lockdown. Its cost is a share of a lockdown's."""
    SPREAD = auto()
    """On every contact. Its cost is a share of GDP, as are the next two."""
    TRACING = auto()
    """The same, but fading once infections pass `testing_capacity`."""
    IMPORTS = auto()
    SHIELDING = auto()
    """On the over-70s' contacts. Its cost is a share of GDP a head for each of them."""


@dataclass(frozen=True)
class Study:
    """A cut in spread, with its 95% interval."""

    cut: float
    low: float
    high: float


@dataclass(frozen=True, kw_only=True)
class Measure:
    name: str
    label: str
    noun: str
    """For the middle of a sentence."""
    help: str
    lever: Lever = Lever.CONTACTS
    includes: tuple[str, ...] = ()
    """The measures that it switches on as well. It takes the rest of a lockdown's cut and cost."""
    closes_schools: bool = False
    source: str = _STUDIES
    cost_source: str
    effect_is_ours: bool = False
    cost_is_ours: bool = False
    plausible: tuple[float, float] | None = None
    """The range of the evidence, for a cut that is not from the two studies."""

    @property
    def effect_setting(self) -> str:
        """Its name in links. A measure that includes others has no settings of its own."""
        return f"{self.name.replace('-', '_')}_effect"

    @property
    def cost_setting(self) -> str:
        return f"{self.name.replace('-', '_')}_cost"


_BY_SECTOR = "The ONS’s output by sector in April 2020, as we add it up"
_OURS = "Our assumption"

# fmt: off
MEASURES = {measure.name: measure for measure in (
    Measure(
        name="schools", label="Close schools", noun="closing schools", closes_schools=True,
        help="Pupils learn at home. The two studies disagree sharply about how much this helps.",
        cost_source=_BY_SECTOR,
    ),
    Measure(
        name="gatherings", label="Limit gatherings", noun="limiting gatherings",
        help="Only a few people may meet, in public or in private.",
        cost_source=f"{_OURS}, set near the cost of a level that cuts spread as much",
        cost_is_ours=True,
    ),
    Measure(
        name="venues", label="Close pubs and shops", noun="closing pubs and shops",
        help="Pubs, restaurants, places of entertainment and most shops are shut.",
        cost_source=_BY_SECTOR,
    ),
    Measure(
        name="home-working", label="Work from home", noun="working from home",
        help="Those who can work from home do so.",
        source=_SPLIT, effect_is_ours=True, cost_source=_OURS, cost_is_ours=True,
    ),
    Measure(
        name="stay-home", label="Stay at home", noun="staying at home",
        includes=("gatherings", "venues", "home-working"),
        help="People go out only for essentials. It also limits gatherings, closes pubs and shops "
        "and has people work from home. With schools closed too, it is a full lockdown.",
        source="The rest of a lockdown’s cut, and at least what the two studies give",
        cost_source="The rest of a lockdown’s cost",
    ),
    Measure(
        name="masks", label="Masks", noun="wearing masks", lever=Lever.SPREAD,
        help="Masks are worn in most public places.", plausible=(0, 0.25),
        source="Sharma and others (2021). Leech and others (2022) found 25%, and a Cochrane review "
        "of trials (2023) no clear effect",
        cost_source=_OURS, cost_is_ours=True,
    ),
    Measure(
        name="testing", label="Test and isolate", noun="testing and isolating", lever=Lever.TRACING,
        help="Those who test positive stay at home, with their households. It works less well "
        "once there are more infections than it can handle.", plausible=(0.05, 0.37),
        source=f"{_OURS}. Kucharski and others (2020) model 29–37%, on optimistic assumptions",
        effect_is_ours=True, cost_source=_OURS, cost_is_ours=True,
    ),
    Measure(
        name="borders", label="Close borders", noun="closing borders", lever=Lever.IMPORTS,
        help="It stops nearly all infections from abroad, and does nothing to spread at home.",
        source=_OURS, effect_is_ours=True, cost_source=_OURS, cost_is_ours=True,
    ),
    Measure(
        name="shielding", label="Shield the over-70s", noun="shielding the over-70s",
        lever=Lever.SHIELDING, help="The over-70s cut their contacts outside the home.",
        source=_OURS, effect_is_ours=True, cost_source=_OURS, cost_is_ours=True,
    ),
)}
# fmt: on

SHIELDING = "shielding"
LOCKDOWN = ("schools", "stay-home")
"""Together, these are exactly a level of 1."""
TRIGGERABLE = tuple(name for name in MEASURES if name != SHIELDING)

_FIGURES = dataset("measures").set_index("measure").to_dict("index")
STUDIES = {
    str(name): tuple(
        Study(row[wave], row[f"{wave}_low"], row[f"{wave}_high"])
        for wave in ("first_wave", "second_wave")
    )
    for name, row in _FIGURES.items()
}
"""For each part of a lockdown, what was measured in the first wave and in the second."""
USUAL_COSTS = {str(name): float(row["cost_share"]) for name, row in _FIGURES.items()}
PARTS = tuple(MEASURES[name] for name in STUDIES if not MEASURES[name].includes)
"""The parts of a lockdown that have settings of their own."""
(_REST,) = (name for name in STUDIES if MEASURES[name].includes)

BITS = {name: 1 << place for place, name in enumerate(MEASURES)}
"""A set of measures is the sum of these."""


def with_included(names: Iterable[str]) -> tuple[str, ...]:
    """All that these switch on, in the usual order."""
    switched_on = {each for name in names for each in (name, *MEASURES[name].includes)}
    return tuple(name for name in MEASURES if name in switched_on)


def blended_cut(name: str, second_wave_weight: float) -> float:
    first, second = (math.log(1 - study.cut) for study in STUDIES[name])
    return -math.expm1(first + second_wave_weight * (second - first))


def lockdown_shares(world: World) -> dict[str, float]:
    """Each part's share of a lockdown's cut in spread. They add up to 1."""

    def strength(name: str, cut: float | None) -> float:
        cut = blended_cut(name, world.second_wave_weight) if cut is None else cut
        return -math.log(1 - cut) / _STUDIED_LOCKDOWN

    parts = {each.name: strength(each.name, getattr(world, each.effect_setting)) for each in PARTS}
    parts[_REST] = max(strength(_REST, None), 1 - sum(parts.values()))
    return {name: part / sum(parts.values()) for name, part in parts.items()}


def cost_shares(world: World) -> dict[str, float]:
    """Each part's share of the output that a lockdown loses. They add up to 1."""
    parts = {each.name: getattr(world, each.cost_setting) for each in PARTS}
    return parts | {_REST: max(0.0, 1 - sum(parts.values()))}


@dataclass(frozen=True, kw_only=True)
class Terms:
    """What ticking one measure does in one world, with any that it includes, on its first day."""

    cut: float
    """Of spread, or of what its lever acts on: infections from abroad, or the old's contacts."""
    cut_range: tuple[float, float]
    """From one study to the other, or across the evidence. It always holds `cut`."""
    cost: float
    """As a share of GDP while it is in force, leaving out lost schooling."""


@lru_cache(maxsize=4)
def terms_of(world: World) -> Mapping[str, Terms]:
    """By measure.

    >>> from models.plan import PlanParameters
    >>> round(terms_of(PlanParameters().world)["schools"].cut, 2)
    0.24
    """
    weights = (world.second_wave_weight, 0, 1)
    shares = [lockdown_shares(replace(world, second_wave_weight=weight)) for weight in weights]
    costs, terms = cost_shares(world), {}
    for name, measure in MEASURES.items():
        if measure.lever is Lever.CONTACTS:
            parts = with_included([name])
            cuts = [1 - (1 - world.lockdown_effect) ** sum(s[p] for p in parts) for s in shares]
            cost = world.output_loss * sum(costs[part] for part in parts)
        else:
            cuts = [getattr(world, measure.effect_setting), *(measure.plausible or ())]
            cost = running_cost(world, measure)
        terms[name] = Terms(cut=cuts[0], cut_range=(min(cuts), max(cuts)), cost=cost)
    return sealed(terms)


def running_cost(world: World, measure: Measure) -> float:
    """As a share of GDP, for a measure that is no part of a lockdown."""
    payers = world.over_seventies_share if measure.lever is Lever.SHIELDING else 1
    return float(payers * getattr(world, measure.cost_setting))
