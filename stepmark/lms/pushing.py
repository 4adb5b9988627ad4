"""Sending to an LMS: compare, send what differs, and read it back."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.publishing.parcels import Dispatch, Parcel
from stepmark.course.settings.scales import scale_of
from stepmark.lms import safeguards
from stepmark.lms.accounts import Account, match
from stepmark.lms.corrections import UNREAD, takes_drafts
from stepmark.lms.files import by_message, excused_warning, left_out, place_on_scale
from stepmark.lms.pulling import last_is_unread, not_taken_in
from stepmark.lms.remote import Change, Record, Remote, differs, expected_shapes, label_of
from stepmark.lms.transport import LmsError
from stepmark.reporting.progress import Progress, silent

_NOT_MARKED_YET = _("The mark is not for their latest attempt. Run stepmark pull first.")


@dataclass
class Plan:
    changes: list[Change] = field(default_factory=list)
    # Those for whom the LMS has it all already.
    settled: list[Change] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    assignment: str = ""
    # The grades' names, from grade 1 upwards, if they are not points.
    scale: Sequence[str] = ()


@dataclass(frozen=True)
class Outcome:
    # One for each student whose change did not take.
    failures: list[Message]
    # What was to stay as it was, and did not.
    losses: list[Message]


def plan(
    course: CourseFolder,
    remote: Remote,
    dispatch: Dispatch,
    *,
    overwrite: bool = False,
    progress: Progress = silent,
) -> Plan:
    """Only reads. A grade changed in the LMS since the last push stays, unless `overwrite`."""
    made, edited, hidden = Plan(assignment=label_of(remote), scale=remote.scale), [], []
    held: list[tuple[Message, str]] = []
    pushed = course.store.lms_grades(remote.address.page).all()
    handing_out = all(parcel.score is None for parcel in dispatch.parcels)
    with expected_shapes(remote.address):
        remote.require_safe(handing_out=handing_out)
        accounts = match(remote.accounts(), course.store.members())
        parcels, unmatched = dispatch.addressed(accounts)
        pairs = [(parcel, accounts[parcel.member.number]) for parcel in parcels]
        excused = [parcel.member.label for parcel, account in pairs if not account.has_access]
        pairs = [(parcel, account) for parcel, account in pairs if account.has_access]
        students = {account.key: parcel.member.number for parcel, account in pairs}
        newer = set() if handing_out else not_taken_in(course, remote, students)
        for change in _compared(course, remote, pairs, progress):
            label, before, user = change.parcel.member.label, change.before, change.account.key
            is_ours = before.grade is not None and not differs(before.grade, pushed.get(user))
            by_hand = before.grade is not None and user in pushed and not is_ours
            reason = safeguards.objection(change, is_our_grade=is_ours)
            if before.excused:
                excused.append(label)
            elif reason := reason or _outdated(course, remote, change, is_newer=user in newer):
                held.append((reason, label))
            elif change.grade is not None and by_hand and not overwrite:
                edited.append(label)
            else:
                (made.settled if change.is_empty else made.changes).append(change)
                hidden += [label] * before.feedback_hidden
    going = [*made.changes, *made.settled]
    if handing_out and going and all(change.before.hidden for change in going):
        raise LmsError(
            _(
                "The column of “{title}” is hidden in the gradebook, and so students would not "
                "see their sheets. Show it there first.",
                title=remote.title,
            )
        )
    made.warnings += [*unmatched, *dispatch.warnings, *excused_warning(excused), *remote.cautions]
    made.warnings += left_out(held)
    said = ((text, c.parcel.member.label) for c in going for text in safeguards.remarks(c))
    made.warnings += [_("{remark}: {names}.", remark=m, names=n) for m, n in by_message(said)]
    stale = [parcel.member.label for parcel, account in pairs if account.key in newer]
    made.warnings += _warnings(stale, edited, hidden)
    return made


def _outdated(
    course: CourseFolder, remote: Remote, change: Change, *, is_newer: bool
) -> Message | None:
    """An old mark on a new attempt would settle that attempt, and might open the next."""
    if change.grade is None or not (change.before.attempt or safeguards.opens_attempt(change)):
        return None
    if is_newer:
        return _NOT_MARKED_YET
    is_unread = last_is_unread(course, remote, change.parcel.member)
    return UNREAD if is_unread and not change.parcel.is_set_by_teacher else None


def _warnings(stale: list[str], edited: list[str], hidden: list[str]) -> Iterator[Message]:
    if stale:
        yield _("New work has come since the last stepmark pull: {names}.", names=stale)
    if edited:
        yield _(
            "Left out, because the grade was changed in the LMS after the last push: {names}. "
            "To replace it, add --overwrite.",
            names=edited,
        )
    if hidden:
        yield _(
            "Moodle hides the feedback that is not yet released for: {names}. They get no "
            "files now, and a new grade replaces their comment. Push again after release.",
            names=hidden,
        )


def push(
    course: CourseFolder, remote: Remote, plan: Plan, progress: Progress = silent
) -> list[Message]:
    """One message for each student whose change did not take, and for each loss."""
    outcome = deliver(course, remote, plan, progress)
    return outcome.failures + outcome.losses


def deliver(
    course: CourseFolder, remote: Remote, plan: Plan, progress: Progress = silent
) -> Outcome:
    _note_grades(course, remote, plan.settled)
    if not plan.changes:
        return Outcome([], [])
    with expected_shapes(remote.address):
        others = remote.grades()
        try:
            with progress(_("Sending"), len(plan.changes)) as advance:
                reasons = remote.send(course.store, plan.changes, advance)
        except LmsError as error:
            # What was sent before the break, and even the broken request, may have taken.
            reasons = {change.account.key: error.message for change in plan.changes}
        pairs = [(change.parcel, change.account) for change in plan.changes]
        try:
            left = list(_compared(course, remote, pairs, progress))
            losses = list(_losses(remote, plan.changes, left, others))
        except LmsError as error:
            raise LmsError(
                _(
                    "What was sent could not be read back. {problem} It is safe to run the "
                    "command again.",
                    problem=error.message,
                )
            ) from None
    _note_grades(course, remote, left)
    failures = [
        _(
            "{place}: {problem}",
            place=change.parcel.member.label,
            problem=reasons.get(change.account.key) or _what_is_lacking(change),
        )
        for change in left
        if not change.is_empty or (change.before.feedback_hidden and change.account.key in reasons)
    ]
    return Outcome(failures, losses)


def _losses(
    remote: Remote, sent: Sequence[Change], left: Sequence[Change], earlier: dict[str, float]
) -> Iterator[Message]:
    """`earlier` holds the grades of the whole class, also of those to whom nothing was sent."""
    for change, after in zip(sent, left, strict=True):
        for loss in safeguards.losses(change, after.before):
            yield _("{place}: {problem}", place=change.parcel.member.label, problem=loss)
    others = earlier.keys() - {change.account.key for change in sent}
    found = remote.grades() if others else {}
    if changed := {user for user in others if differs(earlier[user], found.get(user))}:
        for account in (one for one in remote.accounts() if one.key in changed):
            loss = safeguards.changed_grade(earlier[account.key], found.get(account.key))
            yield _("{place}: {problem}", place=account.name, problem=loss)


def _compared(
    course: CourseFolder,
    remote: Remote,
    pairs: Sequence[tuple[Parcel, Account]],
    progress: Progress,
) -> Iterator[Change]:
    records = remote.records(
        course.store,
        [account.key for _parcel, account in pairs],
        handing_out=all(parcel.score is None for parcel, _account in pairs),
        drafts=takes_drafts(course),
    )
    with progress(_("Reading the LMS"), len(pairs)) as advance:
        for (parcel, account), record in zip(pairs, records, strict=True):
            yield _change(course, remote, parcel, account, record)
            advance(1)


def _change(
    course: CourseFolder, remote: Remote, parcel: Parcel, account: Account, record: Record
) -> Change:
    grade = None
    if parcel.score is not None:
        scale = scale_of(course.settings.gradebook)
        if remote.scale:
            wanted = float(place_on_scale(remote.scale, scale, parcel.score))
        else:
            wanted = scale.out_of(parcel.score, remote.maximum())
        grade = wanted if differs(wanted, record.grade) else None
    if record.feedback_hidden:
        return Change(parcel, account, record, grade, None, {})
    feedback = remote.missing_feedback(course.store, parcel, record)
    return Change(parcel, account, record, grade, *feedback)


def _what_is_lacking(change: Change) -> Message:
    if change.grade is None:
        return _("the comment or a file has not arrived.")
    return _(
        "the LMS has {found}, not {wanted}. The grade may be locked or overridden in the "
        "gradebook, or the assignment may use a rubric.",
        found=change.before.grade,
        wanted=change.grade,
    )


def _note_grades(course: CourseFolder, remote: Remote, changes: Sequence[Change]) -> None:
    pushed = course.store.lms_grades(remote.address.page)
    with course.store.transaction():
        for change in changes:
            has_arrived = change.parcel.score is not None and change.grade is None
            if has_arrived and change.before.grade is not None:
                pushed.put(change.account.key, change.before.grade)
