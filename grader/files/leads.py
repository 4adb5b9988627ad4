"""The words before a symbol, where they show that its value is not the step's answer."""

from __future__ import annotations

import re

from grader.files.entry import Course
from grader.files.labels import Labels, with_unit
from grader.reading import Raw
from grader.reading.remarks import ADOPTS
from grader.reading.roles import is_a_trial
from solver.steps import Choice, Named

_SENTENCE_END = re.compile(r"[.;!?] (?=[^\W\d])")
_CLAUSE_END = re.compile(r"[,;(=] |\(")
_SUPPOSED = re.compile(
    r"\b(?:якщо|якби|если|if|при|at|when)[ :]*$|(?:^|[0-9,.] ?[^\W\d]{0,3})\s*\b(?:with|for|для) $"
    r"|\b(?:приклад[іу]|примере|example)\b[^,]*$",
    re.IGNORECASE,
)
_TRIED = re.compile(
    r"\b(?!\w+ (?:напру|напря|обти|обжа|prestress))"
    r"(?:(?:попередн|предварит|орієнтов|ориентир|зада[єеюм]|припус|предполо|спро[бу]|попроб"
    r"|assum|trial|initial)[^\W\d]*|спочатку|сначала|нехай|пусть|try|guess|at first"
    r"|перш\w+ наближ\w+|перв\w+ приближ\w+)\b",
    re.IGNORECASE,
)
_CONCLUDED = re.compile(r"\b(?:тоді|тогда|then|знаход\w+|наход\w+|отрим\w+|получ\w+|маємо|имеем)\b")
_AND = re.compile(r"[ ,]*(?:і|й|та|и|and) *")
_CHARACTERISTIC = re.compile(r"\b(?:нормативн|характеристичн|characteristic|unfactored)", re.I)
_A_BOUND = re.compile(r"\b(?:м[іи]н[іи]м|максим|minim|maxim|найменш|наименьш)", re.IGNORECASE)
_OF_ONE = re.compile(r"\b(?:одного|однієї|одной|of one|of each|single)\b", re.IGNORECASE)
_IN_A_UNIT = re.compile(r"(?:\b(?:in|в|у) ([^\s():,]+)\)?|\(([^\s()]+)\))[:,]? *$")
_MOST_WORDS = 5


def carries_on(before: str) -> bool:
    """`при φ = 1 та μ = 0,01`: the words before the first symbol go for the second too."""
    return _AND.fullmatch(before) is not None


def is_a_supposition(before: str) -> bool:
    return _SUPPOSED.search(before[-200:]) is not None or is_tried(before)


def is_tried(before: str) -> bool:
    sentence = _SENTENCE_END.split(before[-200:])[-1]
    tried = _TRIED.search(sentence)
    return tried is not None and not _CONCLUDED.search(sentence, tried.end())


def in_unit_of(before: str, label: str, value: Raw, course: Course) -> Raw:
    """The value with the unit that the words give it: `Length in metres l0 = 2.6`."""
    unit = _IN_A_UNIT.search(before[-60:])
    match = next(iter(course.steps_named(label).values()), None)
    return with_unit(value, unit[1] or unit[2], match.named) if unit and match else value


def is_another_value(before: str, label: str, course: Course) -> bool:
    """A value that is only supposed or tried, or that the words give to another quantity."""
    steps = course.steps_named(label) if before.strip() else {}
    return bool(steps) and all(
        _is_another(before[-200:], match.named, course.labels_in(task))
        for task, match in steps.items()
    )


def _is_another(before: str, step: Named, labels: Labels) -> bool:
    if step.kind != "number":
        return False
    is_a_size = isinstance(step, Choice)
    if _SUPPOSED.search(before) or (is_tried(before) and not (is_a_size or is_a_trial(step))):
        return True
    words = " ".join(_CLAUSE_END.split(_SENTENCE_END.split(before)[-1])[-1].split()[-_MOST_WORDS:])
    if is_a_size and ADOPTS.search(words):
        return False
    return bool(
        (_CHARACTERISTIC.search(words) and "design" in step.title)
        or (_A_BOUND.search(words) and is_a_size)
        or (_OF_ONE.search(words) and "provided" in step.title)
        or labels.describe_another(words, step)
    )
