"""What one student gets in the worksheet that is uploaded."""

from __future__ import annotations

from datetime import UTC, datetime, timedelta

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.file_names import moodle_entry
from stepmark.course.publishing.parcels import Parcel
from stepmark.course.settings.dates import now
from stepmark.course.settings.scales import Scale
from stepmark.lms.corrections import STILL_A_DRAFT, UNREAD, latest_is_unread, takes_drafts
from stepmark.lms.files import grade_text, no_maximum, place_on_scale, read_number
from stepmark.lms.moodle import comments, history, statuses
from stepmark.lms.moodle.worksheet import Worksheet
from stepmark.lms.safeguards import WOULD_EMPTY_THE_GRADEBOOK


def objection(
    course: CourseFolder, sheet: Worksheet, number: str, parcel: Parcel
) -> Message | None:
    """An upload always goes to the latest attempt, which may not be the one that was marked."""
    state = statuses.state_of(sheet, number)
    if state == "reopened":
        return _("Their attempt has been reopened, and they have handed in nothing new.")
    known = history.known_of(course, number)
    if statuses.is_graded_outside_workflow(sheet, number) and "workflow" not in known:
        return WOULD_EMPTY_THE_GRADEBOOK
    if parcel.is_set_by_teacher and "sent" not in known:
        return None
    if state == "draft" and not takes_drafts(course):
        return STILL_A_DRAFT
    came = statuses.submitted_at(course, sheet, number)
    if (
        state
        and came
        and "taken" in known
        and known["taken"] < came.timestamp() <= now().timestamp()
    ):
        return _(
            "They have handed in again since their work was taken in. Download all submissions "
            "again, and grade the zip together with this worksheet."
        )

    def is_theirs(name: str) -> bool:
        entry = moodle_entry(name)
        return entry is not None and entry.number == number

    is_unread = "asked" in known and latest_is_unread(course, parcel.member.number, is_theirs)
    return UNREAD if is_unread and not parcel.is_set_by_teacher else None


def rows_for(
    course: CourseFolder, sheet: Worksheet, number: str, parcel: Parcel, scale: Scale
) -> list[list[str]]:
    """One row, or two for a grade that may fail.

    Moodle saves a row's grade and then its comment. If the grade reopens the attempt, the comment
    lands on the new one and empties the gradebook. So there the comment goes first, by itself.
    """
    grade, may_reopen = _grade(sheet, number, parcel.score or 0, scale)
    old = comments.paragraphs([sheet.cell(number, "comments")])
    comment = comments.renewed(course.store, parcel, old)

    def row(grade: str, unless_changed_after: datetime) -> list[str]:
        # Moodle cannot read its own Ukrainian and Russian dates, and would skip anyone graded.
        moment = unless_changed_after.strftime("%Y-%m-%dT%H:%M:%SZ")
        new = {"grade": grade, "modified": moment, "comments": comment}
        cells = {sheet.columns[key]: text for key, text in new.items() if key in sheet.columns}
        return [cells.get(at, cell) for at, cell in enumerate(sheet.rows[number])]

    present = datetime.now(UTC)
    if not may_reopen or "comments" not in sheet.columns:
        return [row(grade, present)]
    # The first row is itself a change, which must not make Moodle skip the second.
    return [row("", present), row(grade, present + timedelta(days=365))]


def _grade(sheet: Worksheet, number: str, score: float, scale: Scale) -> tuple[str, bool]:
    """With whether it may be the attempt's first failing grade. No column gives the pass grade."""
    old = sheet.cell(number, "grade")
    if items := sheet.scale(number):
        place = place_on_scale(items, scale, score)
        falls = old not in items or items.index(old) >= place
        return items[place - 1], falls and place < len(items)
    sheet.require("maximum")
    most = read_number(sheet.cell(number, "maximum"))
    if not most:
        raise no_maximum(sheet.file)
    points, before = scale.out_of(score, most), read_number(old)
    return grade_text(points), points < most and (before is None or points < before)
