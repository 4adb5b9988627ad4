"""What the store holds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypeAlias

from solver.values import Plain
from stepmark.files.names import safe_name
from stepmark.notes.record import Note

# What the teacher decided about work that was held.
Ruling: TypeAlias = Literal["", "cleared", "upheld"]


@dataclass(frozen=True)
class Member:
    """A student of the course. `number` is their place when first listed, and never changes."""

    number: int
    name: str
    id: str = ""
    email: str = ""
    group: str = ""
    lms_id: str = ""
    # The variant that the class list asks for, if it does.
    variant: str = ""
    # The place in the class list as it is now.
    place: int = 0
    active: bool = True

    @property
    def stem(self) -> str:
        """The name of this student's files. The number keeps namesakes apart."""
        return f"{self.number:02} {safe_name(self.name)}"

    @property
    def label(self) -> str:
        return f"{self.name} (#{self.number})"


@dataclass(frozen=True)
class IssuedPaper:
    """One student's variant of one task. A new variant is a new paper; old ones are kept."""

    token: str
    student: int
    task: str
    variant: int
    given: Mapping[str, Plain]
    generated: bool


@dataclass(frozen=True)
class Sheet:
    """A paper as it was printed or shown, in one edition, with the values of its solution."""

    paper: str
    edition: str
    key: Mapping[str, Plain]
    # The teacher has decided that it no longer counts.
    withdrawn: bool = False


@dataclass(frozen=True)
class Submission:
    """One set of answers, or a file in which none could be read."""

    id: int
    # The stored file, its name as it came, and the sheet or row within it.
    file: str
    name: str
    place: str
    answers: Mapping[str, str]
    task: str
    # The paper that it answers. Empty until its owner is known.
    paper: str
    # The token on the form, which may be someone else's.
    form: str
    received: datetime
    # Only a time that can be trusted, since a late penalty may hang on it.
    handed_in: datetime | None = None
    modified: datetime | None = None
    # Why it has no owner or no answers.
    problem: str = ""
    ruling: Ruling = ""
    dismissed: bool = False
    # The teacher asked for this correction, so it is no later than the work that it corrects.
    invited: bool = False
    # For an explanatory note: where each answer was read, and how surely.
    note: Note | None = None

    @property
    def source(self) -> str:
        return f"{self.name}, {self.place}" if self.place else self.name

    @property
    def order(self) -> tuple[datetime, datetime, int]:
        """Whatever date it was given, work cannot have come after it was stored."""
        came = min(self.handed_in or self.received, self.received)
        return came, self.modified or self.received, self.id


@dataclass(frozen=True)
class Override:
    """The teacher's credit, 0 to 1, for a step, or for the whole task when `step` is empty.

    A step's override lapses if the student hands in another `entry` for that step.
    """

    step: str
    credit: float
    reason: str
    entry: str = ""


@dataclass(frozen=True)
class Arrangement:
    """What the teacher has settled for one student and task."""

    attempt: int | None = None
    extension: datetime | None = None


@dataclass(frozen=True)
class Upload:
    """A file that a student has sent through their link, but not yet handed in."""

    name: str
    data: bytes
    answers: Mapping[str, str]
    note: Note | None = None


@dataclass(frozen=True)
class Output:
    """A file that Stepmark wrote: digests of all that it was made from, and of its content."""

    made_from: str
    content: str
