"""The class list, from a dean's office table, an LMS export or a bare list of names."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from grader.files import File, Grid, read_grids
from grader.files.class_lists import Block, blocks_of
from grader.files.class_lists.lines import OFFICE, group_named, texts_of
from grader.files.class_lists.names import has_left, is_person
from grader.files.grid import cell_at, text_at
from grader.files.headers import NAME_FIELDS, fields_in
from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.class_list.columns import columns_unused, columns_used
from stepmark.course.class_list.groups import grouped
from stepmark.course.class_list.ids import id_in
from stepmark.course.class_list.reading import PassedOver, Roster, Student
from stepmark.course.class_list.sheet import Sheet, Table

__all__ = ["Roster", "Student", "read_roster"]


def read_roster(file: File) -> Roster:
    """Raises `InputError` if there are no students, or two of them share an id."""
    grids = [grid for grid in read_grids(file) if grid.rows]
    sheets = [Sheet(file.name, grid.name if len(grids) > 1 else "") for grid in grids]
    tables = _unrepeated(_tables(grids, sheets))
    if not tables:
        raise InputError(
            _(
                "No students were found in {file}. Give one name on each line, or a table with "
                "a column “Name”.",
                file=file.name,
            )
        )
    for table in tables:
        _note_columns(table)
    rows, group = grouped(tables)
    warnings = list({str(one): one for sheet in sheets for one in sheet.warnings}.values())
    students = _distinct(rows, file.name, warnings)
    passed = list({repr(one): one for sheet in sheets for one in sheet.passed_over}.values())
    columns = {
        k: v for table in reversed(tables) for k, v in columns_used(table.block.layout).items()
    }
    return Roster(students, warnings + _doubts(students, file.name), columns, passed, group)


def _tables(grids: list[Grid], sheets: list[Sheet]) -> list[Table]:
    tables: list[Table] = []
    cut = [list(blocks_of(grid)) for grid in grids]
    lists = [_is_a_list(blocks) for blocks in cut]
    for place, (sheet, blocks) in enumerate(zip(sheets, cut, strict=True)):
        if not lists[place] and (place or any(lists)):
            sheet.passed_over.append(PassedOver("", _("it holds no list of names"), sheet.name))
            continue
        if has_left(sheet.name) or OFFICE.match(sheet.name):
            sheet.excluded = _("it stands under “{heading}”", heading=sheet.name)
        tables += [Table(sheet, b, rows) for b in blocks if (rows := sheet.students(b))]
    return tables


def _is_a_list(blocks: list[Block]) -> bool:
    """A sheet with no header counts if its cells are mostly names."""
    for block in blocks:
        layout, rows = block.layout, [row for _number, row in block.grid.filled()]
        names = [" ".join(text_at(row, column) for column in layout.name_columns) for row in rows]
        people = sum(map(is_person, names))
        is_titled = any(
            field in fields_in(layout.header) for field in (*NAME_FIELDS, "id", "email")
        )
        if is_titled or 2 * people > len(rows) or (people and group_named(block.grid.name)):
            return True
    return False


def _unrepeated(tables: list[Table]) -> list[Table]:
    """Without the tables that list the same students again, for marks or attendance."""
    kept: list[Table] = []
    known: dict[str, list[tuple[Sheet, Student]]] = {}
    for table in tables:
        new = [s.name for _row, s in table.rows if not _is_known(table.sheet, s, known)]
        if 2 * len(new) >= len(table.rows):
            kept.append(table)
            for _row, student in table.rows:
                known.setdefault(student.name, []).append((table.sheet, student))
            continue
        sheet, first = table.sheet, table.rows[0][0]
        if any(other.sheet is sheet for other in kept):
            where = PassedOver(
                table.rows[0][1].name, _("its table repeats names"), sheet.name, first
            )
            warning = _(
                "{file}: the table from row {row} on repeats earlier names and was left out.",
                file=sheet.title,
                row=first,
            )
        else:
            where = PassedOver("", _("its table repeats names"), sheet.name)
            warning = _(
                "{file}: the sheet “{sheet}” repeats names from an earlier sheet and was left out.",
                file=sheet.file,
                sheet=sheet.name,
            )
        sheet.passed_over.append(where)
        sheet.warnings.append(warning)
        if new:
            sheet.warnings.append(_("Listed only there, and so left out too: {names}.", names=new))
    return kept


def _is_known(
    sheet: Sheet, student: Student, known: dict[str, list[tuple[Sheet, Student]]]
) -> bool:
    return any(
        not (student.id and other.id and student.id != other.id)
        and (where is not sheet or student.group == other.group)
        for where, other in known.get(student.name, [])[:10]
    )


def _note_columns(table: Table) -> None:
    sheet, block = table.sheet, table.block
    numbers = [number for number, _student in table.rows]
    passed, warnings = columns_unused(block, numbers, sheet.title, sheet.name)
    sheet.passed_over += passed
    sheet.warnings += warnings
    cells = (
        cell_at(block.grid.rows[number - block.top - 1], block.layout.fields.get("id"))
        for number in numbers
    )
    lost = {
        s.name: cell for (_n, s), cell in zip(table.rows, cells, strict=True) if id_in(cell) is None
    }
    if lost:
        sheet.warnings.append(
            _(
                "{file}: a spreadsheet has turned some ids into values such as “{text}”, so these "
                "students are read without theirs: {names}. Format the column as text, and enter "
                "the ids again.",
                file=sheet.title,
                text=texts_of(list(lost.values()))[0],
                names=list(lost),
            )
        )
    marks = (s.remark or s.name.rpartition("(")[2] for _row, s in table.rows if not s.variant)
    if 2 * sum(bool(re.fullmatch(r"[0-9]{1,3}\)?", mark)) for mark in marks) > len(numbers):
        sheet.warnings.append(
            _(
                "{file}: the numbers after the names were not used. If they are variants, write "
                "them as “variant 7”.",
                file=sheet.title,
            )
        )
    is_titled = fields_in(block.layout.header).keys() & NAME_FIELDS
    if passed and not is_titled and not any(is_person(s.name) for _row, s in table.rows):
        sheet.warnings.append(
            _(
                "{file}: no column is titled as names, and “{name}” and the rest do not look like "
                "any. Title the students' column “Name”.",
                file=sheet.title,
                name=table.rows[0][1].name,
            )
        )
    if block.is_guessed and not sheet.groups:
        sheet.warnings.append(
            _(
                "{file}: several columns hold names, and all were read as students, from {name} "
                "on too. If they are not, title the students' column “Name”.",
                file=sheet.title,
                name=table.rows[0][1].name,
            )
        )


def _distinct(rows: list[tuple[int, Student]], file: str, warnings: list[Message]) -> list[Student]:
    """Drop a row only if it repeats another in everything, an id or an address included."""
    students: list[Student] = []
    seen: dict[Student, int] = {}
    ids: dict[str, int] = {}
    for row, student in rows:
        if student in seen and (student.id or student.email or student.lms_id):
            warnings.append(
                _(
                    "{file}, row {row} repeats row {first} ({name}) and was left out.",
                    file=file,
                    row=row,
                    first=seen[student],
                    name=student.name,
                )
            )
            continue
        if student.id in ids:
            raise InputError(
                _(
                    "{file}: rows {first} and {row} have the same id, {id}. Give each student "
                    "their own.",
                    file=file,
                    first=ids[student.id],
                    row=row,
                    id=student.id,
                )
            )
        seen[student] = row
        if student.id:
            ids[student.id] = row
        students.append(student)
    return students


def _doubts(students: list[Student], file: str) -> list[Message]:
    alike = Counter(replace(student, name=student.name.lower(), variant="") for student in students)
    names = {student.name.lower(): student.name for student in students}
    doubts = [
        _(
            "{file}: “{name}” is listed more than once, and nothing tells these students apart. "
            "All are kept; add a column of ids or e-mail addresses.",
            file=file,
            name=names[student.name],
        )
        for student, count in alike.items()
        if count > 1
    ]
    # Moodle lists teachers among the participants, with nothing but the group to show it.
    ungrouped = [student.name for student in students if not student.group]
    if ungrouped and 2 * len(ungrouped) < len(students):
        doubts.append(
            _(
                "{file}: these people are in no group: {names}. If they are teachers, delete "
                "their rows.",
                file=file,
                names=ungrouped,
            )
        )
    unnamed = [student.name for student in students if not student.variant]
    if 0 < len(unnamed) < len(students):
        doubts.append(
            _("{file} names no variant for {names}. They get free ones.", file=file, names=unnamed)
        )
    return doubts
