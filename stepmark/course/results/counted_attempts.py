"""Which of a student's answers count, when they have handed in more than once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from solver.task import Task
from stepmark.course.settings import AttemptRule
from stepmark.course.storage.records import Submission
from stepmark.notes.record import Note


@dataclass(frozen=True)
class Merged:
    """The answers in force, and for each part the attempt that they come from."""

    answers: dict[str, str]
    sources: dict[str, Submission]
    # For each part, the attempt whose date counts: that before any corrections that were invited.
    dated_by: dict[str, Submission]
    note: Note | None = None

    @property
    def counted(self) -> list[Submission]:
        distinct = {one.id: one for one in self.sources.values()}
        return sorted(distinct.values(), key=lambda one: one.order)


def candidates(
    task: Task,
    work: Sequence[Submission],
    rule: AttemptRule,
    picked: Submission | None,
    *,
    in_parts: bool = True,
) -> list[Merged]:
    """The best of these counts. `work` is oldest first, and `picked` is the teacher's choice."""
    merged = partial(_merged, task, in_parts=in_parts)
    if picked is not None:
        return [merged(work[: work.index(picked) + 1])]
    if rule == "best":
        return [merged(work[: count + 1]) for count in range(len(work))]
    return [merged(work[::-1] if rule == "first" else work)] if work else []


def _merged(task: Task, work: Sequence[Submission], *, in_parts: bool) -> Merged:
    """Each part comes from the last attempt that answers it, dated when first so answered."""
    parts: dict[str, dict[str, str]] = {}
    sources: dict[str, Submission] = {}
    first: dict[str, Submission] = {}
    for submission in work:
        split: dict[str, dict[str, str]] = {}
        for id, text in submission.answers.items():
            if id in task.steps:
                split.setdefault(task.steps[id].part, {})[id] = text
        for part, answers in split.items():
            if parts.get(part) != answers:
                parts[part], sources[part], first[part] = answers, submission, submission
            elif submission.note or sources[part].note:
                # The same answers may now be stated more clearly, or at other lines.
                sources[part] = submission
    unknown = {id: text for id, text in work[-1].answers.items() if id not in task.steps}
    answers = {id: text for part in parts.values() for id, text in part.items()}
    sources, first = sources or {"": work[-1]}, first or {"": work[-1]}
    # A part with its own deadline that is added to a correction is new work.
    dated_by = {
        part: _first_version(one, [s for s in work if not in_parts or _answers(s, task, part)])
        for part, one in first.items()
    }
    return Merged(answers | unknown, sources, dated_by, _merged_note(task, sources))


def _merged_note(task: Task, sources: Mapping[str, Submission]) -> Note | None:
    """Each step as read in the note that its part comes from, and the last note's remarks."""
    notes = sorted((one for one in sources.values() if one.note), key=lambda one: one.order)
    steps = {
        id: step
        for one in notes
        for id, step in (one.note.steps.items() if one.note else ())
        if id in task.steps and sources.get(task.steps[id].part, one).id == one.id
    }
    return Note(steps, notes[-1].note.remarks) if notes and notes[-1].note else None


def _answers(submission: Submission, task: Task, part: str) -> bool:
    return any(task.steps[id].part == part for id in submission.answers if id in task.steps)


def _first_version(submission: Submission, work: Sequence[Submission]) -> Submission:
    for earlier in sorted(work, key=lambda one: one.order, reverse=True):
        if submission.invited and earlier.order < submission.order:
            submission = earlier
    return submission
