"""A grid put together from cells that come with their places, which are never trusted."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.files import limits
from grader.files.grid import Counter, Grid, Merge, Row
from grader.reading import Raw


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, counter: Counter, name: str = "") -> None:
        self._counter, self._name = counter, name
        self._rows: dict[int, dict[int, Raw]] = {}
        self._merged: list[Merge] = []
        counter.parse(limits.NODES_PER_SHEET)

    def put(self, row: int, column: int, value: Raw) -> None:
        if value is None or value == "":
            return
        if not (0 <= row < limits.CELLS and 0 <= column < limits.CELLS):
            raise limits.too_many_cells(self._counter.file)
        self._counter.fill(row not in self._rows, len(value) if isinstance(value, str) else 0)
        self._rows.setdefault(row, {})[column] = value

    def merge(self, row: int, column: int, rows: int, columns: int) -> None:
        if min(row, column, rows - 1, columns - 1) >= 0 and rows * columns > 1:
            self._merged.append(Merge(row, column, rows, columns))

    def grid(self, delimiter: str = "") -> Grid:
        height = max(self._rows, default=-1) + 1
        widths = [max(cells) + 1 for cells in self._rows.values()]
        # The blanks before a far cell cost as much to pass over as markup does.
        self._counter.parse(height + sum(widths) // 4)
        width = max(widths, default=0)
        merged = [
            Merge(m.row, m.column, min(m.rows, height - m.row), min(m.columns, width - m.column))
            for m in self._merged
            if m.row < height and m.column < width
        ]
        for merge in merged:
            self._clear_under(merge)
        grid = self._counter.grid(self._lines(height), self._name, delimiter)
        return replace(grid, merged=merged) if merged else grid

    def _clear_under(self, merge: Merge) -> None:
        """LibreOffice keeps what a merge has covered, where nobody can see it."""
        self._counter.parse(merge.rows * merge.columns)
        if merge.column not in self._rows.get(merge.row, ()):
            return
        for row in range(merge.row, merge.row + merge.rows):
            if cells := self._rows.get(row):
                for column in range(
                    merge.column + (row == merge.row), merge.column + merge.columns
                ):
                    cells.pop(column, None)

    def _lines(self, height: int) -> Iterator[Row]:
        for row in range(height):
            cells = self._rows.pop(row, None)
            yield list(map(cells.get, range(max(cells) + 1))) if cells else ()
