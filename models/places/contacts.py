"""Contact surveys and households in the nine age groups, as Rogers's model and ours use them."""

from functools import cache

import numpy as np

from models.core.arrays import Floats
from models.data import dataset


def add_pairs(bands: Floats, axis: int = 0) -> Floats:
    """Five-year bands added into ten-year groups. An odd last band stands alone."""
    return np.add.reduceat(bands, np.arange(0, bands.shape[axis], 2), axis=axis)


def up_to_eighty(bands: Floats) -> Floats:
    """Seventeen five-year bands, of which the last is 80+."""
    return np.append(bands[:16], bands[16:].sum())


def reciprocal(survey: Floats, bands: Floats) -> Floats:
    """A survey that ends at 75+, regrouped so that any two groups meet each other equally often."""
    split = np.pad(survey, (0, 1), mode="edge")
    split[:, -2:] *= bands[-2:] / bands[-2:].sum()
    meetings = add_pairs(add_pairs(split * bands[:, None], axis=1))
    return (meetings + meetings.T) / 2 / add_pairs(bands)[:, None]


@cache
def housemate_chances() -> Floats:
    """The chance that a person in the UK lives with at least one, two, ... five others."""
    households = dataset("household_sizes")["households_thousands"].to_numpy(dtype=float)
    residents = households * np.arange(1, len(households) + 1)
    return np.asarray(1 - np.cumsum(residents)[:-1] / residents.sum())
