"""What the teacher is told wherever marks are shown or sent."""

from __future__ import annotations

from collections.abc import Sequence

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.key_changes import changed_key_warnings
from stepmark.course.results.common_slips import key_warnings
from stepmark.course.results.standing import Standing, Standings, moved_values


def with_warnings(course: CourseFolder, marked: Sequence[Standing]) -> Standings:
    warnings = [
        *changed_key_warnings(course, moved_values(marked)),
        *key_warnings(marked),
        *doubt_warnings(marked),
        *_not_found(marked),
        *_undated(marked),
        *_overtaken(course, marked),
        *_stale_overrides(course, marked),
    ]
    return Standings(marked, warnings)


def doubt_warnings(marked: Sequence[Standing]) -> list[Message]:
    return [
        _(
            "{name}: {steps} could not be checked, as the work names a section that is in no "
            "table or leaves a choice out. Look at it, and confirm or change the credit with an "
            "override of the step.",
            name=one.label,
            steps=one.report.doubts,
        )
        for one in marked
        if one.report and one.report.doubts and not one.held
    ]


def _not_found(marked: Sequence[Standing]) -> list[Message]:
    """The student may have left them out, or have written them in a way that was not read."""
    names = [
        f"{one.label} ({len(missing)})"
        for one in marked
        if one.report and any(work.note for work in one.counted)
        if (missing := [mark for mark in one.report.counted if mark.status == "missing"])
    ]
    message = _(
        "Some steps that are asked were not found in these notes, and earn nothing: {names}. "
        "If a note does state them, enter them on the student's page or with stepmark note.",
        names=names,
    )
    return [message] if names else []


def _undated(marked: Sequence[Standing]) -> list[Message]:
    doubtful = [one.label for one in marked if one.looks_late]
    message = _(
        "Files dated after the deadline, with no penalty taken: {names}. To apply it, grade them "
        "again with --handed-in DATE or --handed-in files.",
        names=doubtful,
    )
    return [message] if doubtful else []


def _overtaken(course: CourseFolder, marked: Sequence[Standing]) -> list[Message]:
    """Undated work is placed by when it was stored, which may be long after it came."""
    names = [
        one.label
        for one in marked
        if one.counted
        and one.counted[-1].handed_in is None
        and any(s.handed_in and s.received > one.counted[-1].received for s in one.attempts)
        and course.store.arrangement(one.member.number, one.task).attempt is None
    ]
    message = _(
        "Undated work counts as the latest, although other work was taken in after it: {names}. "
        "Give it its date with --handed-in, or choose the attempt that counts.",
        names=names,
    )
    return [message] if names and course.settings.attempt == "latest" else []


def _stale_overrides(course: CourseFolder, marked: Sequence[Standing]) -> list[Message]:
    names = [
        one.label
        for one in marked
        if len(one.attempts) > 1 and "" in course.store.overrides(one.member.number, one.task)
    ]
    message = _("Your own score stands, whichever attempt is the last, for: {names}.", names=names)
    return [message] if names else []
