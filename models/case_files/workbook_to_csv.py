"""A script that `workbook.py` runs: a workbook on standard input, CSV on standard output.

Each sheet ends with a zero byte, and a JSON list of their names comes last. It exits with 1 for
an unreadable workbook, and any other failure means that the workbook is too large.
"""

import csv
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import product
from typing import Any
from xml.etree.ElementTree import Element, parse

import xlrd
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

TOO_LARGE = 3
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"

Place = tuple[int, int]
Merge = tuple[Place, Place]


def cap_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        # A core dump would put the user's file on the disk.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (size, size))


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value.replace("\0", "").replace("\r", " ").replace("\n", " ")
    if isinstance(value, float):
        # At least six places, so that 1.234 cannot be mistaken for a thousands point.
        places = 6 if round(value, 6) == value else 12
        return str(int(value)) if value.is_integer() else f"{value:.{places}f}"
    return value.isoformat() if isinstance(value, date) else str(value)


def xlsx_faults(archive: zipfile.ZipFile, name: str, no_value: str) -> Iterator[tuple[Place, str]]:
    """The errors and the formulas with no value, both of which Calamine reads as blank."""
    book, links = (
        parse(archive.open(f"xl/{part}")) for part in ("workbook.xml", "_rels/workbook.xml.rels")
    )
    sheet = next(each for each in book.iterfind(".//{*}sheet") if each.get("name") == name)
    link = next(value for key, value in sheet.items() if key.endswith("}id"))
    target = next(each.attrib["Target"] for each in links.getroot() if each.get("Id") == link)
    # Some programs store 0 for every formula, and ask the spreadsheet to work them out.
    unworked = book.find("{*}calcPr[@fullCalcOnLoad='1']") is not None
    path = target[1:] if target.startswith("/") else f"xl/{target}"
    for cell in parse(archive.open(path)).iterfind(".//{*}c[@r]"):
        value, kind = cell.findtext("{*}v"), cell.get("t")
        lacks_value = (not value and kind != "str") or (unworked and value == "0")
        if kind == "e" or (lacks_value and cell.find("{*}f") is not None):
            letters, row = re.findall(r"[A-Z]+|\d+", cell.attrib["r"])
            column = sum((ord(letter) - 64) * 26**at for at, letter in enumerate(letters[::-1]))
            yield (int(row) - 1, column - 1), value if value and kind == "e" else no_value


def xls_faults(data: bytes, name: str) -> Iterator[tuple[Place, str]]:
    # Its warnings would go among the sheets, on standard output.
    book = xlrd.open_workbook(file_contents=data, on_demand=True, logfile=sys.stderr)
    for top, row in enumerate(book.sheet_by_name(name).get_rows()):
        for left, cell in enumerate(row):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                yield (top, left), xlrd.error_text_from_code[cell.value]


def ods_cells(archive: zipfile.ZipFile, name: str) -> Iterator[tuple[Place, Element]]:
    """The cells that hold anything."""
    tables = parse(archive.open("content.xml")).iter(f"{_TABLE}table")
    top = 0
    for row in next(t for t in tables if t.get(f"{_TABLE}name") == name).iter(f"{_TABLE}table-row"):
        left, height = 0, int(row.get(f"{_TABLE}number-rows-repeated", 1))
        for cell in row:
            width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if len(cell):
                for place in product(range(top, top + height), range(left, left + width)):
                    yield place, cell
            left += width
        top += height


def rows_as_seen(sheet: CalamineSheet, data: io.BytesIO, no_value: str) -> list[list[Any]]:
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    faults: dict[Place, str] = {}
    merges: list[Merge] = sheet.merged_cell_ranges or []
    archive = zipfile.ZipFile(data) if zipfile.is_zipfile(data) else None
    if not archive:
        faults = dict(xls_faults(data.getvalue(), sheet.name))
    elif "xl/workbook.xml" in archive.namelist():
        faults = dict(xlsx_faults(archive, sheet.name, no_value))
    elif "content.xml" in archive.namelist():
        for (top, left), cell in ods_cells(archive, sheet.name):
            if any(key.endswith("}value-type") and kind == "error" for key, kind in cell.items()):
                faults[top, left] = "".join(cell.itertext())
            down, across = (
                int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            merges.append(((top, left), (top + down - 1, left + across - 1)))
    for (top, left), text in faults.items():
        rows += [[] for _ in range(top + 1 - len(rows))]
        rows[top] += [""] * (left + 1 - len(rows[top]))
        rows[top][left] = text
    for (top, left), (bottom, right) in merges:
        for value in rows[top][left : left + 1] if top < len(rows) else ():
            # Words that span columns are a title or a note, and a row with nothing else is padding.
            width = 1 if isinstance(value, str) else min(right + 1, len(rows[top])) - left
            for row in rows[top : bottom + 1]:
                if any(cell != "" for cell in row):
                    row[left : left + width] = [value] * width
    return rows


def convert(most_characters: int, no_value: str) -> int:
    """With words for a formula that has no value, the rows are given as a person sees them."""
    data = io.BytesIO(sys.stdin.buffer.read())
    workbook = CalamineWorkbook.from_filelike(data)
    names = [
        sheet.name
        for sheet in workbook.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    ]
    written = 0
    with io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8", newline="") as output:
        writer = csv.writer(output, lineterminator="\n")
        for name in names:
            sheet = workbook.get_sheet_by_name(name)
            rows = (
                (rows_as_seen(sheet, data, no_value) if no_value else sheet.iter_rows())
                if sheet.end
                else ()
            )
            for row in rows:
                written += writer.writerow(map(cell_text, row))
                if written > most_characters:
                    return TOO_LARGE
            del sheet, rows
            output.write("\0")
        output.write(json.dumps(names))
    return 0


if __name__ == "__main__":
    memory, characters = map(int, sys.argv[1:3])
    cap_memory(memory)
    try:
        sys.exit(convert(characters, sys.argv[3]))
    except MemoryError:
        sys.exit(TOO_LARGE)
    except CalamineError as error:
        sys.exit(TOO_LARGE if "limit exceeded" in str(error) else 1)
