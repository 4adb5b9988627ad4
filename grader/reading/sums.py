"""Arithmetic that was left without its result."""

from __future__ import annotations

import math
import re

from grader.reading.arithmetic.evaluation import worked_out
from grader.reading.arithmetic.parser import parse
from grader.reading.arithmetic.tree import Number, is_numeric, leaves, lone_number

# A range, the sides of a section, a power of ten that has lost its superscript, and brackets
# that hold a remark: a factor would need none without a sum in them.
_NO_SUM = re.compile(
    r"[0-9.,]+ ?[^\W\d]* ?[-÷] ?[0-9.,]+ ?[^\W\d]*|[0-9]+ ?[^\W\d]* ?[xх×] ?[0-9]+ ?[^\W\d]*"
    r"|.*[*×xх] ?10(?:[1-9]|-[0-9])(?![0-9.,]).*"
    r"|.*[^-+*/×xх(] \([0-9][^-+()]*\).*|[0-9.,]+\([0-9.,]+ ?(?:%|[^\W\d]*)\)"
)
_TWO_SIZES = re.compile(r"[0-9]+ ?\* ?[0-9]+ ?[^\W\d]*|[0-9.,]+ ?[xх×] ?[0-9.,]+ ?[^\W\d]*")
_DIFFERENCE = re.compile(r"([0-9]+)[0-9.,]* - ([0-9]+)[0-9.,]* ?[^\W\d]*")
_WORKING_AFTER = re.compile(
    r"(?:^|= ?)([0-9][0-9.,]*)(?: ?[^\W\d]\S{0,10})? \(([0-9(][^=]*[-+*/×xх][^=]*)\)\.?$"
)
_THOUSANDS = re.compile(r"(?<![0-9])[1-9][0-9]{0,2},[0-9]{3}(?![0-9.,])")


def without_its_working(text: str, decimal_comma: bool) -> str:
    """`262,5 (0,7*375)` is a result and how it was found, not a product."""
    shown = _WORKING_AFTER.search(text)
    if shown is None:
        return text
    results = [worked(f"1*({part})", decimal_comma, is_a_size=False) for part in shown.groups()]
    first, second = (float(result.split()[0]) if result else math.nan for result in results)
    return text[: shown.start(2) - 2] if math.isclose(first, second, rel_tol=0.02) else text


def worked(text: str, decimal_comma: bool, *, is_a_size: bool) -> str | None:
    """The result of tidied text, with the one unit that it names."""
    difference = _DIFFERENCE.fullmatch(text)
    # A range runs upwards, so `45 - 5` is a subtraction.
    subtracts = difference is not None and float(difference[1]) > float(difference[2])
    if (_NO_SUM.fullmatch(text) and not subtracts) or (is_a_size and _TWO_SIZES.fullmatch(text)):
        return None
    if not decimal_comma:
        text = _THOUSANDS.sub(lambda number: number[0].replace(",", ""), text)
    tree = parse(text)
    if tree is None or lone_number(tree) or not is_numeric(tree):
        return None
    units = [leaf.unit for leaf in leaves(tree) if isinstance(leaf, Number) and leaf.unit]
    units = [unit for unit in units if unit != "°"]
    in_degrees, in_radians = (worked_out(tree, degrees=degrees) for degrees in (True, False))
    if in_degrees is None or in_degrees != in_radians or len(units) > 1:
        return None
    return f"{in_degrees.value:.10g} {''.join(units)}".strip()
