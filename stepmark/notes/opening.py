"""Telling a note from other files of answers, and reading it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

from grader.files import File
from grader.files.documents import TextDocument, read_document
from grader.notes import Statement, TitlePage, is_note, read_note, task_of, title_page
from solver.errors import InputError
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain
from stepmark.catalogue.labels import labels_of
from stepmark.notes.quoting import Row, rows_of
from stepmark.notes.record import Note, NoteRemark, NoteStep, Said, Source
from templates.language import LANGUAGES, Language

_LONGEST_QUOTE = 300


@dataclass(frozen=True)
class OpenNote:
    name: str
    document: TextDocument
    task: Task

    @property
    def title_page(self) -> TitlePage:
        return title_page(self.document)

    def read(self, given: Mapping[str, Plain] | None = None) -> Note:
        """`given` holds the student's givens, once it is known whose note it is."""
        task = self.task
        known = {id: value for id, value in given.items() if id in task.givens} if given else None
        with _about(self.name):
            reading = read_note(self.document, task, known, {task.id: labels_of(task)})
        steps = {
            id: NoteStep(
                self._source(step.adopted),
                self._said(step.doubt) if step.doubt else None,
                tuple(map(self._source, step.others)),
            )
            for id, step in reading.steps.items()
        }
        remarks = (
            NoteRemark(one.line, self._quote(one.line), self._said(one.message), one.step)
            for one in reading.remarks
        )
        note = Note(steps, tuple(remarks))
        if not note.answers:
            raise _not_a_note(self.name, [task])
        return note

    def _source(self, statement: Statement) -> Source:
        return Source(statement.text, statement.line, self._quote(statement.line))

    @cached_property
    def _rows(self) -> dict[int, Row]:
        return {number: row for row in rows_of(self.document) for number in row.numbers}

    def _quote(self, number: int) -> str:
        text = self._rows[number].text if number in self._rows else ""
        return text if len(text) <= _LONGEST_QUOTE else f"…{text[-_LONGEST_QUOTE:]}"

    def _said(self, message: Message) -> Said:
        return {code: Language(code).for_task(self.task).text(message) for code in LANGUAGES}


def open_note(file: File, tasks: Sequence[Task]) -> OpenNote | None:
    """None for a form, a table or a list of answers. A note on none of `tasks` is refused."""
    document = read_document(file)
    with _about(file.name):
        if document is None or not is_note(document):
            return None
        task = task_of(document, tasks, {one.id: labels_of(one) for one in tasks})
    if task is None:
        raise _not_a_note(file.name, tasks)
    return OpenNote(file.name, document, task)


@contextmanager
def _about(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(_("{place}: {problem}", place=name, problem=error.message)) from None


def _not_a_note(name: str, tasks: Sequence[Task]) -> InputError:
    return InputError(
        _(
            "{file} does not read as an explanatory note on {tasks}. Check that it is the right "
            "file and that its formulas are not pictures, or use the answer form.",
            file=name,
            tasks=[task.id for task in tasks],
        )
    )
