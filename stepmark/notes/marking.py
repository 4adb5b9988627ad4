"""Marking answers that come from notes: doubts wait, and each mark points at its line."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from grader.marking import mark
from grader.marking.unsure_readings import mark_unsure
from grader.reading import Raw
from solver.marks import Finding, LineRemark, Report, StepMark
from solver.scheme import Scheme
from solver.solution import Solution
from solver.text import _
from stepmark.notes.record import Note, message_of


def mark_with_note(
    scheme: Scheme,
    solution: Solution,
    answers: Mapping[str, Raw],
    note: Note | None,
    language: str,
    *,
    parts: Collection[str] | None = None,
    follow: bool = True,
) -> Report:
    """With no `note`, this is plain marking."""
    if note is None:
        return mark(scheme, solution, answers, parts=parts, follow=follow)
    doubts = {
        id: message_of(step.doubt, language)
        for id, step in note.steps.items()
        if step.doubt and step.is_open
    }
    report = mark_unsure(scheme, solution, answers, doubts, parts=parts, follow=follow)
    remarks = [
        LineRemark(one.line, one.quote, message_of(one.said, language), one.step)
        for one in note.remarks
    ]

    def located(one: StepMark) -> StepMark:
        step = note.steps.get(one.step.id)
        if step is None:
            return one
        own = [Finding("working", r.message) for r in remarks if r.step == one.step.id]
        if step.settled_by == "student" and one.text not in ("", step.source.text):
            typed = _(
                "Typed in by the student. The note was read as: {answer}.",
                answer=step.source.text or "–",
            )
            own.append(Finding("typed_in", typed))
        return replace(
            one, line=step.source.line, quote=step.source.quote, notes=(*one.notes, *own)
        )

    return replace(report, marks=tuple(map(located, report.marks)), working=tuple(remarks))
