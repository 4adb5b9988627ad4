"""`symbol = formula = numbers = value`, or any part of that."""

from __future__ import annotations

from dataclasses import dataclass

from grader.files.documents.model import Cell
from grader.reading.arithmetic.tree import Node, Symbol, is_numeric, lone_number


@dataclass(frozen=True, slots=True)
class Member:
    """What stands between two signs, as written. Without a `tree` it is no expression.

    `sign` is the `=` or `≈` before it. It is empty for the first member, and for one that only
    a table's layout joins on. A member that is not `whole` may be a piece of a longer one.
    """

    text: str
    tree: Node | None
    line: int
    sign: str = ""
    whole: bool = True

    @property
    def is_formula(self) -> bool:
        return self.tree is not None and not is_numeric(self.tree)

    @property
    def is_sum(self) -> bool:
        """Whether it is numbers that are still to be worked out."""
        return self.tree is not None and is_numeric(self.tree) and lone_number(self.tree) is None


@dataclass(frozen=True, slots=True)
class Value:
    """`text` is as `grader.reading` takes it, with its unit. A name or bars have no `number`.

    An `adopted` value is the 40 of `= 38,5 см, приймаємо 40`.
    """

    text: str
    line: int
    number: float | None = None
    unit: str = ""
    adopted: bool = False


@dataclass(frozen=True, slots=True)
class Comparison:
    """`sign` is one of `< > ≤ ≥ ≠`. The other side is listed among the chains too."""

    sign: str
    other: Chain


@dataclass(frozen=True, slots=True)
class Chain:
    """`b = h = 40` has two symbols, and `b×h = 40×50` makes two chains.

    `values` are in the order written: `= 1200 мм = 120 см` has two. `formula` is the member in
    symbols, or that of the lines just above if they give this symbol's formula alone. `before`
    and `after` are the words as far as the next chain on the line; in a table, `before` begins
    with the row's name, and `heading` is the column's. `is_limit` marks the right-hand side of a
    comparison.
    """

    lines: tuple[int, ...]
    members: tuple[Member, ...]
    symbols: tuple[Symbol, ...] = ()
    values: tuple[Value, ...] = ()
    formula: Member | None = None
    comparison: Comparison | None = None
    is_limit: bool = False
    before: str = ""
    after: str = ""
    cell: Cell | None = None
    heading: str = ""

    @property
    def line(self) -> int:
        return self.lines[0]

    @property
    def symbol(self) -> Symbol | None:
        return self.symbols[0] if self.symbols else None

    @property
    def value(self) -> Value | None:
        """The last value that the working gives, not counting one adopted after it."""
        return next((value for value in reversed(self.values) if not value.adopted), None)

    @property
    def adopted(self) -> Value | None:
        return next((value for value in reversed(self.values) if value.adopted), None)

    @property
    def numbers(self) -> Member | None:
        """The formula with its numbers put in."""
        return next((member for member in self.members if member.is_sum), None)
