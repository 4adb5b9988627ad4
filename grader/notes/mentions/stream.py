"""A note as a run of stretches."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from grader.files.documents.model import TextDocument
from grader.notes.mentions.equalities import mentions_in
from grader.notes.mentions.prose import Found, found_in
from grader.notes.mentions.stretch import Stretch
from grader.notes.mentions.tables import in_table
from grader.notes.working import Chain
from grader.notes.working.passages import Passage, passages_of

_NUMBERED = re.compile(r"\d{1,2}(?:\.\d{1,2}){0,2}[.)]? ?[^\W\d]")
_CONTENTS = re.compile(r"(?:\t|\.{4,}|…+) ?\d{1,3}$")
_SIGN, _DIGITS = re.compile(r"\s*[=≈≅＝]\s*"), re.compile(r"\d[\d.,]*")
_BREAK = re.compile(r"[.;] [A-ZА-ЯІЇЄ]|[Ø∅⌀]")
_LONGEST_HEADING, _MOST_ATTEMPTS = 90, 60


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
        ordered += run if table is None else in_table(list(run), caption)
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
    stretch = Stretch(first.number, text, [], [], first.is_heading, first.cell, chains=chains)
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
