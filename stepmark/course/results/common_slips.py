"""What a class's marks have in common."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from solver.marks import Finding, Report, StepMark
from solver.scheme import NEAREST_ROW
from solver.steps import Step
from solver.text import Message, _
from stepmark.course.results.standing import Standing

# Fewer students than this can agree by chance.
_LEAST_CROWD = 3
# Wrong answers are alike when their ratios to the expected value agree this closely.
_ALIKE = 0.015


@dataclass(frozen=True)
class CommonCause:
    step: Step
    finding: Finding
    students: int


def reports_by_task(marked: Sequence[Standing]) -> dict[str, list[Report]]:
    """Work that may be someone else's says nothing about the class."""
    reports: defaultdict[str, list[Report]] = defaultdict(list)
    for standing in marked:
        if standing.report is not None and not standing.held:
            reports[standing.task].append(standing.report)
    return reports


def marks_by_step(reports: Sequence[Report]) -> list[list[StepMark]]:
    """In the order of the task."""
    tasks = dict.fromkeys(report.scheme.task for report in reports)
    found: dict[str, list[StepMark]] = {id: [] for task in tasks for id in task.steps}
    for report in reports:
        for mark in report.marks:
            found[mark.step.id].append(mark)
    return [marks for marks in found.values() if marks]


def common_causes(reports: Sequence[Report]) -> list[CommonCause]:
    """The commonest first."""
    found = [cause for marks in marks_by_step(reports) for cause in _causes(marks)]
    return sorted(found, key=lambda cause: -cause.students)


def _causes(marks: Sequence[StepMark]) -> list[CommonCause]:
    groups: defaultdict[str, list[Finding]] = defaultdict(list)
    for mark in marks:
        if mark.status == "wrong" and mark.diagnosis is not None and mark.diagnosis.causes:
            groups[mark.diagnosis.causes[0]].append(mark.diagnosis)
    return [
        CommonCause(marks[0].step, min(group, key=lambda one: len(one.causes)), len(group))
        for group in groups.values()
    ]


def key_warnings(marked: Sequence[Standing]) -> list[Message]:
    """When most of a class fails one step in the same way, the key may be at fault."""
    return [
        warning
        for task, reports in reports_by_task(marked).items()
        for marks in marks_by_step(reports)
        if (warning := _key_warning(task, marks))
    ]


def _key_warning(task: str, marks: Sequence[StepMark]) -> Message | None:
    answered = sum(mark.status != "missing" for mark in marks)
    wrong = [mark for mark in marks if mark.status == "wrong"]
    cause = max(_causes(marks), key=lambda cause: cause.students, default=None)
    explained = cause.students if cause else 0
    alike = max(explained, _most_alike(wrong))
    # Another factor or table than the key's moves each variant by its own amount.
    count = alike if alike > answered / 2 else len(wrong) if len(wrong) >= 0.8 * answered else 0
    if count < _LEAST_CROWD:
        return None
    facts = {"task": task, "step": marks[0].step.id, "count": count, "total": answered}
    message = (
        _("{task}: {count} of {total} students got {step} wrong in the same way.", **facts)
        if count == alike
        else _("{task}: {count} of {total} students got {step} wrong.", **facts)
    )
    advice = _("The key may be at fault: compare it, and the settings, with what was taught.")
    if cause is not None and explained == count:
        kind, _colon, name = cause.finding.causes[0].partition(":")
        message = _("{first} {second}", first=message, second=cause.finding.message)
        if kind == "no_interpolation":
            kind, name = "named", NEAREST_ROW
        if kind == "named":
            advice = _(
                'If that is how it was taught, put "{name}" into accept in course.toml.', name=name
            )
    return _("{first} {second}", first=message, second=advice)


def _most_alike(wrong: Sequence[StepMark]) -> int:
    ratios = [
        mark.value / mark.expected
        for mark in wrong
        if isinstance(mark.value, float) and isinstance(mark.expected, float) and mark.expected
    ]
    return max((sum(abs(r - x) <= _ALIKE * abs(x) for r in ratios) for x in ratios), default=0)
