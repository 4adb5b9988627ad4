"""Which number was put in for which symbol."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.notes.working.chain import Chain
from grader.reading.arithmetic.parser import parse
from grader.reading.arithmetic.tree import (
    Node,
    Number,
    Operation,
    Symbol,
    is_numeric,
    lone_number,
    unbracketed,
)

Pairs = list[tuple[Symbol, Number]]
_Parts = list[tuple[bool, Node]]


def operands_of(chain: Chain) -> Pairs:
    """Each symbol of the formula with its number, as far as the two have the same shape.

    Factors are paired in the order written, and a student may have put them in another. The
    number may also be in another unit than the symbol's value was.
    """
    formula, numbers = chain.formula, chain.numbers
    if formula is None or numbers is None or numbers.tree is None:
        return []
    for flat_indices in (False,) if "_{" in formula.text else (False, True):
        tree = parse(formula.text, flat_indices=flat_indices, with_units=False)
        if tree is not None and (pairs := _paired(tree, numbers.tree)):
            return pairs
    return []


def _paired(formula: Node, numbers: Node) -> Pairs | None:
    """None where the shapes contradict each other; empty where a part was worked out first."""
    formula, numbers = unbracketed(formula), unbracketed(numbers)
    number = lone_number(numbers)
    if isinstance(formula, Symbol):
        return [(formula, number)] if number and formula.text != "π" else []
    if isinstance(formula, Number):
        return [] if number and math.isclose(number.value, formula.value) else None
    if not isinstance(numbers, Operation) or number:
        return []
    for kinds in (("+", "-"), ("*", "/")):
        if formula.operator in kinds:
            return _in_order(list(_parts(formula, kinds)), list(_parts(numbers, kinds)), kinds)
    if formula.operator != numbers.operator:
        return None
    left, right = ([(False, part) for part in node.operands] for node in (formula, numbers))
    return _in_order(left, right, ())


def _parts(
    node: Node, kinds: tuple[str, str], inverse: bool = False
) -> Iterator[tuple[bool, Node]]:
    """The terms or the factors, each with whether it is subtracted or divides."""
    node = unbracketed(node)
    if isinstance(node, Operation) and node.operator in kinds:
        yield from _parts(node.operands[0], kinds, inverse)
        yield from _parts(node.operands[1], kinds, inverse != (node.operator == kinds[1]))
    elif not (isinstance(node, Number) and not node.text):
        yield inverse, node


def _in_order(formula: _Parts, numbers: _Parts, kinds: tuple[str, ...]) -> Pairs | None:
    pairs: Pairs = []
    for inverse in (False, True):
        left = [part for side, part in formula if side == inverse]
        right = [part for side, part in numbers if side == inverse]
        if "*" in kinds:
            left, right = _without_constants(left, right)
        if len(left) != len(right):
            return None
        for symbols, put_in in zip(left, right, strict=True):
            if (found := _paired(symbols, put_in)) is None:
                return None
            pairs += found
    return pairs


def _without_constants(left: list[Node], right: list[Node]) -> tuple[list[Node], list[Node]]:
    """The formula's own constants may stand anywhere, and a power of ten may change the unit."""
    left, right = list(left), list(right)
    for constant in [part for part in left if isinstance(part, Number)]:
        same = [part for part in right if isinstance(part, Number) and part.value == constant.value]
        if same:
            left.remove(constant)
            right.remove(same[0])
    scales = [part for part in right if _is_a_scale(part)]
    if len(right) - len(scales) == len(left):
        right = [part for part in right if part not in scales]
    return left, right


def _is_a_scale(node: Node) -> bool:
    if isinstance(node, Operation) and node.operator == "^" and is_numeric(node):
        node = node.operands[0]
    return isinstance(node, Number) and node.value >= 10 and math.log10(node.value).is_integer()
