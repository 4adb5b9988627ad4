"""Whose note it is. The title page speaks only where the sender does not."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from grader.files import Entry, File
from grader.notes import TitlePage
from grader.reading import Raw
from solver.values import fold
from stepmark.course.class_list.cases import by_declined_name
from stepmark.course.class_list.name_search import People
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.file_names import Sender
from stepmark.course.intake.ownership import Owners
from stepmark.course.storage.records import IssuedPaper, Submission
from stepmark.notes.opening import OpenNote, open_note
from stepmark.notes.record import Note


def note_entry(opened: OpenNote, sender: Sender, owners: Owners) -> tuple[Entry, Sender, Note]:
    entry = Entry({}, opened.task.id)
    if len(sender.students) != 1:
        entry, sender = _signed(entry, opened.title_page, sender, owners.people)
    paper = owners.of(entry, sender).paper
    note = opened.read(paper.given if paper else None)
    answers: Mapping[str, Raw] = note.answers
    return replace(entry, answers=dict(answers)), sender, note


def _signed(entry: Entry, page: TitlePage, sender: Sender, people: People) -> tuple[Entry, Sender]:
    """A variant's number only tells namesakes apart, as a title page is often a classmate's."""
    fits = [people.by_name(name) or by_declined_name(people, name) for name in page.names]
    fits = [one for one in fits if one]
    authors = set().union(*fits)
    if len(fits) > 1 and not set.intersection(*fits):
        return entry, sender if sender.label else Sender(frozenset(authors))
    if not authors:
        name = page.names[0] if page.names else ""
        return replace(entry, name=name, student_id=page.student_id), sender
    in_group = {
        n for n in authors if page.group and fold(people.members[n].group) == fold(page.group)
    }
    named = in_group or authors
    entry = replace(entry, student_id=page.student_id, variant=page.variant)
    if sender.label or sender.students:
        return entry, replace(
            sender, students=frozenset(sender.students & named) or sender.students
        )
    return entry, Sender(frozenset(named))


def read_again(course: CourseFolder, submission: Submission, paper: IssuedPaper) -> Submission:
    """For a note that gets another owner, whose givens help to read it. Corrections are kept."""
    note = submission.note
    if note is None or any(step.settled_by for step in note.steps.values()):
        return submission
    file = File(submission.name, course.store.file(submission.file))
    opened = open_note(file, [course.schemes[paper.task].task])
    note = opened.read(paper.given) if opened else note
    return replace(submission, answers=note.answers, note=note)
