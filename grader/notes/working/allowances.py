"""What written numbers may fairly stand for: rounded, in other units, or loosely bracketed."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator

from grader.reading.arithmetic.evaluation import Span, worked_out
from grader.reading.arithmetic.tree import Node, Number, Operation, leaves, unbracketed
from grader.reading.units import meanings

Reading = Callable[[Number], Span]

# Beyond the rounding that shows: results in between that were rounded and not written down.
_UNSEEN_ROUNDING, _ABOUT, _TO_A_SIZE = 0.003, 0.05, 0.15
[_LENGTH] = meanings("m")
THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_PARTIAL_FACTORS = (1.1, 1.2, 1.3, 1.4)
_MODULES = (300, 100, 50, 25, 10, 5, 3, 2)
_THIRDS = {0.3: 1 / 3, 0.33: 1 / 3, 0.333: 1 / 3, 0.66: 2 / 3, 0.67: 2 / 3, 0.667: 2 / 3}
_UNIT_STEPS = (0.1, 0.01, 0.001, 1e-4, 1e-6, 10.0, 100.0, 1000.0, 1e4, 1e6)
_MOST_TERMS = 8


def as_operand(number: Number, results: frozenset[float]) -> Span:
    """Half a unit of the last digit either way, but for counts, sizes and a code's factors.

    A round number is taken as rounded too if it is among the `results` of the note's own sums.
    """
    value, digits = number.value, _digits(number)
    is_round = digits < 10 or (digits < 100 and digits % 5 == 0) or value in _PARTIAL_FACTORS
    is_count = digits < 10 and number.resolution == 1
    exact = is_count or (is_round and value not in results and not 0 < value < 0.1)
    half = 0.0 if exact else number.resolution / 2
    return Span(value, value - half, value + half)


def as_result(number: Number, sign: str, worked: float) -> Span:
    """A result may be cut short or rounded up, and a size taken to the next round one."""
    size, step, digits = abs(number.value), number.resolution, _digits(number)
    margin = size * (_ABOUT if sign == "≈" else _UNSEEN_ROUNDING)
    is_size = _LENGTH in meanings(number.unit) and (step >= 1 or number.unit in ("м", "m"))
    # What comes to a round size by itself needed no rounding.
    if (is_size or (not number.unit and step == 1)) and step and abs(worked / step) % 5 > 1e-6:
        modules = _MODULES if is_size and digits < 100 else _MODULES[:-2]
        module = next((module for module in modules if digits % module == 0), 1)
        margin = max(margin, min(module * step, size * _TO_A_SIZE))
    while digits >= 100 and digits % 10 == 0 and step >= 1:
        digits, step = digits // 10, step * 10
    margin = max(margin, step)
    return Span(size, size - margin, size + margin)


def _digits(number: Number) -> int:
    return round(abs(number.value) / number.resolution) if number.resolution else 0


def readings(tree: Node, read: Reading) -> Iterator[Span]:
    """The plain one first."""

    def in_si(number: Number) -> Span:
        factor = 1.0 if number.unit == "°" else next(iter(meanings(number.unit).values()), 1.0)
        return Span(*(end * factor for end in read(number)))

    def in_thousands(number: Number) -> Span:
        factor = 1000 if THOUSANDS.fullmatch(number.text) else 1
        return Span(*(end * factor for end in read(number)))

    def with_its_unit(number: Number) -> Span:
        """`5,45 м²` for (5,45 м)²."""
        power = {"^2": 2, "^3": 3}.get(number.unit[-2:], 1) if number.unit[:-2].isalpha() else 1
        return Span(*(math.prod([end] * power) for end in read(number)))

    for shape in (tree, _as_meant(tree)):
        for reading in (read, in_si, in_thousands, with_its_unit):
            for degrees in (True, False):
                if span := worked_out(shape, reading, degrees=degrees):
                    yield span


def _as_meant(node: Node) -> Node:
    """`a/b·c` as many mean it, a/(b·c); and a power of 0,33 as a cube root."""
    if not isinstance(node, Operation):
        return node
    first, *others = operands = tuple(map(_as_meant, node.operands))
    if node.operator == "*" and isinstance(first, Operation) and first.operator == "/":
        return Operation("/", (first.operands[0], Operation("*", (first.operands[1], *others))))
    power = unbracketed(others[0]) if node.operator == "^" else None
    if isinstance(power, Number) and power.value in _THIRDS:
        return Operation("^", (first, Number(power.text, _THIRDS[power.value], 0.0)))
    return Operation(node.operator, operands)


def in_mixed_units(tree: Node, read: Reading) -> Iterator[Span]:
    """With one term in other units than the rest, as when MPa·cm² is taken from kN."""
    for term in list(_terms(tree))[:_MOST_TERMS]:
        # A term scaled down to nothing would excuse leaving it out.
        without = worked_out(_scaled(tree, term, 0.0))
        for step in _UNIT_STEPS:
            span = worked_out(_scaled(tree, term, step), read)
            if span and not (without and math.isclose(span.value, without.value, rel_tol=0.01)):
                yield span


def _terms(node: Node) -> Iterator[Node]:
    if isinstance(node, Operation):
        if node.operator in ("+", "-"):
            yield from node.operands
        for operand in node.operands:
            yield from _terms(operand)


def _scaled(node: Node, term: Node, factor: float) -> Node:
    if node is term:
        return Operation("*", (node, Number("", factor, 0.0)))
    if not isinstance(node, Operation):
        return node
    return Operation(node.operator, tuple(_scaled(one, term, factor) for one in node.operands))


def unit_changes(*sides: Node) -> list[float]:
    """The factors, other than powers of ten, by which the units written could differ."""
    units = {leaf.unit for side in sides for leaf in leaves(side) if isinstance(leaf, Number)}
    factors = {1.0}
    for unit in units - {""}:
        factors |= set(meanings(unit).values())
        if re.search(r"год|ч|\bh|хв|мин|min|\b[сs]\b|сек", unit):
            factors |= {60, 3600}
        if unit in ("°", "град", "рад", "rad"):
            factors.add(math.pi / 180)
        if re.search(r"кг|\bтс?\b|kg|\btf?\b", unit):
            factors.add(9.81)
    # Under a root, a power of ten is one no longer.
    roots = {operator for side in sides for operator in _operators(side)}
    factors |= {10**0.5} if "sqrt" in roots else set()
    factors |= {10 ** (1 / 3), 10**0.25, 10**0.5} if "root" in roots else set()
    return [changed for factor in factors for changed in (factor, 1 / factor)]


def _operators(node: Node) -> Iterator[str]:
    if isinstance(node, Operation):
        yield node.operator
        for operand in node.operands:
            yield from _operators(operand)
