"""The record of marked work. It lives here because the grader writes it and pages show it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from solver.scheme import Scheme
from solver.solution import Solution
from solver.steps import Step
from solver.text import Message
from solver.values import Value, Values

Status: TypeAlias = Literal["correct", "carried", "wrong", "missing", "unreadable"]
# The kinds of note that put a step to the teacher.
UNKNOWN_ITEM, NOT_JUDGED = "unknown_item", "not_judged"
# The diagnosis of an answer that may have been misread, and is not marked until it is confirmed.
IN_DOUBT = "in_doubt"


@dataclass(frozen=True, eq=False)
class Finding:
    """One sentence for the student. It never holds the right value.

    `causes` identifies each cause that fits, such as `missing_factor:gamma_n`, so that a class's
    slips can be counted.
    """

    kind: str
    message: Message
    causes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class LineRemark:
    """Something amiss in the working of a note, at a line that is quoted. It costs no credit."""

    line: int
    quote: str
    message: Message
    step: str = ""


@dataclass(frozen=True, eq=False, slots=True)
class StepMark:
    step: Step
    status: Status
    credit: float
    # The entry as the student wrote it, and as it was understood.
    text: str = ""
    value: Value = None
    # What the student's own earlier answers lead to. Not for the student's eyes.
    expected: Value = None
    diagnosis: Finding | None = None
    # Comments that cost nothing: advice, waste, a teacher's reason.
    notes: tuple[Finding, ...] = ()
    # The wrong steps that a carried one follows from.
    follows: tuple[str, ...] = ()
    # For an answer from a note: the number and the text of its line.
    line: int = 0
    quote: str = ""

    @property
    def waits(self) -> bool:
        """Until the reading is confirmed, or the teacher has set its credit."""
        is_doubted = self.diagnosis is not None and self.diagnosis.kind == IN_DOUBT
        return is_doubted and all(note.kind != "override" for note in self.notes)

    @property
    def is_in_doubt(self) -> bool:
        """Until the teacher has set its credit."""
        kinds = {note.kind for note in self.notes}
        return not kinds.isdisjoint((UNKNOWN_ITEM, NOT_JUDGED)) and "override" not in kinds


@dataclass(frozen=True, eq=False)
class Report:
    scheme: Scheme
    solution: Solution
    # The steps that apply and were asked or answered, in order.
    marks: tuple[StepMark, ...]
    # One finding for each safety rule that the student's design breaks under the true loads.
    unsafe: tuple[Finding, ...] = ()
    # The choices that were judged correct.
    valid_choices: Values = field(default_factory=dict)
    # Entries whose name is no step of the task.
    unknown: Mapping[str, str] = field(default_factory=dict)
    working: tuple[LineRemark, ...] = ()

    @property
    def counted(self) -> list[StepMark]:
        """A step that was not asked counts only as the slip that an asked step carries."""
        asked = self.scheme.asked
        carried = {id for mark in self.marks if mark.step.id in asked for id in mark.follows}
        return [mark for mark in self.marks if mark.step.id in asked or mark.step.id in carried]

    @property
    def score(self) -> float:
        return self.score_of(None)

    def score_of(self, part: str | None) -> float:
        """The weighted share of credit, from 0 to 1, in one part or in all."""
        marks = [mark for mark in self.counted if part in (None, mark.step.part)]
        total = sum(self.scheme.weight(mark.step) for mark in marks)
        earned = sum(self.scheme.weight(mark.step) * mark.credit for mark in marks)
        return round(earned / total, 6) if total else 0.0

    @property
    def doubts(self) -> list[str]:
        return [mark.step.id for mark in self.marks if mark.is_in_doubt or mark.waits]

    @property
    def first_error(self) -> StepMark | None:
        return next((mark for mark in self.marks if mark.status == "wrong"), None)
