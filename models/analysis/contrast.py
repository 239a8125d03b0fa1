"""What may be compared between two scenarios: their policies, and totals that are alike."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from models.core.settings import Value
from models.parameters import ParameterError, Parameters
from models.runtime.caching import cached_property

P = TypeVar("P", bound=Parameters)


def with_policy_of(parameters: P, other: P) -> P:
    """The policy of `other` on the assumptions of `parameters`. May raise ParameterError."""
    theirs = parameters.as_in(other)
    return parameters.with_only(
        **{name: theirs[name] for name in Contrast(parameters, other).policy}
    )


@dataclass(frozen=True)
class Contrast(Generic[P]):
    """How a scenario differs from its baseline."""

    scenario: P
    baseline: P

    @cached_property
    def changes(self) -> dict[str, Value]:
        return self.scenario.differences_from(self.baseline)

    @property
    def policy(self) -> list[str]:
        return [name for name in self.changes if self.scenario.setting(name).kind == "policy"]

    @property
    def assumptions(self) -> list[str]:
        return [name for name in self.changes if self.scenario.setting(name).kind != "policy"]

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
            return with_policy_of(self.scenario, self.baseline)
        except ParameterError as error:
            return error
