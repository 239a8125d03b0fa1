"""What may be compared between two scenarios: their policies, and totals that are alike."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Generic, TypeVar, cast

from models.core.settings import Value
from models.parameters import ParameterError, Parameters
from models.runtime.caching import cached_property

P = TypeVar("P", bound=Parameters)


@lru_cache(maxsize=32)
def with_policy_of(parameters: P, other: P) -> P:
    """The policy of `other` on the assumptions of `parameters`. May raise ParameterError."""
    contrast = Contrast(parameters, other)
    return parameters.with_only(**{name: contrast.before[name] for name in contrast.policy})


@cache
def _policy_of(kind: type[Parameters]) -> frozenset[str]:
    return frozenset(name for name, each in kind.declared().items() if each.kind == "policy")


@dataclass(frozen=True)
class Contrast(Generic[P]):
    """How a scenario differs from its baseline."""

    scenario: P
    baseline: P

    @cached_property
    def changes(self) -> dict[str, Value]:
        mine = self.scenario
        others = mine.differences_from(self.baseline)
        if self._baseline_here is self.baseline:
            return others
        policy = mine.differences_from(self._baseline_here)
        return {
            name: value
            for name, value in mine.stated().items()
            if name in (policy if self._is_policy(name) else others)
        }

    @cached_property
    def before(self) -> dict[str, Value]:
        """The baseline's values, with its policy as it would stand in the scenario's place."""
        here = self.scenario.as_in(self._baseline_here)
        policy = {name: here[name] for name in _policy_of(type(self.scenario))}
        return self.scenario.as_in(self.baseline) | policy

    @cached_property
    def _baseline_here(self) -> P:
        return self.scenario.brought_here(self.baseline)

    def _is_policy(self, name: str) -> bool:
        return name in _policy_of(type(self.scenario))

    @property
    def policy(self) -> list[str]:
        return [name for name in self.changes if self._is_policy(name)]

    @property
    def assumptions(self) -> list[str]:
        return [name for name in self.changes if not self._is_policy(name)]

    @property
    def scopes(self) -> list[str]:
        """Which of "population" and "period" differ, and so leave the totals unlike."""
        differing = {self.scenario.setting(name).scope for name in self.changes}
        return [scope for scope in ("population", "period") if scope in differing]

    @cached_property
    def rerun(self) -> P | ParameterError:
        """The baseline's policy on the scenario's assumptions, or why the two do not fit."""
        if not self.assumptions:
            return self.baseline
        try:
            return cast(P, with_policy_of(self.scenario, self.baseline))
        except ParameterError as error:
            return error
