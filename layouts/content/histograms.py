"""Histograms, for drawing as lines in the "steps" style."""

import math

import numpy as np

from models.core.arrays import Floats


def band_width(least: float) -> float:
    """The smallest round width that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in (1, 2, 5, 10) if power * step >= least)


def outline(values: Floats, width: float) -> tuple[Floats, Floats]:
    """Where each band starts, and its share of the values. Zero is always an edge."""
    bands = np.floor(values / width).astype(int)
    # An empty band at each end brings the outline down to the axis. The last 0 ends that band.
    first = bands.min() - 1
    shares = np.append(np.bincount(bands - first), [0, 0]) / bands.size
    return np.round((first + np.arange(shares.size)) * width, 10), shares
