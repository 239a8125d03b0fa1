"""Divides a daily series into waves."""

import numpy as np

from models.core.arrays import Floats


def wave_starts(series: Floats, swing: float, floor: float) -> list[int]:
    """The first index of each wave, beginning with 0.

    A wave starts at a trough that has, on both sides, a peak of at least `floor` and at least
    `swing` times the trough.
    """
    slope = np.sign(np.diff(series))
    turns = np.flatnonzero(slope[1:] != slope[:-1]) + 1
    starts, peak, trough = [0], 0, 0
    for index in (*turns.tolist(), len(series) - 1):
        if min(series[peak], series[index]) >= max(floor, swing * series[trough]):
            starts.append(trough)
            peak = trough = index
        elif series[index] > series[peak]:
            peak = trough = index
        elif series[index] < series[trough]:
            trough = index
    return starts
