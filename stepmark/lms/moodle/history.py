"""No file numbers a student's attempts. What one shows is read against what earlier ones showed.

By participant number, `lms_entries` holds times: of the work last `taken` in, of the work that a
grade was `sent` for, and of that after which a correction was `asked` for. `submitted` is set once
the work has been seen as more than a draft, and `workflow` once a grade has gone under one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.settings.dates import is_late
from stepmark.files.digests import digest
from stepmark.lms.corrections import excuse_corrections
from stepmark.lms.deadlines import last_deadline
from stepmark.lms.moodle import statuses
from stepmark.lms.moodle.worksheet import Worksheet, accounts_in


def known_of(course: CourseFolder, number: str) -> dict[str, float]:
    return course.store.lms_entries.get(number) or {}


def note(course: CourseFolder, number: str, **facts: float) -> None:
    course.store.lms_entries.put(number, known_of(course, number) | facts)


def is_filled_again(course: CourseFolder, sheet: Worksheet) -> bool:
    """A worksheet that has been filled in is kept among the numbers, by its digest."""
    key = digest(repr(sheet.rows))
    is_known = course.store.lms_entries.get(key) is not None
    course.store.lms_entries.put(key, {})
    return is_known


def note_sent(course: CourseFolder, sheet: Worksheet, number: str) -> None:
    if "workflow" in sheet.columns:
        note(course, number, workflow=1)
    if taken := known_of(course, number).get("taken"):
        note(course, number, sent=taken)


def learn_from(course: CourseFolder, sheet: Worksheet, tasks: Iterable[str]) -> list[Message]:
    """Keeps who has more time, and who was asked for a correction. Marks depend on both."""
    accounts, tasks = accounts_in(course, sheet), list(tasks)
    warnings = statuses.note_dates(course, sheet, accounts, tasks)
    with course.store.transaction():
        for number in sheet.rows:
            _note_request(course, sheet, number)
    times = {n: known_of(course, account.key).get("asked") for n, account in accounts.items()}
    excuse_corrections(course, {n: datetime.fromtimestamp(t, UTC) for n, t in times.items() if t})
    unasked = (account.key for student, account in accounts.items() if not times[student])
    return [*warnings, *_late_follow_ups(course, sheet, unasked, tasks)]


def _note_request(course: CourseFolder, sheet: Worksheet, number: str) -> None:
    known, state = known_of(course, number), statuses.state_of(sheet, number)
    if state == "submitted":
        note(course, number, submitted=1)
    if "taken" not in known or "asked" in known:
        return
    if state == "reopened" or (state == "draft" and "submitted" in known):
        note(course, number, asked=known.get("sent", known["taken"]))
    elif state == "submitted" and "sent" in known and not sheet.cell(number, "grade"):
        # The grade that was sent stays with the old attempt, and the new one has none.
        came = statuses.submitted_at(course, sheet, number)
        if came and came.timestamp() > known["sent"]:
            note(course, number, asked=known["sent"])


def _late_follow_ups(
    course: CourseFolder, sheet: Worksheet, numbers: Iterable[str], tasks: Iterable[str]
) -> Iterator[Message]:
    """Work that was reverted to a draft looks like work that was changed unasked."""
    due = last_deadline(course, tasks)
    again = (number for number in numbers if statuses.came_after_grading(sheet, number))
    times = ((number, statuses.submitted_at(course, sheet, number)) for number in again)
    if names := [sheet.name(n) for n, came in times if came and due and is_late(came, due)]:
        yield _(
            "Handed in again after it was graded, and after the deadline: {names}. If you asked "
            "for the correction, give them the time with stepmark extend.",
            names=names,
        )
