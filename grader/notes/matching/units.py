"""Whether a value's unit suits a step, and how the value would be entered on the form."""

from __future__ import annotations

import math

from grader.notes.matching.targets import Target
from grader.notes.mentions.mention import Mention
from grader.reading.units import meanings
from solver.units import DIMENSIONLESS

LENGTH = next(iter(meanings("m")))
_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}


def size_for(mention: Mention, target: Target) -> float | None:
    """The size in SI of the mention's unit, taken as the step's. None if it cannot be that."""
    unit, sizes = target.named.unit, mention.sizes
    # An area per metre has the dimension of a length.
    is_per_metre = unit.name.endswith("/m") or "/" in mention.unit
    if unit.dimension in sizes:
        is_alike = ("/" in unit.name) == ("/" in mention.unit) or unit.dimension != LENGTH
        return sizes[unit.dimension] if is_alike else None
    if unit.name.endswith("/m") and unit.dimension * LENGTH in sizes:
        return sizes[unit.dimension * LENGTH]
    if is_per_metre and mention.unit.rstrip(")").endswith(("/m", "/м")):
        return sizes.get(unit.dimension / LENGTH)
    return None


def is_per_strip(mention: Mention, target: Target) -> bool:
    """Whether one of the two is per metre, and the other for a strip one metre wide."""
    return bool(mention.sizes) and target.named.dimension not in mention.sizes


def unit_in_range(mention: Mention, target: Target) -> str | None:
    """For a size with no unit, the one unit in which it is within the range of the choice."""
    if mention.number is None or target.sizes is None or target.named.dimension != LENGTH:
        return None
    value = mention.number.value
    low, high = target.options[0] * 0.999, target.options[-1] * 1.001
    fitting = [name for name, size in _LENGTHS.items() if low <= value * size <= high]
    return (
        target.named.unit.name if target.named.unit.name in fitting else next(iter(fitting), None)
    )


def value_for(mention: Mention, target: Target) -> float | None:
    """In SI. A number with no unit is taken in the step's own."""
    if mention.number is None:
        return None
    size = size_for(mention, target) if mention.unit else None
    if size is None:
        size = _LENGTHS.get(unit_in_range(mention, target) or "", target.named.unit.factor)
    return mention.number.value * size


def entry_for(mention: Mention, target: Target, notes: list[Mention]) -> tuple[str, bool]:
    """The text for the form, and whether its unit had to be guessed."""
    number, unit = mention.number, target.named.unit
    if number is None or target.named.kind != "number":
        return mention.text, False
    if mention.unit:
        size = size_for(mention, target)
        if size is None or not is_per_strip(mention, target) or unit.name.endswith("/m"):
            return mention.text, False
        return _in_own_unit(mention, size / unit.factor, unit.name), False
    if unit.dimension == DIMENSIONLESS:
        return _share(mention, target)
    if in_range := unit_in_range(mention, target):
        return f"{number.text} {in_range}", False
    usual = _usual_unit(mention, target, notes)
    return f"{number.text} {usual.replace('*', '·')}".strip(), True


def _share(mention: Mention, target: Target) -> tuple[str, bool]:
    """A ratio is in per cent if its working multiplies by 100."""
    if target.named.unit.name != "%" and "ratio" not in target.terms:
        return mention.text, False
    in_per_cent = any(operand.value == 100 for operand in mention.operands)
    if target.named.unit.name != "%":
        return mention.text, in_per_cent
    is_fraction = mention.operands or (mention.number and abs(mention.number.value) < 0.05)
    if is_fraction and not in_per_cent:
        return _in_own_unit(mention, 100, "%"), True
    return f"{mention.text} %", True


def _in_own_unit(mention: Mention, scale: float, unit: str) -> str:
    """With the same significant figures, which say how closely the value is to be judged."""
    assert mention.number is not None
    step = mention.number.resolution * scale
    places = max(0, -round(math.log10(step))) if 0 < step < math.inf else 6
    return f"{mention.number.value * scale:.{min(places, 12)}f} {unit.replace('*', '·')}"


def _usual_unit(mention: Mention, target: Target, notes: list[Mention]) -> str:
    """The unit with which the note uses this number, or else the nearest of this dimension."""
    assert mention.number is not None
    alike = [other for other in notes if target.named.dimension in other.sizes and other.number]
    for other in alike:
        if other.number and other.number.value == mention.number.value:
            return other.unit
    if target.named.dimension == LENGTH:
        # A sum of lengths is in the unit of its terms.
        for other in reversed(alike):
            used = other.number and any(other.number.value == o.value for o in mention.operands)
            if used and other.place < mention.place:
                return other.unit
    worked = [other for other in alike if other.operands]
    nearest = min(worked, key=lambda other: abs(other.place - mention.place), default=None)
    return nearest.unit if nearest else ""
