"""Answers that stand inside sentences, and which of several for one step count."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from grader.files.entry import Course
from grader.files.labels import SURE
from grader.reading import Raw, raw_text
from grader.reading.arithmetic.parser import parse
from grader.reading.arithmetic.tree import is_numeric
from grader.reading.remarks import ADOPTS
from grader.reading.statements import statements_in

_LONGEST = 2000
_COMPARED = re.compile(r"[^<>≤≥]{1,300}(?<![-=])[<>≤≥]=?[^=]{1,100}=")
_SYMBOLS_AND_SIGNS = re.compile(r"[^\W\d].*[-+*·/(]|[-+*·/(].*[^\W\d]")
_IN_PASSING = re.compile(
    r"(?:\(|\b(?:при|де|где|для|якщо|если|at|for|where|with|when|if)[ :]*)\s*$", re.IGNORECASE
)


class Weight(IntEnum):
    """A value that is mentioned counts only where nothing else answers its step."""

    MENTIONED = 0
    STATED = 1
    ADOPTED = 2


class Said(NamedTuple):
    """With no label, the value is a line from which nothing was taken."""

    label: str
    value: Raw
    weight: Weight = Weight.STATED
    in_sentence: bool = False


def answers_in(line: str, course: Course) -> Iterator[tuple[str, str, Weight]]:
    """Each label that surely names a step, with its value."""
    for said in statements_in(line[:_LONGEST]):
        if said.is_limit or _IN_PASSING.search(said.before[-30:]):
            weight = Weight.MENTIONED
        else:
            weight = Weight.ADOPTED if ADOPTS.search(said.before) else Weight.STATED
        label = said.labels[0] if said.labels and said.text else ""
        if any(match.doubt == SURE for match in course.steps_named(label).values()):
            yield label, said.text, weight
            # `приймаємо b = h = 40` adopts h as well.
            other, equals, rest = (part.strip() for part in said.text.partition("="))
            if weight == Weight.ADOPTED and equals and course.steps_named(other):
                yield other, rest, weight


def is_a_formula(value: Raw) -> bool:
    """Its numbers may follow on a line of their own."""
    text = raw_text(value)
    tree = parse(text) if "=" not in text and _SYMBOLS_AND_SIGNS.search(text[:100]) else None
    return tree is not None and not is_numeric(tree)


def labelled(label: str, value: Raw, course: Course) -> Raw:
    """In `N = 2075 < Nu = 2325`, only the label says which side is meant."""
    steps = [match.named for match in course.steps_named(label).values()]
    if steps and steps[0].kind == "number" and _COMPARED.match(raw_text(value)):
        return f"{steps[0].id} = {raw_text(value)}"
    return value


def weightiest(answers: list[Said], course: Course) -> list[Said]:
    """Without values in passing, and those that a later line replaces: `Приймаємо b = 40`."""
    steps = [
        frozenset((task, match.named.id) for task, match in course.steps_named(said.label).items())
        for said in answers
    ]
    weighed = list(zip(steps, (said.weight for said in answers), strict=True))
    stated = {step for step, weight in weighed if weight > Weight.MENTIONED}
    adopted: dict[frozenset[tuple[str, str]], int] = {}
    for at, (step, weight) in enumerate(weighed):
        if weight == Weight.ADOPTED:
            adopted.setdefault(step, at)
    return [
        said
        for at, (said, step) in enumerate(zip(answers, steps, strict=True))
        if at >= adopted.get(step, 0) and (said.weight > Weight.MENTIONED or step not in stated)
    ]
