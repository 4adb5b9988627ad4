"""Marking answers of which some may have been misread. Neither they nor what rests on them is
ever called wrong: it waits for a person."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from grader.marking.walk import mark
from grader.reading import Raw
from solver.marks import IN_DOUBT, Finding, Report, StepMark
from solver.scheme import Scheme
from solver.solution import Solution
from solver.text import Message, _

_FAILED = ("wrong", "unreadable")
# After this many markings, the doubtful answers that still fail are left out all at once.
_MOST_TRIALS = 4


def mark_unsure(
    scheme: Scheme,
    solution: Solution,
    answers: Mapping[str, Raw],
    doubts: Mapping[str, Message],
    *,
    parts: Collection[str] | None = None,
    follow: bool = True,
) -> Report:
    """As `mark`. `doubts` says, by step, why its answer may not be the student's.

    A doubtful answer that fails may be a slip, which later work carries, or a misreading, which
    later work ignores. So the work is marked both with it and without, and may be sound by either.
    """
    reports = [mark(scheme, solution, answers, parts=parts, follow=follow)]
    best = {one.step.id: one for one in reports[0].marks}
    left_out: list[str] = []
    while failing := [
        id for id in best if id in doubts and id not in left_out and _fails(best[id])
    ]:
        left_out += failing[:1] if len(reports) < _MOST_TRIALS else failing
        rest = {id: raw for id, raw in answers.items() if id not in left_out}
        reports.append(mark(scheme, solution, rest, parts=parts, follow=follow))
        for one in reports[-1].marks:
            if one.credit > best.get(one.step.id, one).credit:
                best[one.step.id] = one
    if not left_out:
        return reports[0]
    for id, one in best.items():
        behind = [other for other in left_out if other in scheme.task.ancestors[id]]
        if id in doubts and _fails(one):
            best[id] = _waiting(one, doubts[id])
        elif behind and one.status in _FAILED:
            source = scheme.task.steps[behind[-1]].mention
            reason = _("It rests on {other}, which could not be read for certain.", other=source)
            best[id] = _waiting(one, reason)
    report = replace(reports[0], marks=tuple(best.values()), unsafe=_in_all(reports))
    counted = {one.step.id for one in report.counted}
    kept = (one for one in report.marks if one.step.id in counted or not one.waits)
    return replace(report, marks=tuple(kept))


def _fails(one: StepMark) -> bool:
    return one.status in (*_FAILED, "missing")


def _waiting(one: StepMark, reason: Message) -> StepMark:
    message = _("Not marked until the reading is confirmed. {reason}", reason=reason)
    diagnosis = Finding(IN_DOUBT, message)
    return replace(one, status="unreadable", credit=0.0, diagnosis=diagnosis, notes=(), follows=())


def _in_all(reports: list[Report]) -> tuple[Finding, ...]:
    """A design is unsafe only if it is so however the doubts are settled."""
    said = [{str(one.message) for one in report.unsafe} for report in reports]
    return tuple(one for one in reports[0].unsafe if all(str(one.message) in s for s in said))
