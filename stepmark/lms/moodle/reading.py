"""Each student's work, dates and grades, from Moodle's web services."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from solver.text import Message, _
from stepmark.course.settings.dates import now
from stepmark.lms.moodle import attempts
from stepmark.lms.moodle.assignment import Assignment, moment
from stepmark.lms.moodle.attempts import Attempt
from stepmark.lms.moodle.participants import PARTICIPANTS
from stepmark.lms.moodle.service import Service
from stepmark.lms.remote import Record, Work
from stepmark.lms.transport import LmsError

_GRADEBOOK, _OVERRIDES = "gradereport_user_get_grade_items", "mod_assign_get_participant"
_INACTIVE = ("usernotconfirmed", "suspended", "userdeleted")
_CLOSED = _(
    "Their account is unconfirmed or suspended, and Moodle does not show what they have. Ask its "
    "administrator, or use the worksheet."
)


class Reader:
    def __init__(self, service: Service, assignment: Assignment) -> None:
        self._service, self._assignment = service, assignment
        self._id = assignment.settings["id"]

    def cautions(self) -> Iterator[Message]:
        needs = {
            _GRADEBOOK: _("check the gradebook"),
            _OVERRIDES: _("see overrides of the due date"),
            PARTICIPANTS: _("see who is set the assignment"),
        }
        for function, purpose in needs.items():
            if not self._service.allows(function):
                yield _(
                    "The token may not use {function}, so Stepmark cannot {purpose}. Ask the "
                    "site's administrator to allow it.",
                    function=function,
                    purpose=purpose,
                )

    def _rows(self, function: str, key: str) -> dict[str, Any]:
        """By user, and of the latest attempt alone."""
        answer = self._service.call(function, assignmentids=[self._id])
        for warning in answer.get("warnings", ()):
            if warning["warningcode"] == "1":  # No right to see them; "3" is that there are none.
                raise self._service.refusal(warning)
        return {str(row["userid"]): row for one in answer["assignments"] for row in one[key]}

    def flags(self) -> dict[str, Any]:
        return self._rows("mod_assign_get_user_flags", "userflags")

    def grades(self) -> dict[str, float]:
        rows = self._rows("mod_assign_get_grades", "grades")
        return {
            u: grade for u, row in rows.items() if (grade := attempts.grade_in(row)) is not None
        }

    def _status(self, user: str) -> Mapping[str, Any] | None:
        try:
            return dict(
                self._service.call(
                    "mod_assign_get_submission_status", assignid=self._id, userid=user
                )
            )
        except LmsError as error:
            if error.code in _INACTIVE:
                return None
            raise

    def work(self) -> Iterator[Work]:
        # After the Submit button, work changes only if the teacher reverts it to a draft.
        is_final = bool(self._assignment.settings.get("submissiondrafts"))
        for user, row in self._rows("mod_assign_get_submissions", "submissions").items():
            latest = Attempt(row.get("attemptnumber", 0), row)
            if latest.number:
                for one in attempts.earlier_attempts(self._status(user) or {}):
                    if one.status == "submitted":
                        yield one.work(user, invites=True)
            if latest.status in ("submitted", "draft"):
                yield latest.work(user, invites=is_final and latest.status == "submitted")

    def own_due_dates(self, users: Sequence[str]) -> dict[str, datetime | None]:
        flags, general, dates = self.flags(), self._assignment.due, {}
        for user in users:
            extension = moment(flags.get(user, {}).get("extensionduedate"))
            try:
                override = self._override(user)
            except LmsError as error:
                if error.code not in ("userisfilteredout", "usernotincourse"):
                    raise
                if extension is None:
                    continue
                override = None
            due = max(filter(None, (extension, override)), default=None)
            dates[user] = due if due and (general is None or due > general) else None
        return dates

    def _override(self, user: str) -> datetime | None:
        if not self._service.allows(_OVERRIDES):
            return None
        found = self._service.call(_OVERRIDES, assignid=self._id, userid=user, embeduser=False)
        is_lifted = self._assignment.due and not found["duedate"]
        return now() if is_lifted else moment(found["duedate"])

    def gradebook(self, user: str) -> Mapping[str, Any]:
        """The student's cell in the assignment's column. Empty if Moodle does not show it."""
        if not self._service.allows(_GRADEBOOK):
            return {}
        course = self._assignment.module["course"]
        try:
            found = self._service.call(_GRADEBOOK, courseid=course, userid=user)
        except LmsError as error:
            if error.code not in ("nopermissions", "nopermissiontoviewgrades", "notingroup"):
                raise
            return {}
        cells = (cell for one in found["usergrades"] for cell in one["gradeitems"])
        module = self._assignment.module["id"]
        return next((c for c in cells if c.get("cmid") == module and not c["itemnumber"]), {})

    def records(
        self, users: Sequence[str], states: Mapping[str, str], *, handing_out: bool, drafts: bool
    ) -> Iterator[Record]:
        assignment, grades = self._assignment, self._rows("mod_assign_get_grades", "grades")
        dates = self.own_due_dates(users) if assignment.has_own_penalty else {}
        handed_in = ("submitted", "draft") if drafts else ("submitted",)
        for user in users:
            if (status := self._status(user)) is None:
                yield Record(closed=_CLOSED)
                continue
            row = (status.get("lastattempt") or {}).get("submission") or {}
            feedback = (status.get("feedback") or {}).get("plugins")
            grade = attempts.grade_in(grades.get(user))
            latest = Attempt(row.get("attemptnumber", 0), row, grade, feedback)
            every, cell = [*attempts.earlier_attempts(status), latest], self.gradebook(user)
            if not handing_out:
                chosen = attempts.for_marks(every, handed_in)
            else:
                chosen = latest if cell.get("graderaw", 0) is None else attempts.for_sheets(every)
            is_unseen = chosen is latest and feedback is None and user in grades
            came, due = moment(chosen.submission.get("timemodified")), dates.get(user)
            is_late = bool(came and (due := due or assignment.due) and came > due)
            reopening, is_in = assignment.reopening(latest.number), chosen.status in handed_in
            yield Record(
                chosen.grade,
                attempts.text_in(chosen.feedback or (), "comments"),
                attempts.files_in(chosen.feedback or (), "file"),
                feedback_hidden=assignment.has_workflow and is_unseen,
                attempt=chosen.number,
                latest=latest.number,
                state="submitted" if is_in else "draft" if chosen.status == "draft" else "empty",
                grades={one.number: one.grade for one in every if one.grade is not None},
                gradebook=cell.get("graderaw"),
                is_frozen=bool(cell.get("gradeislocked") or cell.get("gradeisoverridden")),
                hidden=bool(cell.get("gradeishidden") and assignment.module.get("visible", 1)),
                unreleased=assignment.has_workflow and states.get(user) != "released",
                reopens_below=assignment.pass_grade if reopening == "untilpass" else 0,
                always_reopens=reopening == "automatic",
                penalised=assignment.has_own_penalty and is_in and is_late and not handing_out,
                may_be_by_rubric=assignment.hides_method,
            )
