"""What was read in a note."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from solver.text import Message


@dataclass(frozen=True)
class Statement:
    """A value as it would be entered on a form, and the line that gives it."""

    text: str
    line: int


@dataclass(frozen=True)
class StepReading:
    """With a `doubt`, the reading may not be what the student meant: it is never marked wrong."""

    adopted: Statement
    doubt: Message | None = None
    # What else in the note could be this step's value.
    others: Sequence[Statement] = ()


@dataclass(frozen=True)
class Remark:
    """Something amiss in the working itself. It costs no credit, and may bear on no step."""

    line: int
    message: Message
    step: str = ""


@dataclass(frozen=True)
class NoteReading:
    task: str
    steps: Mapping[str, StepReading]
    remarks: Sequence[Remark] = ()
