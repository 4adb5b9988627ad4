"""Several files that one student hands in together, one of them a note."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from solver.task import Task
from solver.text import Message, _
from stepmark.course.intake.arrivals import Arrival, answers_of
from stepmark.notes.record import Note, NoteStep, Source, said_in_every_language

_WORD, _DOCUMENTS = (".docx", ".doc"), (".docx", ".doc", ".odt", ".pdf")


@dataclass(frozen=True)
class _Item:
    """A file, with the steps of the note's task that it answers."""

    name: str
    steps: frozenset[str]

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.lower())


def bundled(arrivals: Sequence[Arrival], tasks: Sequence[Task]) -> list[Arrival]:
    """Settles, for each note from an LMS, what its sender's other files are to it."""
    found = list(arrivals)
    for at, one in enumerate(arrivals):
        task = next((task for task in tasks if one.entry and task.id == one.entry.task), None)
        if not (one.note and task and one.sender.label):
            continue
        items = {
            place: _item(other, task)
            for place, other in enumerate(arrivals)
            if other.sender.label == one.sender.label
            if other.entry is None or other.entry.task in (task.id, None)
        }
        own = items.pop(at)
        for place, item in items.items():
            if _gives_way(item, own, task):
                found[place] = replace(found[place], gives_way=True)
        note = _with_gaps_in_doubt(one.note, own, list(items.values()), task)
        found[at] = replace(found[at], note=note)
    return found


def set_aside(arrival: Arrival) -> Message:
    return _(
        "{file} is set aside, and the note that came with it counts. To count it, assign it to "
        "the student.",
        file=arrival.delivery.file.name,
    )


def _item(arrival: Arrival, task: Task) -> _Item:
    answers = answers_of(arrival.entry) if arrival.entry else {}
    return _Item(arrival.delivery.file.name, frozenset(answers.keys() & task.steps.keys()))


def _gives_way(other: _Item, note: _Item, task: Task) -> bool:
    """Whether it is the note's own printout, or says far less of the same parts."""
    parts = {task.steps[id].part for id in note.steps}
    is_copy = other.path.stem == note.path.stem and other.path.suffix not in _WORD
    is_copy = is_copy and note.path.suffix in _WORD and other.path.suffix in _DOCUMENTS
    is_within = all(task.steps[id].part in parts for id in other.steps)
    return bool(other.steps) and (is_copy or (is_within and 2 * len(other.steps) < len(note.steps)))


def _with_gaps_in_doubt(note: Note, own: _Item, others: Sequence[_Item], task: Task) -> Note:
    """What the note lacks may be in another of the files, which the teacher must then look at."""
    unread = [one for one in others if not one.steps and one.path.suffix in _DOCUMENTS]
    unread = [one for one in unread if one.path.stem != own.path.stem]
    steps = dict(note.steps)
    for id, step in task.steps.items():
        holders = [one for one in others if id in one.steps] or unread
        if step.role == "answer" and id not in steps and holders:
            doubt = _(
                "It may be in another file that came with the note: {file}.",
                file=holders[0].name.rpartition("/")[2],
            )
            steps[id] = NoteStep(Source("", 0, ""), said_in_every_language(doubt, task))
    return replace(note, steps=steps)
