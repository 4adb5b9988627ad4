"""The likeliest step for every value, found for the whole note at once by a beam search."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest
from typing import TypeAlias

from grader.notes.matching.evidence import Evidence, Fit
from grader.notes.matching.operands import MOST_BY_OPERANDS, Operands
from grader.notes.matching.targets import Target
from grader.notes.mentions.mention import Mention, figures_of, same_figures

_BEAM, _WIDEST_GAP, _CANDIDATES = 8, 7.0, 7
_MOST_BY_ORDER, _TRAIL = 3.5, 12
# The last few steps that were stated anew, each with the place of its mention.
_Trail: TypeAlias = tuple[tuple[str, int], ...]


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
class _Path:
    weight: float
    last: Link | None
    # For each step, the mention that first gave its present value, and that value's fit.
    stated: dict[str, int]
    fits: dict[str, Fit]
    # The last two steps that were stated anew.
    recent: tuple[Target, ...]
    trail: _Trail = ()


def align(mentions: Sequence[Mention], evidence: Evidence, operands: Operands) -> list[Link]:
    """The mentions that are steps, in the note's order."""
    return _Search(mentions, evidence, operands).run()


class _Search:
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

    def run(self) -> list[Link]:
        paths = [_Path(0.0, None, {}, {}, ())]
        for mention in self.mentions:
            recent = paths[0].recent
            fits = self.evidence.fits(mention, (recent[-1].place or 0) if recent else 0)
            other = self.evidence.as_no_step(mention)
            steps = [fit for fit in fits if fit.target.place is not None]
            if steps := self._likeliest(mention, steps, paths):
                paths = self._extended(paths, mention, steps, other)
        links, link = [], paths[0].last
        while link:
            links.append(link)
            link = link.earlier
        return links[::-1]

    def _likeliest(self, mention: Mention, fits: list[Fit], paths: list[_Path]) -> list[Fit]:
        """Those that are worth trying on every path, as the best path shows."""
        most_gain = _MOST_BY_ORDER + (MOST_BY_OPERANDS if mention.operands else 0.0)
        weighed: list[tuple[float, Fit]] = []
        floor = -4.0
        for fit in sorted(fits, key=lambda fit: -fit.weight):
            if fit.weight + most_gain > floor + 1.5:
                weighed.append((self._link(paths[0], mention, fit).weight, fit))
                floor = max(floor, weighed[-1][0] - _WIDEST_GAP - 1.0)
        best = nlargest(_CANDIDATES, weighed, key=lambda pair: pair[0])
        return [fit for weight, fit in best if weight > floor]

    def _extended(
        self, paths: list[_Path], mention: Mention, fits: list[Fit], other: float
    ) -> list[_Path]:
        """`other` is the weight of the mention's being a given, a constant, or nothing at all."""
        options: list[tuple[float, _Path, Link | None, Sequence[Link]]] = []
        twins = {fit.target: [f.target for f in fits if _is_earlier_twin(f, fit)] for fit in fits}
        for path in paths:
            links = [self._link(path, mention, fit, twins[fit.target]) for fit in fits]
            options.append((path.weight + other, path, None, ()))
            options += [(path.weight + link.weight, path, link, links) for link in links]
        options.sort(key=lambda option: -option[0])
        kept: dict[_Trail, _Path] = {}
        for weight, path, link, rivals in options:
            if len(kept) == _BEAM or weight < options[0][0] - _WIDEST_GAP:
                break
            # Paths that differ only far back would crowd out those that differ here.
            trail = _trail(path, link)
            if trail not in kept:
                kept[trail] = _followed(path, weight, link and _with_margin(link, rivals, other))
        return list(kept.values())

    def _link(self, path: _Path, mention: Mention, fit: Fit, twins: Sequence[Target] = ()) -> Link:
        target = fit.target
        operands = self.operands.weight(mention, target, path.stated)
        weight = fit.weight + operands
        first = self.mentions[path.stated[target.id]] if target.id in path.stated else None
        is_repeat = first is not None and is_same(mention, fit, first, path.fits[target.id])
        if is_repeat:
            weight += -1.5 if mention.operands and first and first.operands else -0.6
            weight += 1.5 * mention.is_compared
        elif first is None:
            weight += self._order(path, target) + self._follows(path, mention, target)
            weight -= 1.5 * any(self._is_passed_over(path, twin) for twin in twins)
            weight -= 0.8 * (mention.is_compared and not mention.operands)
            weight -= 1.5 * (not target.is_choice and self._is_quoted(path, mention))
        elif self._is_redone(path, mention, target, first):
            weight += 0.5 * self._order(path, target) + self._follows(path, mention, target) - 0.8
        else:
            weight += self._order(path, target) - 3.5
        if mention.is_compared and not is_repeat:
            weight += 3.0 * self._is_the_other_side(path, mention, target)
        if mention.repeats and not is_repeat:
            weight += self._converts(path, mention, target)
        return Link(mention, fit, weight, operands, is_repeat, path.last)

    def _order(self, path: _Path, target: Target) -> float:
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

    def _follows(self, path: _Path, mention: Mention, target: Target) -> float:
        """An area or a modulus is copied from a table just after the bars or the profile."""
        if target.is_choice or mention.operands:
            return 0.0
        parents = (id for id in self.task.parents[target.id] if id in path.stated)
        chosen = (path.stated[id] for id in parents if path.fits[id].target.is_choice)
        is_near = any(mention.place - at <= 5 for at in chosen)
        return 1.2 if is_near and (target.is_look_up or "provided" in target.terms) else 0.0

    def _is_passed_over(self, path: _Path, twin: Target) -> bool:
        here = (path.recent[-1].place or 0) if path.recent else -1
        return twin.id not in path.stated and here < (twin.place or 0)

    def _is_quoted(self, path: _Path, mention: Mention) -> bool:
        """Whether it is a bare number that some step has already, as in `208 кН < 252 кН`."""
        if mention.symbol or mention.operands or not mention.number or not mention.unit:
            return False
        places = self._places[mention.number.value]
        return (
            figures_of(mention.number) > 2
            and len(places) > 1
            and not places.isdisjoint(path.stated.values())
        )

    def _is_redone(self, path: _Path, mention: Mention, target: Target, first: Mention) -> bool:
        """Whether the note has a reason to give the step another value."""
        if mention.is_compared or mention.is_condition:
            return False
        if mention.is_worked and target.is_look_up and mention.place - first.place <= 6:
            return True
        if mention.failures > first.failures and mention.place - first.place < 60:
            return target.is_choice or self._has_new_inputs(path, target, first, True)
        if (mention.is_adopted or target.has_branches) and mention.place - first.place <= 6:
            return True
        is_retried = mention.retries > first.retries and mention.place - first.place < 40
        if target.is_choice:
            return is_retried
        is_worked_again = is_retried and bool(mention.operands)
        return is_worked_again or self._has_new_inputs(path, target, first, is_retried)

    def _has_new_inputs(self, path: _Path, target: Target, first: Mention, is_told: bool) -> bool:
        """Since the step was first stated. Only a new choice needs no word of trying again."""
        return any(
            path.stated.get(id, -1) > first.place and (is_told or path.fits[id].target.is_choice)
            for id in self.task.ancestors[target.id]
        )

    def _is_the_other_side(self, path: _Path, mention: Mention, target: Target) -> bool:
        """Whether the value just before it is the step that the task compares this one with."""
        last = path.last
        is_beside = last is not None and last.mention.place == mention.place - 1
        return bool(last and is_beside and last.fit.target.id in self.compared.get(target.id, ()))

    def _converts(self, path: _Path, mention: Mention, target: Target) -> float:
        """Hours that go on into minutes are the same step, or the step that only converts it."""
        assert mention.repeats is not None
        parents = self.task.parents[target.id]
        return 2.0 if any(path.stated.get(id) == mention.repeats.place for id in parents) else -1.0


def _is_earlier_twin(other: Fit, fit: Fit) -> bool:
    """Whether an earlier step has as good a claim to the symbol, as another member's has."""
    is_earlier = (other.target.place or 0) < (fit.target.place or 0)
    is_as_good = fit.symbol > 2 and other.symbol > fit.symbol - 0.5 and other.words > fit.words - 1
    return is_earlier and is_as_good and other.target.is_asked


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


def _with_margin(link: Link, links: Sequence[Link], other: float) -> Link:
    # That a value repeats one step does not make it less of another.
    rivals = (one for one in links if one is not link and not one.is_repeat)
    rival = max(rivals, key=lambda one: one.weight, default=None)
    if rival is None or rival.weight < other:
        margin, target = link.weight - other, None
    else:
        margin, target = link.weight - rival.weight, rival.fit.target
    return Link(
        link.mention, link.fit, link.weight, link.operands, link.is_repeat, link.earlier, margin,
        target,
    )  # fmt: skip


def _trail(path: _Path, link: Link | None) -> _Trail:
    if link is None or link.is_repeat:
        return path.trail
    return (*path.trail[1 - _TRAIL :], (link.fit.target.id, link.mention.place))


def _followed(path: _Path, weight: float, link: Link | None) -> _Path:
    if link is None or link.is_repeat:
        return _Path(weight, link or path.last, path.stated, path.fits, path.recent, path.trail)
    target = link.fit.target
    stated, fits = path.stated | {target.id: link.mention.place}, path.fits | {target.id: link.fit}
    return _Path(weight, link, stated, fits, (*path.recent[-1:], target), _trail(path, link))
