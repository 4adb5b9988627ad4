"""What an expression of numbers comes to, and how far rounding in them could move it."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

from grader.reading.arithmetic.tree import Node, Number, Symbol, leaves

_LARGEST_POWER = 100
_OF_AN_ANGLE: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
}
_TO_AN_ANGLE: dict[str, Callable[[float], float]] = {
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
}
ANGULAR = frozenset(_OF_AN_ANGLE | _TO_AN_ANGLE)


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > _LARGEST_POWER:
        raise OverflowError
    return math.pow(base, exponent)


# `log` is left out: it is decimal to some and natural to others.
_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "()": float,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "root": lambda number, degree: _power(number, 1 / degree),
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "erf": math.erf,
}


class Span(NamedTuple):
    """A value, with the least and the most that it could be."""

    value: float
    low: float
    high: float


def exactly(number: Number) -> Span:
    return Span(number.value, number.value, number.value)


def worked_out(
    node: Node, read: Callable[[Number], Span] = exactly, *, degrees: bool = True
) -> Span | None:
    """None if it holds a symbol or has no finite value. `read` says what each number stands for."""
    try:
        return _span(node, read, degrees)
    except (ArithmeticError, ValueError, KeyError):
        return None


def _span(node: Node, read: Callable[[Number], Span], degrees: bool) -> Span:
    if isinstance(node, Number):
        return read(node)
    if isinstance(node, Symbol):
        return {"π": Span(math.pi, 3.14, 3.142)}[node.text]
    name = node.operator
    if name in ("^", "root"):
        operands = [
            _span(node.operands[0], read, degrees),
            _span(node.operands[1], exactly, degrees),
        ]
    else:
        operands = [_span(operand, read, degrees) for operand in node.operands]
    if name in ("min", "max"):
        return Span(*map(min if name == "min" else max, zip(*operands, strict=True)))
    marked = name in _OF_AN_ANGLE and any(getattr(n, "unit", "") == "°" for n in leaves(node))
    function = _function(name, degrees or marked)
    value = function(*(operand.value for operand in operands))
    if not math.isfinite(value):
        raise OverflowError
    if name == "/" and operands[1].low <= 0 <= operands[1].high:
        raise ZeroDivisionError
    # Between such near limits every function is as good as monotonic.
    ends = [value, *(function(*corner) for corner in product(*(o[1:] for o in operands)))]
    return Span(value, min(ends), max(ends))


def _function(name: str, degrees: bool) -> Callable[..., float]:
    turn = math.pi / 180 if degrees else 1.0
    if name in _OF_AN_ANGLE:
        return lambda angle: _OF_AN_ANGLE[name](angle * turn)
    if name in _TO_AN_ANGLE:
        return lambda ratio: _TO_AN_ANGLE[name](ratio) / turn
    return _OPERATIONS[name]
