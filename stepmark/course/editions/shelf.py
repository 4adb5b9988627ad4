"""The editions that a course's papers were issued in, each beside today's."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from solver.errors import InputError
from solver.records import Record
from solver.scheme import Scheme
from solver.solution import Solution
from stepmark.course.editions.edition import Earlier, compared, edition_of
from stepmark.course.editions.format_1 import adopt_printed_keys
from stepmark.course.storage.records import IssuedPaper, Sheet
from stepmark.course.storage.store import Store, edition_digest


class Editions:
    def __init__(self, folder: Path, store: Store, schemes: Mapping[str, Scheme]) -> None:
        self._store, self._schemes = store, schemes
        self._today: dict[str, tuple[str, Record]] = {}
        self._earlier: dict[str, Earlier | None] = {}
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
            then, now = self._store.edition(key), self._today[task][1]
            self._earlier[key] = compared(key, then, now, self._schemes[task])
        return self._earlier[key]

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
