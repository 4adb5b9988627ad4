"""A student's paper, and the JSON that describes it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solver.solution import public_given
from solver.text import Message
from solver.values import Plain
from stepmark.course.folder import CourseFolder
from stepmark.course.outputs import Outputs
from stepmark.course.paths import SHEETS
from stepmark.course.storage.records import IssuedPaper, Member


def identity(member: Member, task: str, variant: int) -> dict[str, Any]:
    return {
        "student": member.name,
        "number": member.number,
        "id": member.id,
        "email": member.email,
        "task": task,
        "variant": variant,
    }


def sheet_files(member: Member) -> dict[str, str]:
    stem = f"{SHEETS}/{member.stem}"
    return {"pdf": f"{stem}.pdf", "tex": f"{stem}.tex", "form": f"{stem}.xlsx"}


@dataclass(frozen=True)
class Paper:
    """One student's variant of one task, with the givens as the sheet names them."""

    member: Member
    task: str
    variant: int
    token: str
    given: Mapping[str, Plain]
    files: Mapping[str, Path]

    def to_dict(self) -> dict[str, Any]:
        files = {kind: str(path) for kind, path in self.files.items()}
        details = {"given": dict(self.given), "token": self.token, "files": files}
        return identity(self.member, self.task, self.variant) | details


class Issued(list[Paper]):
    """The papers, with what came of making their documents."""

    def __init__(self, papers: Iterable[Paper], outputs: Outputs, warnings: list[Message]) -> None:
        super().__init__(papers)
        self.engine = outputs.typesetter.engine
        # The files that had to be made, relative to the course folder.
        self.written = outputs.written
        # Why some files are out of date. These are among the warnings too.
        self.failures = outputs.failures
        self.warnings = [*warnings, *outputs.warnings, *outputs.failures]


def described(course: CourseFolder, member: Member, paper: IssuedPaper) -> Paper:
    task = course.schemes[paper.task].task
    given = public_given(task, {**paper.given, **course.editions.given(paper, task)})
    files = {kind: course.folder / path for kind, path in sheet_files(member).items()}
    return Paper(member, paper.task, paper.variant, paper.token, given, files)


def papers_of(course: CourseFolder) -> list[Paper]:
    """Those in force, in the order of the class list."""
    current = course.current_papers()
    return [
        described(course, member, paper)
        for member in course.store.members()
        for id in course.schemes
        if member.active and (paper := current.get((member.number, id)))
    ]


def without_papers(course: CourseFolder) -> list[Member]:
    """The students who are yet to be given some task."""
    current = course.current_papers()
    return [
        member
        for member in course.store.members()
        if member.active and any((member.number, id) not in current for id in course.schemes)
    ]
