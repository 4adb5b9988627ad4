"""Marking work by each sheet that its student may hold, and by today's, and taking the best."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from solver.errors import StepmarkError
from solver.marks import Finding, Report, StepMark
from solver.scheme import Scheme
from solver.solution import Solution
from solver.steps import Choice
from solver.text import _
from solver.values import Plain
from stepmark.course.folder import CourseFolder
from stepmark.course.storage.records import IssuedPaper


@dataclass(frozen=True, eq=False)
class Basis:
    """One way to mark a paper. `key` has the values that its sheet's solution had."""

    scheme: Scheme
    solution: Solution
    key: Mapping[str, Plain]

    @cached_property
    def moved(self) -> list[str]:
        """The steps whose values are not the key's, as when a Python function has been mended."""
        steps = self.scheme.task.steps
        known = (id for id in steps if id in self.key)
        moved = [id for id in known if not _same(self.key[id], self.solution[id])]
        # Another reference design is no other method.
        return [] if moved and isinstance(steps[moved[0]], Choice) else moved

    def honoured(self, report: Report) -> Report:
        def credited(mark: StepMark) -> StepMark:
            if mark.credit == 1 or mark.step.id not in self.moved or not self._is_key(mark):
                return mark
            note = Finding("earlier_sheet", _("This is right by the sheet that you were given."))
            return replace(
                mark, status="correct", credit=1.0, diagnosis=None, follows=(), notes=(note,)
            )

        return replace(report, marks=tuple(map(credited, report.marks))) if self.moved else report

    def _is_key(self, mark: StepMark) -> bool:
        step, then = mark.step, self.key[mark.step.id]
        if step.kind != "number" or not isinstance(then, int | float) or mark.value is None:
            return mark.value is not None and step.plain(mark.value) == then
        value = step.unit.to_si(then)
        margin = max(self.scheme.margin(step, value), 1e-9 * abs(value))
        return bool(abs(mark.value - value) <= margin)


def bases_of(course: CourseFolder, paper: IssuedPaper) -> list[Basis]:
    """The sheet last issued comes first. Raises only if the paper can be solved by none."""
    today = course.schemes[paper.task]
    keys: list[tuple[Scheme, Mapping[str, Plain]]] = []
    for sheet in course.editions.sheets(paper):
        earlier = course.editions.earlier(paper.task, sheet)
        keys.append(((earlier and earlier.scheme) or today, sheet.key))
    if all(scheme is not today for scheme, _key in keys):
        keys.append((today, {}))
    found: list[Basis] = []
    failure = None
    for scheme, key in keys:
        try:
            basis = Basis(scheme, course.solution(paper, scheme), key)
        except StepmarkError as error:
            failure = error
        else:
            if basis.moved or all(one.scheme is not scheme for one in found):
                found.append(basis)
    if failure and not found:
        raise failure
    return found


def best_report(reports: list[Report], *, by_parts: bool) -> Report:
    """Parts that are handed in apart may each have been worked from another sheet."""
    best = max(reports, key=lambda report: report.score)
    for other in reports if by_parts else ():
        theirs = {mark.step.id: mark for mark in other.marks}
        parts = {mark.step.part for mark in best.marks}
        better = {part for part in parts if other.score_of(part) > best.score_of(part)}
        marks = (
            replace(theirs[m.step.id], step=m.step)
            if m.step.part in better and theirs.get(m.step.id, m).credit > m.credit
            else m
            for m in best.marks
        )
        best = replace(best, marks=tuple(marks)) if better else best
    return best


def _same(then: Plain, now: Plain) -> bool:
    if isinstance(then, int | float) and isinstance(now, int | float):
        return math.isclose(then, now, rel_tol=1e-6, abs_tol=1e-12)
    return then == now
