"""Whether `1,100` in a teacher's table is 1100 or 1.1. The file's other numbers must show it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType

from grader.files.grid import Row, cell_at
from grader.reading import Raw
from solver.errors import InputError
from solver.text import _

_NUMBER = re.compile(r"[-−+]?([0-9](?:[0-9.,]|\s(?=[0-9]{3}))*(?<=[0-9]))(?!\s?[eE*×·][-+0-9 ])")
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_OTHER_MARK = {".": ",", ",": "."}
# The two readings differ a thousandfold, so at most one is this near to a column's other values.
_NEAR = 20


def with_plain_numbers(
    rows: Sequence[tuple[int, Row]],
    columns: Mapping[int, str],
    delimiter: str,
    decimal_comma: bool,
    file: str,
    typical: Mapping[int, Sequence[float]] = MappingProxyType({}),
) -> list[tuple[int, Row]]:
    """`rows` with such numbers in the titled `columns` written in one way. Raises `InputError`.

    `typical` values stand in for a column's own, if all of those can be read in two ways.
    """
    cells = {column: [cell_at(row, column) for _line, row in rows] for column in columns}
    in_file = _decimal_marks(cell for column in cells.values() for cell in column)
    # With no other sign of it, the course's mark is trusted if the file was saved to match.
    usual = {(";", True): ",", (",", False): "."}.get((delimiter, decimal_comma))
    plain = [list(row) for _line, row in rows]
    for column, title in columns.items():
        marks = _decimal_marks(cells[column]) or in_file
        sizes = [size for cell in cells[column] if (size := _size(cell))] or typical.get(column)
        span = (min(sizes) / _NEAR, max(sizes) * _NEAR) if sizes else None
        for (line, _row), row, cell in zip(rows, plain, cells[column], strict=True):
            digits = _digits(cell)
            if not (two_ways := _TWO_WAYS.fullmatch(digits)):
                continue
            mark = two_ways[1]
            whole, fraction = digits.replace(mark, ""), digits.replace(mark, ".")
            reading = _reading(whole, fraction, mark, marks, usual, span)
            if reading is None:
                raise InputError(
                    _(
                        "{file}, row {row}, {column}: “{text}” may be {whole} or {fraction}, and "
                        "the file's other numbers do not show which. Write it as one of these.",
                        file=file,
                        row=line,
                        column=title,
                        text=digits,
                        whole=whole,
                        fraction=digits.rstrip("0").rstrip(mark)
                        if digits[-1] == "0"
                        else digits + "0",
                    )
                )
            row[column] = str(cell).replace(digits, reading, 1)
    return [(line, row) for (line, _row), row in zip(rows, plain, strict=True)]


def _reading(
    whole: str,
    fraction: str,
    mark: str,
    marks: set[str],
    usual: str | None,
    span: tuple[float, float] | None,
) -> str | None:
    """What the notation says, unless the column's other values say the opposite."""
    near = [text for text in (whole, fraction) if span and span[0] <= float(text) <= span[1]]
    if mark == "." and marks == {"."}:
        return fraction
    if marks == {mark}:
        reading = fraction
    elif mark == ".":
        # Nobody here groups digits by points, but people do mix the two marks.
        reading = whole if marks == {","} and near == [whole] else fraction
        if marks == {","} and not near:
            return None
    elif marks == {"."} or (not marks and usual == "."):
        reading = whole
    elif not marks and usual == ",":
        reading = fraction
    else:
        return None
    return reading if reading in near or not near else None


def _digits(cell: Raw) -> str:
    match = _NUMBER.match(cell.lstrip("'")) if isinstance(cell, str) else None
    return match[1] if match else ""


def _decimal_marks(cells: Iterable[Raw]) -> set[str]:
    return {mark for cell in cells if (mark := _decimal_mark(_digits(cell)))}


def _decimal_mark(digits: str) -> str:
    """The mark that a number shows its writer to use, if it can be read in only one way."""
    marks = re.findall("[.,]", digits)
    if not marks or _TWO_WAYS.fullmatch(digits):
        return ""
    return str(_OTHER_MARK[marks[-1]] if marks.count(marks[-1]) > 1 else marks[-1])


def _size(cell: Raw) -> float:
    """Zero if the cell is no number, or one that can be read in two ways."""
    if isinstance(cell, int | float):
        return abs(cell)
    digits = _digits(cell)
    if not digits or _TWO_WAYS.fullmatch(digits) or len(digits) > 30:
        return 0
    whole, _mark, fraction = digits.partition(_decimal_mark(digits) or "!")
    return float(re.sub(r"\D", "", whole) + "." + re.sub(r"\D", "", fraction))
