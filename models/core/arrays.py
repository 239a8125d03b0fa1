"""Array types and calendars that the models share."""

from datetime import date

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Days = NDArray[np.datetime64]


def days_from(start: date, count: int) -> Days:
    return np.datetime64(start, "D") + np.arange(count)
