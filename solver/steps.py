"""The named things that a task is made of: givens, settings, steps, choices and their rules."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from solver.domains import Domain
from solver.errors import AbsentError, DefinitionError, UndefinedError
from solver.expr import Expr, Kind, Operand, Var, condition
from solver.lookups import property_of
from solver.text import _
from solver.units import Unit
from solver.values import Item, Plain, Value, Values

# An answer can be asked for; a key step is only reported; working is neither, and only names
# a part of a longer formula.
Role: TypeAlias = Literal["answer", "key", "working"]

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi psi "
    "omega Delta"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθκλμνξρστφψωΔ", strict=True))


def default_symbol(id: str) -> str:
    """`gamma_n` is γ_n, `As_req` is A_s,req and `l0` is l_0."""
    head, *rest = id.split("_")
    letter = re.match("|".join(_GREEK) + "|.", head)
    assert letter is not None
    subscript = ",".join(part for part in (head[letter.end() :], *rest) if part)
    return _GREEK.get(letter[0], letter[0]) + ("_" + subscript if subscript else "")


@dataclass(frozen=True)
class Tolerance:
    """The larger of a share of the value and an amount in the step's unit.

    A `relative` of None leaves the share to the course.
    """

    relative: float | None = None
    absolute: float = 0.0


EXACT = Tolerance(0.0)


@dataclass(frozen=True)
class Aliases:
    """What students' notes call a quantity, besides its own symbol and title.

    `yes` and `no` are phrases that give a check's verdict.
    """

    symbols: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    yes: tuple[str, ...] = ()
    no: tuple[str, ...] = ()


class Named(Var):
    """Anything with an id and a title that a formula can read."""

    domain: Domain | None = None
    aliases = Aliases()

    def __init__(self, id: str, title: str, symbol: str | None, unit: Unit, kind: Kind) -> None:
        super().__init__(id, default_symbol(id) if symbol is None else symbol, unit, kind)
        self.title = title

    def __getitem__(self, column: str) -> Expr:
        """A property of the item that this stands for: `beam["W_x"]`."""
        if self.domain is None:
            raise DefinitionError(_("A size or a word has no property “{name}”.", name=column))
        return property_of(self, self.domain.column(column))

    @property
    def mention(self) -> object:
        """How a message names this: by its symbol, or else by its title."""
        return self if self.symbol else _("“{title}”", title=_(self.title or self.id))

    def plain(self, value: Value) -> Plain:
        """A value as users write it: in the declared unit, or by name."""
        if isinstance(value, float):
            number = self.unit.from_si(value)
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
        return value.name if isinstance(value, Item) else value


class Given(Named):
    """Differs by variant. A generated variant draws it from `draws` or takes it as `derived`."""

    draws: tuple[Plain, ...] = ()
    derived: Expr | None = None
    # The choice whose reference pick this steers, unless it is zero. Users call it by that id.
    prescribes = ""
    default: Plain = None
    signed = False


class Setting(Named):
    """The same for a whole class. One that is `fixed` belongs to the method, but can be set too."""

    default: Plain = None
    fixed = False
    signed = False


@dataclass(frozen=True, eq=False)
class Rule:
    """A condition on a design. It is shown as `text`, or as its formula if it has none.

    Breaking a `safety` rule under the true loads makes a design unsafe.
    """

    condition: Expr
    text: str = ""
    safety: bool = False

    def __post_init__(self) -> None:
        condition(self.condition)

    def holds(self, values: Values) -> bool:
        """A rule about a step that does not apply holds; one that cannot be computed does not."""
        try:
            return bool(self.condition.evaluate(values))
        except AbsentError:
            return True
        except UndefinedError:
            return False

    @property
    def statement(self) -> object:
        """The rule as an argument for a message."""
        return _(self.text) if self.text else self.condition


class Step(Named):
    """One line of the calculation. It applies only where `when` holds and its inputs apply."""

    part = ""
    role: Role = "answer"
    when: Expr | None = None
    tolerance = Tolerance()
    note = ""

    def applies(self, values: Values) -> bool:
        try:
            return self.when is None or bool(self.when.evaluate(values))
        except AbsentError:
            return False

    def expressions(self) -> Iterator[Expr]:
        """Every tree that belongs to the step."""
        if self.when is not None:
            yield self.when


class Formula(Step):
    """A formula, a look-up or a check. The formulas in `also` are right too."""

    formula: Expr
    also: tuple[Expr, ...] = ()
    # A hogging moment, say, is right with a minus as well as without.
    either_sign = False

    def compute(self, values: Values, formula: Expr | None = None) -> Value:
        """The step's value, or None where it does not apply. Raises `UndefinedError`."""
        if self.when is not None and not self.applies(values):
            return None
        try:
            value = (self.formula if formula is None else formula).evaluate(values)
        except AbsentError:
            return None
        if isinstance(value, float) and not math.isfinite(value):
            raise UndefinedError(self.id)
        return value

    def but(self, swaps: Mapping[Expr, Operand]) -> Expr:
        """The step's formula with something swapped: `N.but({gamma_n: 1})`."""
        return self.formula.replacing(swaps)

    def expressions(self) -> Iterator[Expr]:
        yield from super().expressions()
        yield self.formula
        yield from self.also


class Choice(Step):
    """Any option that meets `rules` is right. `pick`, `prefer` and `order` steer the reference."""

    domain: Domain
    # The options that the reference keeps to, if not all.
    usual: Domain | None = None
    rules: tuple[Rule, ...] = ()
    pick: Expr | None = None
    prefer: tuple[Rule, ...] = ()
    order: tuple[Expr, ...] = ()
    cost: Expr | None = None
    # Left blank, it is told from the later answers and costs nothing.
    optional = False

    def expressions(self) -> Iterator[Expr]:
        yield from super().expressions()
        yield from self.domain.tables
        yield from (rule.condition for rule in self.rules)

    def steering(self) -> Iterator[Expr]:
        """The trees that bear on the reference pick but not on what is acceptable."""
        yield from (rule.condition for rule in self.prefer)
        yield from self.order
        yield from (tree for tree in (self.pick, self.cost) if tree is not None)


@dataclass(frozen=True, eq=False)
class Requirement:
    """A rule on earlier choices that needs later steps; with no choice, a limit on the givens."""

    rule: Rule
    on: Choice | None
    reference_only: bool = False


@dataclass(frozen=True, eq=False)
class Mistake:
    """A slip that has a name: other formulas for some steps, or rules that go unchecked."""

    id: str
    text: str
    formulas: Mapping[str, Expr] = field(default_factory=dict)
    ignores: tuple[Rule, ...] = ()
