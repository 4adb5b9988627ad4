"""What a save would do besides what is meant, and what it turns out to have done."""

from __future__ import annotations

from collections.abc import Iterator

from solver.text import Message, _
from stepmark.lms.corrections import STILL_A_DRAFT
from stepmark.lms.remote import Change, Record, differs

_PENALISED_TWICE = _(
    "Their work is late, and the LMS would take its own late penalty on top of Stepmark's. Switch "
    "one of the two off."
)
_WOULD_USE_AN_ATTEMPT = _(
    "Moodle would open a new attempt, and so use one up, although no new work has been graded. "
    "Sheets can go by stepmark export --to moodle-sheets."
)
WOULD_EMPTY_THE_GRADEBOOK = _(
    "Moodle would take their grade out of the gradebook. Under marking workflow, set their state "
    "to “Released” first."
)
_MAY_BE_A_RUBRIC = _(
    "They have a grade that Stepmark did not send. Moodle tells only an editing teacher whether it "
    "comes from a rubric, and such a grade would be erased. Use an editing teacher's token, or "
    "the worksheet."
)


def objection(change: Change, *, is_our_grade: bool) -> Message | None:
    """Why nothing may be sent to this student."""
    before, parcel = change.before, change.parcel
    if before.closed:
        return before.closed
    if before.penalised and parcel.is_late:
        return _PENALISED_TWICE
    if change.is_empty:
        return None
    if before.state == "draft" and change.grade is not None and not parcel.is_set_by_teacher:
        return STILL_A_DRAFT
    if opens_attempt(change) and (change.grade is None or before.state != "submitted"):
        return _WOULD_USE_AN_ATTEMPT
    is_exposed = before.is_latest and before.gradebook is not None and not before.is_frozen
    if is_exposed and (before.unreleased or change.grade_after is None):
        return WOULD_EMPTY_THE_GRADEBOOK
    if before.may_be_by_rubric and before.grade is not None and not is_our_grade:
        return _MAY_BE_A_RUBRIC
    return None


def opens_attempt(change: Change) -> bool:
    """Moodle decides after every save on the latest attempt, by what the gradebook then has."""
    before = change.before
    if change.is_empty or not before.is_latest:
        return False
    shown = None if before.unreleased else change.grade_after
    shown = before.gradebook if before.is_frozen else shown
    return before.always_reopens or (shown is not None and shown < before.reopens_below)


def remarks(change: Change) -> Iterator[Message]:
    """What the teacher should know of a change that is safe. Each is followed by names."""
    before, is_marks = change.before, change.parcel.score is not None
    if opens_attempt(change):
        yield _("With this grade, Moodle's settings open a new attempt for")
    if before.hidden:
        yield _("Until you show it in the gradebook, Moodle hides the grade and every file from")
    if before.penalised:
        yield _("The LMS takes its own late penalty off the grade of")
    if not before.is_latest and not is_marks and change.files:
        yield _(
            "On the new attempt a sheet would empty the gradebook's grade, so it goes under "
            "“Previous attempts” for"
        )
    lags = change.grade_after is not None and differs(change.grade_after, before.gradebook)
    if not before.is_latest and is_marks and lags and not before.is_frozen:
        yield _(
            "Moodle's gradebook takes no grade from an attempt that has been reopened since. "
            "Until new work is graded, it will not show the grade of"
        )


def losses(change: Change, after: Record) -> Iterator[Message]:
    before = change.before
    if after.closed:
        return
    for attempt, grade in before.grades.items():
        found = after.grades.get(attempt)
        is_replaced = attempt == before.attempt and change.grade is not None
        if found is None or (differs(grade, found) and not is_replaced):
            yield changed_grade(grade, found)
            return
    was, now = before.gradebook, after.gradebook
    is_replaced = before.is_latest and change.grade is not None
    if was is not None and (now is None or (differs(was, now) and not is_replaced)):
        yield _("the gradebook had {was}, and now has {now}.", was=was, now=now)
    if after.latest > before.latest + opens_attempt(change):
        yield _("a new attempt has been opened.")
    if after.penalised and change.parcel.is_late:
        yield _("the LMS has taken its own late penalty on top of Stepmark's.")


def changed_grade(was: float, now: float | None) -> Message:
    return _("the grade was {was}, and is now {now}.", was=was, now=now)
