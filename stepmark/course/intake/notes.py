"""Whose note it is. The title page speaks only where the sender does not."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from grader.files import Entry, File
from grader.reading import Raw
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.file_names import Sender
from stepmark.course.intake.ownership import Owners
from stepmark.course.storage.records import IssuedPaper, Submission
from stepmark.notes.opening import OpenNote, open_note
from stepmark.notes.record import Note


def note_entry(opened: OpenNote, sender: Sender, owners: Owners) -> tuple[Entry, Note]:
    entry = Entry({}, opened.task.id)
    if len(sender.students) != 1:
        page = opened.title_page
        listed = (name for name in page.names if owners.people.by_name(name))
        name = next(listed, page.names[0] if page.names else "")
        entry = replace(entry, name=name, student_id=page.student_id, variant=page.variant)
    paper = owners.of(entry, sender).paper
    note = opened.read(paper.given if paper else None)
    answers: Mapping[str, Raw] = note.answers
    return replace(entry, answers=dict(answers)), note


def read_again(course: CourseFolder, submission: Submission, paper: IssuedPaper) -> Submission:
    """For a note that gets another owner, whose givens help to read it. Corrections are kept."""
    note = submission.note
    if note is None or any(step.settled_by for step in note.steps.values()):
        return submission
    file = File(submission.name, course.store.file(submission.file))
    opened = open_note(file, [course.schemes[paper.task].task])
    note = opened.read(paper.given) if opened else note
    return replace(submission, answers=note.answers, note=note)
