"""Canvas's REST API. Its comments are only ever added to, so each of ours is recognisable."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from solver.text import Message, _
from stepmark.course.publishing.parcels import Parcel
from stepmark.course.storage.store import Store
from stepmark.lms.accounts import Account
from stepmark.lms.address import Address
from stepmark.lms.canvas.lateness import has_late_policy, moment, own_due_date
from stepmark.lms.canvas.service import Service
from stepmark.lms.files import grade_text, no_maximum
from stepmark.lms.remote import (
    Change,
    Record,
    Work,
    expected_shapes,
    unsupported_assignment,
)
from stepmark.lms.transport import Fields, LmsError, OutOfReachError, Transport

# Seconds between looks at a job that Canvas has queued: five minutes in all.
POLLS: tuple[float, ...] = (0.5, 1, 2, *[5] * 60)
_BATCH = 50
# Our files carry their edition in their names.
_STAMP = re.compile(r"(?P<stem>.*) \(Stepmark (?P<edition>[0-9a-f]{6})\)")


class Canvas:
    def __init__(self, address: Address, transport: Transport) -> None:
        self.address, self._transport = address, transport
        self._service = Service(transport)
        self._call, self._all = self._service.call, self._service.all
        self._api = f"{address.site}/api/v1"
        self._course = f"{self._api}/courses/{address.course}"
        self._assignment = f"{self._course}/assignments/{address.assignment}"
        self.cautions: list[Message] = []
        with expected_shapes(address):
            url = f"{self._assignment}?override_assignment_dates=false"
            self._settings = settings = self._call("GET", url)
            self.title, self.due = str(settings["name"]), moment(settings.get("due_at"))
        self.scale: Sequence[str] = ()
        alone = settings.get("grade_group_students_individually")
        if settings.get("anonymize_students") or (settings.get("group_category_id") and not alone):
            raise unsupported_assignment(self.title)
        if settings.get("post_manually"):
            self.cautions.append(
                _("Students will see nothing until you release their grades in the LMS.")
            )

    def require_safe(self, *, handing_out: bool) -> None:
        if self._settings.get("published") is False:
            raise LmsError(_("Publish “{title}” in Canvas first.", title=self.title))
        if self._settings.get("moderated_grading") and not handing_out:
            raise LmsError(
                _(
                    "“{title}” has moderated grading, which Stepmark cannot take part in. Switch "
                    "it off, or give Stepmark an assignment of its own.",
                    title=self.title,
                )
            )

    def maximum(self) -> float:
        kind, most = self._settings.get("grading_type"), self._settings.get("points_possible")
        if not most or kind in ("pass_fail", "not_graded"):
            raise no_maximum(self.title)
        return float(most)

    def accounts(self) -> list[Account]:
        sections = {one["id"]: one["name"] for one in self._all(f"{self._course}/sections")}
        query = [("enrollment_type[]", "student"), ("include[]", "email")]
        accounts = []
        is_for_all = not self._settings.get("only_visible_to_overrides")
        admitted = {} if is_for_all else self._submissions()
        for user in self._all(f"{self._course}/users", [*query, ("include[]", "enrollments")]):
            addresses = (user.get("login_id") or "", user.get("email") or "")
            groups = (sections.get(one["course_section_id"]) for one in user.get("enrollments", ()))
            name = user.get("sortable_name") or user["name"]
            email = next((text for text in addresses if "@" in text), "")
            group = ", ".join(dict.fromkeys(filter(None, groups)))
            id, sis = str(user["id"]), user.get("sis_user_id") or ""
            accounts.append(Account(id, name, email, sis, group, id, is_for_all or id in admitted))
        return accounts

    def _submissions(self, query: Fields = ()) -> dict[str, Any]:
        """A student who was not set the assignment has no submission, not even an empty one."""
        listed = self._all(f"{self._assignment}/submissions", query)
        return {str(one["user_id"]): one for one in listed}

    def own_due_dates(self, users: Sequence[str]) -> dict[str, datetime | None]:
        submissions = self._submissions()
        return {user: own_due_date(submissions.get(user, {}), self.due) for user in users}

    def grades(self) -> dict[str, float]:
        scores = {user: _entered(one) for user, one in self._submissions().items()}
        return {user: score for user, score in scores.items() if score is not None}

    def work(self) -> list[Work]:
        return [
            Work(
                str(one["user_id"]),
                datetime.fromisoformat(one["submitted_at"]),
                [
                    (file["display_name"], file["url"])
                    for file in sorted(
                        one.get("attachments") or (), key=lambda file: file.get("created_at") or ""
                    )
                ],
                (one.get("body") or "")
                if one.get("submission_type") == "online_text_entry"
                else "",
                # Set by “Reassign”, and only until the student hands in again.
                invites=bool(one.get("redo_request")),
            )
            for one in self._submissions().values()
            if one.get("submitted_at")
        ]

    def download(self, url: str) -> bytes:
        reply = self._transport.request("GET", url, token_as="Bearer")
        if reply.status != 200:
            raise self._transport.not_understood(reply)
        return reply.body

    def records(
        self, store: Store, users: Sequence[str], *, handing_out: bool = False, drafts: bool = False
    ) -> Iterator[Record]:
        self._await_job(store)
        has_policy = not handing_out and has_late_policy(self._service, self._course)
        submissions = self._submissions([("include[]", "submission_comments")])
        for user in users:
            one = submissions.get(user, {"excused": True})
            grade = _entered(one)
            is_docked = one.get("points_deducted") or (has_policy and one.get("late"))
            said = sorted(one.get("submission_comments") or (), key=lambda comment: comment["id"])
            names = [file["display_name"] for c in said for file in c.get("attachments") or ()]
            editions = {m["stem"]: m["edition"] for m in map(_STAMP.match, names) if m}
            yield Record(
                grade,
                "\n".join(comment["comment"] or "" for comment in said),
                editions,
                excused=bool(one.get("excused")),
                grades={} if grade is None else {0: grade},
                gradebook=one.get("score"),
                penalised=bool(is_docked) and not handing_out,
            )

    def missing_feedback(
        self, store: Store, parcel: Parcel, record: Record
    ) -> tuple[str | None, Mapping[str, bytes]]:
        edition, comment = parcel.edition[:6], "\n".join(parcel.comment)
        named = {tuple(name.rsplit(".", 1)): data for name, data in parcel.files.items()}
        files = {
            f"{stem} (Stepmark {edition}).{kind}": data
            for (stem, kind), data in named.items()
            if record.files.get(stem) != edition
        }
        is_new = files if parcel.files else comment not in record.comment
        return comment if is_new and comment else None, files

    def send(
        self, store: Store, changes: Sequence[Change], advance: Callable[[int], None]
    ) -> dict[str, Message]:
        failures: dict[str, Message] = {}
        for start in range(0, len(changes), _BATCH):
            batch, fields = changes[start : start + _BATCH], {}
            for change in batch:
                try:
                    fields[change.account.key] = self._grade_data(change)
                except OutOfReachError:
                    raise
                except LmsError as error:
                    failures[change.account.key] = error.message
                advance(1)
            if not fields or not self._run_job(store, [f for own in fields.values() for f in own]):
                continue
            # One student who cannot be graded, as in a closed grading period, ends the whole job.
            for user in self._missed(store, [c for c in batch if c.account.key in fields]):
                if problem := self._run_job(store, fields[user]):
                    failures[user] = problem
        return failures

    def _run_job(self, store: Store, fields: Fields) -> Message | None:
        url = f"{self._assignment}/submissions/update_grades"
        job = self._call("POST", url, fields, repeatable=False)
        store.lms_jobs.put(self.address.page, int(job["id"]))
        return self._await_job(store)

    def _missed(self, store: Store, changes: Sequence[Change]) -> list[str]:
        """Canvas saves the grade and then the comment, so whoever has the comment has both."""
        records = self.records(store, [change.account.key for change in changes])
        return [
            change.account.key
            for change, record in zip(changes, records, strict=True)
            if any(self.missing_feedback(store, change.parcel, record))
            or (change.comment is None and not change.files)
        ]

    def _posted(self, grade: float) -> str:
        """Under a scheme, a number that is also a grade's name would be read as that name."""
        if self._settings.get("grading_type") in ("letter_grade", "gpa_scale"):
            return f"{100 * grade / self.maximum():.6f}".rstrip("0").rstrip(".") + "%"
        return grade_text(grade)

    def _grade_data(self, change: Change) -> list[tuple[str, str]]:
        user = change.account.key
        url = f"{self._assignment}/submissions/{user}/comments/files"
        data = [("[file_ids][]", self._service.upload(url, *one)) for one in change.files.items()]
        if change.grade is not None:
            data.append(("[posted_grade]", self._posted(change.grade)))
        if change.comment is not None or change.files:
            data.append(("[text_comment]", change.comment or ", ".join(change.parcel.files)))
        return [(f"grade_data[{user}]{key}", value) for key, value in data]

    def _await_job(self, store: Store) -> Message | None:
        """Also one that an interrupted run left, whose comments would otherwise be sent twice."""
        id = store.lms_jobs.get(self.address.page)
        if id is None:
            return None
        for pause in POLLS:
            try:
                job = self._call("GET", f"{self._api}/progress/{id}")
            except LmsError as error:
                if error.code != "404":
                    raise
                job = {"workflow_state": "completed"}
            if job["workflow_state"] not in ("queued", "running"):
                store.lms_jobs.drop(self.address.page)
                if job["workflow_state"] == "completed":
                    return None
                return _("Canvas refused: {reason}", reason=self._transport.quote(job["message"]))
            time.sleep(pause)
        raise OutOfReachError(
            _("{site} is too busy. Try again in a few minutes.", site=self.address.site)
        )


def _entered(submission: Mapping[str, Any]) -> float | None:
    """Before Canvas's own late penalty."""
    score = submission.get("entered_score", submission.get("score"))
    return None if score is None else float(score)
