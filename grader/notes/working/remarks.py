"""Equalities that fail on every fair reading of their numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise

from grader.files.documents.model import TextDocument
from grader.notes.findings import Remark
from grader.notes.working.chain import Chain, Member
from grader.notes.working.prose import value_of
from grader.reading.arithmetic.evaluation import Span, worked_out
from grader.reading.arithmetic.tree import Node, Number, Operation, is_numeric, leaves, lone_number
from grader.reading.units import meanings
from solver.text import _

_Reading = Callable[[Number], Span]

# Beyond the rounding that shows: results in between that were rounded and not written down.
_UNSEEN_ROUNDING, _ABOUT, _TO_A_SIZE = 0.003, 0.05, 0.15
_GRAVITY = 9.81
_LENGTH, _TIME, _FORCE = (next(iter(meanings(unit))) for unit in ("m", "min", "kN"))
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_PARTIAL_FACTORS = (1.1, 1.2, 1.3, 1.4)


def arithmetic_remarks(chains: Sequence[Chain], document: TextDocument) -> list[Remark]:
    if not document.keeps_formulas:
        return []
    results = {abs(v.number) for c in chains if c.numbers for v in c.values if v.number}
    read = partial(_as_rounded, results=frozenset(results))
    remarks = []
    for chain in chains:
        for left, right in pairwise(chain.members):
            if right.sign and left.whole and right.whole and (found := _fault(left, right, read)):
                remarks.append(found)
    return remarks


def _fault(left: Member, right: Member, read: _Reading) -> Remark | None:
    if left.tree is None or right.tree is None or not left.is_sum or not is_numeric(right.tree):
        return None
    given, stated = worked_out(left.tree, read), worked_out(right.tree, read)
    if given is None or stated is None or value_of(left):
        return None
    result = lone_number(right.tree)
    if result:
        targets = [_as_result(result, right.sign)]
    else:
        targets = list(_readings(right.tree, read))
        # `2 + 3 = 5·2 = 10` carries on from its own result.
        first = next(leaves(right.tree))
        targets += [_as_result(first, "=")] if isinstance(first, Number) else []
    factors = _unit_changes(left.tree, right.tree)
    for span in _readings(left.tree, read):
        if any(_agree(span, target, factor) for target in targets for factor in factors):
            return None
    return Remark(
        right.line,
        _(
            "These numbers give {worked}, not {written}: {numbers}.",
            worked=_shown(given.value, result),
            written=stated.value if result else _shown(stated.value, None),
            numbers=_flat(left.text),
        ),
    )


def _as_rounded(number: Number, results: frozenset[float]) -> Span:
    """Half a unit of the last digit either way, but for counts, sizes and a code's factors."""
    value = number.value
    digits = round(value / number.resolution) if number.resolution else 0
    is_round = digits < 10 or (digits < 100 and digits % 5 == 0) or value in _PARTIAL_FACTORS
    is_count = digits < 10 and number.resolution == 1
    exact = is_count or (is_round and value not in results and not 0 < value < 0.1)
    half = 0.0 if exact else number.resolution / 2
    return Span(value, value - half, value + half)


def _as_result(number: Number, sign: str) -> Span:
    """A result may be cut short or rounded up, and a size taken to the next round one."""
    size, step = abs(number.value), number.resolution
    digits = round(size / step) if step else 0
    is_size = _LENGTH in meanings(number.unit) and (digits % 5 == 0 or digits < 100)
    while digits >= 100 and digits % 10 == 0 and step >= 1:
        digits, step = digits // 10, step * 10
    share = _TO_A_SIZE if is_size else _ABOUT if sign == "≈" else _UNSEEN_ROUNDING
    margin = max(step, size * share)
    return Span(size, size - margin, size + margin)


def _readings(tree: Node, read: _Reading) -> Iterator[Span]:
    def in_si(number: Number) -> Span:
        factor = 1.0 if number.unit == "°" else next(iter(meanings(number.unit).values()), 1.0)
        return Span(*(end * factor for end in read(number)))

    def in_thousands(number: Number) -> Span:
        factor = 1000 if _THOUSANDS.fullmatch(number.text) else 1
        return Span(*(end * factor for end in read(number)))

    for shape in (tree, _all_below_the_stroke(tree)):
        for reading in (read, in_si, in_thousands):
            for degrees in (True, False):
                if span := worked_out(shape, reading, degrees=degrees):
                    yield span


def _all_below_the_stroke(node: Node) -> Node:
    """`a/b·c` as many mean it, a/(b·c)."""
    if not isinstance(node, Operation):
        return node
    operands = tuple(map(_all_below_the_stroke, node.operands))
    first = operands[0]
    if node.operator == "*" and isinstance(first, Operation) and first.operator == "/":
        return Operation("/", (first.operands[0], Operation("*", (first.operands[1], operands[1]))))
    return Operation(node.operator, operands)


def _unit_changes(left: Node, right: Node) -> list[float]:
    """The factors, other than powers of ten, by which the units written could differ."""
    units = [
        leaf.unit for side in (left, right) for leaf in leaves(side) if isinstance(leaf, Number)
    ]
    factors = [1.0]
    for unit in filter(None, units):
        for dimension, factor in meanings(unit).items():
            factors.append(factor)
            if dimension == _TIME or re.search("год|ч|h|хв|мин|min", unit):
                factors += [60, 3600]
            if unit in ("°", "град", "рад", "rad"):
                factors.append(math.pi / 180)
    return [changed for factor in dict.fromkeys(factors) for changed in (factor, 1 / factor)]


def _agree(given: Span, stated: Span, factor: float) -> bool:
    """Whether the sizes can be equal after some power of ten."""
    low, high = (end * factor for end in _sizes(given))
    least, most = _sizes(stated)
    if not given.value * factor or not stated.value:
        return low <= most and least <= high
    shift = math.log10(abs(stated.value)) - math.log10(abs(given.value)) - math.log10(factor)
    scale = 10.0 ** max(-30, min(30, round(shift)))
    return any(low * s <= most * (1 + 1e-9) and least <= high * s * (1 + 1e-9) for s in (1, scale))


def _sizes(span: Span) -> tuple[float, float]:
    ends = abs(span.low), abs(span.high)
    return 0.0 if span.low <= 0 <= span.high else min(ends), max(ends)


def _shown(value: float, beside: Number | None) -> float:
    figures = len(re.sub(r"\D", "", beside.text.partition("*")[0]).lstrip("0")) if beside else 0
    return float(f"{value:.{min(max(figures, 4), 10)}g}")


def _flat(text: str) -> str:
    text = re.sub(r"⟨([0-9.,]+)⟩|\{([0-9.,]+)\}", r"\1\2", text)
    return text.translate(str.maketrans("⟨⟩{}", "()()"))
