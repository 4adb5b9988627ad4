"""Where a student stands in a task, and the JSON that says so."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from generator.documents.papers import Result
from solver.marks import Report
from solver.text import Message
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.document_data import paper_of
from stepmark.course.issuing.papers import identity
from stepmark.course.storage.records import IssuedPaper, Member, Submission
from stepmark.reporting.report_json import report_dict
from templates.language import Language


@dataclass(frozen=True)
class Standing:
    member: Member
    # The paper that the counted work answers, or else the one in force.
    paper: IssuedPaper
    # All of the student's work on this task, and the attempts whose answers count.
    attempts: Sequence[Submission] = ()
    counted: Sequence[Submission] = ()
    report: Report | None = None
    # The one score, 0 to 1, after penalties and overrides. None if nothing was handed in.
    score: float | None = None
    part_scores: Mapping[str, float] = field(default_factory=dict)
    # For the student.
    remarks: tuple[Message, ...] = ()
    # For the teacher alone: why the work may not be the student's own.
    evidence: tuple[Message, ...] = ()
    # Held work goes to no gradebook or LMS until the teacher has decided.
    held: bool = False
    # Why the work could not be marked.
    fault: Message | None = None
    # A file's own date is after the deadline. It may be that of copying, so it costs nothing.
    looks_late: bool = False
    # The course's, in which `to_dict` gives the messages.
    language: Language = field(default_factory=Language)
    # Where a sheet's key first parts from what its method gives today.
    moved: tuple[str, ...] = ()

    @property
    def task(self) -> str:
        return self.paper.task

    @property
    def label(self) -> str:
        return f"{self.member.label}, {self.task}"

    @property
    def unread(self) -> list[str]:
        """The steps of a note that hold the work until their reading is confirmed."""
        marks = self.report.marks if self.report and self.held else ()
        return [mark.step.id for mark in marks if mark.waits]

    @property
    def released(self) -> float | None:
        return None if self.held else self.score

    @property
    def status(self) -> str:
        if self.held or self.fault:
            return "held" if self.held else "failed"
        return "not submitted" if self.score is None else "marked"

    def to_dict(self, language: Language | None = None) -> dict[str, Any]:
        language = language or self.language
        empty: dict[str, Any] = {"first_error": None, "steps": []}
        report = report_dict(self.report, language) if self.report else empty
        return (
            identity(self.member, self.task, self.paper.variant)
            | report
            | {
                "score": self.score,
                "parts": dict(self.part_scores),
                "status": self.status,
                "held": self.held,
                "evidence": [language.text(message) for message in self.evidence],
                "fault": language.text(self.fault) if self.fault else None,
                "remarks": [language.text(message) for message in self.remarks],
                "attempts": [
                    {"id": one.id, "file": one.source, "counts": one in self.counted}
                    for one in self.attempts
                ],
            }
        )


class Standings(list[Standing]):
    """Marks never travel without what the teacher should know before trusting them."""

    def __init__(self, standings: Iterable[Standing], warnings: Iterable[Message]) -> None:
        super().__init__(standings)
        self.warnings = list(warnings)

    @property
    def undecided(self) -> list[Standing]:
        return [one for one in self if one.held or one.fault]


def moved_values(standings: Iterable[Standing]) -> dict[str, list[str]]:
    found: dict[str, set[str]] = {}
    for one in standings:
        found.setdefault(one.task, set()).update(one.moved)
    return {task: sorted(steps) for task, steps in found.items() if steps}


def results_of(course: CourseFolder, standings: Iterable[Standing]) -> list[Result]:
    return [
        Result(paper_of(course, one.paper, one.report.scheme), one.report, one.score, one.remarks)
        for one in standings
        if one.report is not None and one.score is not None
    ]
