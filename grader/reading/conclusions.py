"""A value that is announced or set apart after words that are not understood."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from grader.reading.arithmetic.tokens import tokens_of
from grader.reading.remarks import ADOPTS, CONCLUDES, adopted_in
from grader.reading.roles import is_a_requirement, is_adopted, names_another_size
from grader.reading.units import meanings
from solver.steps import Step

_CONCLUSION = re.compile(rf"{CONCLUDES}[,:]? (?=-?[0-9])", re.IGNORECASE)
_A_PAUSE = re.compile(r"(?<=[\w)])(, |: | - )-?$")
_NOT_SO = re.compile(r"\b(?:не|not|якщо|если|if|would|б|би|бы)\b|n't", re.IGNORECASE)
_LONGEST = 400


def conclusion_of(text: str, step: Step) -> str:
    """The `36 m²` of `6 m by 6 m, so 36 m²`, with any words after it, or nothing."""
    if len(text) > _LONGEST or "?" in text:
        return ""
    starts = list(_announced(text, step)) or _set_apart(text, step)
    if len(starts) != 1:
        return ""
    lead = text[: starts[0]]
    if _NOT_SO.search(lead.rpartition(", ")[2]) or _may_hold_the_answer(lead, step):
        return ""
    return text[starts[0] :]


def _announced(text: str, step: Step) -> Iterator[int]:
    yield from (found.end() for found in _CONCLUSION.finditer(text))
    if is_adopted(step) and not is_a_requirement(step):
        for verb in ADOPTS.finditer(text):
            adopted = adopted_in(text[verb.start() :])
            start = text.find(adopted, verb.end())
            if adopted and not names_another_size(text[verb.end() : start], step):
                yield start


def _set_apart(text: str, step: Step) -> list[int]:
    """Where the only value in the step's kind of unit begins, if no word governs it."""
    own = [
        number.start
        for number, unit in pairwise(tokens_of(text))
        if unit.kind == "unit" and step.unit.name and step.unit.dimension in meanings(unit.text)
    ]
    pause = _A_PAUSE.search(text, 0, own[0]) if len(own) == 1 else None
    return [pause.end(1)] if pause else []


def _may_hold_the_answer(lead: str, step: Step) -> bool:
    """What is concluded from it may then be the next quantity."""
    tokens = tokens_of(lead)
    units = [token.text for token in tokens if token.kind == "unit"]
    if any(step.unit.dimension in meanings(unit) for unit in units):
        return not is_adopted(step)
    return bool(tokens) and tokens[0].kind == "number" and not units
