"""An assignment's settings, which decide what a save does there."""

from __future__ import annotations

import html
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from solver.text import Message, _
from stepmark.lms.address import Address
from stepmark.lms.files import read_number
from stepmark.lms.moodle.service import Service
from stepmark.lms.remote import unsupported_assignment
from stepmark.lms.transport import LmsError


@dataclass(frozen=True)
class Assignment:
    """Only an editing teacher is told the `module`'s scale, pass grade and grading method."""

    module: Mapping[str, Any]
    settings: Mapping[str, Any]

    @property
    def title(self) -> str:
        return html.unescape(self.settings["name"])

    @property
    def due(self) -> datetime | None:
        return moment(self.settings.get("duedate"))

    @property
    def scale(self) -> tuple[str, ...]:
        """Lowest first. A grade is an item's place, from 1."""
        items = self.module.get("scale") or ""
        return tuple(item.strip() for item in items.split(",")) if items else ()

    @property
    def has_workflow(self) -> bool:
        return bool(self.settings.get("markingworkflow"))

    @property
    def hides_method(self) -> bool:
        """The short answer has the module's group mode, and nothing of its grading."""
        return "groupmode" in self.module and "advancedgrading" not in self.module

    @property
    def has_own_penalty(self) -> bool:
        """From Moodle 5.0."""
        return bool(self.settings.get("gradepenalty") and self.due and self.settings["grade"] > 0)

    def takes(self, feedback: str) -> bool:
        wanted = ("assignfeedback", feedback, "enabled", "1")
        return any(
            (one["subtype"], one["plugin"], one["name"], str(one["value"])) == wanted
            for one in self.settings["configs"]
        )

    def reopening(self, attempt: int) -> str:
        """How the attempt after this one is opened, if any is left."""
        most = self.settings.get("maxattempts", -1)
        is_last = most != -1 and attempt >= most - 1
        return "none" if is_last else str(self.settings.get("attemptreopenmethod", "none"))

    @property
    def pass_grade(self) -> float:
        """If Moodle does not say, any grade may fail."""
        if self.hides_method:
            return math.inf
        return read_number(str(self.module.get("gradepass") or "")) or 0

    def require_safe(self, *, handing_out: bool) -> None:
        if any(area["method"] for area in self.module.get("advancedgrading", ())):
            raise LmsError(
                _(
                    "“{title}” is graded with a rubric or a marking guide, so anything that "
                    "Stepmark sent would erase the grades there. Set “Grading method” to “Simple "
                    "direct grading”, or give Stepmark an assignment of its own.",
                    title=self.title,
                )
            )
        if handing_out and not self.takes("file"):
            raise LmsError(_NO_FILES)

    def cautions(self) -> Iterator[Message]:
        if not self.takes("comments"):
            yield _("No comments are sent: tick “Feedback comments” in the assignment's settings.")
        if not self.takes("file"):
            yield _NO_FILES
        if self.has_workflow:
            yield _("Students will see nothing until you release their grades in the LMS.")
        if not self.module.get("visible", 1):
            yield _("Students will see nothing while the assignment is hidden from them.")


_NO_FILES = _("No files are sent: tick “Feedback files” in the assignment's settings.")


def read_assignment(service: Service, address: Address) -> Assignment:
    module = service.call("core_course_get_course_module", cmid=address.assignment)["cm"]
    found = service.call(
        "mod_assign_get_assignments", courseids=[module["course"]], includenotenrolledcourses=True
    )
    for one in (one for course in found["courses"] for one in course["assignments"]):
        if one["cmid"] == module["id"]:
            is_blind = one.get("blindmarking") and not one.get("revealidentities")
            if one.get("teamsubmission") or is_blind:
                raise unsupported_assignment(one["name"])
            return Assignment(module, one)
    raise LmsError(_("{page} is not an assignment that you can see.", page=address.page))


def moment(seconds: int | None) -> datetime | None:
    """Moodle's 0 is no date."""
    return datetime.fromtimestamp(seconds, UTC) if seconds else None
