"""The measures as a list to tick, each with its effect, its cost and whose figures they are."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from layouts.words import formats
from models.plan.measures import MEASURES, Lever, Measure, Terms, terms_of
from models.plan.world import World

SHORT_NAMES = {
    "gatherings": "Gatherings",
    "venues": "Shops shut",
    "home-working": "Home working",
    "stay-home": "Stay at home",
    "schools": "Schools shut",
    "masks": "Masks",
    "testing": "Testing",
    "shielding": "Shielding",
    "borders": "Borders shut",
}
"""In the screen's order, in which staying at home follows the three that it includes."""

_ACTS_ON = {
    Lever.IMPORTS: "infections from abroad",
    Lever.SHIELDING: "the over-70s’ contacts outside the home",
}
_FULL_BAR = 0.75
_OURS = "*"


@dataclass(frozen=True, kw_only=True)
class Tick:
    measure: Measure
    ticked: bool
    through: str
    """What has it in force though it is not ticked, such as “Stay at home”."""
    bar: tuple[float, float, float] | None
    """Its lowest, achieved and highest cut as shares of the bar, if what it cuts is spread."""
    effect: str
    cost: str
    aside: str
    """A few words that stay in view."""
    adds: str
    """What ticking it adds to its setting, as a link would hold it."""


def ticks_for(
    world: World,
    chosen: Collection[str],
    *,
    offered: Collection[str] = tuple(MEASURES),
    asides: Mapping[str, str] | None = None,
    adds: Mapping[str, str] | None = None,
) -> tuple[Tick, ...]:
    terms = terms_of(world)
    full = max(_FULL_BAR, world.lockdown_effect)
    through = {part: MEASURES[name].label for name in chosen for part in MEASURES[name].includes}

    def tick(measure: Measure) -> Tick:
        name, own = measure.name, terms[measure.name]
        low, high = own.cut_range
        return Tick(
            measure=measure,
            ticked=name in chosen,
            through="" if name in chosen else through.get(name, ""),
            bar=None if measure.lever in _ACTS_ON else (low / full, own.cut / full, high / full),
            effect=_effect(measure, own),
            cost=_cost(measure, own),
            aside=(asides or {}).get(name, ""),
            adds=(adds or {}).get(name, name),
        )

    return tuple(tick(MEASURES[name]) for name in SHORT_NAMES if name in offered)


def _effect(measure: Measure, terms: Terms) -> str:
    cut, low, high = (formats.percent(share) for share in (terms.cut, *terms.cut_range))
    target = _ACTS_ON.get(measure.lever, "spread")
    sentence = f"It cuts {target} by {cut}{_OURS * measure.effect_is_ours}."
    return sentence if low == high else f"{sentence} The evidence runs from {low} to {high}."


def _cost(measure: Measure, terms: Terms) -> str:
    share = formats.significant_percent(terms.cost, 2) + _OURS * measure.cost_is_ours
    when = "at first" if measure.lever is Lever.CONTACTS else "while it lasts"
    schooling = " Pupils also lose schooling." if measure.closes_schools else ""
    return f"It costs {share} of GDP {when}.{schooling}"
