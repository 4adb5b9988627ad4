"""What a table's layout says of its values."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace
from itertools import groupby

from grader.notes.mentions.mention import Mention, entry_of, measure
from grader.notes.mentions.stretch import Stretch
from grader.notes.naming.symbols import symbol_of
from grader.notes.naming.words import terms_in
from grader.notes.working import Number
from grader.reading.arithmetic.tokens import unit_of

_LAST_PART = re.compile(r"(?:, ?|\(| [вуi]n? )([^,() ]{1,20})\)?[.: ]*$")
_PLACE = re.compile(r"([1-6]|[IІ]{1,3})(?: ?[-–—] ?\1)?\.?")
_OF_VALUES = frozenset(("characteristic", "design", "factor", "required", "provided"))
_MOST_OPERANDS = 12


def in_table(cells: list[Stretch], caption: str) -> list[Stretch]:
    """Each cell gets its row's and its column's words. Members side by side are read in turn."""
    heads: dict[int, str] = {}
    group = ""
    above: dict[int, list[Number]] = defaultdict(list)
    rows = [list(row) for _number, row in groupby(cells, lambda one: one.cell and one.cell.row)]
    for row in rows:
        if row is rows[0] and len(row) > 2 and all(_PLACE.fullmatch(s.text) for s in row[1:]):
            heads = {_column(stretch): _as_a_place(stretch.text, row[0].text) for stretch in row}
            _without_values(row)
        elif any(stretch.chains for stretch in row):
            _label(row, heads, group)
            _imply(row, above, caption)
        elif not heads and len(row) > 1:
            heads = {_column(stretch): stretch.text for stretch in row}
            _without_values(row)
        elif len({_column(stretch) for stretch in row}) == 1 and not row[0].values:
            group = row[0].text
            above.clear()
        else:
            _label(row, heads, group)
    if not _has_members_in_columns(rows, heads):
        return cells
    for stretch in cells:
        for mention in _alone(stretch):
            mention.operands = mention.operands if mention.is_worked else ()
    return sorted(cells, key=_column)


def _without_values(row: list[Stretch]) -> None:
    for stretch in row:
        stretch.words, stretch.values = [stretch.text], []


def _as_a_place(text: str, heading: str) -> str:
    """The 2 under “Point” is point 2. That under “No.” only counts the rows."""
    place = f"{heading.split()[-1] if heading else ''} {text}"
    return place if any(term.startswith("#") for term in terms_in(place)) else text


def _label(row: list[Stretch], heads: dict[int, str], group: str) -> None:
    label = ""
    for stretch in row:
        stretch.row, stretch.group, stretch.column = label, group, heads.get(_column(stretch), "")
        if stretch is row[0] and _PLACE.fullmatch(stretch.text):
            label = _as_a_place(stretch.text, stretch.column)
            _without_values([stretch])
        else:
            label += " " + " ".join(stretch.words)


def _imply(row: list[Stretch], above: dict[int, list[Number]], caption: str) -> None:
    """A total is of the numbers above it, and any other number of those to its left."""
    left: list[Number] = []
    for stretch in row:
        for mention in _alone(stretch):
            _give_unit(mention, stretch.column, caption)
            is_described = any(not term.startswith("#") for term in terms_in(stretch.row))
            names = map(symbol_of, re.split("[ ,]+", stretch.column))
            mention.has_shared_symbol = bool(
                is_described and mention.symbol and mention.symbol in names
            )
            is_total = any("total" in terms_in(word) for word in stretch.row.split())
            implied = above[_column(stretch)] if is_total else left
            mention.operands = mention.operands or tuple(implied[-_MOST_OPERANDS:])
            if mention.number:
                left.append(mention.number)
                above[_column(stretch)].append(mention.number)


def _has_members_in_columns(rows: list[list[Stretch]], heads: dict[int, str]) -> bool:
    """Whether each row holds one quantity, for several spans, sections or beams."""
    valued = [[mention for stretch in row for mention in _alone(stretch)] for row in rows]
    several = [row for row in valued if len(row) > 1]
    is_uniform = all(len({(m.symbol, m.unit) for m in row}) == 1 for row in several)
    is_of_values = any(terms_in(head) & _OF_VALUES for column, head in heads.items() if column)
    return len(several) >= 2 and is_uniform and not is_of_values


def _give_unit(mention: Mention, column: str, caption: str) -> None:
    """A table's unit may stand once, in its caption. A column of factors has none."""
    if mention.number is None or mention.unit:
        return
    is_factor = "factor" in terms_in(column) or "γ" in column
    for text in (column, "" if is_factor else caption):
        if (last := _LAST_PART.search(text)) and (unit := measure(unit_of(last[1]))):
            mention.number = replace(mention.number, unit=unit)
            mention.text = entry_of(mention.number)
            return


def _alone(stretch: Stretch) -> list[Mention]:
    """The cell's value, if it holds nothing else."""
    is_alone = len(stretch.values) == 1 and not "".join(stretch.words).strip()
    return [m for m in stretch.values[0] if m.chain and m.number] if is_alone else []


def _column(stretch: Stretch) -> int:
    return stretch.cell.column if stretch.cell else 0
