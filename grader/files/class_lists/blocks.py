"""A sheet cut into its tables, which may stand one below another and side by side."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from grader.files.class_lists.layout import (
    ORDINAL,
    TOP,
    Layout,
    find_layout,
    is_heading,
    titled_fields,
)
from grader.files.class_lists.lines import BARE_GROUP, texts_of
from grader.files.class_lists.names import NUMBERING, is_person
from grader.files.grid import Grid, Row, text_at
from grader.files.headers import NAME_FIELDS, field_of

# No office prints more on a sheet, and each costs a search of the sheet's merged ranges.
_MOST_TABLES = 500


@dataclass(frozen=True)
class Block:
    """One table with its headings. So many rows are above it, and columns to its left."""

    grid: Grid
    layout: Layout
    top: int = 0
    left: int = 0
    # Only the look of its cells says that it is a list of its own, and not part of the last.
    is_guessed: bool = False


def blocks_of(grid: Grid) -> Iterator[Block]:
    """In the order of reading: from left to right, and then down."""
    for top, bottom in pairwise([*_band_tops(grid), len(grid.rows)]):
        band = _cut(grid, top, bottom, 0, None)
        layout = find_layout(band)
        lefts, is_guessed = _panel_lefts(band, layout)
        if len(lefts) == 1:
            yield Block(band, layout, top)
            continue
        for left, right in zip(lefts, [*lefts[1:], None], strict=True):
            panel = _cut(band, 0, len(band.rows), left, right)
            yield Block(panel, find_layout(panel), top, left, is_guessed and left > 0)


def _cut(grid: Grid, top: int, bottom: int, left: int, right: int | None) -> Grid:
    rows = [row[left:right] for row in grid.rows[top:bottom]]
    merged = [
        replace(merge, row=merge.row - top, column=merge.column - left)
        for merge in grid.merged
        if top <= merge.row < bottom and merge.column >= left
    ]
    kept = [row if any(cell is not None for cell in row) else () for row in rows]
    return replace(grid, rows=kept, merged=merged)


def _band_tops(grid: Grid) -> list[int]:
    """Each table begins at the headings above its header."""
    tops: list[int] = []
    last = -2
    for number, row in grid.filled():
        if len(tops) == _MOST_TABLES or not _is_header(row):
            continue
        top = number - 1
        while top > max(last, 0) and (not grid.rows[top - 1] or is_heading(grid.rows[top - 1])):
            top -= 1
        if not tops:
            tops = [0, top] if _holds_a_list(grid.rows[:top]) else [0]
        elif number > last + 1:
            tops.append(top)
        last = number
    return tops or [0]


def _is_header(row: Row) -> bool:
    texts = texts_of(row[:TOP])
    if not any(map(field_of, texts)) or _counts_a_student(texts):
        return False
    fields = titled_fields(row)
    named = [column for field, column in fields.items() if field in NAME_FIELDS]
    # In a column of roles, `Student` stands beside a name.
    before = (text for text in texts_of(row[: min(named, default=0)]) if not field_of(text))
    return (
        bool(named)
        and (len(fields) > 1 or len(set(texts)) == 1)
        and not any(map(is_person, before))
    )


def _counts_a_student(texts: list[str]) -> bool:
    """One list may go on beside the header of another."""
    pairs = (ORDINAL.fullmatch(one) and is_person(next) for one, next in pairwise(texts))
    return bool(ORDINAL.fullmatch(texts[0])) or any(pairs)


def _holds_a_list(rows: Sequence[Row]) -> bool:
    """Whether what stands above the first sure header is more than a title."""
    is_headed, listed = False, 0
    for row in rows:
        texts = texts_of(row)
        if any(map(is_person, texts)) and not is_heading(row):
            listed += bool(is_headed or ORDINAL.fullmatch(texts[0]) or NUMBERING.match(texts[0]))
        else:
            is_headed = is_headed or bool(titled_fields(row).keys() & NAME_FIELDS)
    return listed > 1


def _panel_lefts(band: Grid, layout: Layout) -> tuple[list[int], bool]:
    """The first column of each list in a band, and whether no header vouches for that."""
    rows = [row for _number, row in islice(band.filled(layout.header_row), 10 * TOP)]
    rows = [row for row in rows if not is_heading(row)]
    header = layout.header
    names = _titled_alike(header, layout, rows) if header else []
    is_guessed = len(names) < 2 and not titled_fields(header).keys() & NAME_FIELDS
    if is_guessed:
        names = [
            c
            for c in _columns_of_people(rows)
            if text_at(header, c) == "" or is_heading([header[c]])
        ]
    if len(names) < 2:
        return [0], False
    used = (c for c in range(names[0]) if any(text_at(row, c) for row in (header, *rows)))
    lead = names[0] - next(used, names[0])
    lefts = [0]
    for before, column in pairwise(names):
        left = column
        while left > max(column - lead, before + 1) and _leads(header, left - 1, names[0]):
            left -= 1
        lefts.append(left)
    return lefts, is_guessed


def _leads(header: Row, column: int, first_name: int) -> bool:
    """Whether a column is titled as one of those before the first list's names."""
    title = text_at(header, column)
    leading = {field_of(text) or text for text in texts_of(header[:first_name])}
    return not title or (field_of(title) or title) in leading or field_of(title) == "ordinal"


def _titled_alike(header: Row, layout: Layout, rows: list[Row]) -> list[int]:
    """The columns under a repeated title of names, but not the parts of one name."""
    first = min(layout.name_columns, default=None)
    if first is None or not (title := text_at(header, first)):
        return []
    titles = [text_at(header, column) for column in range(min(len(header), 10 * TOP))]
    is_renumbered = [field_of(text) for text in titles].count("ordinal") > 1
    return [
        column
        for column, text in enumerate(titles)
        if (text.lower() == title.lower() or (is_renumbered and field_of(text) == "name"))
        and (column == first or column not in layout.name_columns)
        and any(text_at(row, column) for row in rows)
    ]


def _columns_of_people(rows: list[Row]) -> list[int]:
    """A supervisor's name repeats, and a transliteration is in other letters."""
    cells: defaultdict[int, list[str]] = defaultdict(list)
    for row in rows:
        for column in range(min(len(row), TOP)):
            if (text := text_at(row, column)) and not BARE_GROUP.fullmatch(text):
                cells[column].append(text)
    found = [
        column
        for column, texts in sorted(cells.items())
        if 3 * len(set(filter(is_person, texts))) > 2 * len(texts)
    ]
    is_cyrillic = {column: bool(re.search("[а-яА-Я]", "".join(cells[column]))) for column in found}
    return [column for column in found if is_cyrillic[column] == is_cyrillic[found[0]]]
