"""The chains in one passage."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.notes.working.chain import Chain, Comparison, Member, Value
from grader.notes.working.passages import Passage
from grader.reading.arithmetic.equalities import compared_parts, dimensions, equalities_in
from grader.reading.arithmetic.parser import number_of, parse, symbol_of
from grader.reading.arithmetic.sides import Side
from grader.reading.arithmetic.tree import Node, Number, Operation, Symbol, lone_number, unbracketed
from grader.reading.remarks import adopted_in, could_replace
from grader.reading.units import meanings

_SIGN = re.compile("[=≈≅<>≤≥⩽⩾＝]")
# A class, a grade or a profile: `В25`, `A-III`, `60Б2`.
DESIGNATION = re.compile(r"[^\W\d_]{1,3}[ -]?(?:[0-9]{2}|[IVXІ]+\b)|[0-9]+[БКШBK][0-9]$")
_ODD_UNIT = re.compile(r"([-−]?\d+(?:[.,]\d+)?) ([^\W\d_]{2,}/[^\s_+−-]{1,20})")
_TRIMMED = " \t,;.:()"


def chains_in(passage: Passage) -> list[Chain]:
    text = passage.text
    if not _SIGN.search(text):
        return []
    runs = equalities_in(text)
    starts = [*(run[0].start for run in runs), len(text)]
    chains: list[Chain] = []
    done = 0
    for run, following in zip(runs, starts[1:], strict=True):
        before = text[done : run[0].start].strip(_TRIMMED)
        after = text[run[-1].end : following]
        done = max(done, run[-1].end)
        chains += _compared(passage, run, before, after)
    return chains


def value_of(member: Member, unit: str = "") -> Value | None:
    """`unit` is what a table gives for a number that has none."""
    tree = member.tree
    if isinstance(tree, Operation) and tree.operator == "*":
        # `10³ кН` and `(−5) кН` come as a factor times a unit.
        factor, last = tree.operands
        if isinstance(last, Number) and not last.text:
            tree, unit = unbracketed(factor), last.unit
    number = lone_number(tree) or _power_of_ten(tree)
    if number is None:
        return None
    unit = number.unit or unit
    text = number.text.replace("{", "").replace("}", "").replace("*", "·")
    return Value(f"{text} {unit.replace('*', '·')}".strip(), member.line, number.value, unit)


def flat_text(text: str) -> str:
    """The linear notation as it would be typed."""
    text = re.sub(r"[⟨{]([0-9.,]+|[^\W\d]+)[⟩}]", r"\1", text)
    return text.translate(str.maketrans("⟨⟩{}", "()()"))


def _power_of_ten(tree: Node | None) -> Number | None:
    if isinstance(tree, Operation) and tree.operator == "^":
        base, power = (lone_number(unbracketed(operand)) for operand in tree.operands)
        if base and power and base.text == "10":
            return number_of(f"1*10^{power.text}")
    return None


def _compared(passage: Passage, run: Sequence[Side], before: str, after: str) -> list[Chain]:
    """A chain for each side of each comparison."""
    chains: list[Chain] = []
    comparison = None
    for sides in reversed(compared_parts(run)):
        chain = _chain(passage, sides, after if sides[-1] is run[-1] else "")
        chain = replace(
            chain,
            comparison=comparison,
            is_limit=bool(sides[0].sign),
            before=before,
            after=after.strip(_TRIMMED),
        )
        comparison = Comparison(sides[0].sign, chain) if chain.members else None
        chains[:0] = _dimensions(chain) if chain.members else []
    return chains


def _chain(passage: Passage, sides: Sequence[Side], after: str) -> Chain:
    members = tuple(
        Member(
            passage.text[side.start : side.end],
            side.tree,
            passage.line_at(max(side.end - 1, 0)),
            side.sign if at else "",
            side.whole,
        )
        for at, side in enumerate(sides)
        if side.end > side.start
    )
    members = _with_odd_unit(members)
    first, last = passage.line_at(sides[0].start), passage.line_at(max(sides[-1].end - 1, 0))
    lines = tuple(line.number for line in passage.lines if first <= line.number <= last)
    symbols = tuple(filter(None, map(_symbol_of, members)))
    formulas = (m for m in members if m.is_formula and not isinstance(m.tree, Symbol))
    values = list(_values(members))
    if values and (adopted := adopted_in(after)) and (tree := parse(adopted)):
        found = value_of(Member(adopted, tree, last), values[-1].unit)
        if found and _could_replace(values[-1], found):
            values.append(replace(found, adopted=True))
    return Chain(
        lines or (first,),
        members,
        symbols,
        tuple(values),
        next(formulas, None),
        cell=passage.lines[0].cell,
    )


def _with_odd_unit(members: tuple[Member, ...]) -> tuple[Member, ...]:
    """After the numbers are put in, `= 15 Вт/м2гр` is a result, though its unit is not known."""
    if len(members) < 2 or not (members[-2].is_sum and members[-1].is_formula):
        return members
    match = _ODD_UNIT.fullmatch(members[-1].text)
    number = match and number_of(match[1])
    if not (match and number):
        return members
    return (*members[:-1], replace(members[-1], tree=replace(number, unit=match[2])))


def _could_replace(computed: Value, adopted: Value) -> bool:
    if computed.number is None or adopted.number is None:
        return False
    before, after = meanings(computed.unit), meanings(adopted.unit)
    ratios = [after[kind] / before[kind] for kind in before.keys() & after.keys()]
    if not computed.unit:
        return True
    return any(could_replace(computed.number, adopted.number * ratio) for ratio in ratios)


def _symbol_of(member: Member) -> Symbol | None:
    tree = member.tree
    if isinstance(tree, Operation) and tree.operator == "abs":
        tree = tree.operands[0]
    is_a_name = member.sign and DESIGNATION.match(member.text)
    return tree if isinstance(tree, Symbol) and tree.text != "π" and not is_a_name else None


def _values(members: Sequence[Member]) -> Iterator[Value]:
    """Those after the last sum: in `= 5 = 2·2,5 = 5,0` the first 5 is no result."""
    sums = [at for at, m in enumerate(members[:-1]) if m.is_sum and not value_of(m)]
    results = members[sums[-1] + 1 :] if sums and value_of(members[-1]) else members
    found: list[Value] = []
    for member in results:
        # In `38,5 см ≈ 40`, the unit carries on.
        unit = found[-1].unit if found and member.sign == "≈" else ""
        if member.whole and (value := value_of(member, unit)):
            found.append(value)
    yield from found
    last = members[-1] if members else None
    if found or last is None or not last.sign:
        return
    if not last.is_formula or not last.whole or DESIGNATION.match(last.text):
        yield Value(flat_text(last.text), last.line)


def _dimensions(chain: Chain) -> list[Chain]:
    """`b×h = 40×50 см` as `b = 40 см` and `h = 50 см`."""
    if len(chain.members) != 2 or not chain.members[1].is_sum:
        return [chain]
    left, right = chain.members
    chains = []
    for name, number in dimensions(left.text, right.text):
        symbol, size = symbol_of(name), replace(right, text=number.text, tree=number)
        value = value_of(size)
        chains.append(
            replace(
                chain,
                members=(replace(left, text=name, tree=symbol), size),
                symbols=(symbol,),
                values=(value,) if value else (),
                formula=None,
            )
        )
    return chains or [chain]
