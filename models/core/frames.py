"""Results as pandas data frames."""

from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd


def daily_frame(series: Any, days: Any, index_name: str = "date") -> pd.DataFrame:
    """A copy of each field of a dataclass that holds one number for each of `days`."""
    held = {field.name: getattr(series, field.name) for field in fields(series)}
    columns = {
        name: values
        for name, values in held.items()
        if isinstance(values, np.ndarray) and values.shape == days.shape and values is not days
    }
    return pd.DataFrame(columns, index=pd.Index(days, name=index_name), copy=True)
