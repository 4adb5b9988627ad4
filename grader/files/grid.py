"""A sheet of cells, whatever kind of file it came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from grader.files import limits
from grader.reading import Raw, raw_text

Row = Sequence[Raw]

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u200b\ufeff\ufffe\uffff]")
_LITERALS = re.compile(r'"[^"]*"|\\.|_.')
EPOCH = datetime(1899, 12, 30)


@dataclass(frozen=True)
class Merge:
    """Cells shown as one. Its value is at `grid.rows[row][column]`, so both count from 0.

    It spans `rows` by `columns` cells, and may reach past the end of a row or of the grid.
    """

    row: int
    column: int
    rows: int = 1
    columns: int = 1


@dataclass(frozen=True)
class Grid:
    """`rows[0]` is row 1. A blank cell is None, and a row ends at its last filled cell.

    `name` is the sheet's; `delimiter` is the one that split a text file. Of each range in
    `merged`, only the top left cell holds the value.
    """

    rows: Sequence[Row]
    name: str = ""
    delimiter: str = ""
    merged: Sequence[Merge] = ()

    def filled(self, after: int = 0) -> Iterator[tuple[int, Row]]:
        """The rows that hold anything, with their numbers."""
        return ((n, row) for n, row in enumerate(self.rows[after:], after + 1) if row)


class Counter:
    """Builds the grids of one file, and refuses as soon as they pass the limits.

    Some limits grow with the file's `size`, so that a small file is always quickly dealt with.
    """

    def __init__(self, file: str, size: int = limits.FILE_BYTES) -> None:
        self.file, self._rows, self._cells, self._unpacked = file, 0, 0, 0
        self._most_unpacked = limits.UNPACKED.of(size)
        self._nodes_left = limits.NODES.of(size)
        self._rows_left = limits.FILLED_ROWS.of(size)
        self._filled_left = min(limits.FILLED_CELLS.of(size), limits.CELLS)
        self._text_left = min(limits.CHARACTERS.of(size), limits.TEXT_BYTES)

    def unpack(self, size: int) -> None:
        self._unpacked += size
        if self._unpacked > limits.WORKBOOK_BYTES:
            raise limits.too_large(self.file, limits.WORKBOOK_BYTES)
        if self._unpacked > self._most_unpacked:
            raise limits.swollen(self.file)

    def parse(self, nodes: int) -> None:
        self._nodes_left -= nodes
        if self._nodes_left < 0:
            raise limits.swollen(self.file)

    def fill(self, begins_row: bool, characters: int) -> None:
        """Count one filled cell."""
        self._rows_left -= begins_row
        self._filled_left -= 1
        self._text_left -= characters
        if self._rows_left < 0 or self._filled_left < 0 or self._text_left < 0:
            raise limits.swollen(self.file)

    def spend(self, rows: int, cells: int) -> None:
        self._rows += rows
        self._cells += cells
        if self._rows > limits.ROWS or self._cells > limits.CELLS:
            raise limits.too_many_cells(self.file)

    def grid(self, rows: Iterable[Row], name: str = "", delimiter: str = "") -> Grid:
        kept: list[Row] = []
        for row in rows:
            self.spend(0, len(row) or 1)
            if not row:
                kept.append(())
                continue
            cells = [clean(cell) if isinstance(cell, str) else cell for cell in row]
            if len(cells) - cells.count(None) > limits.COLUMNS:
                raise limits.too_many_cells(self.file)
            while cells and cells[-1] is None:
                cells.pop()
            self.spend(bool(cells), 0)
            kept.append(cells or ())
        while kept and not kept[-1]:
            kept.pop()
        return Grid(kept, name, delimiter)


def clean(cell: Raw) -> Raw:
    if not isinstance(cell, str):
        return cell
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("", cell)).strip() or None


def cell_at(row: Row, column: int | None) -> Raw:
    return row[column] if column is not None and column < len(row) else None


def text_at(row: Row, column: int | None) -> str:
    """A cell on one line, without the `="00417"` that keeps a spreadsheet off leading zeros."""
    text = " ".join(raw_text(cell_at(row, column)).split())
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def as_shown(number: float, number_format: str) -> Raw:
    """A number whose format changes its meaning, as the text that the user saw."""
    if "%" in number_format and "%" in _LITERALS.sub("", number_format):
        return f"{number * 100:.12g}%"
    if len(number_format) > 1 and not number_format.strip("0") and number % 1 == 0:
        return f"{number:0{len(number_format)}.0f}"
    return number


def dated(moment: datetime, serial: float | None = None) -> Raw:
    """A cell shown as a date, or the number that was typed into it afterwards.

    A cell keeps its date format when `1.5` is corrected to `1,5`, and then shows a day in 1900.
    The first of a month from 1930 on is what `1.35` becomes, and stays a date.
    """
    if serial is None:
        serial = (moment - EPOCH) / timedelta(days=1)
    if moment.year >= 2000 or (moment.year >= 1930 and moment.day == 1 and serial % 1 == 0):
        return moment
    return round(serial, 7)
