"""The steps that a note states."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType

from grader.files.documents.model import TextDocument
from grader.notes.doubts import readings_of
from grader.notes.findings import NoteReading, StepReading
from grader.notes.matching.note import MatchedNote
from grader.notes.matching.targets import targets_of
from grader.notes.mentions.text import NoteText
from grader.notes.substitutions import operand_remarks
from grader.notes.working import arithmetic_remarks
from solver.task import Task


def read_note(
    document: TextDocument,
    task: Task,
    given: Mapping[str, object] | None = None,
    labels: Mapping[str, Mapping[str, str]] = MappingProxyType({}),
) -> NoteReading:
    """`given` holds the student's givens as `solve` takes them; `labels` is as for `read_work`.

    The task's solution is never consulted, so a slip cannot be read away.
    """
    targets = targets_of(task, labels)
    text = NoteText(document, targets.option_stems)
    note = MatchedNote(text, targets, given)
    note.look_again()
    readings = readings_of(note)
    remarks = [
        replace(remark, step=_step_at(note, remark.line, str(remark.message)))
        for remark in arithmetic_remarks(text.chains, text.document)
    ]
    remarks += operand_remarks(note, readings)
    lines = text.source_lines
    return NoteReading(
        task.id,
        {id: _at_source(reading, lines) for id, reading in readings.items()},
        sorted((replace(one, line=lines[one.line]) for one in remarks), key=lambda one: one.line),
    )


def _at_source(reading: StepReading, lines: Sequence[int]) -> StepReading:
    adopted, *others = (replace(s, line=lines[s.line]) for s in (reading.adopted, *reading.others))
    return StepReading(adopted, reading.doubt, tuple(others))


def _step_at(note: MatchedNote, line: int, message: str) -> str:
    """The step whose adopted working is on this line; of several, the one that is quoted."""
    found = {
        id: mention
        for id, outcome in note.outcomes.items()
        if (mention := outcome.version.best.mention).chain and line in mention.chain.lines
        if note.targets.by_id[id].is_asked
    }
    quoted = (
        id
        for id, mention in found.items()
        if mention.number and f"not {mention.number.value:.10g}:" in message
    )
    is_alone = sum(
        line in chain.lines for s in note.stretches for chain in s.chains if chain.numbers
    )
    return next(quoted, next(iter(found), "") if is_alone == 1 else "")
