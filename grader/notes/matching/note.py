"""A note matched against one task."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from grader.notes.matching.adoption import outcomes_of
from grader.notes.matching.alignment import align
from grader.notes.matching.evidence import Evidence, Fit
from grader.notes.matching.gaps import gaps_filled
from grader.notes.matching.operands import Operands
from grader.notes.matching.sequencing import Link
from grader.notes.matching.strays import stray_parts
from grader.notes.matching.targets import Target, Targets
from grader.notes.matching.units import entry_for
from grader.notes.mentions.mention import Mention, figures_of
from grader.notes.mentions.text import NoteText
from solver.errors import AbsentError, UndefinedError
from solver.solution import starting_values
from solver.steps import Step
from solver.units import Dimension
from solver.values import Value


class MatchedNote:
    def __init__(
        self,
        text: NoteText,
        targets: Targets,
        given: Mapping[str, object] | None = None,
        *,
        roughly: bool = False,
    ) -> None:
        self.document, self.stretches, self.mentions = text.document, text.stretches, text.mentions
        self.targets, self.task = targets, targets.task
        self.known: Mapping[str, Value] = (
            self.task.constants if given is None else starting_values(self.task, given)
        )
        self.operands = Operands(targets, self.known, self.mentions)
        start = next((mention.place for mention in self.mentions if _is_worked_out(mention)), 0)
        self.evidence = Evidence(targets, self.known, start)
        self.links = align(self.mentions, self.evidence, self.operands, roughly=roughly)
        if not roughly and (strays := stray_parts(self.links, targets)):
            self.evidence = Evidence(targets, self.known, start, strays)
            self.links = align(self.mentions, self.evidence, self.operands, roughly=False)
        self.outcomes = outcomes_of(self.links, self.task, self.operands, text.failures)

    @cached_property
    def stated(self) -> dict[str, int]:
        return {id: outcome.version.first.place for id, outcome in self.outcomes.items()}

    @cached_property
    def unclaimed(self) -> dict[str, list[tuple[Mention, Fit]]]:
        """For each step, the values that could be it and are taken for nothing."""
        linked = {link.mention for link in self.links}
        found: dict[str, list[tuple[Mention, Fit]]] = {}
        for mention, fits in self.evidence.seen.items():
            for fit in fits if mention not in linked else ():
                if fit.weight > self.evidence.as_no_step(mention):
                    found.setdefault(fit.target.id, []).append((mention, fit))
        return found

    def uses_what_is_unread(self, mention: Mention, target: Target) -> bool:
        """Whether an operand is a value found above that is taken for no step."""
        linked = {link.mention for link in self.links}
        return any(
            other.number
            and (other.operands or figures_of(other.number) > 2)
            and not self.evidence.as_no_step(other)
            and other not in linked
            and self.operands.is_left_for(mention, target, other, self.stated)
            for other in self.mentions[max(mention.place - 40, 0) : mention.place]
        )

    def entry(self, link: Link) -> tuple[str, bool]:
        """The text for the form, and whether its unit had to be guessed."""
        target = link.fit.target
        inputs = [] if link.mention.unit else list(self._inputs(target, 2))
        return entry_for(link.mention, target, self.mentions, inputs)

    def _inputs(self, target: Target, depth: int) -> Iterator[tuple[float, Dimension]]:
        for leaf in target.inputs:
            outcome = self.outcomes.get(leaf.id) if isinstance(leaf, Step) else None
            if outcome and isinstance(value := outcome.version.best.fit.value, float):
                yield value, leaf.dimension
            elif isinstance(leaf, Step) and depth:
                yield from self._inputs(self.targets.by_id[leaf.id], depth - 1)
            elif all(id in self.known for id in leaf.inputs):
                with suppress(AbsentError, UndefinedError):
                    yield leaf.evaluate(self.known), leaf.dimension

    def look_again(self) -> None:
        self.outcomes |= gaps_filled(self.outcomes, self.evidence, self.operands)


def _is_worked_out(mention: Mention) -> bool:
    """A row of givens implies operands too, so one that a table implies must be a total."""
    return bool(mention.operands) and (mention.is_worked or "total" in mention.row_terms)
