"""From a column of counts to the pace of an outbreak and its next four weeks.

It knows nothing of dates, places or viruses. Counts are oldest first, and NaN is a missing one.
"""

from models.outlook.forecast import LEVELS, WEEKS_AHEAD, forecast, is_too_early
from models.outlook.pace import Pace, pace_of
from models.outlook.summing_up import Outlook, outlook_of
from models.outlook.track_record import TrackRecord, track_record
from models.outlook.weeks import FEWEST_WEEKS, TooFewWeeksError, weekly_totals

__all__ = [
    "FEWEST_WEEKS",
    "LEVELS",
    "WEEKS_AHEAD",
    "Outlook",
    "Pace",
    "TooFewWeeksError",
    "TrackRecord",
    "forecast",
    "is_too_early",
    "outlook_of",
    "pace_of",
    "track_record",
    "weekly_totals",
]
