"""A student's note beside what was read in it, for the teacher to confirm or correct."""

from __future__ import annotations

from flask import abort, request
from flask.typing import ResponseReturnValue

from generator.documents.writer import Writer
from grader.files.documents import read_document
from solver.errors import InputError
from solver.text import _
from stepmark.course.results.standing import Standing
from stepmark.course.storage.records import Submission
from stepmark.notes.quoting import rows_of
from stepmark.web.rendering import download, language, page
from stepmark.web.student.entries import readings
from stepmark.web.teacher.common import back, course, teacher, tell


def _note(id: int) -> tuple[Submission, Standing]:
    submission = next((one for one in course().submissions() if one.id == id and one.note), None)
    standing = course().standing_with(id) if submission else None
    return (submission, standing) if submission and standing else abort(404)


@teacher.get("/work/<int:id>/note")
def note(id: int) -> str:
    submission, standing = _note(id)
    writer = Writer(course().schemes[standing.task], language())
    report = standing.report if submission in standing.counted else None
    marks = {mark.step.id: mark for mark in report.marks} if report else {}
    document = read_document(course().submitted_file(id))
    return page(
        "teacher/note",
        submission=submission,
        standing=standing,
        writer=writer,
        parts=readings(submission.answers, writer),
        marks=marks,
        flagged=[mark for mark in marks.values() if mark.status in ("wrong", "unreadable")],
        rows=rows_of(document) if document else [],
    )


@teacher.post("/work/<int:id>/note")
def confirm_note(id: int) -> ResponseReturnValue:
    submission, _standing = _note(id)
    sent = {key[2:]: text.strip() for key, text in request.form.items() if key.startswith("a:")}
    ticked = set(request.form.getlist("confirmed"))
    settled = {
        step: text
        for step, text in sent.items()
        if step in ticked or text != submission.answers.get(step, "")
    }
    refusals = []
    for step, text in settled.items():
        try:
            course().confirm_note(id, {step: text}, rest=False)
        except InputError as error:
            refusals.append(error.message)
    tell(refusals or [_("Your decision is saved.")], "bad" if refusals else "good")
    return back()


@teacher.get("/work/<int:id>/marked")
def marked_note(id: int) -> ResponseReturnValue:
    file = course().marked_note(id) or abort(404)
    return download(file.name, file.data)
