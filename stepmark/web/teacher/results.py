"""The map of the class: a row for each student and a column for each step."""

from __future__ import annotations

from collections import Counter
from statistics import mean

from flask import request
from flask.typing import ResponseReturnValue

from generator.documents.feedback import STATUSES
from generator.documents.writer import Writer, by_part
from solver.text import _
from stepmark.course.issuing.key_changes import changes
from stepmark.course.publishing.gradebook import status_text
from stepmark.course.results.common_slips import common_causes, reports_by_task
from stepmark.course.results.standing import moved_values
from stepmark.web.rendering import language, page
from stepmark.web.teacher.common import back, course, marked_class, teacher, tell

_MOST_CAUSES = 6


@teacher.get("/results")
def results() -> str:
    everyone, schemes = marked_class(), course().schemes
    scheme = schemes.get(request.args.get("task", "")) or next(iter(schemes.values()))
    marked = [one for one in everyone if one.task == scheme.task.id]
    reports = reports_by_task(marked).get(scheme.task.id, [])
    rows = [(one, {m.step.id: m for m in one.report.marks} if one.report else {}) for one in marked]
    shown = {*scheme.asked, *(id for _one, marks in rows for id in marks)}
    scores = [one.released for one in marked if one.released is not None]
    writer = Writer(scheme, language())
    steps = (step for id, step in scheme.task.steps.items() if id in shown)
    parts = [(part, own) for part, own in by_part(scheme.task, steps) if own]
    return page(
        "teacher/results",
        writer=writer,
        writers=[Writer(one, language()) for one in schemes.values()],
        parts=parts,
        steps=[step for _part, own in parts for step in own],
        titles={id: writer.title(step) for id, step in scheme.task.steps.items() if id in shown},
        rows=rows,
        words={status: writer.text(word) for status, (_sign, word) in STATUSES.items()},
        wrong=Counter(m.step.id for report in reports for m in report.marks if m.status == "wrong"),
        handed_in=sum(bool(one.attempts) for one in marked),
        mean=mean(scores) if scores else None,
        waiting=len(everyone.undecided) + len(course().pending()),
        warnings=everyone.warnings,
        changes=[c for c in changes(course(), moved_values(everyone)) if c.task == scheme.task.id],
        causes=common_causes(reports)[:_MOST_CAUSES] if reports else [],
        status_text=status_text,
    )


@teacher.post("/results/earlier-sheets")
def earlier_sheets() -> ResponseReturnValue:
    course().decide_sheets(keep="keep" in request.form, task=request.form.get("task"))
    tell([_("Your decision is saved.")])
    return back()
