"""A page or a document as lines of text, and as one grid in which its tables keep their shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from grader.files.documents import UNREAD, Line, TextDocument, plain_text
from grader.files.entry import TOKEN
from grader.files.grid import Counter, Grid
from grader.files.sheet import Sheet
from grader.reading import raw_text


@dataclass(frozen=True, slots=True)
class Box:
    """A cell or a paragraph. Without a `column`, it takes the next place that is free."""

    text: str
    rows: int = 1
    columns: int = 1
    column: int | None = None


@dataclass(frozen=True, slots=True)
class Block:
    """A row of a table, or a paragraph if `table` is None."""

    boxes: Sequence[Box]
    table: int | None = None

    @property
    def text(self) -> str:
        return "".join(box.text + "\t" * (self.table is not None) for box in self.boxes)


class LaidOut(str):
    """Lines with a tab after each cell. Tabs cannot say what is merged, so `grid` is kept too."""

    grid: Grid


def laid_out(blocks: Sequence[Block], counter: Counter) -> str | list[Grid]:
    """Answer forms pasted one after another are each a grid, or one would get the other's rows."""
    if all(block.table is None for block in blocks):
        for block in blocks:
            counter.fill(True, len(block.text))
        return "\n".join(block.text for block in blocks)
    starts = [
        at
        for at, block in enumerate(blocks)
        if block.table is not None and TOKEN.search(block.text)
    ]
    tables = [block.table for block in blocks]
    if len(starts) > 1 and len({tables[at] for at in starts}) == len(starts):
        counter.parse(len(starts) * len(blocks))
        cuts = [0, *(tables.index(tables[at]) for at in starts[1:]), len(blocks)]
        return [_whole(blocks[start:end], counter).grid for start, end in pairwise(cuts)]
    return _whole(blocks, counter)


def _whole(blocks: Sequence[Block], counter: Counter) -> LaidOut:
    sheet, row = Sheet(counter), 0
    for _table, group in groupby(blocks, key=lambda block: block.table):
        rows = list(group)
        _put_table(rows, sheet, row, counter)
        row += len(rows)
    grid = sheet.grid("\t")
    text = LaidOut(
        "\n".join(
            "\t".join(map(raw_text, cells)) + "\t" * (blocks[number - 1].table is not None)
            for number, cells in grid.filled()
        )
    )
    text.grid = grid
    return text


def blocks_of(document: TextDocument, counter: Counter) -> Iterator[Block]:
    last_rows: dict[int, int] = {}
    for place, lines in groupby(document.lines, key=_row_of):
        if place is None:
            yield from (Block([Box(text)]) for line in lines if (text := _plain(line)))
            continue
        table, row = place
        # An empty row has no lines, but a merge that runs through it counts it.
        empty = max(row - last_rows.get(table, row) - 1, 0)
        counter.parse(empty)
        yield from [Block((), table)] * empty
        last_rows[table] = row
        boxes = [
            Box(" ".join(map(_plain, same)), cell.rows, cell.columns, cell.column)
            for cell, same in groupby(lines, key=lambda line: line.cell)
            if cell
        ]
        yield Block(boxes, table)


def _row_of(line: Line) -> tuple[int, int] | None:
    return (line.cell.table, line.cell.row) if line.cell else None


def _plain(line: Line) -> str:
    return plain_text(line.text).replace(UNREAD, "").strip()


def _put_table(blocks: Sequence[Block], sheet: Sheet, top: int, counter: Counter) -> None:
    free_from: dict[int, int] = {}
    for row, block in enumerate(blocks):
        column = 0
        for box in block.boxes:
            while free_from.get(column, 0) > row:
                counter.parse(1)
                column += 1
            column = column if box.column is None else box.column
            sheet.put(top + row, column, box.text)
            rows = min(box.rows, len(blocks) - row)
            if box.text:
                sheet.merge(top + row, column, rows, box.columns)
            if rows > 1:
                counter.parse(box.columns)
                free_from |= dict.fromkeys(range(column, column + box.columns), row + rows)
            column += box.columns
