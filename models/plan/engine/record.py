"""What the daily loop writes down."""

from typing import NamedTuple

from models.plan.engine.lanes import Rows


class Record(NamedTuple):
    """A row for each day, from before day 0 to after the last."""

    triggered: Rows
    measures: Rows
    """The set in force, as the sum of its bits."""
    rules: Rows
    caution: Rows
    contacts_cut: Rows
    schools_shut: Rows
    output_lost: Rows
    susceptible: Rows
    gone: Rows
    infections: Rows
    to_be_admitted: Rows
    """By day of infection, as is `to_die`."""
    to_die: Rows
    admissions: Rows
    inpatients: Rows
    overload: Rows
    """What full hospitals multiply deaths by."""
    dying: Rows
    """By day of admission."""
    deaths: Rows
    counted: Rows
    """Room for the tally to work in."""
