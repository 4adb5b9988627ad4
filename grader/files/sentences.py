"""Answers that stand inside sentences, and which of several for one step count."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import IntEnum
from itertools import zip_longest
from typing import NamedTuple

from grader.files.entry import Course
from grader.files.labels import SURE
from grader.files.leads import carries_on, in_unit_of, is_a_supposition, is_another_value, is_tried
from grader.reading import Raw, raw_text
from grader.reading.arithmetic.parser import parse
from grader.reading.arithmetic.tree import is_numeric
from grader.reading.remarks import ADOPTS, closing_words
from grader.reading.statements import Statement, statements_in

_LONGEST = 2000
_COMPARED = re.compile(r"[^<>≤≥]{1,300}(?<![-=])[<>≤≥]=?[^=]{1,100}=")
_SYMBOLS_AND_SIGNS = re.compile(r"[^\W\d].*[-+*·/(]|[-+*·/(].*[^\W\d]")
_IN_PASSING = re.compile(r"(?:\(|\b(?:де|где|where)[ :]*)\s*$", re.IGNORECASE)
# The `h` of `(0,3…0,5)h = 20` and of `b × h = 1600` is only a factor.
_A_FACTOR = re.compile(r"(?:[0-9]\)|\w [xх×] )$")
_NUMBERING = re.compile(r"[0-9.]+\)")


class Weight(IntEnum):
    """A value that is mentioned counts only where nothing else answers its step.

    One that is supposed, or described as another quantity, never does.
    """

    SUPPOSED = -1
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
    before = ""
    statements = statements_in(line[:_LONGEST])
    for said, following in zip_longest(statements, statements[1:]):
        if not (carries_on(said.before) and is_a_supposition(before)):
            before = said.before
        label = said.labels[0] if said.labels and said.text else ""
        if _A_FACTOR.search(said.before[-5:]) and not _NUMBERING.fullmatch(said.before):
            continue
        if not said.is_limit and is_another_value(before, label, course):
            weight = Weight.SUPPOSED
        elif said.is_limit or _IN_PASSING.search(said.before[-30:]) or is_tried(before):
            weight = Weight.MENTIONED
        else:
            weight = Weight.ADOPTED if ADOPTS.search(said.before) else Weight.STATED
        if any(match.doubt == SURE for match in course.steps_named(label).values()):
            text = raw_text(in_unit_of(before, label, said.text, course))
            yield label, text + _after_a_limit(following), weight
            # `приймаємо b = h = 40` adopts h as well.
            other, equals, rest = (part.strip() for part in said.text.partition("="))
            if weight == Weight.ADOPTED and equals and course.steps_named(other):
                yield other, rest, weight


def _after_a_limit(limit: Statement | None) -> str:
    """In `c = 128 > 2h = 110, take 110`, the last words are about c."""
    words = closing_words(limit.text) if limit and limit.is_limit and not limit.labels else ""
    return f", {words}" if ADOPTS.match(words) else ""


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


def weightiest(answers: list[Said], course: Course) -> tuple[list[Said], list[Said]]:
    """The answers that count, and the supposed values of steps that are left without one.

    Values in passing give way, as do those that a later line replaces: `Приймаємо b = 40`.
    """
    steps = [
        frozenset((task, match.named.id) for task, match in course.steps_named(said.label).items())
        for said in answers
    ]
    weighed = list(zip(steps, (said.weight for said in answers), strict=True))
    stated = {step for step, weight in weighed if weight > Weight.MENTIONED}
    answered = {step for step, weight in weighed if weight > Weight.SUPPOSED}
    adopted: dict[frozenset[tuple[str, str]], int] = {}
    for at, (step, weight) in enumerate(weighed):
        if weight == Weight.ADOPTED:
            adopted.setdefault(step, at)
    counted = [
        said
        for at, (said, step) in enumerate(zip(answers, steps, strict=True))
        if at >= adopted.get(step, 0)
        and said.weight >= (Weight.STATED if step in stated else Weight.MENTIONED)
    ]
    return counted, [
        said for said, step in zip(answers, steps, strict=True) if step not in answered
    ]
