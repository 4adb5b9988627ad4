"""The group of a student whose own row names none."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from grader.files.class_lists.lines import group_named
from stepmark.course.class_list.reading import Student
from stepmark.course.class_list.sheet import Table

_UNNAMED_SHEET = re.compile(r"(?:sheet|table|page|лист|аркуш|таблиц[ая]) ?[0-9]*", re.IGNORECASE)


def grouped(tables: list[Table]) -> tuple[list[tuple[int, Student]], str]:
    """The students, each in their group; or in none, with the one that the title gives them all."""
    several = any(table.sheet is not tables[0].sheet for table in tables)
    rows = []
    for table in tables:
        name = table.block.grid.name
        is_group = several and not _UNNAMED_SHEET.fullmatch(name)
        group = group_named(name) or (name if is_group else "")
        rows += [(n, replace(s, group=s.group or group)) for n, s in _filled_down(table)]
    groups = {student.group for _row, student in rows}
    if len(groups) > 1 or any("group" in table.block.layout.fields for table in tables):
        return rows, ""
    return [(row, replace(student, group="")) for row, student in rows], groups.pop()


def _filled_down(table: Table) -> list[tuple[int, Student]]:
    """A group that is written only beside its first student, as a merged cell is saved in CSV."""
    fields, rows = table.block.layout.fields, table.rows
    written = Counter(student.group for _row, student in rows)
    blank = written.pop("", 0)
    # An LMS leaves the cell empty for someone who is in no group.
    is_export = "lms_id" in fields or ("email" in fields and blank < len(written) + 2)
    if not (blank and rows[0][1].group) or is_export or max(written.values()) > 1:
        return rows
    filled = rows[:1]
    for number, student in rows[1:]:
        filled.append((number, replace(student, group=student.group or filled[-1][1].group)))
    return filled
