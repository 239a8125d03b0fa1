"""Kept until the two tools import it from `cautions`."""

from layouts.plan.cautions import LEFT_OUT

__all__ = ["LEFT_OUT"]
