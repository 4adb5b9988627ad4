"""The teacher's pages. Each module adds its routes to the one blueprint."""

from stepmark.web.teacher import downloads, intake, notes, results, roster, settings, student, tasks
from stepmark.web.teacher.common import teacher

__all__ = [
    "downloads",
    "intake",
    "notes",
    "results",
    "roster",
    "settings",
    "student",
    "tasks",
    "teacher",
]
