"""A student's attempts. Each has its own work, grade, comment and feedback files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from stepmark.lms.remote import Work


@dataclass(frozen=True)
class Attempt:
    number: int
    # Moodle's own record, which is empty until the student has opened the assignment.
    submission: Mapping[str, Any]
    grade: float | None = None
    # None if Moodle shows none.
    feedback: Sequence[Any] | None = None

    @property
    def status(self) -> str:
        return str(self.submission.get("status", "new"))

    def work(self, user: str, *, invites: bool) -> Work:
        plugins = self.submission.get("plugins", ())
        return Work(
            user,
            datetime.fromtimestamp(self.submission["timemodified"], UTC),
            list(files_in(plugins, "file").items()),
            text_in(plugins, "onlinetext"),
            is_draft=self.status == "draft",
            invites=invites,
        )


def earlier_attempts(status: Mapping[str, Any]) -> list[Attempt]:
    """Oldest first, from `mod_assign_get_submission_status`. No other function shows them."""
    return [
        Attempt(
            one["attemptnumber"],
            one.get("submission") or {},
            grade_in(one.get("grade")),
            one.get("feedbackplugins"),
        )
        for one in sorted(status.get("previousattempts", ()), key=lambda one: one["attemptnumber"])
    ]


def grade_in(record: Mapping[str, Any] | None) -> float | None:
    grade = float((record or {}).get("grade") or -1)
    return grade if grade >= 0 else None


def for_marks(attempts: Sequence[Attempt], handed_in: Sequence[str]) -> Attempt:
    """The marks are for the last work that came, and not for an empty attempt opened since."""
    used = [one for one in attempts if one.status in handed_in or one.grade is not None]
    return (used or attempts)[-1]


def for_sheets(attempts: Sequence[Attempt]) -> Attempt:
    """A save on the latest attempt hands its grade to the gradebook, even if it has none."""
    return ([one for one in attempts if one.grade is not None] or attempts)[-1]


def files_in(plugins: Sequence[Any], type: str) -> dict[str, str]:
    """Oldest first. Moodle lists them by name."""
    areas = (area for one in plugins if one["type"] == type for area in one.get("fileareas", ()))
    files = (file for area in areas for file in area.get("files", ()))
    return {
        (file.get("filepath", "") + file["filename"]).lstrip("/"): file["fileurl"]
        for file in sorted(files, key=lambda file: file.get("timemodified") or 0)
    }


def text_in(plugins: Sequence[Any], type: str) -> str:
    editors = (e for one in plugins if one["type"] == type for e in one.get("editorfields", ()))
    return "".join(editor["text"] or "" for editor in editors)
