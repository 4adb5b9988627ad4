"""A step's number among words, other values and unfinished working."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import replace

from grader.reading.answer import Answer, Raw, WrongDimensionError
from grader.reading.numbers import find_number, result_of
from grader.reading.remarks import (
    ADOPTS,
    REJECTS,
    adopted_in,
    could_replace,
    is_in_doubt,
    names_another_number,
    splits,
)
from grader.reading.sums import worked
from grader.reading.units import meanings
from grader.reading.vocabulary import DIAMETER, STEEL_CLASS
from solver.expr import Apply
from solver.steps import Choice, Formula, Step

_IN_UNITS = re.compile(r"(?<=[0-9]),? \(?(?:in|в|у) ([^\s()]+)\)?\.?$")
_UNIT_LAST = re.compile(r"(?<=[0-9]) ?([^\W\d_][^\s=]*)$")
_REFERENCE = re.compile(r"(?:(?<=[^\W\d]) \([0-9]{1,2}(?:\.[0-9]{1,2})?\)| \[[0-9][^\]]*\]|!)\.?$")
# Without the unit, the number might be the table's.
_SOURCE = re.compile(
    r"^(?:за|по|з|из|from(?: the)?) (?:табл|table)[^\W\d]*\.?:? (?=[0-9.,]+ ?[^\W\d]\S*$)", re.I
)
_BARS_AT_A_SPACING = re.compile(
    rf"(?P<diameter>{DIAMETER} ?[0-9]+(?: ?(?:mm|мм))?(?: ?{STEEL_CLASS})?),? ?"
    r"(?:@|at|через|(?:[зс] )?(?:крок|шаг)(?:ом)?) ?(?P<spacing>[0-9][^=]*)",
    re.IGNORECASE,
)
_ASKED = re.compile("(?P<diameter>diameter|д[іи]аметр)|(?P<spacing>spacing|крок|шаг)", re.I)
_LIMITING = ("min", "max", "round_up", "round_down")
_EXACT = 1e-9


def find_worded_number(text: str, step: Step, decimal_comma: bool, raw: Raw) -> Answer | None:
    """The number in tidied text, or None. Raises `WrongDimensionError`."""
    if (named := _IN_UNITS.search(text)) and meanings(named[1]):
        text = f"{text[: named.start()]} {named[1]}"
    text = _SOURCE.sub("", _REFERENCE.sub("", text))
    if (spaced := _BARS_AT_A_SPACING.fullmatch(text)) and (asked := _ASKED.search(step.title)):
        text = spaced[asked.lastgroup or 0]
    ways = list(splits(text, max(text.replace("=>", "->").rfind("="), 0)))
    for value, words in reversed(ways):
        if (adopted := adopted_in(words)) and (found := _number(value, step, decimal_comma, raw)):
            is_an_arrow = not ADOPTS.search(words)
            if not is_an_arrow and not _takes_the_adopted(step, found):
                return found
            taken = _adopted(adopted, _unit_in(value), found, step, decimal_comma, raw)
            if taken and isinstance(step, Formula) and is_an_arrow:
                return found if math.isclose(taken.value, found.value, rel_tol=0.01) else taken
            if taken:
                return taken
    for value, words in ways:
        with suppress(WrongDimensionError):
            if _casts_doubt(value, words, step) and _number(value, step, decimal_comma, raw):
                return None
    for value in (text, *(value for value, _words in ways)):
        if found := _number(value, step, decimal_comma, raw):
            return found
    return None


def _number(text: str, step: Step, decimal_comma: bool, raw: Raw) -> Answer | None:
    if found := find_number(text, step.unit, decimal_comma, raw):
        return found
    unfinished = result_of(text.rstrip("=≈ "))
    result = worked(unfinished, decimal_comma, is_a_size=isinstance(step, Choice))
    # The unit of one operand need not be that of the result.
    with suppress(WrongDimensionError):
        if result and (found := find_number(result, step.unit, True, raw)):
            return replace(found, resolution=min(found.resolution, abs(found.value) * _EXACT))
    return None


def _unit_in(value: str) -> str:
    unit = _UNIT_LAST.search(value)
    return unit[1] if unit else ""


def _casts_doubt(value: str, words: str, step: Step) -> bool:
    """Another number in the same unit may be the one that is meant; beside a size, any may."""
    if is_in_doubt(words):
        return True
    if isinstance(step, Choice):
        return REJECTS.search(words) is not None or names_another_number(words)
    # What follows in brackets, or goes with bars, is another quantity.
    unit, words = _unit_in(value), re.split(r"\(|[0-9] ?[Ø⌀∅]", words)[0]
    return bool(unit) and names_another_number(words, unit)


def _takes_the_adopted(step: Step, computed: Answer) -> bool:
    """A size is what was adopted, and so is a value that the method limits or rounds.

    After any other, such as the steel required, what is adopted is another quantity.
    """
    if not isinstance(step, Formula):
        return True
    is_limited = isinstance(step.formula, Apply) and step.formula.op.name in _LIMITING
    return is_limited and ("req" not in step.id or computed.value <= 0)


def _adopted(
    text: str, unit: str, computed: Answer, step: Step, decimal_comma: bool, raw: Raw
) -> Answer | None:
    """With no unit of its own, it is in that of the value before it or else in the step's."""
    for entry in (f"{text} {unit}", text) if text[-1].isdigit() and unit else (text,):
        found = find_number(entry.strip(), step.unit, decimal_comma, raw)
        if found and could_replace(computed.value, found.value):
            return found
    return None
