"""Moodle's web services, which report errors with HTTP 200 and success with `null`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime

from solver.text import Message, _
from stepmark.course.publishing.parcels import Parcel
from stepmark.course.storage.store import Store
from stepmark.lms.accounts import Account
from stepmark.lms.address import Address
from stepmark.lms.moodle import comments
from stepmark.lms.moodle.assignment import read_assignment
from stepmark.lms.moodle.participants import read_accounts
from stepmark.lms.moodle.reading import Reader
from stepmark.lms.moodle.service import Service
from stepmark.lms.remote import Change, Record, Work, expected_shapes, plain
from stepmark.lms.transport import LmsError, OutOfReachError, Transport

_PAGE_SIZE = 200


class Moodle:
    def __init__(self, address: Address, transport: Transport) -> None:
        self.address, self._service = address, Service(transport)
        with expected_shapes(address):
            self._service.greet()
            self._assignment = assignment = read_assignment(self._service, address)
            self._reader = Reader(self._service, assignment)
            self.title, self.due = assignment.title, assignment.due
            self.scale: Sequence[str] = assignment.scale
            self.cautions = [*assignment.cautions(), *self._reader.cautions()]
        self._states: dict[str, str] = {}

    def require_safe(self, *, handing_out: bool) -> None:
        self._assignment.require_safe(handing_out=handing_out)

    def maximum(self) -> float:
        if self._assignment.settings["grade"] <= 0:
            raise LmsError(
                _(
                    "“{title}” is not graded in points. Change that in its settings, or use "
                    "stepmark export.",
                    title=self.title,
                )
            )
        return float(self._assignment.settings["grade"])

    def accounts(self) -> list[Account]:
        return read_accounts(self._service, self._assignment, _PAGE_SIZE)

    def work(self) -> list[Work]:
        return list(self._reader.work())

    def own_due_dates(self, users: Sequence[str]) -> dict[str, datetime | None]:
        return self._reader.own_due_dates(users)

    def grades(self) -> dict[str, float]:
        return self._reader.grades()

    def download(self, url: str) -> bytes:
        return self._service.download(url)

    def records(
        self, store: Store, users: Sequence[str], *, handing_out: bool = False, drafts: bool = False
    ) -> Iterator[Record]:
        flags = self._reader.flags() if self._assignment.has_workflow else {}
        self._states = {user: one.get("workflowstate") or "" for user, one in flags.items()}
        return self._reader.records(users, self._states, handing_out=handing_out, drafts=drafts)

    def missing_feedback(
        self, store: Store, parcel: Parcel, record: Record
    ) -> tuple[str | None, Mapping[str, bytes]]:
        comment = comments.renewed(store, parcel, record.comment)
        said = plain(comment) == plain(record.comment)
        files = {
            name: data
            for name, data in (parcel.files if self._assignment.takes("file") else {}).items()
            if name not in record.files or self.download(record.files[name]) != data
        }
        return None if said or not self._assignment.takes("comments") else comment, files

    def send(
        self, store: Store, changes: Sequence[Change], advance: Callable[[int], None]
    ) -> dict[str, Message]:
        """One student to a call, so that PHP cuts off no field and a refusal costs only one."""
        failures: dict[str, Message] = {}
        for place, change in enumerate(changes):
            try:
                self._save(store, change)
            except OutOfReachError:
                raise
            except LmsError as error:
                failures[change.account.key] = error.message
            advance(1)
            if self._has_erased(change):
                stop = _("not sent, because Moodle had erased another student's grade.")
                return failures | {rest.account.key: stop for rest in changes[place + 1 :]}
        return failures

    def _has_erased(self, change: Change) -> bool:
        """A setting or plugin that Stepmark does not know of must not cost the whole class."""
        if change.before.gradebook is None:
            return False
        return self._reader.gradebook(change.account.key).get("graderaw") is None

    def _save(self, store: Store, change: Change) -> None:
        comments.remember(store, change.parcel)
        before, user = change.before, change.account.key
        text = before.comment if change.comment is None else change.comment
        if before.feedback_hidden:
            text = comments.paragraphs(change.parcel.comment)
        # Moodle fails without the comment, even one that has not changed.
        plugins: dict[str, object] = {"assignfeedbackcomments_editor": {"text": text, "format": 1}}
        if change.files:
            # The new files replace all the old, so the student's sheet goes up again with them.
            kept = {n: self.download(u) for n, u in before.files.items() if n not in change.files}
            plugins["files_filemanager"] = self._service.upload({**kept, **change.files})
        grade = change.grade_after
        self._service.call(
            "mod_assign_save_grade",
            assignmentid=self._assignment.settings["id"],
            userid=user,
            grade=-1 if grade is None else f"{grade:.5f}",
            # By number, so that a repeated request cannot land on an attempt that it opened.
            attemptnumber=before.attempt,
            addattempt=False,
            workflowstate=self._states.get(user, ""),
            applytoall=False,
            plugindata=plugins,
        )
