"""Reading tables in formulas: by row, or interpolated in one or two directions."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from solver.errors import DefinitionError, UndefinedError
from solver.expr import (
    GE,
    LE,
    NOISE,
    Apply,
    Const,
    Expr,
    Op,
    Operand,
    as_expr,
    same,
    same_dimension,
)
from solver.tables import Column, Rows, Table
from solver.text import _
from solver.values import Item, Value

# Which ends of an axis extend outwards with their last value. Past any other end is no value.
Clamp: TypeAlias = Literal["none", "low", "high", "both"]
# The right way to read between two entries, and the ways of not interpolating.
Between: TypeAlias = Literal["linear", "lower", "upper", "nearest"]
_NEAREST: tuple[tuple[Between, ...], ...] = (
    ("nearest", "nearest"),
    ("nearest", "linear"),
    ("linear", "nearest"),
)


@dataclass(frozen=True, eq=False)
class Reading:
    """The `detail` of an `interpolate` or `interpolate2` node, whose first arg is the table."""

    table: Table
    along: Column | None = None
    result: Column | None = None
    clamp: tuple[Clamp, ...] = ("none",)
    between: tuple[Between, ...] = ("linear",)

    def op(self) -> Op:
        if len(self.clamp) == 2:
            return Op("interpolate2", self._two_way, self)
        return Op("interpolate", self._one_way, self)

    def read_as(self, between: tuple[Between, ...]) -> Op:
        return replace(self, between=between).op()

    def _one_way(self, rows: Rows, at: float, *named: Value) -> float:
        # Whichever of the two columns is not fixed is named by the last argument.
        along = self.along.name if self.along else str(named[0])
        result = self.result.name if self.result else str(named[0])
        points = [
            (row.properties[along], row.properties[result])
            for row in rows
            if row.properties[along] is not None
        ]
        if not points:
            raise UndefinedError("blank column")
        # Reversed so that a plateau in a falling column is read at its far end.
        points = sorted(points[::-1] if points[0][0] > points[-1][0] else points, key=_place)
        weights = _weights([point[0] for point in points], at, self.clamp[0], self.between[0])
        return sum(share * _filled(points[index][1]) for index, share in weights)

    def _two_way(self, rows: Rows, down: float, across: float) -> float:
        key = self.table.columns[0].name
        ordered = sorted(rows, key=lambda row: row.properties[key])
        keys = [row.properties[key] for row in ordered]
        places, names = self._across
        columns = _weights(places, across, self.clamp[1], self.between[1])
        return sum(
            row_share * share * _filled(ordered[row].properties[names[column]])
            for row, row_share in _weights(keys, down, self.clamp[0], self.between[0])
            for column, share in columns
        )

    @cached_property
    def _across(self) -> tuple[list[float], list[str]]:
        """A two-way table's columns in order: where each stands, and its name."""
        axis = self.table.across
        assert axis is not None
        columns = sorted((c.at, c.name) for c in self.table.columns if c.at is not None)
        return [axis.unit.to_si(at) for at, _name in columns], [name for _at, name in columns]


def _place(point: tuple[float, Value]) -> float:
    return point[0]


def _filled(cell: float | None) -> float:
    if cell is None:
        raise UndefinedError("blank cell")
    return cell


def _weights(
    axis: Sequence[float], at: float, clamp: Clamp, between: Between
) -> list[tuple[int, float]]:
    above = bisect_left(axis, at - NOISE * abs(at))
    if above < len(axis) and same(axis[above], at):
        return [(above, 1.0)]
    if 0 < above < len(axis):
        share = (at - axis[above - 1]) / (axis[above] - axis[above - 1])
        if between == "nearest":
            between = "lower" if share < 0.5 - NOISE else "upper"
        if between != "linear":
            return [(above - (between == "lower"), 1.0)]
        return [(above - 1, 1 - share), (above, share)]
    if at < axis[0] and clamp in ("low", "both"):
        return [(0, 1.0)]
    if at > axis[-1] and clamp in ("high", "both"):
        return [(len(axis) - 1, 1.0)]
    raise UndefinedError("outside the table")


def interpolate(
    table: Table,
    result: str | Expr,
    at: Operand,
    *,
    along: str | Expr | None = None,
    clamp: Clamp = "none",
) -> Expr:
    """The column `result` where the column `along` (the first by default) equals `at`.

    One of the two may be a given that names a column; the columns after the first must then
    share a unit.
    """
    along = table.columns[0].name if along is None else along
    fixed = [table.column(name) if isinstance(name, str) else None for name in (along, result)]
    named = [name for name in (along, result) if isinstance(name, Expr)]
    axis, gives = (column or table.columns[-1] for column in fixed)
    same_dimension("interpolate", at, Const(1, axis.unit))
    reading = Reading(table, fixed[0], fixed[1], (clamp,))
    return Apply(reading.op(), (table, as_expr(at), *named), gives.unit.dimension)


def interpolate2(
    table: Table,
    down: Operand,
    across: Operand,
    *,
    clamp_down: Clamp = "none",
    clamp_across: Clamp = "none",
) -> Expr:
    """A two-way table, read linearly in both directions."""
    if table.across is None:
        raise DefinitionError(_("The table {table} is not a two-way table.", table=table.name))
    same_dimension("interpolate2", down, Const(1, table.columns[0].unit))
    same_dimension("interpolate2", across, Const(1, table.across.unit))
    cells = next(column for column in table.columns if column.at is not None)
    reading = Reading(table, clamp=(clamp_down, clamp_across), between=("linear", "linear"))
    return Apply(reading.op(), (table, as_expr(down), as_expr(across)), cells.unit.dimension)


def at_nearest_rows(tree: Expr) -> list[Expr]:
    """The formula with its tables read at the nearest entry: on every axis, or on just one."""

    def reread(node: Expr, ways: tuple[Between, ...]) -> Expr:
        node = node.with_args(tuple(reread(arg, ways) for arg in node.args))
        if isinstance(node, Apply) and isinstance(reading := node.op.detail, Reading):
            own = ways if len(reading.between) == 2 else _NEAREST[0][:1]
            return Apply(reading.read_as(own), node.args, node.dimension)
        return node

    details = (node.op.detail for node in tree.walk() if isinstance(node, Apply))
    axes = max((len(one.between) for one in details if isinstance(one, Reading)), default=0)
    return [reread(tree, ways) for ways in _NEAREST[: (0, 1, 3)[axes]]]


def _property(item: Item, column: Column) -> Value:
    value = item.properties.get(column.name)
    if value is None:
        raise UndefinedError("blank cell")
    return value


def property_of(item: Expr, column: Column) -> Expr:
    """A `property` node, whose `detail` is the column."""
    op = Op("property", lambda found: _property(found, column), column)
    return Apply(op, (item,), column.unit.dimension, "text" if column.text else "number")


def lookup(table: Table, result: str, key: Operand) -> Expr:
    """The column `result` of the row whose first column is exactly `key`."""
    return property_of(row_of(table, key), table.column(result))


def row_of(table: Table, key: Operand) -> Expr:
    first = table.columns[0]
    if not first.text:
        same_dimension("lookup", key, Const(1, first.unit))

    def find(rows: Rows, wanted: Value) -> Item:
        for row in rows:
            if same(row.properties[first.name], wanted):
                return row
        raise UndefinedError("no such row")

    return Apply(Op("row", find, table), (table, as_expr(key)), kind="item")


def first_row(
    table: Table, column: str, relation: Literal["<=", ">="], limit: Operand, otherwise: str = ""
) -> Expr:
    """The name of the first row whose `column` stands in `relation` to `limit`."""
    tested = table.column(column)
    same_dimension("first_row", limit, Const(1, tested.unit))
    holds = (LE if relation == "<=" else GE).compute

    def find(rows: Rows, bound: float) -> str:
        for row in rows:
            if row.properties[column] is not None and holds(row.properties[column], bound):
                return row.name
        if not otherwise:
            raise UndefinedError("no such row")
        return otherwise

    op = Op("first_row", find, (table, tested, relation, otherwise))
    return Apply(op, (table, as_expr(limit)), kind="text")
