"""The student's pages. Whose they are comes from the link alone, never from a field."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import Any

from flask import Blueprint, abort, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from generator.documents.feedback import feedback
from generator.documents.form import answer_form, hint
from generator.documents.method import method_pages
from generator.documents.papers import Handout
from generator.documents.sheet import givens
from generator.documents.writer import Writer
from generator.model.document import Contents, Heading
from grader.files import File
from solver.scheme import Scheme
from solver.text import Message, _
from stepmark.api.course import Course
from stepmark.course.issuing.document_data import handout_of, paper_of
from stepmark.course.issuing.key_changes import note_shown
from stepmark.course.issuing.papers import sheet_files
from stepmark.course.online.attempts import Attempts, RefusedError
from stepmark.course.online.drafts import Draft, answers_among
from stepmark.course.online.feedback import feedback_now
from stepmark.course.results.marked_note import marked_note
from stepmark.course.storage.records import IssuedPaper
from stepmark.web.access import NOTE_UPLOAD, STUDENT_UPLOAD
from stepmark.web.rendering import blocks, download, language, page
from stepmark.web.site import site
from stepmark.web.student.entries import reading, readings
from templates.language import Language

student = Blueprint("student", __name__, url_prefix="/s/<secret>")
# Keeps a step's field apart from the form's own.
_FIELD = "a:"
_NOTE_KINDS = (".docx", ".doc", ".odt", ".pdf")


@student.url_value_preprocessor
def _take_secret(_endpoint: str | None, values: dict[str, Any] | None) -> None:
    g.secret = (values or {}).pop("secret")


@student.url_defaults
def _give_secret(_endpoint: str, values: dict[str, Any]) -> None:
    values.setdefault("secret", g.get("secret"))


class _Desk:
    """This student's paper for the task in the address."""

    def __init__(self, task: str) -> None:
        self.course: Course = g.course
        self.paper = _papers().get(task) or abort(404)
        self.writer = Writer(self.course.schemes[task], language())
        self.attempts = Attempts(self.course, self.paper)
        self.draft = Draft(self.attempts)

    def sent(self) -> dict[str, str]:
        if request.form.get("paper") != self.paper.token:
            raise RefusedError(_("You have been given a new variant. Work from the data below."))
        fields = {
            k.removeprefix(_FIELD): v for k, v in request.form.items() if k.startswith(_FIELD)
        }
        return answers_among(self.writer.task, fields)

    def page(self, name: str, **values: object) -> str:
        known = {"paper": self.paper, "writer": self.writer, "attempts": self.attempts}
        return page(f"student/{name}", **known, **values)

    def form(self, error: Message | None = None) -> str:
        note_shown(self.course, self.paper)
        paper, writer = paper_of(self.course, self.paper), self.writer
        return self.page(
            "answers",
            givens=blocks(givens(paper, writer)),
            figures=blocks(*writer.pictures(writer.figures("sheet"), paper.solution.values)),
            parts=readings(self.draft.answers, writer),
            hint=hint,
            method=_method(writer.scheme, writer.language),
            has_sheet=(self.course.folder / sheet_files(g.member)["pdf"]).is_file(),
            error=error,
            note_limit=NOTE_UPLOAD,
        )

    def review(self, answers: dict[str, str], **values: object) -> str:
        parts = readings(answers, self.writer)
        rows = [row for _part, own in parts for row in own]
        return self.page(
            "review",
            parts=parts,
            unreadable=self.attempts.unreadable(answers),
            blank=sum(not row.meaning and row.step.when is None for row in rows),
            is_empty=not any(row.meaning for row in rows),
            changed=self.attempts.changed_by(answers),
            note=self.draft.note,
            **values,
        )


@lru_cache(maxsize=32)
def _method(scheme: Scheme, language: Language) -> Markup:
    """With an anchor at each part, for the list of contents and for `method.js`."""
    _title, *body = method_pages(scheme, language).blocks
    parts = {Writer(scheme, language).part_title(part): part.id for part in scheme.task.parts}
    headings = []
    for index, block in enumerate(body):
        if isinstance(block, Heading) and block.level == 1:
            headings.append(replace(block, anchor=f"method-{parts.get(block.text, index)}"))
            body[index] = headings[-1]
    return blocks(Contents(tuple(headings)), *body) if len(headings) > 3 else blocks(*body)


def _papers() -> dict[str, IssuedPaper]:
    own = {task: paper for (_n, task), paper in g.course.current_papers(g.member.number).items()}
    return {task: own[task] for task in g.course.schemes if task in own}


@student.errorhandler(RefusedError)
def _refused(error: RefusedError) -> ResponseReturnValue:
    return _Desk((request.view_args or {})["task"]).form(error.message), 409


@student.get("")
def home() -> ResponseReturnValue:
    papers = _papers()
    if len(papers) == 1:
        return redirect(url_for(".answers", task=next(iter(papers)), lang=request.args.get("lang")))
    return page("student/home", desks=list(map(_Desk, papers)))


@student.get("/sheet.pdf")
def sheet() -> ResponseReturnValue:
    path = g.course.folder / sheet_files(g.member)["pdf"]
    return download(path.name, path.read_bytes()) if path.is_file() else abort(404)


@student.get("/form.xlsx")
def form() -> ResponseReturnValue:
    handout = handout_of(g.course, g.member, _papers().values() or abort(404))
    for paper in _papers().values():
        note_shown(g.course, paper)
    return download(sheet_files(g.member)["form"], answer_form(handout, g.course.language))


@student.get("/<task>")
def answers(task: str) -> str:
    return _Desk(task).form()


@student.get("/<task>/method")
def method(task: str) -> str:
    desk = _Desk(task)
    note_shown(desk.course, desk.paper)
    return desk.page("method", method=_method(desk.writer.scheme, desk.writer.language))


@student.post("/<task>/draft")
def save_draft(task: str) -> ResponseReturnValue:
    desk = _Desk(task)
    changes = desk.sent()
    desk.draft.save(changes)
    read = (reading(desk.writer.task.steps[id], text, desk.writer) for id, text in changes.items())
    return {_FIELD + r.step.id: {"meaning": r.meaning, "unreadable": r.unreadable} for r in read}


@student.post("/<task>/upload")
def upload(task: str) -> ResponseReturnValue:
    desk = _Desk(task)
    site().student_uploads.count(g.member.number)
    request.max_content_length = NOTE_UPLOAD
    sent = request.files.get("file")
    if not sent:
        raise RefusedError(_("Choose a file first."))
    name = (sent.filename or "").replace("\\", "/").rpartition("/")[2][-120:]
    if not name.lower().endswith(_NOTE_KINDS) and (request.content_length or 0) > STUDENT_UPLOAD:
        request.max_content_length = STUDENT_UPLOAD
        abort(413)
    unknown = desk.draft.upload(File(name, sent.read()))
    return desk.review(desk.draft.answers, unknown=[label[:40] for label in unknown[:20]])


@student.get("/<task>/upload")
@student.route("/<task>/review", methods=["GET", "POST"])
def review(task: str) -> ResponseReturnValue:
    desk = _Desk(task)
    if request.method == "POST":
        desk.draft.save(desk.sent())
        return redirect(url_for(".review", task=task), 303)
    return desk.review(desk.draft.answers)


@student.route("/<task>/result", methods=["GET", "POST"])
def result(task: str) -> ResponseReturnValue:
    desk = _Desk(task)
    if request.method == "POST":
        return _hand_in(desk)
    shown, body = feedback_now(g.member, desk.attempts, language()), None
    if shown.result:
        document = feedback(Handout("", g.member.name, "", "", []), [shown.result], language())
        _title, _heading, *rest = document.sections[0].blocks
        body = blocks(*rest)
    is_word = shown.marked and shown.marked[1].name.lower().endswith((".docx", ".doc"))
    return desk.page("result", notes=shown.notes, body=body, has_marked_note=is_word)


@student.get("/<task>/marked")
def marked(task: str) -> ResponseReturnValue:
    shown = feedback_now(g.member, _Desk(task).attempts, language())
    file = marked_note(g.course, *shown.marked or abort(404)) or abort(404)
    return download(file.name, file.data)


def _hand_in(desk: _Desk) -> ResponseReturnValue:
    """The answers come with the request, so what is handed in is what the student reviewed."""
    sent = desk.sent()
    answers = {id: text for id, text in sent.items() if text}
    if not desk.draft.hand_in(answers, request.form.getlist("confirmed")):
        return desk.review(answers), 422
    return redirect(url_for(".result", task=desk.paper.task), 303)
