"""When a student's work is due."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from solver.task import Task
from stepmark.course.folder import CourseFolder
from stepmark.course.settings import TaskSettings
from stepmark.course.settings.dates import is_late


@dataclass(frozen=True)
class Timetable:
    """One student's deadlines in one task."""

    settings: TaskSettings
    extension: datetime | None

    def deadline(self, part: str = "") -> datetime | None:
        """An extension puts off every part that was due before it."""
        due = self.settings.deadline(part)
        return max(due, self.extension) if due and self.extension else due

    def parts_to_mark(self, task: Task, answered: Collection[str], at: datetime) -> set[str] | None:
        """Those answered or overdue; None if the task is handed in whole."""
        if not self.settings.in_parts:
            return None
        deadlines = {part.id: self.deadline(part.id) for part in task.parts}
        overdue = (part for part, due in deadlines.items() if due and is_late(at, due))
        return {"", *answered, *overdue}


def timetable_of(course: CourseFolder, student: int, task: str) -> Timetable:
    """An extension may be the teacher's here, or one that they gave in the LMS."""
    store = course.store
    given = store.arrangement(student, task).extension, store.lms_deadlines.get(f"{student} {task}")
    return Timetable(course.settings.tasks[task], max(filter(None, given), default=None))
