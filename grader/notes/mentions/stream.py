"""A note as a run of passages, each cut into its values and the words between them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from grader.files.documents.model import Cell, TextDocument
from grader.notes.mentions.equalities import mentions_in
from grader.notes.mentions.mention import Mention, entry_of, measure
from grader.notes.mentions.prose import Found, found_in
from grader.notes.naming.symbols import symbol_of
from grader.notes.naming.words import terms_in
from grader.notes.working import Chain, Number
from grader.notes.working.passages import Passage, passages_of
from grader.reading.arithmetic.tokens import unit_of

_LAST_PART = re.compile(r"(?:, ?|\(| [вуi]n? )([^,() ]{1,20})\)?[.: ]*$")
_NUMBERED = re.compile(r"\d{1,2}(?:\.\d{1,2}){0,2}[.)]? ?[^\W\d]")
_CONTENTS = re.compile(r"(?:\t|\.{4,}|…+) ?\d{1,3}$")
_SIGN, _DIGITS = re.compile(r"\s*[=≈≅＝]\s*"), re.compile(r"\d[\d.,]*")
_BREAK = re.compile(r"[.;] [A-ZА-ЯІЇЄ]|[Ø∅⌀]")
_LONGEST_HEADING, _MOST_ATTEMPTS = 90, 60


@dataclass
class Stretch:
    """`words[n]` stands before `values[n]`, and the last of `words` after them all."""

    line: int
    words: list[str]
    values: list[list[Mention]]
    is_heading: bool = False
    cell: Cell | None = None
    # What the table calls its row, its column and the group of rows.
    row: str = ""
    column: str = ""
    group: str = ""
    chains: list[Chain] = field(default_factory=list)


def stretches_of(
    document: TextDocument, chains: Sequence[Chain], option_stems: Collection[str]
) -> list[Stretch]:
    ending: dict[int, list[Chain]] = defaultdict(list)
    for chain in chains:
        ending[chain.lines[-1]].append(chain)
    stretches = [
        _stretch(passage, [c for line in passage.lines for c in ending[line.number]], option_stems)
        for passage in passages_of(document.lines)
        if "=" in passage.text or not _CONTENTS.search(passage.text)
    ]
    tables = groupby(stretches, lambda stretch: stretch.cell and stretch.cell.table)
    ordered: list[Stretch] = []
    for table, run in tables:
        caption = ordered[-1].words[-1] if ordered else ""
        ordered += run if table is None else _table(list(run), caption)
    return ordered


def _stretch(passage: Passage, chains: list[Chain], option_stems: Collection[str]) -> Stretch:
    text, first = passage.text, passage.lines[0]
    found = list(_placed(chains, text))
    at = 0
    for start, end, _mentions in [*found, (len(text), len(text), [])]:
        if start > at:
            gap = found_in(text[at:start], passage.line_at(at), option_stems)
            found += [(at + low, at + high, mentions) for low, high, mentions in gap]
        at = max(at, end)
    stretch = Stretch(first.number, [], [], first.is_heading, first.cell, chains=chains)
    at = 0
    for start, end, mentions in sorted(found, key=lambda one: one[0]):
        stretch.words.append(text[at:start])
        stretch.values.append(mentions)
        at = max(at, end)
    stretch.words.append(text[at:])
    if first.is_heading or (not chains and not first.cell and _looks_like_a_heading(text)):
        stretch.is_heading = True
        if not chains and not any(m.unit or m.kind == "bars" for ms in stretch.values for m in ms):
            stretch.words, stretch.values = [text], []
    return stretch


def _looks_like_a_heading(text: str) -> bool:
    if len(text) > _LONGEST_HEADING or text[-1] in ":,;" or re.search(r"\d ?(?:мм|см|mm)|Ø", text):
        return False
    if _NUMBERED.match(text):
        return text[-1] != "." or len(text.split()) <= 6
    return text[0].isupper() and text[-1].isalpha() and len(text.split()) <= 5


def _placed(chains: list[Chain], text: str) -> Iterator[Found]:
    """Where each chain stands. One that gives no number is left to be read as prose."""
    at = start = 0
    # The symbol, and its place, of a chain that broke off at something that is no arithmetic.
    broken: tuple[Chain, int] | None = None
    for before, chain in zip([None, *chains], chains, strict=False):
        span = _span(chain, text, at)
        is_numeric = any(value.number is not None for value in chain.values)
        if broken and span and (chain.symbols or _BREAK.search(text, broken[1], span[0])):
            broken = None
        if not is_numeric and not (chain.members[-1].whole and chain.members[-1].tree):
            if span and chain.symbols and len(chain.members) > 1:
                broken = chain, span[0]
            continue
        if not is_numeric and not chain.formula and not chain.numbers:
            continue
        start, at = span or (start, at)
        if broken and is_numeric and not chain.is_limit:
            chain, start, broken = replace(chain, symbols=broken[0].symbols), broken[1], None
        mentions = list(mentions_in(chain, before))
        if chain.adopted and (number := _DIGITS.search(text, at)):
            yield start, at, mentions[:-1]
            start, at, mentions = number.start(), number.end(), mentions[-1:]
        yield start, at, mentions


def _span(chain: Chain, text: str, at: int) -> tuple[int, int] | None:
    first, *others = (member.text for member in chain.members)
    start = text.find(first, at)
    for _attempt in range(_MOST_ATTEMPTS):
        if start < 0:
            break
        end = start + len(first)
        for member in others:
            sign = _SIGN.match(text, end)
            if not (sign and text.startswith(member, sign.end())):
                break
            end = sign.end() + len(member)
        else:
            if not (text[start - 1 : start].isalpha() and first[0].isalpha()):
                return start, end
        start = text.find(first, start + 1)
    # One of `b×h = 40×50`, or a table's cell that ends the working in other cells.
    last = text.find(chain.members[-1].text, at)
    if last < 0:
        return None
    name = text.rfind(" ", at, max(text.rfind("=", at, last) - 1, 0))
    return max(name, at), last + len(chain.members[-1].text)


def _table(cells: list[Stretch], caption: str) -> list[Stretch]:
    """Each value gets its row's and its column's words. Values by symbol are read down columns."""
    heads: dict[int, str] = {}
    group = ""
    above: dict[int, list[Number]] = defaultdict(list)
    named_rows = 0
    for _number, run in groupby(cells, lambda stretch: stretch.cell and stretch.cell.row):
        row = list(run)
        if not any(stretch.chains for stretch in row):
            if not heads and len(row) > 1:
                heads = {_column(stretch): " ".join(stretch.words) for stretch in row}
                continue
            if len({_column(stretch) for stretch in row}) == 1 and not row[0].values:
                group = row[0].words[0]
                above.clear()
        label = ""
        left: list[Number] = []
        for stretch in row:
            stretch.row, stretch.group = label, group
            stretch.column = heads.get(_column(stretch), "")
            label += " " + " ".join(stretch.words)
            for mention in _alone(stretch):
                _give_unit(mention, stretch.column, caption)
                mention.has_shared_symbol = mention.symbol is not None and any(
                    symbol_of(word) == mention.symbol for word in re.split("[ ,]+", stretch.column)
                )
                is_total = any("total" in terms_in(word) for word in stretch.row.split())
                implied = above[_column(stretch)] if is_total else left
                mention.operands = mention.operands or tuple(implied[-12:])
                for numbers in (left, above[_column(stretch)]):
                    numbers.append(mention.number) if mention.number else None
        symbols = [mention.symbol for stretch in row for mention in _alone(stretch)]
        named_rows += len(symbols) > 1 and symbols[0] is not None and len(set(symbols)) == 1
    if named_rows < 3:
        return cells
    for stretch in cells:
        for mention in _alone(stretch):
            mention.operands = ()
    return sorted(cells, key=_column)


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
