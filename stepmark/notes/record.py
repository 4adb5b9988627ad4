"""What was read in a note, as it is stored. An upgrade of the reader then changes no mark."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from solver.task import Task
from solver.text import Message, _
from templates.language import LANGUAGES, Language

# One sentence, by language code.
Said: TypeAlias = Mapping[str, str]
Person: TypeAlias = Literal["student", "teacher"]


@dataclass(frozen=True)
class Source:
    """A value as it was read, with the number and the text of its line."""

    text: str
    line: int
    quote: str


@dataclass(frozen=True)
class NoteStep:
    source: Source
    doubt: Said | None = None
    others: Sequence[Source] = ()
    # Who has confirmed the reading, or given another answer in its place.
    settled_by: Person | None = None

    @property
    def is_open(self) -> bool:
        return self.doubt is not None and self.settled_by is None


@dataclass(frozen=True)
class NoteRemark:
    line: int
    quote: str
    said: Said
    step: str = ""


@dataclass(frozen=True)
class Note:
    steps: Mapping[str, NoteStep]
    remarks: Sequence[NoteRemark] = ()

    @property
    def answers(self) -> dict[str, str]:
        return {id: step.source.text for id, step in self.steps.items() if step.source.text}

    def settled(self, ids: Collection[str], person: Person) -> Note:
        """A step that the reader did not find has no line."""
        blank = NoteStep(Source("", 0, ""))
        changed = {id: replace(self.steps.get(id, blank), settled_by=person) for id in ids}
        return replace(self, steps={**self.steps, **changed})


def note_from_json(fields: Mapping[str, Any] | None) -> Note | None:
    if fields is None:
        return None
    steps = {
        id: NoteStep(
            Source(**step["source"]),
            step["doubt"],
            tuple(Source(**other) for other in step["others"]),
            step["settled_by"],
        )
        for id, step in fields["steps"].items()
    }
    return Note(steps, tuple(NoteRemark(**remark) for remark in fields["remarks"]))


def said_in_every_language(message: Message, task: Task) -> Said:
    return {code: Language(code).for_task(task).text(message) for code in LANGUAGES}


def message_of(said: Said, code: str) -> Message:
    return _("{text}", text=said.get(code, said["en"]))
