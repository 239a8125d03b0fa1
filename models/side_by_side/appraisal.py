"""Whether each paper's policy is worth its cost: on its own terms, and on terms common to all."""

from dataclasses import dataclass, replace

from models.side_by_side.answers import Answer
from models.side_by_side.parameters import SideBySideParameters


def difference(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first - second


@dataclass(frozen=True)
class Weighing:
    """Life gained against money spent. Either may be negative, and None is not modelled."""

    life_years: float | None
    cost: float | None
    life_year_value: float | None
    recession_life_years: float | None = None
    """Set by a paper that turns its cost into life lost, and so needs no price for life."""

    @property
    def worth(self) -> float | None:
        if self.life_years is None or self.life_year_value is None:
            return None
        return self.life_years * self.life_year_value

    @property
    def cost_per_life_year(self) -> float | None:
        """The value at which the verdict turns. None unless life is traded against money."""
        if self.life_years is None or self.cost is None or self.life_years * self.cost <= 0:
            return None
        return self.cost / self.life_years

    @property
    def worthwhile(self) -> bool | None:
        if self.life_years is not None and self.recession_life_years is not None:
            return self.life_years > self.recession_life_years
        surplus = difference(self.worth, self.cost)
        return None if surplus is None else surplus > 0

    def priced_at(self, value: float) -> "Weighing":
        """On the paper's own test if the value is 0, which means none."""
        return replace(self, life_year_value=value, recession_life_years=None) if value else self


@dataclass(frozen=True, kw_only=True)
class Appraisal:
    own: Weighing
    common_value: Weighing
    """With the paper's own fatality."""
    common_fatality: Weighing
    """With the paper's own test."""
    common: Weighing
    """With both the common value and the common fatality."""

    @property
    def has_verdict(self) -> bool:
        return self.own.worthwhile is not None

    def reversed_by(self, weighing: Weighing) -> bool:
        return self.own.worthwhile != weighing.worthwhile

    @property
    def changes(self) -> bool:
        return self.reversed_by(self.common)


def appraise(answer: Answer, parameters: SideBySideParameters) -> Appraisal:
    policy, against = answer.policy, answer.counterfactual
    fatality, value = parameters.common_fatality, parameters.common_life_year_value
    gained = difference(against.life_years_lost, policy.life_years_lost)
    cost = difference(policy.cost, against.cost)
    own = alike = Weighing(gained, cost, policy.life_year_value, policy.recession_life_years)
    if fatality:
        lost = (run.life_years_lost_at(fatality) for run in (answer.nothing, policy))
        alike = replace(own, life_years=difference(*lost))
    return Appraisal(
        own=own,
        common_value=own.priced_at(value),
        common_fatality=alike,
        common=alike.priced_at(value),
    )
