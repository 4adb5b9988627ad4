"""What a line with several signs in it says of each symbol."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.reading.arithmetic.equalities import (
    compared_parts,
    dimensions,
    equalities_in,
)
from grader.reading.arithmetic.sides import Side
from grader.reading.arithmetic.tree import Symbol
from grader.reading.remarks import without_loose_end

_ONE_STATEMENT = re.compile(r"(?:(?:[-+*·/^²³√()= 0-9]|[.,](?=[0-9]))*=)?[^=≈<>≤≥]*")
_LAST_WORD = re.compile(r"(?<![^\s:(])[^\W\d]\w{0,30}(?= *$)")


@dataclass(frozen=True)
class Statement:
    """`text` is all that follows the first label, words too, as far as the next statement.

    Statements with the same `run` are the sides of one comparison.
    """

    labels: tuple[str, ...]
    text: str
    before: str
    run: int
    is_limit: bool


def is_one_statement(value: str) -> bool:
    """The quick way for the commonest working: numbers, equals signs and a result."""
    return _ONE_STATEMENT.fullmatch(value) is not None


def statements_in(line: str) -> list[Statement]:
    runs = equalities_in(line)
    found: list[Statement] = []
    done = 0
    for number, run in enumerate(runs):
        label, start = _label(line, run[0])
        following = next((other[0] for other in runs if other[0].start >= run[-1].end), None)
        end = _label(line, following)[1] if following else len(line)
        if following and _is_a_unit(line, run[-1], following, end):
            end = following.start
        before = line[min(done, start) : start]
        if before.rstrip().endswith("(") and ")" in line[run[-1].end : end]:
            end = line.index(")", run[-1].end)
        done = max(done, run[-1].end)
        parts = compared_parts(run)
        for sides in parts:
            is_limit = sides is not parts[0]
            first = _label(line, sides[0])[0] if is_limit else label
            value = sides[1] if first and len(sides) > 1 else sides[0]
            text = line[value.start : end if sides is parts[-1] else sides[-1].end]
            text = without_loose_end(text).strip()
            if len(sides) == 2 and (sizes := dimensions(*(line[s.start : s.end] for s in sides))):
                found += (
                    Statement((name,), f"{size.text} {size.unit}".strip(), before, number, is_limit)
                    for name, size in sizes
                )
                continue
            others = (line[s.start : s.end] for s in sides[1:] if isinstance(s.tree, Symbol))
            labels = (first, *others) if first else tuple(others)
            is_alone = bool(first) and len(sides) == 1
            found.append(Statement(labels, "" if is_alone else text, before, number, is_limit))
    return found


def _is_a_unit(line: str, last: Side, following: Side, label_start: int) -> bool:
    """The word in `2,5 bricks = 64 cm` belongs to the number before it."""
    is_a_word = label_start < following.start
    return is_a_word and line[last.end - 1 : label_start].rstrip().isdigit()


def _label(line: str, side: Side) -> tuple[str, int]:
    """The symbol or the word that a side is, if it is one, and where the side begins."""
    if isinstance(side.tree, Symbol) and side.whole:
        return line[side.start : side.end], side.start
    word = _LAST_WORD.search(line, max(side.start - 40, 0), side.start)
    if word and side.start == side.end and not side.sign:
        return word[0], word.start()
    return "", side.start
