"""One value in a note, before it is known which step it is."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from grader.notes.naming.symbols import Symbol
from grader.notes.working import Chain, Number
from grader.reading.answer import tidy
from grader.reading.units import meanings
from solver.units import DIMENSIONLESS, Dimension

# Further apart than this, two numbers are not one number rounded.
_ROUNDING = 0.011


@dataclass(eq=False)
class Mention:
    """`text` is as it would be typed on a form. A bare number may be a profile's `name`."""

    text: str
    line: int
    kind: Literal["number", "bars", "name"] = "number"
    number: Number | None = None
    name: str = ""
    symbol: Symbol | None = None
    chain: Chain | None = None
    # The numbers and the symbols of its working.
    operands: tuple[Number, ...] = ()
    letters: tuple[Symbol, ...] = ()
    has_root: bool = False
    subtracts: bool = False
    # Its operands are written out, and not only implied by a table.
    is_worked: bool = False
    # What its form says it is: the 8 of Ø8 is a diameter, and the 4 of 4Ø20 a number of bars.
    role: Literal["", "diameter", "count", "spacing", "smaller", "larger", "side"] = ""
    # The mention that this one repeats in another unit, or rounds.
    repeats: Mention | None = None
    # Its place among the mentions, and the words around it with how near each is.
    place: int = 0
    terms: dict[str, float] = field(default_factory=dict)
    # What its column's heading rules out, as “characteristic” does “design”.
    column_rivals: frozenset[str] = frozenset()
    row_terms: frozenset[str] = frozenset()
    chapter: tuple[str, ...] = ()
    before: str = ""
    sentence: int = 0
    is_adopted: bool = False
    # A bound that something else must meet, such as “at least 6 mm”.
    is_bound: bool = False
    is_compared: bool = False
    # As in “for λ = 80”.
    is_condition: bool = False
    # The count or a diameter of a set of bars.
    is_of_a_set: bool = False
    # Its symbol heads a column that holds many things.
    has_shared_symbol: bool = False
    # How many times so far the note has said that a check fails, and that it tries again.
    failures: int = 0
    retries: int = 0

    @property
    def unit(self) -> str:
        return self.number.unit if self.number else ""

    @property
    def is_in_a_comparison(self) -> bool:
        is_quoted = (
            self.chain is not None and self.chain.comparison is not None and not self.operands
        )
        return self.is_compared or is_quoted

    @cached_property
    def term_set(self) -> frozenset[str]:
        return frozenset(self.terms)

    @cached_property
    def sizes(self) -> dict[Dimension, float]:
        """The unit's size in SI, for each dimension that it can have."""
        return meanings(tidy(self.unit)) if self.unit else {}


def measure(unit: str) -> str:
    """The unit, unless it only names what is counted."""
    return "" if meanings(tidy(unit)) == {DIMENSIONLESS: 1.0} else unit


def entry_of(number: Number) -> str:
    return f"{number.text} {number.unit.replace('*', '·')}".strip()


def figures_of(number: Number) -> int:
    """Its significant figures, not counting zeros at the end."""
    return len(f"{abs(number.value):.9e}"[:11].replace(".", "").rstrip("0"))


def same_figures(number: Number, value: float, resolution: float = 0.0) -> bool:
    """Whether the number is the value, in a unit that may differ by a power of ten."""
    one, other = abs(number.value), abs(value)
    scale = _scale(one, other)
    margin = max(number.resolution, resolution * scale, 0.001 * one) * 0.6
    return abs(one - other * scale) <= min(margin, _ROUNDING * one)


def is_rounding_of(number: Number, value: float) -> bool:
    """More leniently: whether it could be the value, however coarsely rounded or cut short."""
    one, other = abs(number.value), abs(value)
    margin = max(min(number.resolution, 0.06 * one), _ROUNDING * one)
    return abs(one - other * _scale(one, other)) <= margin


def _scale(one: float, other: float) -> float:
    if not (0 < one < math.inf and 0 < other < math.inf):
        return 1.0
    return 10.0 ** max(-30, min(30, round(math.log10(one) - math.log10(other))))
