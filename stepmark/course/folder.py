"""An open course: its settings, its store, and its tasks as this course sets them."""

from __future__ import annotations

from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from types import TracebackType
from typing import Self

from grader.copying import CopySearch
from solver.errors import InputError, StepmarkError
from solver.scheme import Scheme
from solver.solution import Solution, solve
from solver.task import Task
from solver.text import _
from stepmark.course.editions.shelf import Editions
from stepmark.course.paths import STORE_FILE, TEMPLATES
from stepmark.course.remembering import offering_the_copy, remember_settings, zoned_settings
from stepmark.course.settings import parse_settings, settings_text
from stepmark.course.settings.dates import moment_text
from stepmark.course.settings.schemes import schemes_of
from stepmark.course.storage.records import IssuedPaper, Member
from stepmark.course.storage.store import Store
from stepmark.files.names import quoted
from templates.language import Language


class NotIssuedError(InputError):
    """What was asked for needs a paper that has not been issued yet."""


class CourseFolder:
    """What every stage works on. `stepmark.Course` adds what a teacher can do with it."""

    def __init__(self, folder: Path | str) -> None:
        self.folder = Path(folder)
        text = settings_text(self.folder)
        with offering_the_copy(self.folder, text):
            parse_settings(text)
        if not (self.folder / STORE_FILE).is_file():
            raise InputError(
                _(
                    "{file} is missing. It holds the class list and the variants: put it back, "
                    "or start again with stepmark init.",
                    file=str(self.folder / STORE_FILE),
                )
            )
        self.store = Store(self.folder / STORE_FILE)
        try:
            self.reload()
        except StepmarkError:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: object, trace: TracebackType | None
    ) -> None:
        self.close()

    def close(self) -> None:
        self.store.close()

    def reload(self) -> None:
        """Read `course.toml` and the course's own tasks and tables again."""
        self._text = settings_text(self.folder)
        self.settings = zoned_settings(self.store, self._text)
        self._schemes: dict[str, Scheme] = {}
        self._editions: Editions | None = None
        self._solutions: dict[tuple[str, Task], Solution] = {}
        # Each with the number of papers that there were when it was made.
        self._searches: dict[Task, tuple[int, CopySearch]] = {}

    @property
    def language(self) -> Language:
        return self.settings.language

    def date_text(self, moment: datetime) -> str:
        return moment_text(moment, self.language, self.settings.zone)

    @property
    def templates(self) -> Path | None:
        folder = self.folder / TEMPLATES
        return folder if folder.is_dir() else None

    @property
    def schemes(self) -> dict[str, Scheme]:
        """By task id, in the order of `course.toml`."""
        if not self._schemes:
            with offering_the_copy(self.folder, self._text):
                self._schemes = schemes_of(self.settings, self.folder)
            remember_settings(self.store, self._text)
        return self._schemes

    @property
    def editions(self) -> Editions:
        self._editions = self._editions or Editions(self.folder, self.store, self.schemes)
        return self._editions

    def solution(self, paper: IssuedPaper, scheme: Scheme | None = None) -> Solution:
        """Solved on the givens as issued, whatever the task's ranges have become.

        `scheme`, here and below, is that of an earlier sheet. By default it is today's.
        """
        task = (scheme or self.schemes[paper.task]).task
        if (paper.token, task) not in self._solutions:
            self._solutions[paper.token, task] = solve(task, self.editions.given(paper, task))
        return self._solutions[paper.token, task]

    def copy_search(self, task: str, scheme: Scheme | None = None) -> CopySearch:
        scheme, count = scheme or self.schemes[task], self.store.paper_count()
        if scheme.task not in self._searches or self._searches[scheme.task][0] != count:
            search = CopySearch(scheme.task, partial(self._issued_solutions, task, scheme))
            self._searches[scheme.task] = count, search
        return self._searches[scheme.task][1]

    def _issued_solutions(self, task: str, scheme: Scheme) -> dict[str, Solution]:
        solutions = {}
        for paper in self.store.papers():
            if paper.task == task:
                with suppress(StepmarkError):  # Its own student's standing reports this.
                    solutions[paper.token] = self.solution(paper, scheme)
        return solutions

    @property
    def is_issued(self) -> bool:
        return bool(self.store.paper_count())

    @property
    def issued_tasks(self) -> list[str]:
        return list(dict.fromkeys(task for _student, task in self.current_papers()))

    def require_issued(self) -> None:
        if not self.is_issued:
            command = f"stepmark issue {quoted(self.folder)}"
            raise NotIssuedError(
                _("Nothing has been issued yet. First run: {command}", command=command)
            )

    def current_paper(self, member: Member, task: str) -> IssuedPaper:
        paper = self.current_papers(member.number).get((member.number, task))
        if paper is None:
            raise not_issued(member)
        return paper

    def current_papers(self, student: int | None = None) -> dict[tuple[int, str], IssuedPaper]:
        """The paper in force for each student and task of the course."""
        papers = self.store.papers(student)
        return {(p.student, p.task): p for p in papers if p.task in self.settings.tasks}

    def only_task(self, task: str | None) -> str:
        """`task` checked, or the course's task if it has just one."""
        ids = list(self.settings.tasks)
        if task in ids or (not task and len(ids) == 1):
            return task or ids[0]
        raise InputError(_("Name one of the course's tasks with --task: {tasks}.", tasks=ids))


def not_issued(member: Member) -> NotIssuedError:
    return NotIssuedError(
        _("{name} has not been issued this task. Run stepmark issue first.", name=member.label)
    )
