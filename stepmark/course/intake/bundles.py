"""Several files that one student hands in together, one of them a note."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from solver.task import Task
from solver.text import _
from stepmark.notes.record import Note, NoteStep, Source, said_in_every_language

_WORD, _DOCUMENTS = (".docx", ".doc"), (".docx", ".doc", ".odt", ".pdf")


@dataclass(frozen=True)
class Item:
    """A file, with the steps of the note's task that it answers."""

    name: str
    steps: frozenset[str]

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.lower())


def gives_way(other: Item, note: Item, task: Task) -> bool:
    """Whether it is the note's own printout, or says far less of the same parts."""
    parts = {task.steps[id].part for id in note.steps}
    is_copy = other.path.stem == note.path.stem and other.path.suffix not in _WORD
    is_copy = is_copy and note.path.suffix in _WORD and other.path.suffix in _DOCUMENTS
    is_within = all(task.steps[id].part in parts for id in other.steps)
    return bool(other.steps) and (is_copy or (is_within and 2 * len(other.steps) < len(note.steps)))


def with_gaps_in_doubt(note: Note, own: Item, others: Sequence[Item], task: Task) -> Note:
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
