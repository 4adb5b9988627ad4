"""A step's number among words, other values and unfinished working."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from grader.reading.answer import Answer, Raw, WrongDimensionError, tidy
from grader.reading.arithmetic.tokens import tokens_of
from grader.reading.conclusions import conclusion_of
from grader.reading.numbers import find_number, result_of
from grader.reading.remarks import (
    ADOPTS,
    REJECTS,
    adopted_in,
    could_replace,
    is_in_doubt,
    splits,
)
from grader.reading.rivals import has_a_rival, names_one_like, restates
from grader.reading.roles import is_a_requirement, is_adopted, names_another_size
from grader.reading.sums import without_its_working, worked
from grader.reading.units import meanings
from grader.reading.vocabulary import DIAMETER, STEEL_CLASS
from solver.steps import Choice, Formula, Step

_IN_UNITS = re.compile(r"(?<=[0-9])(?:,| -)? \(?(?:[^\W\d]+ ){0,2}?(?:in|в|у) ([^\s()]+)\)?\.?$")
_UNIT_LAST = re.compile(r"(?<=[0-9]) ?([^\W\d_][^\s=]*)$")
_REFERENCE = re.compile(r"(?:(?<=[^\W\d]) \([0-9]{1,2}(?:\.[0-9]{1,2})?\)| \[[0-9][^\]]*\]|!)\.?$")
# Without a unit or a decimal comma, the number might be the table's.
_SOURCE = re.compile(
    r"^(?:за|по|з|из|from(?: the)?) (?:табл|table)[^\W\d]*\.?:? "
    r"(?=[0-9.,]+ ?[^\W\d]\S*$|(?:0\.|[0-9]+,)[0-9]+$)",
    re.IGNORECASE,
)
_BARS_AT_A_SPACING = re.compile(
    rf"(?P<diameter>{DIAMETER} ?[0-9]+(?: ?(?:mm|мм))?(?: ?{STEEL_CLASS})?),? ?"
    r"(?:@|at|через|(?:[зс] )?(?:крок|шаг)(?:ом)?) ?(?P<spacing>[0-9][^=]*)",
    re.IGNORECASE,
)
_ASKED = re.compile("(?P<diameter>diameter|д[іи]аметр)|(?P<spacing>spacing|крок|шаг)", re.I)
_ROUGHLY = re.compile(r"(?<=[0-9] )~ ?(?=[0-9])")
_COMPARISON = re.compile(r"(?<![-=])[<>≤≥]")
_VALUE_ENDS = re.compile(r"[,;.] |[ (#;<>≤≥→]|//|->")
# Copying from a page or a PDF sets a unit's power apart: `6,31 см 2`.
_LOOSE_POWER = re.compile(r"(?:(?<=[0-9 /][смcm][мm])|(?<=[0-9 /][мm])) (?=[234](?:\.?$|[,;] |/))")
_MOST_ENDS, _LONGEST = 24, 600
_EXACT = 1e-9


def find_worded_number(text: str, step: Step, decimal_comma: bool, raw: Raw) -> Answer | None:
    """The number in tidied text, or None. Raises `WrongDimensionError`."""
    text = _LOOSE_POWER.sub("", text)
    if (named := _IN_UNITS.search(text)) and meanings(named[1]):
        text = f"{text[: named.start()]} {named[1]}"
    text = without_its_working(_SOURCE.sub("", _REFERENCE.sub("", text)), decimal_comma)
    if (spaced := _BARS_AT_A_SPACING.fullmatch(text)) and (asked := _ASKED.search(step.title)):
        text = spaced[asked.lastgroup or 0]
    try:
        return _stated(_ROUGHLY.sub(" ≈ ", text), step, decimal_comma, raw)
    except WrongDimensionError:
        # It may have been an operand's, as in `6 m by 6 m, so 36 m²`.
        if found := _concluded(text, step, decimal_comma, raw):
            return found
        raise


def _stated(text: str, step: Step, decimal_comma: bool, raw: Raw) -> Answer | None:
    ways = list(splits(text, max(text.replace("=>", "->").rfind("="), 0)))
    for value, words in reversed(ways):
        if (adopted := adopted_in(words)) and (found := _number(value, step, decimal_comma, raw)):
            taken = _adopted(adopted, _unit_in(value), found, step, decimal_comma, raw)
            before, _adopted_text, after = words.partition(adopted)
            if is_a_requirement(step) and not is_adopted(step):
                return found
            if taken is None or names_another_size(before, step):
                return None
            if not _stands(taken, after, step, decimal_comma):
                return None
            if isinstance(step, Formula) and restates(taken, found, step):
                return found
            if is_a_requirement(step):
                return taken if found.value <= 0 else None
            return taken if is_adopted(step) or not ADOPTS.search(before) else None
    for value in (text, *(value for value, _words in ways)):
        if found := _number(value, step, decimal_comma, raw):
            words = _words_after(found, text, step, decimal_comma)
            if not _stands(found, words, step, decimal_comma):
                return None
            return _unconverted(found, text, step, decimal_comma)
    return _concluded(text, step, decimal_comma, raw)


def _unconverted(found: Answer, text: str, step: Step, decimal_comma: bool) -> Answer:
    """In `3264 см² = 0,33 м²` the figures that the conversion lost are the student's too."""
    sides = re.split("[=≈]", _COMPARISON.split(text)[0])
    unit = _unit_in(sides[-2].strip()) if len(sides) > 1 else ""
    if unit and unit not in sides[-1].split() and not is_adopted(step):
        with suppress(WrongDimensionError):
            first = find_number(sides[-2].strip(), step.unit, decimal_comma, text)
            if first and first.resolution < found.resolution / 2 and restates(first, found, step):
                return first
    return found


def may_replace(line: str, entry: str, step: Step, *, by_rounding: bool) -> bool:
    """Whether a line that adopts something, with no symbol, may speak of the entry above it."""
    if step.kind != "number" or not is_adopted(step) or len(entry) + len(line) > _LONGEST:
        return False
    with suppress(WrongDimensionError):
        if found := find_worded_number(tidy(entry), step, True, entry):
            return names_one_like(found, tidy(line), step, by_rounding=by_rounding)
    return False


def _concluded(text: str, step: Step, decimal_comma: bool, raw: Raw) -> Answer | None:
    conclusion = conclusion_of(text, step)
    return find_worded_number(conclusion, step, decimal_comma, raw) if conclusion else None


def _words_after(found: Answer, text: str, step: Step, decimal_comma: bool) -> str:
    """All that follows the shortest beginning of the text that gives this value."""
    compared = _COMPARISON.search(text)
    start = text.replace("=>", "->").rfind("=", 0, compared.start() if compared else None) + 1
    for end in islice(_VALUE_ENDS.finditer(text, start + 1), _MOST_ENDS):
        value, words = text[: end.start()], text[end.start() :]
        if not re.search(r"[0-9?]|[^\W\d]{4}", words):
            break
        with suppress(WrongDimensionError):
            if (same := _number(value, step, decimal_comma, text)) and same.value == found.value:
                unit = tokens_of(f"1{words[:40]}")[1:2]
                has_unit = unit and unit[0].kind == "unit" and unit[0].text != "in"
                return words[unit[0].end - 1 :] if has_unit else words
    return ""


def _stands(found: Answer, words: str, step: Step, decimal_comma: bool) -> bool:
    if is_in_doubt(words) or (isinstance(step, Choice) and REJECTS.search(words)):
        return False
    return not (words and has_a_rival(found, words, step, decimal_comma))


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


def _adopted(
    text: str, unit: str, computed: Answer, step: Step, decimal_comma: bool, raw: Raw
) -> Answer | None:
    """With no unit of its own, it is in that of the value before it or else in the step's."""
    for entry in (f"{text} {unit}", text) if unit and not _unit_in(text) else (text,):
        with suppress(WrongDimensionError):
            found = find_number(entry.strip(), step.unit, decimal_comma, raw)
            if found and could_replace(computed.value, found.value):
                return found
    return None
