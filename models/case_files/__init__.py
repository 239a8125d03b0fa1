"""Reads counts of cases, admissions or deaths from a file as somebody really saved it."""

from models.case_files.limits import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, check_size
from models.case_files.reader import read_cases
from models.case_files.reading import (
    OPTIONS,
    SUBJECTS,
    CaseFileError,
    Decision,
    Options,
    TooLargeError,
)
from models.case_files.series import CaseSeries, only_finished

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "OPTIONS",
    "SUBJECTS",
    "CaseFileError",
    "CaseSeries",
    "Decision",
    "Options",
    "TooLargeError",
    "check_size",
    "only_finished",
    "read_cases",
]
