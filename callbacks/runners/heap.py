"""Gives freed memory back to the system, which glibc would keep."""

import ctypes
import sys
from contextlib import suppress


def trim_heap() -> None:
    if sys.platform == "linux":
        # Other C libraries lack this call.
        with suppress(AttributeError):
            ctypes.CDLL(None).malloc_trim(0)
