"""Whether a row is a student's. A list `is_marked` if most of its rows have a number or an id."""

from __future__ import annotations

import re

from grader.files.class_lists import Block
from grader.files.class_lists.layout import ORDINAL
from grader.files.class_lists.lines import (
    TOTAL,
    is_routine,
    is_signature,
    is_title,
)
from grader.files.class_lists.names import is_person
from grader.files.grid import text_at
from grader.files.spans import PATRONYMIC, is_numbering
from solver.text import Message, _
from stepmark.course.class_list.rows import Line

_STAFF = re.compile("teacher|instructor|manager|викладач|преподават|учитель|асистент|ассистент")
SHOWN = 60


def objection(line: Line, block: Block, is_marked: bool, is_signed: bool) -> Message | None:
    """Why a row is not a student's, if it is not."""
    name, fields = line.student.name, block.layout.fields
    is_vouched = line.student.email or (line.is_numbered and is_person(name))
    is_counted = ORDINAL.fullmatch(name) and not line.student.email and len(line.student.id) < 4
    if is_counted or (is_numbering(line.row) and (name or not line.is_identified)):
        return _("it numbers the columns")
    if _STAFF.search(text_at(line.row, fields.get("role")).lower()):
        return _("it is a teacher's")
    if not is_vouched:
        if TOTAL.match(line.text) or TOTAL.match(name):
            return _("it is a total")
        if not line.is_numbered and _is_signed(line, is_marked):
            return _("it is a signature")
        if not any(map(str.isalpha, name)) and name[:1] != "=" and not line.is_identified:
            return _("it has no name")
        # A colon within a name does not make a title of a row that has its own group.
        is_plain = not is_routine(name[:-1].replace(":", "") + name[-1:])
        has_group = is_plain and text_at(line.row, fields.get("group"))
        is_own = line.is_identified or has_group or (line.is_numbered and not is_title(name))
        is_odd = is_title(name) or (is_marked and not _is_wordy(name))
        if name and not is_own and is_odd and not is_person(name):
            return _("it is not a name")
        if not (is_own or line.is_numbered) and is_signed:
            return _("it has no number, and stands below a signature")
    if line.has_left:
        return _(
            "it is marked “{remark}”. If the student is in the class, delete the remark",
            remark=line.student.remark[:SHOWN],
        )
    return None


def doubt(file: str, line: Line, is_marked: bool, has_names: bool) -> Message | None:
    """What the teacher should check in a row that was taken."""
    student = line.student
    facts = {"file": file, "row": line.number, "name": student.name}
    is_own = line.is_numbered or line.is_identified
    if not student.name:
        facts["name"] = student.email or student.id or line.lost_id
        return _("{file}, row {row} has no name, so the student is listed as “{name}”.", **facts)
    if line.other_variant:
        return _(
            "{file}, row {row}: {name} has variant {variant} in its column and {other} in a "
            "remark. The column was followed.",
            variant=student.variant,
            other=line.other_variant,
            **facts,
        )
    if line.may_have_left:
        return _(
            "{file}, row {row}: {name} is marked “{remark}”, and was kept. If they have left, "
            "delete the row.",
            remark=student.remark[:SHOWN],
            **facts,
        )
    if (is_marked and not is_own) or (
        has_names and not line.is_identified and not is_person(student.name)
    ):
        return _(
            "{file}, row {row}: “{name}” is written unlike the others, but was taken for a "
            "student. If it is none, delete the row.",
            **facts,
        )
    return None


def _is_wordy(name: str) -> bool:
    """Whether it could be a name, if a carelessly typed one."""
    words = name.split()
    is_small = name.islower() and len(words) in (2, 3) and not re.search("[0-9]", name)
    return is_person(name) or is_small or any(map(PATRONYMIC.fullmatch, words[2:3]))


def _is_signed(line: Line, is_marked: bool) -> bool:
    """In a list with no numbers, the monitor may be marked before their name."""
    name = line.student.name
    if is_person(name) and not is_marked and line.text.lower().startswith("староста"):
        return False
    return is_signature(name) or (
        not line.text.startswith(name or "\n") and is_signature(line.text)
    )
