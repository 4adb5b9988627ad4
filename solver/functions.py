"""The functions that formulas are written with."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from solver.errors import DefinitionError, UndefinedError
from solver.expr import (
    NOISE,
    Apply,
    Branch,
    Const,
    Expr,
    Op,
    Operand,
    Var,
    as_expr,
    condition,
    numbers,
    same_dimension,
)
from solver.origins import fault_in
from solver.text import _
from solver.units import unit
from solver.values import Value

PI = Const(math.pi, symbol="π")


def _floor(number: float) -> float:
    return float(math.floor(number + NOISE * max(1.0, abs(number))))


def _ceil(number: float) -> float:
    return 0.0 - _floor(-number)


SQRT = Op("sqrt", math.sqrt)
CBRT = Op("cbrt", math.cbrt)
MIN = Op("min", min)
MAX = Op("max", max)
ROUND_UP = Op("round_up", lambda value, step: _ceil(value / step) * step)
ROUND_DOWN = Op("round_down", lambda value, step: _floor(value / step) * step)


def quantity(number: float, unit_name: str) -> Expr:
    """A literal with a unit: `quantity(40, "cm")`."""
    return Const(number, unit(unit_name))


def sqrt(value: Operand) -> Expr:
    (node,) = numbers("sqrt", value)
    return Apply(SQRT, (node,), node.dimension**0.5)


def cbrt(value: Operand) -> Expr:
    (node,) = numbers("cbrt", value)
    return Apply(CBRT, (node,), node.dimension ** (1 / 3))


def _alike(op: Op, *values: Operand) -> Expr:
    return Apply(op, numbers(op.name, *values), same_dimension(op.name, *values))


def minimum(first: Operand, second: Operand, *more: Operand) -> Expr:
    return _alike(MIN, first, second, *more)


def maximum(first: Operand, second: Operand, *more: Operand) -> Expr:
    return _alike(MAX, first, second, *more)


def round_up(value: Operand, step: Operand) -> Expr:
    """The nearest multiple of `step` at or above `value`."""
    return _alike(ROUND_UP, value, step)


def round_down(value: Operand, step: Operand) -> Expr:
    return _alike(ROUND_DOWN, value, step)


OF_PURE_NUMBER: list[Op] = []


def _of_pure_number(name: str, compute: Callable[[float], float]) -> Callable[[Operand], Expr]:
    op = Op(name, compute)
    OF_PURE_NUMBER.append(op)

    def build(value: Operand) -> Expr:
        same_dimension(name, value, 1)
        return Apply(op, (as_expr(value),))

    return build


floor = _of_pure_number("floor", _floor)
ceil = _of_pure_number("ceil", _ceil)
ln = _of_pure_number("ln", math.log)
lg = _of_pure_number("lg", math.log10)
exp = _of_pure_number("exp", math.exp)
sin = _of_pure_number("sin", math.sin)
cos = _of_pure_number("cos", math.cos)
tan = _of_pure_number("tan", math.tan)
erf = _of_pure_number("erf", math.erf)


def either(test: Expr, then: Operand, otherwise: Operand) -> Expr:
    """A branch. Only the side that is taken is evaluated. Nest it for more cases."""
    first, second = as_expr(then), as_expr(otherwise)
    if "number" in (first.kind, second.kind):
        same_dimension("either", first, second)
    return Branch(condition(test), first, second)


@dataclass(frozen=True, eq=False)
class Equation:
    """`residual` is zero at the root. The node's args are the two bounds, then `knowns`."""

    unknown: Var
    residual: Expr
    knowns: tuple[str, ...]

    def solve(self, low: float, high: float, *known: Value) -> float:
        values = dict(zip(self.knowns, known, strict=True))
        return bisect(lambda x: self.residual.evaluate(values | {self.unknown.id: x}), low, high)


def root(
    residual: Callable[[Expr], Expr], low: Operand, high: Operand, *, symbol: str = "x"
) -> Expr:
    """The value between `low` and `high` at which `residual(x)` changes sign."""
    unknown = Var("unknown:" + symbol, symbol)
    unknown.dimension = same_dimension("root", low, high)
    tree = residual(unknown)
    knowns = {n.id: n for n in tree.walk() if isinstance(n, Var) and n is not unknown}
    equation = Equation(unknown, tree, tuple(knowns))
    args = (as_expr(low), as_expr(high), *knowns.values())
    return Apply(Op("root", equation.solve, equation), args, unknown.dimension)


def bisect(residual: Callable[[float], float], low: float, high: float) -> float:
    at_low, at_high = residual(low), residual(high)
    if at_low == 0 or at_high == 0:
        return low if at_low == 0 else high
    if (at_low > 0) == (at_high > 0):
        raise UndefinedError("root")
    for _halving in range(48):
        middle = (low + high) / 2
        if (residual(middle) > 0) == (at_low > 0):
            low = middle
        else:
            high = middle
    return (low + high) / 2


def function(
    symbol: str, compute: Callable[..., float], takes: Sequence[str], gives: str = ""
) -> Callable[..., Expr]:
    """A function that only Python can express, such as a curve that students read off a chart.

    `compute` takes and returns numbers in the units named. It raises `ValueError` where it has
    no value. It prints as `symbol(arguments)`.
    """
    units, result = [unit(name) for name in takes], unit(gives)

    def in_si(*values: float) -> float:
        numbers = [value / one.factor for value, one in zip(values, units, strict=True)]
        try:
            return result.to_si(compute(*numbers))
        except (ArithmeticError, ValueError):
            raise
        except Exception as error:
            raise fault_in(compute, symbol, error) from error

    op = Op("function", in_si, symbol)

    def build(*args: Operand) -> Expr:
        if len(args) != len(units):
            raise DefinitionError(
                _("{name} takes {count} arguments.", name=symbol, count=len(units))
            )
        for arg, expected in zip(args, units, strict=True):
            same_dimension(symbol, arg, Const(1, expected))
        return Apply(op, numbers(symbol, *args), result.dimension)

    return build
