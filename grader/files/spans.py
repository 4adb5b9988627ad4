"""Headers and values that take more than one cell."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice

from grader.files.grid import Grid, Merge, Row, cell_at, text_at
from grader.files.headers import NAME_FIELDS, field_of, fields_in
from grader.reading import Raw

PATRONYMIC = re.compile(r"[^\W\d][\w'’ʼ]+(?:[оеє]вич|[іиь]ч|[іїое]вна|[іи]чна)", re.IGNORECASE)
_SAMPLE = 200


class Spans:
    """The merged ranges of a grid. Rows are numbered from 1, as `Grid.filled` gives them."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._by_column: defaultdict[int, list[Merge]] = defaultdict(list)
        for merge in sorted(grid.merged, key=lambda merge: merge.row):
            self._by_column[merge.column].append(merge)

    def at(self, number: int, column: int) -> Merge | None:
        """The range whose first column holds this cell."""
        merges = self._by_column.get(column, [])
        place = bisect_right(merges, number - 1, key=lambda merge: merge.row) - 1
        is_inside = place >= 0 and number <= merges[place].row + merges[place].rows
        return merges[place] if is_inside else None

    def shown(self, number: int, column: int, below: int = 0) -> Raw:
        """What the user sees in a cell. A range that starts at or above row `below` is a header."""
        merge = self.at(number, column)
        top = merge.row if merge and merge.row >= below else number - 1
        return cell_at(self._grid.rows[top], column)


def with_whole_header(grid: Grid, number: int) -> Grid:
    """Row `number` with what the rows above and below add to it as a header."""
    rows, spans = list(grid.rows), Spans(grid)
    header = dict(enumerate(rows[number - 1]))
    body = [row for _number, row in islice(grid.filled(number), _SAMPLE)]
    for above in range(number - 1, max(number - 3, 0), -1):
        header |= _from_above(rows[above - 1], header, body, spans, above)
    for below in range(number, min(number + 2, len(rows))):
        taken = _from_below(rows[below], _row(header))
        header |= taken
        if taken:
            rows[below] = _row(dict(enumerate(rows[below])) | dict.fromkeys(taken))
        elif text_at(rows[below], fields_in(_row(header)).get("name")):
            break
    rows[number - 1] = _row(header)
    return replace(grid, rows=rows)


def _row(cells: Mapping[int, Raw]) -> Row:
    last = max((column for column, cell in cells.items() if cell is not None), default=-1)
    return [cells.get(column) for column in range(last + 1)] or ()


def _from_above(
    upper: Row, header: Mapping[int, Raw], body: Sequence[Row], spans: Spans, number: int
) -> dict[int, Raw]:
    """The titles that stand over the header's gaps, unless they are those of the whole list."""
    gaps = {c: cell for c, cell in enumerate(upper) if cell is not None and header.get(c) is None}
    own, fields = fields_in(_row(header)), fields_in(upper)
    reaches_down = any((merge := spans.at(number, c)) and merge.rows > 1 for c in gaps)
    heads_a_table = any(
        field in ("ordinal", *NAME_FIELDS) and any(text_at(row, column) for row in body)
        for field, column in fields.items()
    )
    if not (reaches_down or (heads_a_table and len(upper) - list(upper).count(None) > 1)):
        return {}
    return {c: cell for c, cell in gaps.items() if field_of(text_at(upper, c)) not in own}


def _from_below(lower: Row, header: Row) -> dict[int, Raw]:
    """The titles of a second row, which has nobody's name or number."""
    fields = fields_in(header)
    for field in (*NAME_FIELDS, "ordinal", "id", "email"):
        text = text_at(lower, fields.get(field))
        if text and not field_of(text) and (field in NAME_FIELDS or re.search(r"[\d@]", text)):
            return {}
    if not any(field in fields for field in (*NAME_FIELDS, "ordinal")):
        return {}
    taken: dict[int, Raw] = {}
    for column in range(len(lower)):
        upper, text = text_at(header, column), text_at(lower, column)
        over, under = field_of(upper), field_of(text)
        if text and upper and over in (None, "ordinal") and field_of(f"{upper} {text}"):
            taken[column] = f"{upper} {text}"
        elif under not in (None, "other", "ordinal") and over in (None, *NAME_FIELDS):
            taken[column] = text
    return taken


def with_name_parts(fields: Mapping[str, int], header: Row, rows: Sequence[Row]) -> dict[str, int]:
    """`fields` with the columns into which a name runs on under one title."""
    found = dict(fields)
    named = [found[field] for field in NAME_FIELDS if field in found]
    if len(named) != 1:
        return found
    first, title = named[0], text_at(header, named[0])
    rows = [row for row in rows[:_SAMPLE] if any(map(str.isalpha, text_at(row, first)))]
    rows = [row for row in rows if len(row) > first + 1] or rows
    is_short = 2 * sum(" " not in text_at(row, first) for row in rows) > len(rows)
    free = [field for field in NAME_FIELDS if field not in found]
    for column, field in zip((first + 1, first + 2), free, strict=False):
        cells = [text for row in rows if (text := text_at(row, column))]
        parts = [
            text
            for text in cells
            if (is_short and _is_part(text) and column == first + 1)
            or PATRONYMIC.fullmatch(text)
            or (is_short and _is_part(text) and 2 * len(cells) > len(rows) and text.isascii())
        ]
        if text_at(header, column) not in ("", title) or 2 * len(parts) <= len(cells):
            break
        found[field] = column
    return found


def _is_part(text: str) -> bool:
    return text[0].isupper() and len(text) < 40 and not re.search(r"[\d@]", text)


def is_numbering(row: Row) -> bool:
    """Whether the row only counts the columns, as `1 2 3` does under a printed form's header."""
    texts = [text for column in range(len(row)) if (text := text_at(row, column))]
    if len(texts) < 2 or not all(re.fullmatch("[0-9]{1,3}", text) for text in texts):
        return False
    return [int(text) - int(texts[0]) for text in texts] == list(range(len(texts)))
