"""Reads the public statistics in this folder, which `SOURCES.md` credits."""

from functools import cache
from pathlib import Path

import pandas as pd


@cache
def dataset(name: str) -> pd.DataFrame:
    """One table, by its file's stem. The frame is shared, so never change it."""
    return pd.read_csv(Path(__file__).with_name(f"{name}.csv"))
