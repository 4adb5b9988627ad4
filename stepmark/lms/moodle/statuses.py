"""What a worksheet's Status and dates say of each student's latest attempt."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from datetime import datetime

from grader.files.timestamps import read_stamps
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.file_names import moodle_entry
from stepmark.course.settings.dates import read_moment
from stepmark.lms.accounts import Account
from stepmark.lms.deadlines import keep_own_dates, last_deadline
from stepmark.lms.moodle.worksheet import Worksheet

# From Moodle's language packs, 3.8 to 4.5.
_STATES = {
    "draft": ("draft", "чорновик", "чернетка", "черновик"),
    "reopened": ("reopened", "дозволено перездати", "разрешен повторный", "возобновлено"),
    "submitted": ("submitted", "здано на оцін", "отправлено для"),
}
_NOT_MARKED = ("Not marked", "Не оцінено", "Еще не оценивалось")
_EXTENSION = re.compile(r"(?:Extension granted until|Продовжено до|Продлено до): (.*)")
_FOLLOW_UP = re.compile("follow-up submission|подано повторно|исправленный ответ")


def state_of(sheet: Worksheet, number: str) -> str:
    """One of `_STATES`, or else empty."""
    status = sheet.cell(number, "status").casefold()
    return next((state for state, starts in _STATES.items() if status.startswith(starts)), "")


def is_graded_outside_workflow(sheet: Worksheet, number: str) -> bool:
    """Such a grade may be from before the workflow was switched on, and so in the gradebook."""
    return bool(sheet.cell(number, "grade")) and sheet.cell(number, "workflow") in _NOT_MARKED


def came_after_grading(sheet: Worksheet, number: str) -> bool:
    return bool(_FOLLOW_UP.search(sheet.cell(number, "status")))


def submitted_at(course: CourseFolder, sheet: Worksheet, number: str) -> datetime | None:
    return _moment(course, sheet.cell(number, "submitted"))


def _moment(course: CourseFolder, text: str) -> datetime | None:
    (stamp,) = read_stamps([text], None)
    return read_moment(stamp.moment, course.settings.zone)


def tasks_in(course: CourseFolder, sheet: Worksheet) -> list[str]:
    """Those that were handed in under this worksheet's numbers, or else all."""
    named = ((one.task, moodle_entry(one.name)) for one in course.store.submissions() if one.paper)
    found = {task for task, entry in named if entry and entry.number in sheet.rows}
    return [task for task in course.schemes if task in found or not found]


def note_dates(
    course: CourseFolder, sheet: Worksheet, accounts: Mapping[int, Account], tasks: Iterable[str]
) -> list[Message]:
    """Keeps each student's extension or override, and names the dates that cannot be read."""
    if "status" not in sheet.columns:
        return []
    tasks = list(tasks)
    # The column is there once anyone has an override, and gives the others the common date.
    column = {number: _moment(course, sheet.cell(number, "due")) for number in sheet.rows}
    earliest, ours = min(filter(None, column.values()), default=None), last_deadline(course, tasks)
    dates, warnings = {}, []
    for student, account in accounts.items():
        due = column[account.key]
        override = due if due and (due != earliest or (ours and due > ours)) else None
        granted = _EXTENSION.search(sheet.cell(account.key, "status"))
        extension = _moment(course, granted[1]) if granted else None
        unread = granted[1] if granted and not extension else ""
        if unread := unread or ("" if due else sheet.cell(account.key, "due")):
            warnings.append(unread_date(sheet, account.key, unread))
        else:
            dates[student] = max(filter(None, (override, extension)), default=None)
    keep_own_dates(course, tasks, dates)
    return warnings


def unread_date(sheet: Worksheet, number: str, text: str) -> Message:
    return _(
        "{file}, {name}: the date “{text}” is not understood, and is not used. Download the "
        "worksheet with Moodle in Ukrainian, Russian or English, and give it unchanged.",
        file=sheet.file,
        name=sheet.name(number),
        text=text,
    )
