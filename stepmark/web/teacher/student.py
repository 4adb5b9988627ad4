"""One student's work beside the expected values, and what the teacher decides about it."""

from __future__ import annotations

from flask import request, url_for
from flask.typing import ResponseReturnValue

from generator.documents.sheet import givens
from generator.documents.writer import Writer, by_part
from solver.text import _
from stepmark.api.course import Course
from stepmark.course.issuing.document_data import paper_of
from stepmark.course.online.attempts import Attempts
from stepmark.course.publishing.gradebook import status_text
from stepmark.course.results.standing import Standing
from stepmark.reporting.progress import Progress
from stepmark.web.rendering import blocks, language, page
from stepmark.web.teacher import fields
from stepmark.web.teacher.common import (
    Outcome,
    back,
    course,
    in_background,
    link_of,
    member_numbered,
    teacher,
    tell,
)
from stepmark.web.teacher.downloads import sheets_made


def _task() -> str | None:
    return request.form.get("task")


def _saved() -> ResponseReturnValue:
    tell([_("Your decision is saved.")])
    return back()


@teacher.get("/students/<int:number>")
def student(number: int) -> str:
    member = member_numbered(number)
    own = course().standings(member)
    standing = next((s for s in own if s.task == request.args.get("task")), own[0] if own else None)
    return page(
        "teacher/student",
        member=member,
        link=link_of(member),
        writers=[Writer(course().schemes[one.task], language()) for one in own],
        standing=standing,
        warnings=own.warnings,
        **(_work_of(standing) if standing else {}),
    )


def _work_of(standing: Standing) -> dict[str, object]:
    scheme = standing.report.scheme if standing.report else course().schemes[standing.task]
    writer = Writer(scheme, language())
    decided = course().decided(standing.member, standing.task)
    paper = None if standing.fault else paper_of(course(), standing.paper, scheme)
    marks = {mark.step.id: mark for mark in standing.report.marks} if standing.report else {}
    parts = by_part(writer.task, (mark.step for mark in marks.values()))
    return {
        "writer": writer,
        "parts": [(part, [marks[step.id] for step in own]) for part, own in parts if own],
        "status": status_text(standing),
        "givens": blocks(givens(paper, writer)) if paper else "",
        "overrides": decided.overrides,
        "chosen_attempt": decided.attempt,
        "extension": fields.moment_values("until", decided.extension),
        "attempts": Attempts(course(), course().current_paper(standing.member, standing.task)),
    }


@teacher.post("/students/<int:number>/override")
def override(number: int) -> ResponseReturnValue:
    member, step = member_numbered(number), request.form.get("step", "")
    if "undo" in request.form:
        course().undo_override(member, step=step, task=_task())
    else:
        credit, reason = fields.number("score", _("Score, %")) / 100, request.form["reason"]
        course().override(member, credit, reason, step=step, task=_task())
    return _saved()


@teacher.post("/students/<int:number>/ruling")
def rule(number: int) -> ResponseReturnValue:
    member = member_numbered(number)
    course().decide(member, copied=request.form["ruling"] != "cleared", task=_task())
    return _saved()


@teacher.post("/students/<int:number>/attempt")
def choose_attempt(number: int) -> ResponseReturnValue:
    course().choose_attempt(member_numbered(number), request.form.get("attempt", type=int), _task())
    return _saved()


@teacher.post("/students/<int:number>/extra-attempt")
def extra_attempt(number: int) -> ResponseReturnValue:
    course().grant_attempt(member_numbered(number), _task())
    return _saved()


@teacher.post("/students/<int:number>/extension")
def extend(number: int) -> ResponseReturnValue:
    course().extend(member_numbered(number), fields.moment("until"), _task())
    return _saved()


@teacher.post("/students/<int:number>/variant")
def reissue(number: int) -> ResponseReturnValue:
    member, task = member_numbered(number), course().only_task(_task())

    def work(course: Course, progress: Progress) -> Outcome:
        return sheets_made(course.reissue(member, task, progress=progress))

    return in_background(work, url_for(".student", number=number, task=task))


@teacher.post("/students/<int:number>/link")
def revoke(number: int) -> ResponseReturnValue:
    course().revoke_link(member_numbered(number))
    tell([_("The old link no longer works. Send the new one, or issue the sheets again.")])
    return back()


@teacher.post("/students/<int:number>/details")
def amend(number: int) -> ResponseReturnValue:
    details = {key: request.form[key].strip() for key in ("name", "id", "email", "group")}
    course().edit_student(member_numbered(number), active="active" in request.form, **details)
    return _saved()
