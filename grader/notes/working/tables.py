"""Values in a table, named by their row or by their column."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grader.files.documents.model import Cell
from grader.notes.working.chain import Chain, Member, Value
from grader.notes.working.passages import Passage
from grader.notes.working.prose import DESIGNATION, chains_in, flat_text, value_of
from grader.reading.arithmetic.equalities import dimensions
from grader.reading.arithmetic.parser import parse, symbol_of
from grader.reading.arithmetic.tokens import tokens_of, unit_of
from grader.reading.arithmetic.tree import Number, Symbol

_UNIT_LAST = re.compile(r"(.*)(?:,\s*|\s[(\[])([^,]{1,30}?)[)\]]?")
_WORKING = re.compile(
    "розрахун[ок]к?$|расч[её]т$|формул|підрахун|подсч|обчисл|вычисл|calcul|working"
)
_VALUES = re.compile("знач|величина|результ|прийнят|принят|value|result|adopted")
_ORDINAL = re.compile(r"№|n[o°]?\.?$|#|поз|п/п|з/п")
_SIDES = re.compile(r"\b[^\W\d](?:_\{\w+\})?(?: ?[×xх] ?[^\W\d](?:_\{\w+\})?){1,2}(?!\w)")
_WORD = re.compile(
    r"(?!.{1,3}(?:max|min|req|red|ser|ult|lim|eff|prov|tot|тр|макс|мін|мин|гр)$)"
    r"(?:[А-ЯІа-яії]{3,}|[A-Za-z]{4,})"
)
_UNITS = re.compile(r"units?\b|од\b|одиниц|ед\b|единиц|розмірн|размерн")
_MOST_COLUMNS = 64


@dataclass(frozen=True)
class _Label:
    """What a cell says of its row or column: `Густина ρ, кг/м³`."""

    text: str = ""
    symbol: Symbol | None = None
    unit: str = ""


@dataclass(frozen=True)
class _Entry:
    cell: Cell
    text: str
    line: int
    chains: list[Chain]
    # The cell as a number, a sum or a formula.
    member: Member | None

    @property
    def is_number(self) -> bool:
        return self.member is not None and value_of(self.member) is not None


def chains_in_table(passages: Sequence[Passage]) -> Iterator[Chain]:
    rows: dict[int, list[_Entry]] = {}
    for passage in passages:
        if cell := passage.lines[0].cell:
            rows.setdefault(cell.row, []).append(_entry(passage, cell))
    heads: dict[int, _Label] = {}
    in_head = False
    for row in rows.values():
        is_head = not any(entry.is_number or entry.chains for entry in row)
        labels = [_label(entry.text) for entry in row] if is_head else []
        if is_head and (not heads or in_head or sum(bool(x.symbol) for x in labels) > 1):
            if in_head and (named := list(_row(row, heads))):
                yield from named
                in_head = False
                continue
            heads = heads if in_head else {}
            for entry, label in zip(row, labels, strict=True):
                first = entry.cell.column
                for column in range(first, first + min(entry.cell.columns, _MOST_COLUMNS)):
                    heads[column] = _merged(heads.get(column, _Label()), label)
            in_head = True
        else:
            in_head = False
            yield from _row(row, heads)


def _entry(passage: Passage, cell: Cell) -> _Entry:
    text, line = passage.text, passage.lines[0].number
    chains = chains_in(passage)
    tree = None if chains else parse(text.rstrip(".;"))
    return _Entry(cell, text, line, chains, Member(text, tree, line) if tree else None)


def _label(text: str) -> _Label:
    if (unit := unit_of(text)) and text not in tuple("NHНtshKКm"):
        return _Label(unit=unit)
    name, unit = text, ""
    if (parts := _UNIT_LAST.fullmatch(text[-300:])) and (unit := unit_of(parts[2])):
        name = parts[1]
    tokens = tokens_of(name[-300:].rstrip(" ,:)"))
    if not tokens or tokens[-1].kind != "name" or DESIGNATION.match(last := tokens[-1].text):
        return _Label(text, None, unit)
    is_word = _WORD.fullmatch(last)
    stands_apart = len(tokens) == 1 or tokens[-2].kind in ("word", "stop", "open", "name")
    return _Label(text, symbol_of(last) if stands_apart and not is_word else None, unit)


def _merged(first: _Label, second: _Label) -> _Label:
    text = f"{first.text} {second.text}".strip()[-300:]
    return _Label(text, second.symbol or first.symbol, second.unit or first.unit)


def _row(row: Sequence[_Entry], heads: dict[int, _Label]) -> Iterator[Chain]:
    name = _Label()
    # A unit may stand in a column after the values.
    last_unit = unit_of(row[-1].text)
    working: list[Member] = []
    unfinished: Chain | None = None
    for entry in row:
        head = heads.get(entry.cell.column, _Label())
        heading = head.text.lower()
        if entry.chains:
            yield from [unfinished] if unfinished else []
            *done, last = (
                replace(chain, before=f"{name.text} {chain.before}".strip(), heading=head.text)
                for chain in entry.chains
            )
            yield from done
            unfinished = None if last.value and last.value.number is not None else last
            yield from [] if unfinished else [last]
            if not name.text:
                name = _Label(entry.text)
        elif entry.member and entry.is_number:
            if _ORDINAL.match(heading):
                continue
            value = value_of(entry.member, name.unit or last_unit or head.unit)
            is_worked = unfinished is not None or any(m.sign for m in working)
            member = replace(entry.member, sign="=" if is_worked else "")
            values = (value,) if value else ()
            if unfinished:
                lines = (*unfinished.lines, entry.line)
                yield replace(
                    unfinished, lines=lines, members=(*unfinished.members, member), values=values
                )
            else:
                yield _chain(entry, name, head, (*working, member), values)
            working, unfinished = [], None
        elif entry.member and (entry.member.is_sum or name.symbol) and _WORKING.search(heading):
            working.append(replace(entry.member, sign="="))
        elif entry.member and (sizes := _sizes(name, entry.text)):
            for symbol, size in sizes:
                member = Member(size.text, size, entry.line)
                value = value_of(member, name.unit or last_unit or head.unit)
                named = replace(name, symbol=symbol_of(symbol))
                yield _chain(entry, named, head, (member,), (value,) if value else ())
        elif name.text and _VALUES.match(heading) and not unit_of(entry.text):
            if re.search(r"\w", entry.text):
                member = Member(entry.text, None, entry.line)
                yield _chain(
                    entry, name, head, (member,), (Value(flat_text(entry.text), entry.line),)
                )
        elif _UNITS.match(heading):
            name = replace(name, unit=unit_of(entry.text))
        elif re.search(r"[\w%°]", entry.text):
            name = _merged(name, _label(entry.text))
    yield from [unfinished] if unfinished else []


def _sizes(name: _Label, text: str) -> list[tuple[str, Number]]:
    """A row such as `Переріз b × h, см | 40 × 50`."""
    sides = _SIDES.search(name.text)
    return dimensions(sides[0], text) if sides else []


def _chain(
    entry: _Entry,
    name: _Label,
    head: _Label,
    members: tuple[Member, ...],
    values: tuple[Value, ...],
) -> Chain:
    symbol = head.symbol or name.symbol
    return Chain(
        tuple(dict.fromkeys(member.line for member in members)),
        members,
        (symbol,) if symbol else (),
        values,
        next((member for member in members if member.is_formula), None),
        before=name.text,
        cell=entry.cell,
        heading=head.text,
    )
