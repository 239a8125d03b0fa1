"""`functools.cached_property`, as it is from Python 3.12."""

import functools
import sys
from collections.abc import Callable
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property
else:

    def cached_property(work_out: Callable[[Any], Any]) -> Any:
        """Python 3.11 locks all instances at once, so one slow scenario would hold up the rest."""
        descriptor = functools.cached_property(work_out)
        descriptor.lock = nullcontext()
        return descriptor
