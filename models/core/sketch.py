"""A random model's quick, provisional answer."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Generic, TypeVar

Given = TypeVar("Given")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Sketch(Generic[Given, Outcome]):
    simulate: Callable[[Given], Outcome]
    runs: int
    """How many random runs it plays."""
    slow_settings: Collection[str] | None = None
    """The settings that make the model play its runs again, if not all do."""

    def helps_with(self, name: str) -> bool:
        return self.slow_settings is None or name in self.slow_settings
