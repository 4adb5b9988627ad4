"""Whether a value's unit suits a step, and how the value would be entered on the form."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from grader.notes.matching.scales import scale_of
from grader.notes.matching.targets import Target
from grader.notes.mentions.mention import Mention
from grader.reading.answer import tidy
from grader.reading.units import meanings
from solver.units import DIMENSIONLESS, Dimension, Unit, working_sizes
from solver.units import unit as unit_named

LENGTH = next(iter(meanings("m")))
_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}


def size_for(mention: Mention, target: Target) -> float | None:
    """The size in SI of the mention's unit, taken as the step's. None if it cannot be that."""
    return _size(mention.unit, target.named.unit.name)


@lru_cache(maxsize=4096)
def _size(written: str, name: str) -> float | None:
    dimension, sizes = unit_named(name).dimension, meanings(tidy(written)) if written else {}
    if dimension in sizes:
        # An area per metre has the dimension of a length.
        is_alike = ("/" in name) == ("/" in written) or dimension != LENGTH
        is_alike = is_alike or (name == "m2/m" and written in ("m", "м"))
        return sizes[dimension] if is_alike else None
    if name.endswith("/m") and dimension * LENGTH in sizes:
        return sizes[dimension * LENGTH]
    return sizes.get(dimension / LENGTH) if written.rstrip(")").endswith(("/m", "/м")) else None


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


def entry_for(
    mention: Mention,
    target: Target,
    others: Sequence[Mention],
    inputs: Sequence[tuple[float, Dimension]],
) -> tuple[str, bool]:
    """The text for the form, and whether its unit had to be guessed.

    `inputs` are the values in SI that the student had for what the step's formula reads.
    """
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
    working = mention.chain and mention.chain.numbers
    scale = scale_of(working.tree, inputs) if working and working.tree else None
    if scale and scale.dimension == unit.dimension and _is_usual(scale.size, unit):
        return _in_own_unit(mention, scale.size / unit.factor, unit.name), True
    usual = _usual_unit(mention, target, others)
    return f"{number.text} {usual.replace('*', '·')}".strip(), True


def _is_usual(size: float, unit: Unit) -> bool:
    return any(math.isclose(size, one) for one in (unit.factor, *working_sizes(unit.dimension)))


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


def _usual_unit(mention: Mention, target: Target, others: Sequence[Mention]) -> str:
    """The unit of what it is compared with, or of a number of its size that stands near it."""
    comparison = mention.chain and mention.chain.comparison
    limit = comparison.other.value if comparison else None
    if limit and target.named.dimension in meanings(tidy(limit.unit)):
        return limit.unit
    own = mention.number.value if mention.number else 0.0
    distances = [
        (
            abs(math.log10(abs(other.number.value / own)))
            + 0.02 * abs(other.place - mention.place),
            other.unit,
        )
        for other in others
        if own and other.number and other.number.value and target.named.dimension in other.sizes
    ]
    return min([*distances, (1.0, "")])[1]
