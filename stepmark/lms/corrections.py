"""Work that comes after other work: whether it was asked for, and whether it has been marked."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import datetime

from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.settings.lms import lms_options
from stepmark.course.storage.records import Submission

UNREAD = _(
    "Their latest attempt could not be read, and the mark is for an earlier one. Settle that file "
    "first: stepmark status lists it."
)
STILL_A_DRAFT = _(
    "Their work is still a draft. To mark drafts too, set take_drafts = true under [lms] in "
    "course.toml."
)


def takes_drafts(course: CourseFolder) -> bool:
    return lms_options(course.settings.lms).flag("take_drafts", False)


def work_of(course: CourseFolder, student: int) -> list[Submission]:
    papers = course.store.papers(student)
    return [one for paper in papers for one in course.store.submissions(paper.token)]


def excuse_corrections(course: CourseFolder, asked_after: Mapping[int, datetime]) -> None:
    """By student, the time of the work that the teacher sent back. What followed was invited."""
    with course.store.transaction():
        for student, first in asked_after.items():
            work = [one for one in work_of(course, student) if not one.dismissed]
            for one in work:
                if not one.handed_in or one.handed_in <= first or not _is_from_lms(one):
                    continue
                # Work is often sent back because it cannot be read, and then none is stored.
                is_first = not any(o.paper == one.paper and o.order < one.order for o in work)
                dated = first if is_first else one.handed_in
                course.store.update_submission(replace(one, invited=True, handed_in=dated))


def _is_from_lms(submission: Submission) -> bool:
    name = submission.name
    return name.startswith(("Moodle/", "Canvas/")) or "_assignsubmission_" in name


def latest_is_unread(course: CourseFolder, student: int, is_theirs: Callable[[str], bool]) -> bool:
    """`is_theirs` tells by a file's name whether the student sent it."""
    read = [one.order[0] for one in work_of(course, student)]
    waiting = (one for one in course.store.submissions("") if not one.dismissed)
    return bool(read) and any(is_theirs(one.name) and one.order[0] > max(read) for one in waiting)
