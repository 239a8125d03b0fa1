"""The paper's extended base case and its nine tabulated scenarios."""

from datetime import date

from models.core.model import Preset
from models.two_cohort.parameters import TwoCohortParameters

_COLUMNS = (
    *("cohort1_share", "distancing_kept", "r0_cohort1", "generation_time1"),
    *("r0_cohort2", "generation_time2", "lockdown_reduction", "initial_cohort2"),
)
_TABLES = {
    "1-i": ("One easing only", (0.2, 0.8, 2.90, 8.23, 2.34, 10.18, 0.6380, 13)),
    "1-ii": ("Shorter illness", (0.2, 0.8, 2.58, 6.28, 2.41, 10.82, 0.6338, 12)),
    "1-iii": ("More catching virus", (0.2, 0.8, 3.03, 11.42, 2.71, 11.84, 0.6666, 13)),
    "2-i": ("One easing, to 70%", (0.2, 0.7, 2.90, 8.23, 2.34, 10.18, 0.6380, 13)),
    "2-ii": ("One easing, to 90%", (0.2, 0.9, 2.90, 8.23, 2.34, 10.18, 0.6380, 13)),
    "3-i": ("10% of cases recorded", (0.1, 0.8, 2.50, 6.45, 1.91, 6.44, 0.5725, 20)),
    "3-ii": ("30% of cases recorded", (0.3, 0.8, 3.89, 9.36, 1.79, 9.63, 0.6381, 9)),
    "4-i": ("Cases alike, less catching", (0.2, 0.8, 2.25, 8.33, 2.25, 8.33, 0.6170, 11)),
    "4-ii": ("Cases alike, more catching", (0.2, 0.8, 2.77, 11.78, 2.77, 11.78, 0.6665, 13)),
}

EXTENDED = TwoCohortParameters()
_ONE_EASING = EXTENDED.with_changes(
    second_relaxation_date=None, restrictions_end=None, count_until=date(2022, 1, 29)
)


def table_title(table: str) -> str:
    """The paper's name for a table: "1-ii" is Table 1(ii)."""
    return f"Table {table.replace('-', '(')})"


PRESETS = {"extended": Preset("Extended base case", EXTENDED)} | {
    f"table-{table}": Preset(
        label,
        _ONE_EASING.with_changes(**dict(zip(_COLUMNS, values, strict=True))),
        group="From the paper’s tables, with one easing",
    )
    for table, (label, values) in _TABLES.items()
}
