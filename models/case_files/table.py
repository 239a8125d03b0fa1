"""A table that stays as text, from which only the columns and rows that are needed are read."""

import io
import re
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from models.case_files import limits, words
from models.case_files.header import HEAD_ROWS, find_header
from models.case_files.numbers import Texts, is_blank, is_number
from models.case_files.reading import CaseFileError
from models.runtime.caching import cached_property

Mask = NDArray[np.bool_]
_CELLS_AT_ONCE = 500_000
_SAMPLE_CELLS = 60_000
_EMPTY_LINE = re.compile(rb"\n[ \t,;]*(?=\n)")


class Table:
    def __init__(self, text: bytes, title: str = "", bare: str = "") -> None:
        """`title` is the name of its sheet. `bare` is the period of numbers given with no dates."""
        self.title, self.bare = title, bare
        text = text.rstrip(b" \t\n,;") + b"\n"
        lines = text.count(b"\n")
        limits.check_at_most(2 * limits.MAX_ROWS + HEAD_ROWS, lines, "lines")
        if lines > limits.MAX_ROWS:
            filled = lines - sum(1 for _ in _EMPTY_LINE.finditer(text))
            limits.check_at_most(limits.MAX_ROWS, filled - HEAD_ROWS, "rows")
        self.header = find_header(text)
        self.names = self.header.names
        limits.check_at_most(limits.MAX_CELLS, lines * len(self.names), "cells")
        # One spare column catches cells that have spilled past the headings.
        numbered = self.header.separator.join(map(str, range(len(self.names) + 1)))
        *above, body = text.split(b"\n", self.header.lines_above)
        titles = (line.decode(errors="ignore").strip(' \t,;|"') for line in above[:-1])
        self.caption = next((each for each in titles if each not in ("", "sep=")), "")[:200]
        self.margins = (b" ".join(above) + b" " + body[-500:]).decode(errors="ignore")
        """Its titles and its last lines, where a footnote would be."""
        self._text = numbered.encode() + b"\n" + body
        self._lines = lines - self.header.lines_above

    @property
    def most_days(self) -> int:
        return len(self.header.date_columns) if self.header.dates_across else self._lines

    def row_number(self, row: int) -> int:
        """The row as a spreadsheet would number it."""
        return self.header.lines_above + int(row) + 1

    def labels(self, columns: Sequence[int]) -> pd.DataFrame:
        """Whole columns whose cells repeat, as tidied categories, headed by their positions."""
        seen: dict[int, dict[str, int]] = {column: {} for column in columns}
        codes: dict[int, list[NDArray[np.int32]]] = {column: [] for column in columns}
        for chunk in self._chunks(columns):
            for column, known in seen.items():
                local, texts = pd.factorize(chunk[str(column)].to_numpy())
                lookup = [known.setdefault(words.tidy(text), len(known)) for text in texts]
                codes[column].append(np.array(lookup, dtype=np.int32)[local])
        return pd.DataFrame(
            {
                column: pd.Categorical.from_codes(np.concatenate(codes[column]), pd.Index(known))
                for column, known in seen.items()
            }
        )

    def cells(self, columns: Sequence[int], rows: Mask) -> Texts:
        """The chosen cells, by row and then column."""
        chosen = np.empty((int(rows.sum()), len(columns)), dtype=np.dtypes.StringDType())
        read = kept = 0
        for chunk in self._chunks(columns):
            part = chunk[rows[read : read + len(chunk)]][list(map(str, columns))].to_numpy()
            chosen[kept : kept + len(part)] = part
            read, kept = read + len(chunk), kept + len(part)
        return chosen

    @cached_property
    def sample(self) -> dict[int, list[str]]:
        """The filled cells of rows from all through the file, for each column but the dates."""
        columns = sorted(set(range(len(self.names))) - set(self.header.date_columns))
        if not columns:
            return {}
        wanted = max(50, min(2000, _SAMPLE_CELLS // len(columns)))
        # At random, because every tenth row of a file with ten areas is the same area.
        skipped = np.random.default_rng(0).random(self._lines + 2) > wanted / max(1, self._lines)
        skipped[:2] = False
        cells = np.concatenate([chunk.to_numpy() for chunk in self._chunks(columns, skipped.item)])
        return {
            column: [cell for cell in cells[:, at].tolist() if not is_blank(cell)]
            for at, column in enumerate(columns)
        }

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that mostly hold numbers."""
        few = {column: cells[:: len(cells) // 200 + 1] for column, cells in self.sample.items()}
        return [at for at, cells in few.items() if sum(map(is_number, cells)) * 2 >= len(cells) > 0]

    def _chunks(
        self, columns: Sequence[int], skip: Callable[[int], bool] | None = None
    ) -> Iterator[pd.DataFrame]:
        try:
            with pd.read_csv(
                io.BytesIO(self._text),
                sep=self.header.separator,
                usecols=list(columns),
                index_col=False,
                skiprows=skip,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                chunksize=_CELLS_AT_ONCE // len(self.names),
            ) as chunks:
                yield from chunks
        except pd.errors.ParserError as error:
            unclosed = re.search(r"inside string starting at row (\d+)", str(error))
            raise CaseFileError(
                f"A quotation mark on row {self.row_number(int(unclosed[1]) - 1):,} is not closed."
                if unclosed
                else "The file's rows could not be split into cells. Save it again as CSV."
            ) from None
