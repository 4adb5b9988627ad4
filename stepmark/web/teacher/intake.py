"""Dropping in submitted files, and settling the work that waits for the teacher."""

from __future__ import annotations

import io
from contextlib import ExitStack

from flask import request, url_for
from flask.typing import ResponseReturnValue

from solver.errors import InputError
from solver.text import _
from stepmark.api.course import Course
from stepmark.files.disk import Stream
from stepmark.reporting.progress import Progress
from stepmark.web.rendering import download, language, page
from stepmark.web.teacher import fields
from stepmark.web.teacher.common import (
    Outcome,
    back,
    course,
    in_background,
    marked_class,
    member_numbered,
    teacher,
    tell,
)


@teacher.get("/work")
def work() -> str:
    marked = marked_class()
    return page(
        "teacher/work",
        issued=bool(marked),
        held=marked.undecided,
        pending=course().pending(),
        set_aside=[one for one in course().submissions() if one.dismissed and one.answers],
        members=[member for member in course().members() if member.active],
    )


@teacher.post("/work")
def drop_in() -> ResponseReturnValue:
    course().require_issued()
    handed_in, code = fields.moment("handed-in"), language().code
    files = _kept_uploads("files")

    def take(course: Course, progress: Progress) -> Outcome:
        with ExitStack() as opened:
            for one in files:
                opened.enter_context(one.content)
            intake = course.take_in(files, handed_in=handed_in, language=code, progress=progress)
        return Outcome([intake.summary], intake.warnings)

    return in_background(take, url_for(".work"))


def _kept_uploads(name: str) -> list[Stream]:
    """The request closes its own files, and the work may outlast it."""
    kept = []
    for one in filter(None, request.files.getlist(name)):
        kept.append(Stream(one.filename or "", one.stream))
        one.stream = io.BytesIO()
    if not kept:
        raise InputError(_("Choose a file first."))
    return kept


@teacher.get("/work/<int:id>")
def submitted_file(id: int) -> ResponseReturnValue:
    file = course().submitted_file(id)
    return download(file.name, file.data)


@teacher.post("/work/<int:id>/assign")
def assign(id: int) -> ResponseReturnValue:
    member = member_numbered(request.form.get("student", type=int))
    course().assign(id, member, request.form.get("task"))
    tell([_("The work now belongs to {name}.", name=member.name)])
    return back()


@teacher.post("/work/<int:id>/dismiss")
def dismiss(id: int) -> ResponseReturnValue:
    course().dismiss(id)
    tell([_("The submission is set aside. It stays stored.")])
    return back()
