"""The shape of a formula, as the numbers put into it show it.

A step's formula reads certain givens and earlier steps. A line whose operands are the student's
own values for just those is that step, whatever its result.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from grader.notes.matching.targets import Target, Targets
from grader.notes.mentions.mention import Mention, figures_of, same_figures
from grader.notes.working import Number
from solver.errors import AbsentError, UndefinedError
from solver.expr import Branch, Const, Expr
from solver.steps import Formula, Given, Named
from solver.values import Value

# What an operand that is found counts, by its number of significant figures.
_BY_FIGURES = (0.0, 0.45, 1.1, 1.8)
MOST_BY_OPERANDS, _LEAST, _DEPTH = 6.5, -2.5, 2
_ASIDE_REACH, _BANDS = 8, 180


@dataclass
class _Known:
    """A given, a constant, or a part of a formula that reads only such, as γ_b2·R_b does."""

    value: float
    is_given: bool = False
    parts: list[_Known] = field(default_factory=list)


@lru_cache(maxsize=8192)
def _band(value: float) -> int:
    """Where the value lies in its decade, so that only operands near it need be compared."""
    return int(math.log10(abs(value)) % 1 * _BANDS) % _BANDS if 0 < abs(value) < math.inf else 0


class Operands:
    def __init__(
        self, targets: Targets, known: Mapping[str, Value], mentions: Sequence[Mention]
    ) -> None:
        self.targets, self.known, self.mentions = targets, known, mentions
        self._expected: dict[str, list[_Known]] = {}
        self._asides: dict[int, list[tuple[Mention, int]]] = {}
        self._nearby: dict[int, dict[int, list[tuple[int, Number]]]] = {}
        self._known_found: dict[tuple[int, str], tuple[int, set[float]]] = {}
        self._worth: dict[tuple[int, int], tuple[float, float]] = {}

    def weight(self, mention: Mention, target: Target, stated: Mapping[str, int]) -> float:
        """`stated` gives the mention that holds each step's value so far."""
        if not mention.operands or not target.inputs:
            return 0.0
        found, missed = self._search(mention, target.id, stated, _DEPTH)
        gain, unexplained = self._worth_of(mention, found)
        # What is found only through other steps may as well be the working of those.
        gain = (gain + self._worth_of(mention, self._direct(mention, target, stated))[0]) / 2
        if target.is_look_up:
            return min(gain, 2.0)
        if not mention.is_worked:
            return min(gain, MOST_BY_OPERANDS) * 0.7
        if not missed and found.bit_count() > 1 and not unexplained:
            gain += 1.2 if found.bit_count() == len(mention.operands) else 0.5
        lost = min(missed * (0.25 if target.has_branches else 0.6), 2.4) + min(unexplained, 2.0)
        return max(min(gain, MOST_BY_OPERANDS) - lost, _LEAST)

    def uses(self, mention: Mention, other: Mention) -> bool:
        if (number := other.number) is None:
            return False
        # A small factor is often put in as 1 + φ, already added.
        values = (number.value, 1 + number.value) if 0 < number.value < 1 else (number.value,)
        return any(self._among(mention, value, number.resolution) for value in values)

    def lacks_inputs(self, mention: Mention, target: Target, stated: Mapping[str, int]) -> bool:
        """Whether the working leaves out a value that the step reads, as a part of it would."""
        if not mention.is_worked or target.is_look_up or target.has_branches:
            return False
        found, missed = self._search(mention, target.id, stated, _DEPTH)
        return bool(missed) and found.bit_count() == len(mention.operands)

    def has_strangers(self, mention: Mention, target: Target, stated: Mapping[str, int]) -> bool:
        """Whether the working has a number that the step's formula does not account for."""
        found = self._search(mention, target.id, stated, _DEPTH)[0]
        return any(
            not found >> at & 1 and _band(operand.value) > 0 and operand.value not in (2, 0.5)
            for at, operand in enumerate(mention.operands if mention.is_worked else ())
        )

    def is_left_for(
        self, mention: Mention, target: Target, other: Mention, stated: Mapping[str, int]
    ) -> bool:
        """Whether `other` is an operand, and one that the inputs found so far do not explain."""
        if other.number is None or not mention.is_worked:
            return False
        bits = self._among(mention, other.number.value, other.number.resolution)
        return bool(bits and bits & ~self._search(mention, target.id, stated, 0)[0])

    def _direct(self, mention: Mention, target: Target, stated: Mapping[str, int]) -> int:
        found = self._among_known(mention, target.id)[0]
        for id in target.steps:
            number = self.mentions[stated[id]].number if id in stated else None
            if number and self.targets.by_id[id].is_asked:
                found |= self._among(mention, number.value, number.resolution)
        return found

    def _search(
        self, mention: Mention, id: str, stated: Mapping[str, int], depth: int
    ) -> tuple[int, int]:
        """The operands that are found, a bit each, and how many inputs are not."""
        found, missed = self._among_known(mention, id)
        lacking: list[tuple[str, Number | None]] = []
        for input in self.targets.by_id[id].steps:
            number = self.mentions[stated[input]].number if input in stated else None
            if number and (bits := self._among(mention, number.value, number.resolution)):
                found |= bits
            else:
                lacking.append((input, number))
        is_explained = found.bit_count() == len(mention.operands)
        for input, number in lacking:
            # A step that is skipped is worked out on the way.
            deeper = 0 if is_explained else min(depth, 1) if number else depth
            inner, lost = self._search(mention, input, stated, deeper - 1) if deeper else (0, 0)
            is_unfolded = inner and not lost
            found |= inner if is_unfolded or not number else 0
            if number and not is_unfolded:
                bits = self._carried(mention, number, stated) if depth == _DEPTH else 0
                found, missed = found | bits, missed + (not bits)
        return found, missed

    def _carried(self, mention: Mention, number: Number, stated: Mapping[str, int]) -> int:
        """The operands that are results of side calculations into which the number went."""
        if mention.place not in self._asides:
            earlier = self.mentions[max(mention.place - _ASIDE_REACH, 0) : mention.place]
            self._asides[mention.place] = [
                (aside, bits)
                for aside in earlier
                if aside.operands and aside.number and figures_of(aside.number) > 1
                if (bits := self._among(mention, aside.number.value, aside.number.resolution))
            ]
        for aside, bits in self._asides[mention.place]:
            is_in = self._among(aside, number.value, number.resolution)
            if is_in and aside.place not in stated.values():
                return bits
        return 0

    def _among_known(self, mention: Mention, id: str) -> tuple[int, int]:
        key = mention.place, id
        if key not in self._known_found:
            if id not in self._expected:
                named = self.targets.by_id[id].named
                trees = (named.formula, *named.also) if isinstance(named, Formula) else ()
                self._expected[id] = [k for tree in trees for k in self._known_in(tree, True)]
            self._known_found[key] = self._of_known(mention, self._expected[id])
        found, missed = self._known_found[key]
        return found, len(missed)

    def _of_known(self, mention: Mention, known: list[_Known]) -> tuple[int, set[float]]:
        found, missed = 0, set()
        for one in known:
            bits = self._among(mention, one.value, 0.0)
            inner, lacking = self._of_known(mention, one.parts) if one.parts else (0, set())
            found |= bits | inner
            if not bits:
                missed |= {one.value} - {0.0, 1.0} if one.is_given else lacking
        return found, missed

    def _among(self, mention: Mention, value: float, resolution: float) -> int:
        if mention.place not in self._nearby:
            nearby = self._nearby[mention.place] = {}
            for at, operand in enumerate(mention.operands):
                band = _band(operand.value)
                for key in (band - 1, band, band + 1):
                    nearby.setdefault(key % _BANDS, []).append((1 << at, operand))
        found = 0
        for bit, operand in self._nearby[mention.place].get(_band(value), ()):
            found |= bit * same_figures(operand, value, resolution)
        return found

    def _worth_of(self, mention: Mention, found: int) -> tuple[float, float]:
        key = mention.place, found
        if key not in self._worth:
            gain = unexplained = 0.0
            for at, operand in enumerate(mention.operands):
                figures = min(figures_of(operand), 3)
                if found >> at & 1:
                    gain += 0.15 if f"{operand.value:.1e}"[:3] == "1.0" else _BY_FIGURES[figures]
                else:
                    unexplained += 0.25 * max(figures - 1, 0)
            self._worth[key] = gain, unexplained
        return self._worth[key]

    def _known_in(self, node: Expr, is_whole: bool = False) -> list[_Known]:
        """The whole formula is never worked out: its value would be the key."""
        if isinstance(node, Const) and node.kind == "number":
            return [_Known(float(node.number))]
        if isinstance(node, Branch):
            return [known for arg in node.args[1:] for known in self._known_in(arg, is_whole)]
        parts = [known for arg in node.args for known in self._known_in(arg)]
        if is_whole or node.kind != "number" or any(id not in self.known for id in node.inputs):
            return parts
        try:
            value = float(node.evaluate(self.known))
        except (AbsentError, UndefinedError):
            return parts
        is_given = isinstance(node, Given)
        return [
            _Known(node.unit.from_si(value) if isinstance(node, Named) else value, is_given, parts)
        ]
