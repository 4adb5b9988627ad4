"""Equalities that fail on every fair reading of their numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise

from grader.files.documents.model import UNREAD, Line, TextDocument
from grader.notes.findings import Remark
from grader.notes.working.allowances import (
    THOUSANDS,
    Reading,
    as_operand,
    as_result,
    in_mixed_units,
    readings,
    unit_changes,
)
from grader.notes.working.chain import Chain, Member
from grader.notes.working.prose import flat_text, value_of
from grader.reading.arithmetic.evaluation import Span, worked_out
from grader.reading.arithmetic.tree import Node, Number, is_numeric, leaves, lone_number
from grader.reading.units import meanings
from solver.text import Message, _

# A root whose bar is not shown, a power that has lost its place, and a mixed number.
_UNCLEAR = re.compile(
    r"√ ?[0-9][^=]*[-+−–·∙⋅*×/]|\)[23](?![0-9.,])|(?<![0-9.,])[0-9]⟨[0-9]⟩/⟨[0-9]⟩"
)
# Bars `4×22`; and, with no sign before them, a section `1-1`, a profile `50×5` or a class `25/30`.
_BARS = re.compile(r"[0-9]{1,2} ?[xх×] ?[0-9]{1,2}")
_A_NAME = re.compile(r"[0-9]{1,3}(?:[-–−/:xх×][0-9]{1,3}){1,2}")
# `(1/8 - 1/15)·l` and `(0,3÷0,5)·h` give a range to choose from.
_RANGE = re.compile(
    r"\(1/[0-9]+ ?[-–−÷] ?1/[0-9]+\)|\((?P<low>[0-9]+(?:[.,][0-9]+)?) ?[-–−÷] ?"
    r"(?P<high>[0-9]+(?:[.,][0-9]+)?)\)|^[0-9.,]+ ?÷ ?[0-9.,]+$"
)
_GROSSLY = 1.4
_KGF_AS_TEN = 10 / 9.80665
_MOST_REMARKS, _LONGEST_QUOTATION = 200, 120


def arithmetic_remarks(chains: Sequence[Chain], document: TextDocument) -> list[Remark]:
    if not document.keeps_formulas:
        return []
    results = {abs(v.number) for c in chains if c.numbers for v in c.values if v.number}
    read = partial(as_operand, results=frozenset(results))
    cut = {line.number for above, line in pairwise(document.lines) if _is_cut(above, line)}
    remarks = []
    for chain in chains:
        is_a_piece = chain.line in cut and not chain.before
        for left, right in pairwise(chain.members[is_a_piece:]):
            if right.sign and left.whole and right.whole and (fault := _fault(left, right, read)):
                remarks.append(Remark(right.line, fault))
        if len(remarks) >= _MOST_REMARKS:
            break
    return remarks


def _is_cut(above: Line, line: Line) -> bool:
    """Whether the line may begin in the middle of a formula."""
    return line.text.lstrip()[:1] in "+-−–" or above.text.rstrip()[-1:] in f"+-−–·∙⋅*×хx/({UNREAD}"


def _fault(left: Member, right: Member, read: Reading) -> Message | None:
    if not (left.tree and right.tree and is_numeric(left.tree) and is_numeric(right.tree)):
        return None
    first, result = lone_number(left.tree), lone_number(right.tree)
    if value_of(left):
        return _wrong_conversion(first, result, right.sign) if first and result else None
    given, stated = worked_out(left.tree, read), worked_out(right.tree, read)
    if given is None or stated is None or _is_unclear(left, right):
        return None
    targets = list(_targets(right.tree, right.sign, given.value, read))
    factors = unit_changes(left.tree, right.tree)
    if _any_agree(readings(left.tree, read), targets, factors):
        return None
    is_near = (
        given.value * stated.value > 0 and 1 / _GROSSLY < given.value / stated.value < _GROSSLY
    )
    if not is_near and _any_agree(in_mixed_units(left.tree, read), targets, [1.0]):
        return None
    return _(
        "These numbers give {worked}, not {written}: {numbers}.",
        worked=_shown(given.value, result),
        written=stated.value if result else _shown(stated.value, None),
        numbers=_quoted(left.text),
    )


def _is_unclear(left: Member, right: Member) -> bool:
    if _UNCLEAR.search(left.text) or _UNCLEAR.search(right.text):
        return True
    for found in _RANGE.finditer(flat_text(left.text)):
        low, high = (float((end or "0").replace(",", ".")) for end in found.groups())
        if low <= high:
            return True
    is_area = re.search(r"[mм](?:\^\{2\}|²|2)$", right.text) is not None
    return bool(
        (is_area and _BARS.fullmatch(left.text)) or (not left.sign and _A_NAME.fullmatch(left.text))
    )


def _targets(tree: Node, sign: str, worked: float, read: Reading) -> Iterable[Span]:
    # The first number counts even of a longer sum: `2 + 3 = 5·2 = 10` carries on from its result.
    if isinstance(first := next(leaves(tree)), Number):
        yield as_result(first, sign, worked if lone_number(tree) else 0.0)
    if not lone_number(tree):
        for span in readings(tree, read):
            yield Span(span.value, span.low - abs(span.low) / 200, span.high + abs(span.high) / 200)


def _wrong_conversion(first: Number, second: Number, sign: str) -> Message | None:
    """Only between two units that are both written, and measure the same thing."""
    before, after = meanings(first.unit), meanings(second.unit)
    ratios = [before[kind] / after[kind] for kind in before.keys() & after.keys()]
    if not ratios or first.unit == second.unit or re.search("°|^[KК]$", first.unit + second.unit):
        return None
    if THOUSANDS.fullmatch(first.text) and "," not in second.text:
        ratios += [ratio * 1000 for ratio in ratios]
    for ratio in ratios:
        for factor in (ratio, ratio * _KGF_AS_TEN, ratio / _KGF_AS_TEN):
            size, half = abs(first.value) * factor, first.resolution / 2 * factor
            stated = as_result(second, sign, size)
            if size - half <= stated.high and stated.low <= size + half:
                return None
    return _(
        "{first} is not {second}: check the change of unit.",
        first=_quoted(f"{first.text} {first.unit}".replace("*", "·")),
        second=_quoted(f"{second.text} {second.unit}".replace("*", "·")),
    )


def _any_agree(spans: Iterable[Span], targets: Sequence[Span], factors: Sequence[float]) -> bool:
    return any(_agree(s, target, factor) for s in spans for target in targets for factor in factors)


def _agree(given: Span, stated: Span, factor: float) -> bool:
    """Whether the sizes can be equal after some power of ten."""
    low, high = (end * factor for end in _sizes(given))
    least, most = _sizes(stated)
    if not given.value or not stated.value:
        return low <= most and least <= high
    shift = math.log10(abs(stated.value)) - math.log10(abs(given.value)) - math.log10(factor)
    scale = 10.0 ** round(max(-30, min(30, shift)))
    return any(low * s <= most * (1 + 1e-9) and least <= high * s * (1 + 1e-9) for s in (1, scale))


def _sizes(span: Span) -> tuple[float, float]:
    ends = abs(span.low), abs(span.high)
    return 0.0 if span.low <= 0 <= span.high else min(ends), max(ends)


def _shown(value: float, beside: Number | None) -> float:
    """To as many figures as the student's result has, and at least four."""
    figures = len(re.sub(r"\D", "", beside.text.partition("*")[0]).lstrip("0")) if beside else 0
    return float(f"{value:.{min(max(figures, 4), 10)}g}")


def _quoted(text: str) -> str:
    text = flat_text(text)
    return text if len(text) <= _LONGEST_QUOTATION else f"{text[: _LONGEST_QUOTATION - 1]}…"
