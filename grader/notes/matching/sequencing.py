"""How the values before it bear on taking a value for a step: order, repeats and second tries."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from grader.notes.matching.evidence import Evidence, Fit
from grader.notes.matching.operands import Operands
from grader.notes.matching.targets import Target
from grader.notes.mentions.mention import Mention, figures_of, same_figures

# The last few steps that were stated anew, each with the place of its mention.
Trail: TypeAlias = tuple[tuple[str, int], ...]


@dataclass(frozen=True, slots=True, eq=False)
class Link:
    """A mention taken for a target. `margin` is its lead over the next best way to take it."""

    mention: Mention
    fit: Fit
    weight: float
    operands: float
    is_repeat: bool
    earlier: Link | None
    margin: float = math.inf
    rival: Target | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Path:
    weight: float
    last: Link | None
    # For each step, the mention that first gave its present value, and that value's fit.
    stated: dict[str, int]
    fits: dict[str, Fit]
    # The last two steps that were stated anew.
    recent: tuple[Target, ...]
    trail: Trail = ()


class Sequencing:
    def __init__(self, mentions: Sequence[Mention], evidence: Evidence, operands: Operands) -> None:
        self.mentions, self.evidence, self.operands = mentions, evidence, operands
        self.task = evidence.targets.task
        self.compared = evidence.targets.compared
        self._places: dict[float, set[int]] = defaultdict(set)
        for mention in mentions:
            if mention.number:
                self._places[mention.number.value].add(mention.place)
        asked = [0]
        for target in evidence.targets.steps:
            asked.append(asked[-1] + target.is_asked)
        self._asked_before = asked

    def link(self, path: Path, mention: Mention, fit: Fit, twins: Sequence[Target] = ()) -> Link:
        target = fit.target
        operands = self.operands.weight(mention, target, path.stated)
        weight = fit.weight + operands
        first = self.mentions[path.stated[target.id]] if target.id in path.stated else None
        is_repeat = first is not None and is_same(mention, fit, first, path.fits[target.id])
        if is_repeat:
            weight += -1.5 if mention.operands and first and first.operands else -0.6
            # A value from another part is quoted beside what it is compared with.
            weight += (1.5 - min(fit.heading, 0.0)) * mention.is_in_a_comparison
        elif first is None:
            weight += self._order(path, target) + self._follows(path, mention, target)
            weight -= 1.5 * self._is_premature(path, mention, target)
            weight -= 1.5 * any(self._is_passed_over(path, twin) for twin in twins)
            weight -= 0.8 * (mention.is_compared and not mention.operands)
            weight -= 3.0 * (not target.is_choice and self._is_quoted(path, mention))
        elif self._is_redone(path, mention, target, first):
            weight += 0.5 * self._order(path, target) + self._follows(path, mention, target) - 0.8
        else:
            weight += self._order(path, target) - (6.0 if mention.is_compared else 3.5)
        if mention.is_compared and not is_repeat:
            weight += 3.0 * self._is_the_other_side(path, mention, target)
        if mention.repeats and not is_repeat:
            weight += self._converts(path, mention, target)
        return Link(mention, fit, weight, operands, is_repeat, path.last)

    def _order(self, path: Path, target: Target) -> float:
        assert target.place is not None
        if not path.recent:
            return -0.35 * math.log1p(self._asked_before[target.place])
        weights = []
        for back, last in enumerate(reversed(path.recent)):
            assert last.place is not None
            gap = self._asked_before[target.place] - self._asked_before[last.place + 1]
            if target.place > last.place:
                weight = 1.4 - 0.8 * math.log1p(gap)
            else:
                weight = 0.2 - 0.7 * math.log1p(-gap)
            weights.append(weight - 0.4 * back - 0.5 * (last.part != target.part))
        return max(weights)

    def _follows(self, path: Path, mention: Mention, target: Target) -> float:
        """An area or a modulus is copied from a table just after the bars or the profile."""
        if target.is_choice or mention.operands:
            return 0.0
        parents = (id for id in self.task.parents[target.id] if id in path.stated)
        chosen = (path.stated[id] for id in parents if path.fits[id].target.is_choice)
        is_near = any(mention.place - at <= 5 for at in chosen)
        return 1.2 if is_near and (target.is_look_up or "provided" in target.terms) else 0.0

    def _is_premature(self, path: Path, mention: Mention, target: Target) -> bool:
        """A steel ratio that is named before any steel is found is one that is assumed."""
        if mention.operands or target.is_choice or target.is_look_up:
            return False
        inputs = [id for id in target.steps if self.evidence.targets.by_id[id].is_asked]
        return bool(inputs) and path.stated.keys().isdisjoint(inputs)

    def _is_passed_over(self, path: Path, twin: Target) -> bool:
        here = (path.recent[-1].place or 0) if path.recent else -1
        return twin.id not in path.stated and here < (twin.place or 0)

    def _is_quoted(self, path: Path, mention: Mention) -> bool:
        """Whether it is a bare number that some step has already, as in `208 кН < 252 кН`."""
        if mention.operands or not mention.number or not mention.unit:
            return False
        if mention.symbol and not mention.is_in_a_comparison:
            return False
        places = self._places[mention.number.value]
        return (
            figures_of(mention.number) > 2
            and len(places) > 1
            and not places.isdisjoint(path.stated.values())
        )

    def _is_redone(self, path: Path, mention: Mention, target: Target, first: Mention) -> bool:
        """Whether the note has a reason to give the step another value."""
        if mention.is_compared or mention.is_condition:
            return False
        gap = mention.place - first.place
        if target.is_rounded and gap <= 6 and first.number and not first.number.value.is_integer():
            return True
        is_settled = (mention.is_adopted and gap <= 12) or (target.has_branches and gap <= 6)
        if (
            (is_settled and target.may_be_settled)
            or (gap <= 2 and self.operands.uses(mention, first))
            or (gap <= 6 and mention.is_worked and target.is_look_up)
        ):
            return True
        has_failed = mention.failures > first.failures and gap < 60
        is_retried = mention.retries > first.retries and gap < 40
        if target.is_choice:
            return has_failed or is_retried
        is_told = mention.is_worked and (has_failed or is_retried)
        is_worked_again = is_retried and bool(mention.operands)
        return is_worked_again or self._has_new_inputs(path, target, first, is_told)

    def _has_new_inputs(self, path: Path, target: Target, first: Mention, is_told: bool) -> bool:
        """Since the step was first stated. Only a new choice needs no word of trying again."""
        return any(
            path.stated.get(id, -1) > first.place and (is_told or path.fits[id].target.is_choice)
            for id in self.task.ancestors[target.id]
        )

    def _is_the_other_side(self, path: Path, mention: Mention, target: Target) -> bool:
        """Whether the value just before it is the step that the task compares this one with."""
        left = self.mentions[mention.place - 1].number
        places = self._places[left.value] if left and mention.place else set()
        return any(path.stated.get(id) in places for id in self.compared.get(target.id, ()))

    def _converts(self, path: Path, mention: Mention, target: Target) -> float:
        """Hours that go on into minutes are the same step, or the step that only converts it."""
        assert mention.repeats is not None
        parents = self.task.parents[target.id]
        return 2.0 if any(path.stated.get(id) == mention.repeats.place for id in parents) else -1.0


def is_same(mention: Mention, fit: Fit, first: Mention, first_fit: Fit) -> bool:
    if mention.number is None or first.number is None or not isinstance(fit.value, float):
        return str(fit.value) == str(first_fit.value)
    if fit.target.is_choice:
        return math.isclose(fit.value, first_fit.value, rel_tol=1e-6)
    if mention.repeats is first:
        return True
    is_alike = same_figures(mention.number, first.number.value, first.number.resolution)
    if mention.unit and first.unit:
        is_near = math.isclose(abs(fit.value), abs(first_fit.value), rel_tol=0.05)
        return is_near and (is_alike or math.isclose(fit.value, first_fit.value, rel_tol=0.002))
    return is_alike
