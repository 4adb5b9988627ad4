"""A teacher's own tables: of variants, and in place of a task's reference table."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from itertools import islice
from types import MappingProxyType

from grader.files import File, Grid, read_grids
from grader.files.class_tables import check_width, is_units
from grader.files.grid import Row, cell_at, text_at
from grader.files.headers import fields_in, variant_number
from grader.files.labels import Labels, is_number
from grader.files.spans import Spans, is_numbering
from grader.reading import Raw, UnreadableError, raw_text, read_number
from grader.reading.answer import tidy
from grader.reading.names import Names
from grader.reading.units import meanings
from solver.errors import InputError, StepmarkError
from solver.solution import starting_values
from solver.steps import Named
from solver.tables import Cell, Column, Rows, Table
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain, fold
from stepmark.catalogue.notation import with_plain_numbers
from stepmark.catalogue.variant_headers import (
    best_header,
    check_columns,
    check_guesses,
    usual_values,
)

_TOP = 30


def read_variants(
    file: File,
    task: Task,
    decimal_comma: bool,
    labels: Mapping[str, str | Mapping[str, str]] = MappingProxyType({}),
) -> dict[int, dict[str, Plain]]:
    """Givens by variant number, from a table with a variant in each row or in each column.

    `labels` maps translated titles to the givens' ids, directly or under the task's id.
    """
    own = labels.get(task.id)
    titles = (
        own if isinstance(own, Mapping) else {t: i for t, i in labels.items() if isinstance(i, str)}
    )
    grid, start, columns = best_header(read_grids(file), Labels(task, titles), task)
    header = grid.rows[start - 1] if start else ()
    check_columns(file.name, task, header, columns)
    fields = fields_in(header, columns)
    numbers = fields.get("variant", fields.get("ordinal"))
    for line, row in grid.filled(start):
        if any(text_at(row, column) for column in columns):
            check_width(grid, header, line, row, file.name)
    rows = [(n, row) for n, row in _shown_rows(grid, start, columns) if row != header]
    rows = [(n, row) for n, row in rows if any(text_at(row, column) for column in columns)]
    units: Row = ()
    if rows and is_units(rows[0][1], columns):
        units = rows.pop(0)[1]
    rows = _without_numbering(rows, numbers)
    measured = {c: text_at(header, c) for c, m in columns.items() if m.named.kind == "number"}
    typical = {
        column: [abs(value) for value in usual_values(task, match.named.id) if value]
        for column, match in columns.items()
        if (text_at(units, column) or match.unit) in ("", match.named.unit.name)
    }
    rows = with_plain_numbers(rows, measured, grid.delimiter, decimal_comma, file.name, typical)
    names = {column: Names(match.named, task.constants) for column, match in columns.items()}
    variants: dict[int, dict[str, Plain]] = {}
    for order, (line, row) in enumerate(rows, start=1):
        number = str(order) if numbers is None else variant_number(text_at(row, numbers))
        if not (number.isdecimal() and len(number) < 10) or int(number) in variants:
            raise InputError(
                _(
                    "{file}, row {row}: the variant's number, “{text}”, is not a whole number or "
                    "is used twice. Give each variant its own.",
                    file=file.name,
                    row=line,
                    text=number,
                )
            )
        given: dict[str, Plain] = {}
        place = ""
        try:
            for column, match in columns.items():
                place = text_at(header, column)
                raw, unit = cell_at(row, column), text_at(units, column) or match.unit
                if match.named.kind == "number" and is_number(raw) and meanings(tidy(unit)):
                    raw = f"{raw_text(raw)} {unit}"
                if (plain := _plain(raw, match.named, names[column], decimal_comma)) is not None:
                    given[match.named.id] = plain
            place = ""
            starting_values(task, given)
        except StepmarkError as error:
            raise InputError(_at(file.name, number, place, error.message)) from None
        variants[int(number)] = {id: given[id] for id in task.givens if id in given}
    if not variants:
        raise InputError(_("{file} has a header but no variants below it.", file=file.name))
    check_guesses(file.name, task, header, columns, variants)
    return variants


def _shown_rows(grid: Grid, start: int, columns: Iterable[int]) -> list[tuple[int, Row]]:
    """The rows below a header, with a value that is merged over several of them in each."""
    spans, spread = Spans(grid), set(columns) if grid.merged else set()
    rows: list[tuple[int, Row]] = []
    for line, row in grid.filled(start):
        width = max(
            len(row), *(c + 1 for c in spread if spans.shown(line, c, start) is not None), 0
        )
        cells = [
            spans.shown(line, c, start) if c in spread else cell_at(row, c) for c in range(width)
        ]
        rows.append((line, cells))
    return rows


def _without_numbering(rows: list[tuple[int, Row]], numbers: int | None) -> list[tuple[int, Row]]:
    """A manual numbers its columns `1 2 3`. In a narrow table that could be variant 1."""
    if not rows or not is_numbering(first := rows[0][1]):
        return rows
    is_again = (
        len(rows) > 1
        and variant_number(text_at(rows[1][1], numbers)) == text_at(first, numbers) != ""
    )
    return [one for one in rows if one[1] != first] if is_again or len(first) > 4 else rows


def _plain(raw: Raw, given: Named, names: Names, decimal_comma: bool) -> Plain:
    if given.kind == "number":
        answer = read_number(raw, given.unit, decimal_comma)
        return None if answer is None else given.plain(answer.value)
    text = tidy(raw_text(raw))
    found = text and (names.find(text) or names.find_inflected(text))
    return given.plain(found) if found else text or None


def _at(file: str, variant: str, column: str, reason: Message) -> Message:
    if column:
        return _(
            "{file}, variant {variant}, {column}: {reason}",
            file=file,
            variant=variant,
            column=column,
            reason=reason,
        )
    return _("{file}, variant {variant}: {reason}", file=file, variant=variant, reason=reason)


def read_table(file: File, table: Table) -> Rows:
    """Rows for `table`, from a file with the same columns in any order."""
    grids = read_grids(file)
    for grid in grids:
        for start, header in islice(grid.filled(), _TOP):
            places = [_place_of(column, header) for column in table.columns]
            if None not in places and len(set(places)) == len(places):
                return _parse(grid, start, places, table, file.name)
    return table.parse([], file.name)


def _place_of(column: Column, header: Row) -> int | None:
    titles = [text_at(header, at) for at in range(len(header))]
    if column.name in titles:
        return titles.index(column.name)
    alike = [at for at, title in enumerate(titles) if _key(title) == _key(column.name)]
    return alike[0] if len(alike) == 1 else None


def _key(name: str) -> str:
    """A spreadsheet may save the heading or the name `6` as `6.0` or `6,0`."""
    is_decimal = re.fullmatch(r"-?[0-9]{1,9}(?:[.,][0-9]{1,9})?", name)
    return repr(float(name.replace(",", "."))) if is_decimal else fold(name)


def _parse(grid: Grid, start: int, places: list[int | None], table: Table, file: str) -> Rows:
    # Formulas look names up exactly, so a Cyrillic С25/30 takes the task's own spelling.
    spellings = {_key(row.name): row.name for row in table.rows}
    lines = [start]
    cells: list[list[Cell]] = [[column.name for column in table.columns]]
    header = grid.rows[start - 1]
    for line, row in grid.filled(start):
        check_width(grid, header, line, row, file)
    used = {at: column for at, column in zip(places, table.columns, strict=True) if at is not None}
    rows = [(line, row) for line, row in _shown_rows(grid, start, used) if row != header]
    measured = {at: column.name for at, column in used.items() if not column.text}
    for line, row in with_plain_numbers(rows, measured, grid.delimiter, True, file):
        found = [_cell(cell_at(row, at), c) for at, c in zip(places, table.columns, strict=True)]
        if isinstance(found[0], str):
            found[0] = spellings.get(_key(found[0]), found[0])
        if any(cell is not None for cell in found):
            lines.append(line)
            cells.append(found)
    try:
        return table.parse(cells, file)
    except InputError as error:
        # Titles and empty rows were left out, so the row must be numbered as in the file.
        arguments = dict(error.message.arguments)
        if isinstance(counted := arguments.get("row"), int):
            arguments["row"] = lines[counted - 1]
        raise InputError(Message(error.message.template, arguments)) from None


def _cell(raw: Raw, column: Column) -> Cell:
    if column.text:
        return raw_text(raw) or None
    try:
        answer = read_number(raw, column.unit, decimal_comma=True)
    except UnreadableError:
        return raw_text(raw)
    return None if answer is None or answer.value is None else column.unit.from_si(answer.value)
