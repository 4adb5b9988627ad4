"""Extensions and overrides that the teacher gave in the LMS, kept where marking finds them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import datetime

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.settings.dates import is_late


def last_deadline(course: CourseFolder, tasks: Iterable[str]) -> datetime | None:
    own = (due for task in tasks for due in course.settings.tasks[task].deadlines.values())
    return max(own, default=None)


def keep_own_dates(
    course: CourseFolder, tasks: Iterable[str], dates: Mapping[int, datetime | None]
) -> None:
    """`dates` are by student. None takes back a date that the LMS no longer has."""
    with course.store.transaction():
        for task in tasks:
            for student, due in dates.items():
                if due is None:
                    course.store.lms_deadlines.drop(f"{student} {task}")
                else:
                    course.store.lms_deadlines.put(f"{student} {task}", due)


def later_in_lms(course: CourseFolder, tasks: Iterable[str], due: datetime | None) -> list[Message]:
    """`due` is the LMS's date for the class as a whole."""
    ours = last_deadline(course, tasks)
    if not (due and ours and is_late(due, ours) and course.settings.late.penalty(due, ours)):
        return []
    message = _(
        "The LMS takes work until {theirs}, but the course's deadline is {ours}. Work that the "
        "LMS shows as on time may lose marks for lateness. Make the two dates agree.",
        theirs=course.date_text(due),
        ours=course.date_text(ours),
    )
    return [message]
