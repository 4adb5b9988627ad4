"""Telling a note from other files of answers, and reading it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from grader.files import File, read_work
from grader.files.documents import UNREAD, TextDocument, read_document
from grader.notes import Statement, TitlePage, is_note, read_note, task_of, title_page
from solver.errors import InputError
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain
from stepmark.catalogue.labels import labels_of
from stepmark.notes.notation import comma_of, unambiguous
from stepmark.notes.quoting import Row, rows_of
from stepmark.notes.record import Note, NoteRemark, NoteStep, Said, Source, said_in_every_language

Labels: TypeAlias = Mapping[str, Mapping[str, str]]
_LONGEST_QUOTE, _FEW_LINES = 300, 4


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
        return Source(
            unambiguous(statement.text, self._comma), statement.line, self._quote(statement.line)
        )

    @cached_property
    def _rows(self) -> dict[int, Row]:
        return {number: row for row in rows_of(self.document) for number in row.numbers}

    def _quote(self, number: int) -> str:
        text = self._rows[number].text if number in self._rows else ""
        return text if len(text) <= _LONGEST_QUOTE else f"…{text[-_LONGEST_QUOTE:]}"

    @cached_property
    def _comma(self) -> str | None:
        return comma_of(self.document)

    def _said(self, message: Message) -> Said:
        return said_in_every_language(message, self.task)


def open_note(file: File, tasks: Sequence[Task]) -> OpenNote | None:
    """None for a form, a table or a list of answers. A note on none of `tasks` is refused."""
    document = read_document(file)
    if document is None:
        return None
    labels = {one.id: labels_of(one) for one in tasks}
    with _about(file.name):
        has_working = is_note(document)
        task = task_of(document, tasks, labels) if has_working else None
    if not has_working and not _is_foreign(file, document, tasks, labels):
        return None
    if task is None:
        raise _not_a_note(file.name, tasks)
    if len(tasks) > 1 and (second := _second_task(document, task, tasks, labels)):
        raise InputError(
            _(
                "{file} seems to hold the work on two tasks, {first} and {second}. Hand each in "
                "as a file of its own.",
                file=file.name,
                first=task.id,
                second=second.id,
            )
        )
    return OpenNote(file.name, document, task)


def _is_foreign(file: File, document: TextDocument, tasks: Sequence[Task], labels: Labels) -> bool:
    """Whether a document with no working is not a list of answers either."""
    try:
        entries = read_work(file, tasks, labels)
    except InputError:
        return any(UNREAD in line.text for line in document.lines)
    steps = {id for task in tasks for id in task.steps}
    return all(
        not one.token and len(one.unused) >= max(_FEW_LINES, len(steps & one.answers.keys()))
        for one in entries
    )


def _second_task(
    document: TextDocument, first: Task, tasks: Sequence[Task], labels: Labels
) -> Task | None:
    """One that is worked through in other lines than the first is."""

    def lines_of(task: Task) -> list[int]:
        steps = read_note(document, task, None, labels).steps.values()
        return [step.adopted.line for step in steps if not step.doubt]

    taken = set(lines_of(first))
    for task in (one for one in tasks if one is not first):
        own = sum(line not in taken for line in lines_of(task))
        asked = sum(step.role == "answer" for step in task.steps.values())
        if own >= max(2 * _FEW_LINES, asked / 2):
            return task
    return None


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
