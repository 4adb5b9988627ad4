"""What was read in a student's note, and the teacher's word on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from grader.reading import UnreadableError, read_answer
from solver.errors import InputError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.results.marker import standing_of
from stepmark.course.storage.records import Member, Submission


def note_of(course: CourseFolder, member: Member, task: str) -> Submission:
    """Of the notes that count, the first that waits for the teacher, or else the last."""
    standing = standing_of(course, member, task)
    notes = [one for one in standing.counted if one.note]
    if not notes:
        raise InputError(_("{name} has no note among the work that counts.", name=member.label))
    waiting = (one for one in notes if one.note and one.note.steps.keys() & set(standing.unread))
    return next(waiting, notes[-1])


def settle_readings(
    course: CourseFolder, submission: Submission, answers: Mapping[str, str], *, rest: bool
) -> None:
    """Take these as the note's answers, a blank for a step that it does not state.

    With `rest`, every other doubtful reading is confirmed as it stands.
    """
    if submission.note is None or submission.task not in course.schemes:
        raise InputError(_("{file} is not a note on a task of this course.", file=submission.name))
    scheme = course.schemes[submission.task]
    steps = {id: step for id, step in scheme.task.steps.items() if step.role == "answer"}
    texts = {id: " ".join(text.split()) for id, text in answers.items()}
    for id, text in texts.items():
        if id not in steps:
            raise InputError(
                _(
                    "{task} has no step “{name}”. Its steps are: {names}.",
                    task=submission.task,
                    name=id,
                    names=list(steps),
                )
            )
        try:
            read_answer(text, steps[id], scheme)
        except UnreadableError as error:
            raise InputError(_("{place}: {problem}", place=id, problem=error.message)) from None
    doubtful = [id for id, step in submission.note.steps.items() if rest and step.is_open]
    settled = replace(
        submission,
        answers={id: text for id, text in {**submission.answers, **texts}.items() if text},
        note=submission.note.settled([*texts, *doubtful], "teacher"),
    )
    course.store.update_submission(settled)
