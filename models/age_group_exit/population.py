"""The UK in nine age groups: its people, households, contacts and risks."""

from functools import cache

import numpy as np

from models.core.arrays import Floats
from models.data import dataset
from models.places.contacts import add_pairs, reciprocal, up_to_eighty

WORKING_AGE = np.array([False, False, True, True, True, True, False, False, False])


def _five_year_bands() -> Floats:
    return up_to_eighty(dataset("population_5y")["total"].to_numpy(dtype=float))


@cache
def people() -> Floats:
    return add_pairs(_five_year_bands())


@cache
def hospital_share() -> Floats:
    """The share of symptomatic cases who go to hospital."""
    return dataset("severity_by_age")["symptomatic_hospitalised"].to_numpy(dtype=float)


@cache
def critical_share() -> Floats:
    """The share of symptomatic cases who need critical care."""
    of_admitted = dataset("severity_by_age")["hospitalised_critical"].to_numpy(dtype=float)
    return np.asarray(hospital_share() * of_admitted)


@cache
def contacts(place: str, banding: str) -> Floats:
    """Daily contacts in normal life, `home` or `outside`, of one person in a row's group."""
    survey = dataset(f"contacts_{place}").iloc[:, 1:].to_numpy(dtype=float)
    banded = _paired(survey) if banding == "paired" else reciprocal(survey, _five_year_bands())
    return np.ascontiguousarray(banded)


def _paired(survey: Floats) -> Floats:
    return np.pad(add_pairs(add_pairs(survey, axis=1)) / 2, (0, 1), mode="edge")
