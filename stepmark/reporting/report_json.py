"""Marked work as the JSON that the commands print and the API returns."""

from __future__ import annotations

from typing import Any

from solver.marks import Finding, Report, StepMark
from templates.language import Language


def report_dict(report: Report, language: Language) -> dict[str, Any]:
    task, error = report.scheme.task, report.first_error
    language = language.for_task(task)
    marked = {mark.step.part for mark in report.counted}
    found = {
        "task": task.id,
        "score": report.score,
        "first_error": error.step.id if error else None,
        "steps": [_step(mark, language) for mark in report.marks],
        "parts": {part.id: report.score_of(part.id) for part in task.parts if part.id in marked},
        "unsafe": [language.text(finding.message) for finding in report.unsafe],
        "doubts": report.doubts,
        "unknown": dict(report.unknown),
    }
    working = [
        {
            "line": one.line,
            "source": one.quote,
            "message": language.text(one.message),
            "step": one.step or None,
        }
        for one in report.working
    ]
    is_note = working or any(mark.line for mark in report.marks)
    return found | {"working": working} if is_note else found


def _step(mark: StepMark, language: Language) -> dict[str, Any]:
    return {
        "id": mark.step.id,
        "status": mark.status,
        "diagnosis": _finding(mark.diagnosis, language) if mark.diagnosis else None,
        "answer": mark.text,
        "credit": mark.credit,
        "follows": list(mark.follows),
        "notes": [_finding(note, language) for note in mark.notes],
    } | ({"line": mark.line, "source": mark.quote} if mark.line else {})


def _finding(finding: Finding, language: Language) -> dict[str, Any]:
    message = language.text(finding.message)
    return {"kind": finding.kind, "message": message, "causes": list(finding.causes)}
