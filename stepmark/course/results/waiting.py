"""What the teacher has yet to settle."""

from __future__ import annotations

from collections.abc import Sequence

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.results.standing import Standing
from stepmark.course.storage.records import Submission
from stepmark.files.names import quoted


def waiting(course: CourseFolder, marked: Sequence[Standing]) -> list[Message]:
    """All that the teacher has yet to settle, a line each."""
    lines = [
        _("{place}: {problem}", place=one.label, problem=reason)
        for one in marked
        for reason in (one.evidence if one.held else (one.fault,) if one.fault else ())
    ]
    lines += [unread_message(course, one) for one in marked if one.unread]
    for one in pending(course):
        problem = _("{place}: {problem}", place=one.source, problem=one.problem)
        shown = problem if one.answers else one.problem
        lines.append(_("Submission {id}. {problem}", id=one.id, problem=shown))
    return lines


def unread_message(course: CourseFolder, standing: Standing) -> Message:
    task = f" --task {standing.task}" if len(course.schemes) > 1 else ""
    return _(
        "{name}: {steps} could not be read for certain in the note. Confirm or correct the "
        "reading on the student's page, or with: {command}",
        name=standing.label,
        steps=standing.unread,
        command=f'stepmark note {quoted(course.folder)} "#{standing.member.number}"{task}',
    )


def pending(course: CourseFolder) -> list[Submission]:
    """Work that has no owner, and files in which no answers could be read."""
    return [one for one in course.store.submissions("") if not one.dismissed]
