"""Units, resolved once with Pint so that everything else runs on floats in SI base units."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from solver.errors import DefinitionError, StepmarkError
from solver.text import _

_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@dataclass(frozen=True)
class Dimension:
    powers: tuple[tuple[str, Fraction], ...] = ()

    def __mul__(self, other: Dimension) -> Dimension:
        total = dict(self.powers)
        for base, power in other.powers:
            total[base] = total.get(base, Fraction(0)) + power
        return Dimension(tuple(sorted(item for item in total.items() if item[1])))

    def __pow__(self, exponent: float) -> Dimension:
        times = Fraction(exponent).limit_denominator(12)
        return Dimension(tuple((base, power * times) for base, power in self.powers if times))

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __str__(self) -> str:
        parts = [base if power == 1 else f"{base}^{power}" for base, power in self.powers]
        return "·".join(parts) or "1"


DIMENSIONLESS = Dimension()


@dataclass(frozen=True)
class Unit:
    """`name` is the task's own spelling; `factor` turns a number in this unit into SI."""

    name: str
    factor: float
    dimension: Dimension

    def to_si(self, number: float) -> float:
        return number * self.factor

    def from_si(self, value: float) -> float:
        # Twelve figures drop the noise of the round trip, so 40 cm comes back as 40.
        return float(f"{value / self.factor:.12g}")

    def __str__(self) -> str:
        return self.name


NO_UNIT = Unit("", 1.0, DIMENSIONLESS)


@cache
def unit(name: str) -> Unit:
    """Resolve a spelling such as `kN*m`, `kN·m`, `cm2`, `cm^3` or `W/(m²·K)`.

    Only for spellings written in code: Pint's parser misreads what people type.
    Degrees Celsius count as plain degrees, with no offset.
    """
    if not name:
        return NO_UNIT
    spelling = name.replace("°C", "kelvin").replace("·", "*").replace("%", "percent")
    spelling = re.sub(
        "[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"**({power[0].translate(_SUPERSCRIPTS)})", spelling
    )
    spelling = re.sub(r"(?<=[A-Za-z])(\d)\b", r"**\1", spelling)
    registry = _registry()
    try:
        if re.search(r"Nm\b", spelling):  # To Pint this is a count of yarn, not a moment.
            raise ValueError(name)
        base = registry.Quantity(1.0 * registry.parse_expression(spelling)).to_base_units()
    except Exception as error:  # Pint's parser raises many unrelated types.
        raise DefinitionError(
            _("“{unit}” is not a unit. Write it like kN*m, cm2 or MPa.", unit=name)
        ) from error
    powers = (
        (kind.strip("[]"), Fraction(power).limit_denominator(12))
        for kind, power in base.dimensionality.items()
    )
    return Unit(name, float(f"{base.magnitude:.15g}"), Dimension(tuple(sorted(powers))))


@cache
def working_sizes(dimension: Dimension) -> frozenset[float]:
    """The SI sizes of this dimension's units for someone who works in N or kN and m, cm or mm."""
    powers = dict(dimension.powers)
    force = float(powers.get("mass", 0))
    length = float(powers.get("length", 0)) - force
    return frozenset(
        float(f"{newtons**force * metres**length:.12g}")
        for newtons in (1.0, 1e3)
        for metres in (1.0, 1e-2, 1e-3)
    )


@cache
def _registry() -> Any:
    try:
        import pint  # Slow to import, and not every command needs it.

        registry: Any = pint.UnitRegistry()
    except Exception as error:  # A release that does not fit its own dependencies fails oddly.
        raise StepmarkError(
            _(
                "The library Pint, which Stepmark needs for units, does not load ({reason}). "
                "Run: python -m pip install --upgrade pint",
                reason=f"{type(error).__name__}: {error}",
            )
        ) from error
    registry.define("rub = [currency]")
    return registry
