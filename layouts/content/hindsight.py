"""What was later found, for a paper's toll that could be taken for the UK's own."""

from datetime import date

from layouts.words.formats import count
from models.places.outturn import outturn

OF_ITS_TIME = "A model from 2020: not a forecast or official analysis."
"""The disclaimer on each paper's page."""
SCORECARD_TAB = "scorecard"
SCORECARD = f"what-happened?tab={SCORECARD_TAB}"


def recorded_toll(until: date = date.max) -> str:
    """Over the paper's own period, as far as the record runs."""
    record = outturn()
    if until < record.weeks_ending[-1].item():
        return f"The UK recorded {count(record.deaths_by(until))} by then"
    return f"The UK recorded {count(record.weekly_deaths.sum())} in 2020–22"
