"""Whether another number in the words after a value could be the answer instead.

Each is taken for a rival until its unit, its size or the words before it show that it is not.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from grader.reading.answer import Answer, WrongDimensionError
from grader.reading.arithmetic.tokens import tokens_of
from grader.reading.numbers import find_number
from grader.reading.remarks import ADOPTS, CONCLUDES, could_replace
from grader.reading.roles import is_a_diameter, is_a_requirement, is_adopted, names_another_size
from grader.reading.vocabulary import DIAMETER, REFERENCE
from solver.steps import Choice, Step

_NO_QUANTITY = re.compile(
    rf"{REFERENCE}|\[[0-9][^\]]*\]|\b[0-9]+-(?:[йяеі]|го|му)\b|\b([0-9])-\1\b"
    rf"|(?<![0-9.,])(?:[0-9]+ ?)?(?<![^\W\d]){DIAMETER} ?[0-9]+(?: ?(?:мм|mm))?"
    r"|\b(?-i:[A-ZА-ЯІ]{1,3})[-/]?[0-9]+(?:/[0-9]+)?"
    r"|\b(?:(?-i:[BCВС])|клас\w*|class) [0-9]+(?:/[0-9]+)?|\b[a-zA-Z][a-z0-9]? ?/ ?[0-9]+\b",
    re.IGNORECASE,
)
_ONE_BAR = re.compile(rf"(?<![\w*])(?<![0-9] ){DIAMETER} ?(?=[0-9])", re.IGNORECASE)
_A_SECTION = re.compile(r"(?<![0-9.,])[0-9]+ ?[xх×] ?[0-9]+(?![0-9]|[.,][0-9])")
_ENDS_A_FORMULA = ("word", "stop", "arrow")
_SAME_LIST = re.compile(r" ?(?:-|\.{2,3}|÷|і|й|та|и|and|до|to) ?")
_CLAUSE = re.compile(r"[,;(] ?|\. (?=[^\W\d])")
_NEAR = r"[^\W\d]*\.?:?(?: [^\W\d]+){0,2} ?$"
_AT_MOST = re.compile(
    r"(?:\bне (?:більш|больш|более|перевищ|превыш)|(?<!не )\b(?:менш|меньш|менее|нижч|ниже)"
    rf"|\b(?:max|макс|допуст|гранич|предельн|limit|allow|less|below|under|at most)){_NEAR}",
    re.IGNORECASE,
)
_AT_LEAST = re.compile(
    r"(?:\bне (?:менш|меньш|менее)|(?<!не )\b(?:більш|больш|более|перевищ|превыш)"
    rf"|\b(?:min|мін|мин|потріб|треб|необх|requir|need|more|greater|above|at least)){_NEAR}",
    re.IGNORECASE,
)
_SET_ASIDE = re.compile(
    r"\b(?:замість|вместо|instead of|not|не|між|между|between|межах|пределах|within|range) $", re.I
)
_WORKED_OUT = re.compile(rf"\b(?:розрах|расч|calc|from){_NEAR}", re.IGNORECASE)
_A_MODULE = re.compile(rf"\b(?:кратн|multiple|модул){_NEAR}", re.IGNORECASE)
_A_FACTOR = re.compile(r"\b(?:коеф|коэф|factor)[^\W\d]*\.?(?: of)? $", re.IGNORECASE)
_GRAVITATIONAL = re.compile(r"[0-9] ?(?:т|кг|tf|kg)")
_PROVIDED = re.compile(rf"{ADOPTS.pattern}|\b(?:факт|actual|сортамент)|→|=>|->", re.IGNORECASE)
_A_CONDITION = re.compile(r" ?\(?(?:при|для|for|at) [^,;]*", re.IGNORECASE)
_OFFERED = re.compile(rf"(?:{CONCLUDES}|\b(?:or|або|чи|или|либо)\b)[,:]? (?:[^\W\d]+ )?$", re.I)
# `4 по 6,16` and `1 in 312` are arithmetic in words.
_OPERATES = re.compile(r" (?:по|на|з|із|из|с|in|of|by|at|per|for|and|і|й|та|и) ", re.IGNORECASE)
_MOST_ROUNDING = 0.2


class _Other(NamedTuple):
    """`lead` is all the words between it and the number before."""

    lead: str
    text: str
    has_unit: bool
    counts: bool


def has_a_rival(found: Answer, words: str, step: Step, decimal_comma: bool) -> bool:
    """`words` are all that follows the value in tidied text."""
    for at, other in enumerate(_others(words, step)):
        sizes = _sizes(other, found, step, decimal_comma)
        if not sizes or any(restates(size, found, step) for size in sizes):
            continue
        # A tonne is taken as 10 kN as often as 9.81.
        if _GRAVITATIONAL.search(other.text) and math.isclose(
            sizes[0].value * 10 / 9.81, found.value, rel_tol=0.005
        ):
            continue
        if at == 0 and _OPERATES.fullmatch(other.lead) and other.text != "1":
            return True
        if at == 0 and _A_CONDITION.fullmatch(other.lead):
            continue
        if _is_rival(other, [size.value for size in sizes], found.value, step):
            return True
    return False


def names_one_like(found: Answer, words: str, step: Step, *, by_rounding: bool) -> bool:
    """Whether the words hold a different value that is near enough to take this one's place."""
    others = (one for one in _others(words, step) if not names_another_size(one.lead, step))
    sizes = [size for other in others for size in _sizes(other, found, step, True)]
    alike = [size for size in sizes if could_replace(found.value, size.value)]
    if any(restates(size, found, step) for size in alike):
        return False
    reach = abs(found.value) * _MOST_ROUNDING if by_rounding else math.inf
    return any(abs(size.value - found.value) <= reach for size in alike)


def restates(other: Answer, found: Answer, step: Step) -> bool:
    """Where rounding is the point of the step, the rounded value is another answer."""
    slack = 0.0 if is_adopted(step) else max(other.resolution, found.resolution) * 0.500001
    slack = min(slack, abs(found.value) * 0.05)
    return math.isclose(other.value, found.value, rel_tol=1e-9, abs_tol=slack)


def _is_rival(other: _Other, sizes: list[float], value: float, step: Step) -> bool:
    clause = _CLAUSE.split(other.lead)[-1]
    if _SET_ASIDE.search(clause) or (is_a_requirement(step) and _PROVIDED.search(other.lead)):
        return False
    if _A_FACTOR.search(clause) and not other.has_unit and step.unit.name:
        return False
    if names_another_size(clause, step):
        return False
    # A limit that the value breaks may have taken its place.
    at_most, at_least = _AT_MOST.search(clause), _AT_LEAST.search(clause)
    if at_most or at_least:
        holds = value <= sizes[0] if at_most else value >= sizes[0]
        return is_adopted(step) and not holds and could_replace(value, sizes[0])
    if _A_MODULE.search(clause):
        return not any(size and abs(math.remainder(value, size)) < 1e-9 for size in sizes) and (
            other.has_unit or any(could_replace(value, size) for size in sizes)
        )
    if isinstance(step, Choice) and _WORKED_OUT.search(clause):
        return False
    if _OFFERED.search(other.lead) or (other.has_unit and step.unit.name not in ("", "%")):
        return True
    if isinstance(step, Choice) and not other.counts:
        return True
    return any(could_replace(value, size) for size in sizes)


def _sizes(other: _Other, found: Answer, step: Step, decimal_comma: bool) -> list[Answer]:
    """With no unit, it is in that of the value or else in the step's. None in a foreign unit."""
    if other.text.endswith(("°", "degrees")) and "°" not in step.unit.name:
        return []
    try:
        size = find_number(other.text, step.unit, decimal_comma, other.text)
    except WrongDimensionError:
        return []
    if size is None:
        return []
    if other.has_unit or not found.number:
        return [size]
    scale = found.value / found.number / step.unit.factor
    return [Answer(size.value * scale, size.resolution * scale), size]


def _others(words: str, step: Step) -> Iterator[_Other]:
    """Not references, designations, factors of a symbol, or the sides of a sign."""
    if is_a_diameter(step):
        words = _ONE_BAR.sub("", words)
    words = _NO_QUANTITY.sub("#", words)
    if not isinstance(step, Choice):
        words = _A_SECTION.sub("#", words)
    tokens = tokens_of(words)
    done, lead = 0, ""
    for _ends, group in groupby(enumerate(tokens), lambda pair: pair[1].kind in _ENDS_A_FORMULA):
        run = list(group)
        if any(token.kind == "relation" for _at, token in run):
            done, lead = run[-1][1].end, ""
            continue
        for at, token in run:
            if token.kind != "number" or token.start < done:
                continue
            last, *rest = tokens[at : at + 4]
            if token.text == "1" and [one.text for one in rest[:1]] == ["/"] and rest[1:]:
                last, rest = rest[1], rest[2:]
            elif rest and rest[0].kind == "unit":
                last, rest = rest[0], rest[1:]
            gap = words[done : token.start]
            lead = lead if lead and _SAME_LIST.fullmatch(gap) else gap
            done = last.end
            if not (rest and rest[0].kind == "name" and not rest[0].spaced):
                counts = bool(rest) and rest[0].kind == "word"
                yield _Other(lead, words[token.start : done], last.kind == "unit", counts)
