"""A note's lines as people are shown them. A table's cell goes with the rest of its row."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from grader.files.documents import Line, TextDocument, plain_text


@dataclass(frozen=True)
class Row:
    lines: list[Line]

    @property
    def numbers(self) -> list[int]:
        return [line.number for line in self.lines]

    @property
    def text(self) -> str:
        return " | ".join(plain_text(line.text) for line in self.lines)


def rows_of(document: TextDocument) -> list[Row]:
    def place(line: Line) -> object:
        return (line.cell.table, line.cell.row) if line.cell else line.number

    rows = [list(lines) for _place, lines in groupby(document.lines, key=place)]
    # A table may be only the page's frame, with whole chapters in one cell.
    return [Row(part) for row in rows for part in ([row] if len(row) <= 12 else [[n] for n in row])]
