"""The editions that a course's papers were issued in, each beside today's."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from solver.errors import InputError
from solver.records import Record
from solver.scheme import Scheme
from solver.solution import Solution
from solver.task import Task
from solver.values import Plain
from stepmark.catalogue.labels import labels_of
from stepmark.course.editions.edition import Earlier, compared, edition_of
from stepmark.course.editions.format_1 import adopt_printed_keys
from stepmark.course.storage.records import IssuedPaper, Sheet
from stepmark.course.storage.store import Store, edition_digest


class Editions:
    def __init__(self, folder: Path, store: Store, schemes: Mapping[str, Scheme]) -> None:
        self._store, self._schemes = store, schemes
        self._today: dict[str, tuple[str, Record]] = {}
        self._earlier: dict[str, Earlier | None] = {}
        self._records: dict[str, Record] = {}
        with suppress(InputError):  # An archive may be read-only.
            adopt_printed_keys(folder, store, schemes)

    def digest(self, task: str) -> str:
        """Of today's edition."""
        if task not in self._today:
            edition = edition_of(self._schemes[task])
            self._today[task] = edition_digest(edition), edition
        return self._today[task][0]

    def earlier(self, task: str, sheet: Sheet) -> Earlier | None:
        """None if the sheet is as good as today's."""
        key = sheet.edition
        if key == self.digest(task):
            return None
        if key not in self._earlier:
            then, now = self._stored(key), self._today[task][1]
            self._earlier[key] = compared(key, then, now, self._schemes[task])
        return self._earlier[key]

    def labels(self, task: Task) -> dict[str, str]:
        """As `labels_of`, with the titles that the steps had on earlier sheets."""
        titles = {s["title"]: s["id"] for s in self._issued_steps(task) if s["id"] in task.steps}
        now = {named.title for named in task.named.values()}
        return {t: id for t, id in titles.items() if t and t not in now} | labels_of(task)

    def former_steps(self, task: Task) -> set[str]:
        return {step["id"] for step in self._issued_steps(task)} - task.steps.keys()

    def _issued_steps(self, task: Task) -> Iterator[Record]:
        for id, sheet in self._store.editions_issued():
            if id == task.id and sheet.edition != self.digest(id):
                program = self._stored(sheet.edition)["task"]["program"]
                yield from (entry for entry in program if "id" in entry)

    def given(self, paper: IssuedPaper, task: Task) -> dict[str, Plain]:
        """The paper's givens in this task's units. They are stored in those of its first sheet."""
        given = {id: value for id, value in paper.given.items() if id in task.givens}
        for sheet in self._store.sheets(paper.token)[:1]:
            for id, then in self._stored(sheet.edition)["task"]["givens"].items():
                value, factor = given.get(id), then["unit"][1]
                if isinstance(value, int | float) and factor != task.givens[id].unit.factor:
                    given[id] = task.givens[id].unit.from_si(value * factor)
        return given

    def _stored(self, key: str) -> Record:
        if key not in self._records:
            self._records[key] = self._store.edition(key)
        return self._records[key]

    def sheets(self, paper: IssuedPaper) -> list[Sheet]:
        """Those that count, the last issued first."""
        return [one for one in reversed(self._store.sheets(paper.token)) if not one.withdrawn]

    def is_held(self, paper: IssuedPaper) -> bool:
        """Whether today's edition is on record as one that this paper's student was given."""
        return any(sheet.edition == self.digest(paper.task) for sheet in self.sheets(paper))

    def hand_out(self, paper: IssuedPaper, solution: Solution | None) -> None:
        """Call it before the student can see today's sheet."""
        digest, steps = self.digest(paper.task), self._schemes[paper.task].task.steps
        key = {id: solution[id] for id in steps if steps[id].role == "answer"} if solution else {}
        self._store.add_edition(digest, self._today[paper.task][1])
        self._store.save_sheet(Sheet(paper.token, digest, key))
