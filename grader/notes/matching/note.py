"""A note matched against one task."""

from __future__ import annotations

from collections.abc import Mapping

from grader.notes.matching.adoption import outcomes_of
from grader.notes.matching.alignment import align
from grader.notes.matching.evidence import Evidence
from grader.notes.matching.operands import Operands
from grader.notes.matching.targets import Targets
from grader.notes.mentions.text import NoteText
from solver.solution import starting_values
from solver.values import Value


class MatchedNote:
    def __init__(
        self, text: NoteText, targets: Targets, given: Mapping[str, object] | None = None
    ) -> None:
        self.document, self.stretches, self.mentions = text.document, text.stretches, text.mentions
        self.targets, self.task = targets, targets.task
        self.known: Mapping[str, Value] = (
            self.task.constants if given is None else starting_values(self.task, given)
        )
        self.operands = Operands(targets, self.known, self.mentions)
        start = next((mention.place for mention in self.mentions if mention.operands), 0)
        self.links = align(self.mentions, Evidence(targets, self.known, start), self.operands)
        self.outcomes = outcomes_of(self.links, self.task, self.operands, text.failures)
