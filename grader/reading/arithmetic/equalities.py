"""The equalities and comparisons in a line of prose, told from the words around them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.reading.arithmetic.parser import parse
from grader.reading.arithmetic.sides import Side, side_after, side_before
from grader.reading.arithmetic.tokens import Token, tokens_of
from grader.reading.arithmetic.tree import Number, Symbol

_SIGNS = {"<=": "≤", ">=": "≥"}
_BY = re.compile(r"\s*[×xх*·∙⋅]\s*")


def equalities_in(text: str) -> list[list[Side]]:
    """Each run of sides joined by signs, in the order in which they begin."""
    found: list[list[Side]] = []
    for tokens in _asides_apart(tokens_of(text)):
        found += _runs(text, tokens)
    return sorted(found, key=lambda sides: sides[0].start)


def _asides_apart(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Brackets that hold a sign, as in `4Ø22 (As = 15,2)`, are read by themselves."""
    outer: list[Token] = []
    opened: list[int] = []
    last_sign = -1
    for token in tokens:
        if token.kind == "close" and opened and last_sign > (start := opened.pop()):
            yield outer[start + 1 :]
            outer[start:] = [Token("aside", "", outer[start].start, token.end, True)]
            last_sign = next((at for at in range(start, -1, -1) if _is_sign(outer[at])), -1)
            continue
        if token.kind == "open":
            opened.append(len(outer))
        elif _is_sign(token):
            last_sign = len(outer)
        outer.append(token)
    yield outer


def _is_sign(token: Token) -> bool:
    return token.kind == "relation"


def _runs(text: str, tokens: Sequence[Token]) -> Iterator[list[Side]]:
    signs = [at for at, token in enumerate(tokens) if _is_sign(token)]
    if not signs:
        return
    run = [side_before(tokens[: signs[0]], tokens[signs[0]].start)]
    for at, following in zip(signs, [*signs[1:], len(tokens)], strict=True):
        sign = _SIGNS.get(tokens[at].text, tokens[at].text)
        between, is_last = tokens[at + 1 : following], following == len(tokens)
        if not between and not is_last:
            continue
        is_equal = not is_last and tokens[following].text in "=≈"
        beyond = tokens[following + 1 : following + 4] if is_equal else ()
        side, used = side_after(text, sign, between, tokens[at].end, beyond)
        run.append(side)
        if is_last:
            break
        rest = between[used:]
        if rest and not _only_remarks(rest):
            yield run
            run = [
                side_before(
                    rest, tokens[following].start, after=between[used - 1] if used else None
                )
            ]
    yield run


def _only_remarks(rest: Sequence[Token]) -> bool:
    """As in `= 19,6 кН/см² (196 МПа) < R`, and `= 5, < 6`."""
    if rest[0].text == "(" and rest[0].spaced and rest[-1].text == ")":
        return sum(token.text == "(" for token in rest) == 1
    return len(rest) == 1 and rest[0].kind in ("aside", "stop")


def compared_parts(run: Sequence[Side]) -> list[Sequence[Side]]:
    """The sides that are equal to one another, cut at each comparison."""
    cuts = [at for at, side in enumerate(run) if side.sign not in ("=", "≈")]
    return [run[start:end] for start, end in pairwise([*cuts, len(run)])]


def dimensions(left: str, right: str) -> list[tuple[str, Number]]:
    """`b×h` and `40×50 см` as b of 40 см and h of 50 см; nothing for any other equality."""
    names = _BY.split(left.strip("()"))
    if not 1 < len(names) < 4:
        return []
    sizes = [parse(size) for size in _BY.split(re.sub("[()]", "", right))]
    numbers = [size for size in sizes if isinstance(size, Number)]
    are_symbols = all(isinstance(parse(name, flat_indices=True), Symbol) for name in names)
    if not (are_symbols and len(names) == len(sizes) == len(numbers)):
        return []
    return [
        (name, replace(number, unit=number.unit or numbers[-1].unit))
        for name, number in zip(names, numbers, strict=True)
    ]
