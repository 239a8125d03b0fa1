"""What the daily loop writes down."""

from typing import NamedTuple

from models.plan.engine.lanes import Rows


class Record(NamedTuple):
    """A row for each day, from before day 0 to after the last."""

    infections: Rows
    admissions: Rows
    inpatients: Rows
    deaths: Rows
    susceptible: Rows
    rules: Rows
    caution: Rows
    contacts_cut: Rows
    triggered: Rows
    output_lost: Rows
    to_be_admitted: Rows
    """By day of infection, as is `to_die`."""
    to_die: Rows
    overload: Rows
    """What full hospitals multiply deaths by."""
    dying: Rows
    """By day of admission."""
    counted: Rows
