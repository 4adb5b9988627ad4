"""The unit of a result that has none, from the units in which its numbers were put in."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from grader.notes.mentions.mention import same_figures
from grader.notes.working import Node, Number, Operation
from solver.units import DIMENSIONLESS, Dimension


@dataclass(frozen=True)
class Scale:
    """The size in SI of the unit that a number is in."""

    size: float = 1.0
    dimension: Dimension = DIMENSIONLESS


def scale_of(node: Node, inputs: Sequence[tuple[float, Dimension]]) -> Scale | None:
    """`inputs` are the values in SI that the student had for what the formula reads."""
    if isinstance(node, Number):
        return _of_a_number(node, inputs)
    if not isinstance(node, Operation):
        return Scale()
    scales = [scale_of(operand, inputs) for operand in node.operands]
    first, last = scales[0], scales[-1]
    if first is None or last is None:
        return None
    if node.operator in ("*", "/"):
        power = 1 if node.operator == "*" else -1
        return Scale(first.size * last.size**power, first.dimension * last.dimension**power)
    if node.operator == "root":
        return Scale(first.size**0.5, first.dimension**0.5) if len(scales) == 1 else None
    if node.operator == "^":
        exponent = node.operands[1]
        if not isinstance(exponent, Number) or exponent.value > 12:
            return None
        return Scale(first.size**exponent.value, first.dimension**exponent.value)
    # The terms of a sum share a unit, so any that is known tells it.
    return last if first.dimension == DIMENSIONLESS else first


def _of_a_number(number: Number, inputs: Sequence[tuple[float, Dimension]]) -> Scale | None:
    if not 1e-20 < number.value < 1e20:
        return Scale()
    if number.value != 1 and math.log10(number.value).is_integer():
        return Scale(1 / number.value)
    for value, dimension in inputs:
        if value and same_figures(number, value):
            return Scale(10.0 ** round(math.log10(abs(value) / number.value)), dimension)
    return Scale()
