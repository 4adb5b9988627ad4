"""The values that a chain of working states."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.notes.mentions.mention import Mention, entry_of, measure, same_figures
from grader.notes.mentions.prose import ONE_IN, one_in
from grader.notes.naming.symbols import Symbol, bounded, symbol_of
from grader.notes.working import Chain, Number, Value, leaves
from grader.reading.arithmetic.parser import parse
from grader.reading.arithmetic.tree import lone_number

_LONGEST_RATIO = 40
_MINUS = re.compile(r"[\w)}⟩] ?[-−–] ?[\w(⟨√]")
_NAME = re.compile(r"[^\W\d]{2,4}(?:_\{[^{}]*\})?")


def mentions_in(chain: Chain, before: Chain | None) -> Iterator[Mention]:
    """One for each symbol and each unit: `b = h = 40` is two, and so is `τ = 1,28 h = 77 min`."""
    values = [(value, number) for value in chain.values if (number := number_in(value))]
    symbols = _symbols(chain)
    is_worked = any(member.is_sum for member in chain.members)
    first = Mention("", chain.line, chain=chain, is_compared=chain.is_limit)
    if not symbols and (bound := _bound(chain, before)):
        symbols, first.is_bound, first.is_compared = [bound], True, False
    if chain.is_limit and not symbols and not is_worked and not chain.formula:
        values = [(value, number) for value, number in values if number.unit]
    first.operands, first.letters = _operands(chain), _letters(chain)
    first.is_worked = is_worked
    first.subtracts = any(_MINUS.search(member.text) for member in chain.members)
    first.has_root = any("√" in member.text or "sqrt" in member.text for member in chain.members)
    for symbol in symbols or [None]:
        earlier = None
        for value, number in _results(values):
            mention = replace(first, text=entry_of(number), line=value.line, number=number)
            mention.symbol, mention.repeats, mention.is_adopted = symbol, earlier, value.adopted
            if value.adopted:
                mention.repeats = None
            if earlier:
                mention.operands, mention.letters, mention.has_root = (), (), False
            earlier = mention
            yield mention
        if (
            not values
            and chain.value
            and is_worked
            and not chain.is_limit
            and (symbol or ONE_IN.fullmatch(chain.members[-1].text))
        ):
            share = ONE_IN.fullmatch(chain.members[-1].text)
            result = share and one_in(share)
            text = result.text if result else chain.value.text
            yield replace(first, text=text, symbol=symbol, number=result)


def number_in(value: Value) -> Number | None:
    if value.number is None:
        return None
    digits = value.text.removesuffix(value.unit.replace("*", "·")).strip()
    parsed = lone_number(parse(digits))
    return Number(digits, value.number, parsed.resolution if parsed else 0.0, measure(value.unit))


def _results(values: list[tuple[Value, Number]]) -> list[tuple[Value, Number]]:
    """The last of those that the working gives, but for a time in hours and then in minutes."""
    worked = [pair for pair in values if not pair[0].adopted]
    if len(worked) > 1 and worked[-2][1].unit and not worked[-1][1].unit:
        last, before = worked[-1][1], worked[-2][1]
        worked = worked[:-1] if same_figures(last, before.value, before.resolution) else worked
    kept = worked[-1:]
    for pair in reversed(worked[:-1]):
        number, last = pair[1], kept[0][1]
        is_other = number.unit != last.unit and not same_figures(
            number, last.value, last.resolution
        )
        if number.unit and is_other and _is_time(number):
            kept.insert(0, pair)
    return kept + [pair for pair in values if pair[0].adopted]


def _is_time(number: Number) -> bool:
    return 3600 in Mention("", 0, number=number).sizes.values()


def _symbols(chain: Chain) -> list[Symbol | None]:
    """A ratio such as `f/l` or `N_l/N` at the head of the chain names its value too."""
    names = [symbol.text for symbol in chain.symbols[:3]]
    head = chain.members[0] if chain.members else None
    if head and not names and head.is_formula and len(head.text) < _LONGEST_RATIO:
        is_one_name = _NAME.fullmatch(head.text) and len(chain.members) > 1 and not chain.is_limit
        if is_one_name or "/" in head.text or head.text.startswith(("erf", "[")):
            names = [head.text.replace("erf ", "erf_")]
    elif head and not names and not chain.is_limit and not chain.cell:
        # Typed flat, a symbol such as `сср` looks like a word.
        names = (
            re.findall(r"(?:^|\s)([^\W\d]{2,4})$", chain.before)
            if head.sign or not head.tree
            else []
        )
    return [symbol for symbol in map(symbol_of, names) if symbol]


def _bound(chain: Chain, before: Chain | None) -> Symbol | None:
    """The symbol that the chain is a bound of, as in `h_0 ≥ … = 0,43 м` and `186 ≤ σ`."""
    if chain.is_limit and before and before.comparison:
        other, from_below = before, before.comparison.sign in ">≥"
    elif chain.comparison and not chain.formula and not chain.numbers:
        other, from_below = chain.comparison.other, chain.comparison.sign in "<≤"
    else:
        return None
    symbol = symbol_of(other.symbol.text) if other.symbol and len(other.members) == 1 else None
    return symbol and bounded(symbol, from_below=from_below)


def _operands(chain: Chain) -> tuple[Number, ...]:
    """From the first sum, or from a formula that has some of its numbers put in already."""
    member = chain.numbers or chain.formula
    if member is None or member.tree is None:
        return ()
    found = (leaf for leaf in leaves(member.tree) if isinstance(leaf, Number) and leaf.text)
    return tuple({leaf.value: leaf for leaf in found}.values())[:24]


def _letters(chain: Chain) -> tuple[Symbol, ...]:
    if chain.formula is None or chain.formula.tree is None:
        return ()
    names = (leaf.text for leaf in leaves(chain.formula.tree) if not isinstance(leaf, Number))
    return tuple(dict.fromkeys(filter(None, map(symbol_of, names))))[:24]
