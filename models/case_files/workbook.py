"""Opens a workbook within the limits, and gives each of its sheets as CSV."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from models.case_files import limits
from models.case_files.reading import CaseFileError, TooLargeError
from models.case_files.text import ACCEPTED

NO_VALUE = "(formula with no value)"

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CONVERTER = Path(__file__).with_name("workbook_to_csv.py")
_DAMAGED = "The workbook is damaged, cut short or locked by a password. Save it again, or as CSV."
_TOO_SPREAD = (
    "The workbook has too many cells to open, counting the empty ones between its first and "
    "last. Delete any stray cells far from the table, or save the sheet as CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def sheets_as_csv(data: bytes, as_seen: bool = False) -> dict[str, bytes]:
    """Each visible sheet, by name.

    `as_seen` takes longer, to fill merged cells, errors and formulas that would be read as blank.

    Calamine holds a sheet as a full rectangle and aborts when memory runs out, so a tiny file
    with one far cell could end the server. It therefore runs in a small, capped process.
    """
    if data.startswith(_ZIP):
        _check_archive(data)
    caps = (limits.WORKBOOK_MEMORY, limits.MAX_CELLS)
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(_CONVERTER), *map(str, caps), NO_VALUE * as_seen],
            input=data,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            timeout=limits.WORKBOOK_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise TooLargeError(f"The workbook took too long to open. {limits.ADVICE}") from None
    if done.returncode == 1:
        raise CaseFileError(_DAMAGED)
    if done.returncode:
        raise TooLargeError(_TOO_SPREAD)
    *texts, names = done.stdout.split(b"\0")
    return dict(zip(json.loads(names), texts, strict=True))


def _check_archive(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise CaseFileError(_DAMAGED) from None
    if sum(member.file_size for member in members) > limits.MAX_UNPACKED_BYTES:
        limit = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
        raise TooLargeError(
            f"The workbook is over the limit of {limit} MB once unpacked. {limits.ADVICE}"
        )
    if not any(member.filename.startswith(("xl/", "content.xml")) for member in members):
        raise CaseFileError(f"The file is a zip archive or a document, not a workbook. {ACCEPTED}")
