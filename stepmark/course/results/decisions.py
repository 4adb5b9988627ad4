"""What the teacher decides. Decisions are stored apart from marks, and outlive every re-marking."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from solver.errors import InputError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.notes import read_again
from stepmark.course.results.marker import standing_of
from stepmark.course.results.waiting import pending, unread_message
from stepmark.course.settings.dates import is_late
from stepmark.course.storage.records import IssuedPaper, Member, Override, Ruling, Submission


@dataclass(frozen=True)
class Decided:
    # By step; "" is the whole score.
    overrides: Mapping[str, Override]
    attempt: int | None
    extension: datetime | None


def decided(course: CourseFolder, member: Member, task: str) -> Decided:
    settled = course.store.arrangement(member.number, task)
    return Decided(course.store.overrides(member.number, task), settled.attempt, settled.extension)


def override(
    course: CourseFolder, member: Member, task: str, step: str, credit: float, reason: str
) -> None:
    """Set the credit, 0 to 1, of one step, or of the whole task if `step` is empty."""
    if not reason.strip():
        raise InputError(_("An override needs a reason. The student will read it."))
    if not 0 <= credit <= 1:
        raise InputError(_("A score lies between 0 and 100 %."))
    report = standing_of(course, member, task).report
    entries = {mark.step.id: mark.text for mark in report.marks} if report else {}
    if step and step not in entries:
        raise InputError(
            _(
                "The work of {name} has no marked step “{step}”. It has: {steps}.",
                name=member.label,
                step=step,
                steps=list(entries) or "–",
            )
        )
    decision = Override(step, credit, reason.strip(), entries.get(step, ""))
    course.store.set_override(member.number, task, decision)


def undo_override(course: CourseFolder, member: Member, task: str, step: str) -> None:
    steps = course.store.overrides(member.number, task)
    if step not in steps:
        raise InputError(
            _(
                "{name} has no such override. There are overrides of: {steps}.",
                name=member.label,
                steps=[id or _("the whole score") for id in steps] or "–",
            )
        )
    course.store.drop_override(member.number, task, step)


def choose_attempt(course: CourseFolder, member: Member, task: str, attempt: int | None) -> None:
    """None goes back to the course's rule."""
    ids = [one.id for one in standing_of(course, member, task).attempts]
    if attempt is not None and attempt not in ids:
        raise InputError(
            _(
                "{name} has no attempt {attempt}. The attempts are: {ids}.",
                name=member.label,
                attempt=attempt,
                ids=ids or "–",
            )
        )
    with course.store.transaction():
        arrangement = course.store.arrangement(member.number, task)
        course.store.set_arrangement(member.number, task, replace(arrangement, attempt=attempt))


def extend(course: CourseFolder, member: Member, task: str, until: datetime | None) -> None:
    due = min(course.settings.tasks[task].deadlines.values(), default=None)
    if until and due is None:
        raise InputError(_("{task} has no deadline to put off. Set one in course.toml.", task=task))
    if until and due and is_late(due, until):
        raise InputError(
            _(
                "{date} is before the deadline, {due}. Name a later date.",
                date=course.date_text(until),
                due=course.date_text(due),
            )
        )
    with course.store.transaction():
        arrangement = course.store.arrangement(member.number, task)
        course.store.set_arrangement(member.number, task, replace(arrangement, extension=until))


def rule_on(course: CourseFolder, member: Member, task: str, ruling: Ruling) -> None:
    """Release held work: `cleared` is marked as any other, `upheld` with no carried credit."""
    standing = standing_of(course, member, task)
    if standing.unread and not standing.evidence:
        raise InputError(unread_message(course, standing))
    if not standing.evidence:
        raise InputError(_("The work of {name} is not held.", name=member.label))
    with course.store.transaction():
        for submission in standing.counted:
            course.store.update_submission(replace(submission, ruling=ruling))


def find_submission(course: CourseFolder, id: int) -> Submission:
    submission = course.store.submission(id)
    if submission is None:
        raise InputError(
            _("There is no submission {id}. See their numbers with stepmark status.", id=id)
        )
    return submission


def assign(course: CourseFolder, id: int, member: Member, task: str | None = None) -> IssuedPaper:
    """Give a submission to a student, whether it had no owner or the wrong one."""
    submission = find_submission(course, id)
    if not submission.answers:
        raise InputError(
            _(
                "No answers could be read in {file}. Ask for it again, or type the answers "
                "into the form.",
                file=submission.source,
            )
        )
    task = course.only_task(task or submission.task)
    paper = course.current_paper(member, task)
    form = course.store.paper(submission.form)
    if form is not None and (form.student, form.task) == (member.number, task):
        paper = form
    if paper.token != submission.paper:
        submission = read_again(course, submission, paper)
    changes = replace(submission, task=task, paper=paper.token, problem="", ruling="")
    course.store.update_submission(replace(changes, dismissed=False))
    return paper


def dismiss(course: CourseFolder, ids: Iterable[int], *, unreadable: bool = False) -> None:
    """Set submissions aside. They stay stored, and `assign` brings one back."""
    with course.store.transaction():
        named = [find_submission(course, id) for id in ids]
        for submission in named + [s for s in pending(course) if unreadable and not s.answers]:
            course.store.update_submission(replace(submission, dismissed=True))
