"""What `note` does and prints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from solver.text import Message, _
from stepmark.api.opening import open_course
from stepmark.cli.console import Console
from stepmark.cli.pairs import values_set
from stepmark.cli.teacher_views import deciding
from stepmark.course.storage.records import Submission
from stepmark.notes.record import Note, message_of


def note(folder: Path, student: str, task: str | None, pairs: Sequence[str], confirm: bool) -> None:
    if pairs or confirm:
        with deciding(folder) as course:
            answers = values_set(pairs)
            course.confirm_note(course.note(student, task).id, answers, rest=confirm)
        return
    console = Console()
    with open_course(folder) as course:
        submission = course.note(student, task)
        standings = course.standings(student)
    unread = [id for one in standings if one.task == submission.task for id in one.unread]
    console.say(submission.source)
    if submission.note:
        console.table(list(_rows(submission, submission.note, unread, console.language.code)))
    if unread:
        console.say(
            "",
            _(
                "Correct each reading marked with ? by --set STEP=VALUE, with no value if the "
                "note does not state the step. --confirm accepts the rest as they were read."
            ),
        )


def _rows(
    submission: Submission, note: Note, unread: list[str], code: str
) -> Iterator[Sequence[Message | str]]:
    for id, step in note.steps.items():
        waits = step.is_open and id in unread
        yield ["?" * waits, id, submission.answers.get(id, "–"), step.source.quote]
        if waits and step.doubt:
            yield ["", "", "", message_of(step.doubt, code)]
            yield from (["", "", other.text, other.quote] for other in step.others)
