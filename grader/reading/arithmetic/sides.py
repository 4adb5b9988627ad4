"""Where a formula ends after a sign, and where one begins before it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from grader.reading.arithmetic.parser import MOST_TOKENS, number_of, parse, parse_start, symbol_of
from grader.reading.arithmetic.tokens import Token
from grader.reading.arithmetic.tree import Node, Symbol
from grader.reading.units import meanings

_ENDS_A_FORMULA = ("word", "stop", "arrow", "aside")
_MOST_STARTS = 12


@dataclass(frozen=True, slots=True)
class Side:
    """What stands on one side of a sign. `sign` is the one before it, and the first has none.

    Without a `tree` it is no expression. One that is not `whole` may be a piece of a longer one.
    """

    sign: str
    start: int
    end: int
    tree: Node | None
    whole: bool = True


def side_after(
    text: str, sign: str, tokens: Sequence[Token], start: int, beyond: Sequence[Token]
) -> tuple[Side, int]:
    """The side that the tokens after a sign begin with. `beyond` follows the next sign."""
    tree, used = parse_start(tokens)
    if (value := _value_length(text, tokens, used, beyond)) and value < used:
        tree, used = parse_start(tokens[:value])
        return Side(sign, tokens[0].start, tokens[used - 1].end, tree), used
    if tree is None or _is_designation(tokens, used):
        used = next(
            (at for at, t in enumerate(tokens) if t.kind in ("stop", "aside", "arrow")), len(tokens)
        )
        if beyond and used == len(tokens) and any(token.kind == "word" for token in tokens):
            used -= 1
        end = tokens[used - 1].end if used else start
        return Side(sign, tokens[0].start if used else start, end, None, False), used
    start, end = tokens[0].start, tokens[used - 1].end
    if used == len(tokens) and _unit_is_a_symbol(tokens, beyond):
        tree = parse(text[start:end], with_units=False) or tree
    elif used == 1 and tokens[0].kind == "name" and _is_one_symbol(tokens[0].text):
        tree = symbol_of(tokens[0].text)
    if _ends_cleanly(tokens[used - 1], tokens[used:]):
        return Side(sign, start, end, tree), used
    rest = takewhile(lambda token: token.kind not in ("stop", "aside", "arrow"), tokens[used:])
    end = max([end, *(token.end for token in rest if not beyond)])
    return Side(sign, start, end, tree, whole=False), used


def _value_length(text: str, tokens: Sequence[Token], used: int, beyond: Sequence[Token]) -> int:
    """The length of a value that only seems to go on, as in `80 φ = 0,7` or `5 см - 2 ряди`."""
    at = 1 if tokens and tokens[0].text in ("-", "+") else 0
    if used <= at + 1 or tokens[at].kind != "number":
        return 0
    has_unit = tokens[at + 1].kind == "unit"
    at += 1 + has_unit
    if at >= used or not tokens[at].spaced:
        return 0
    if ("\t" in (gap := text[tokens[at - 1].end : tokens[at].start]) or len(gap) > 1) and tokens[
        at
    ].kind == "name":
        return at
    goes_on = used == len(tokens) and bool(beyond)
    if tokens[at].text == "-":
        has_names = any(token.kind == "name" for token in tokens[at:used])
        before_words = used < len(tokens) and tokens[used].kind == "word"
        return at if (has_unit and (has_names or not goes_on)) or before_words else 0
    if tokens[at].text == "(":
        return 0 if goes_on else at
    if tokens[at].kind == "name" and used == at + 1:
        return at if goes_on and not _is_a_multiple(tokens[0], tokens[at], beyond) else 0
    return 0


def _is_a_multiple(number: Token, name: Token, beyond: Sequence[Token]) -> bool:
    """`0,4 h = 24 см` and `15 d = 330 мм` are products, unlike `80 φ = 0,71`."""
    factor = number_of(number.text)
    is_a_factor = factor is not None and (factor.value < 10 or name.text[0] == "d")
    return beyond[0].text == number.text or (is_a_factor and any(t.kind == "unit" for t in beyond))


def _is_designation(tokens: Sequence[Token], used: int) -> bool:
    """`4Ø22` begins like a number."""
    return used < len(tokens) and tokens[used].text in ("Ø", "ø", "⌀", "∅")


def _unit_is_a_symbol(tokens: Sequence[Token], beyond: Sequence[Token]) -> bool:
    """`0,7 H = 0,7·3,6` has no newtons in it, but `19515 N = 19.5 kN` has."""
    if len(tokens) != 2 or tokens[1].kind != "unit" or tokens[1].text not in "НNHtshКK":
        return False
    kinds = meanings(tokens[1].text).keys()
    if any(token.kind == "unit" and kinds & meanings(token.text).keys() for token in beyond):
        return False
    return bool(beyond) and (beyond[0].text == tokens[0].text or len(tokens[0].text) < 4)


def _is_one_symbol(name: str) -> bool:
    """`Rb` is taken for a symbol with a flat index, but `bh_{0}` for a product."""
    return "{" not in name


def _ends_cleanly(last: Token, rest: Sequence[Token]) -> bool:
    if not rest:
        return True
    first, second = rest[0], rest[1] if len(rest) > 1 else None
    if first.kind == "stop":
        return second is None or second.kind != "number" or first.text == ";"
    if first.text == "-":
        return second is None or second.kind == "word" or (first.spaced and second.kind == "name")
    if last.kind == "unit" and first.kind == "number" and second and second.kind == "unit":
        return False  # `1 год 17 хв`
    return first.kind in (*_ENDS_A_FORMULA, "close") or (first.spaced and first.kind != "operator")


def side_before(tokens: Sequence[Token], end: int, after: Token | None = None) -> Side:
    """The side that the tokens before a sign end with. `after` is the token before them."""
    if len(tokens) > 1 and tokens[-1].kind == "aside":
        tokens = tokens[:-1]
    for at in _starts(tokens)[:_MOST_STARTS]:
        tree, used = parse_start(tokens[at:])
        if tree is None or at + used < len(tokens):
            continue
        first = tokens[at]
        if used == 1 and first.kind == "name":
            tree = symbol_of(first.text)
        before = [*([after] if after else []), *tokens[:at]]
        whole = _begins_cleanly(before, first) or (isinstance(tree, Symbol) and first.spaced)
        return Side("", first.start, tokens[-1].end, tree, whole)
    return Side("", end, end, None, False)


def _starts(tokens: Sequence[Token]) -> list[int]:
    """Where a formula that ends the tokens could begin, the furthest first."""
    starts: list[int] = []
    depth = 0
    for at in range(len(tokens) - 1, max(len(tokens) - MOST_TOKENS, -1), -1):
        token, last = tokens[at], tokens[at - 1] if at else None
        depth += (token.kind == "close") - (token.kind == "open")
        if depth < 0 or (token.kind in _ENDS_A_FORMULA and not depth and token.text != ":"):
            break
        if depth or (token.text in ("-", "+") and tokens[at + 1 :][:1] and tokens[at + 1].spaced):
            continue
        starts.append(at)
        if token.spaced and token.kind == "name" and last and _ends_a_phrase(tokens, at - 1):
            break
    return starts[::-1]


def _ends_a_phrase(tokens: Sequence[Token], at: int) -> bool:
    """Before a symbol, the `2` of “table 2” and the `В25 -` of “concrete В25 -” are no factors."""
    token = tokens[at]
    if token.text == "-" and token.spaced and at:
        token = tokens[at - 1]
        if token.kind == "number" and (at == 1 or tokens[at - 2].kind != "word"):
            return False
    if token.kind == "name":
        return token.text.isalnum() and len(token.text) > 1 + token.text.isascii()
    return token.kind in ("number", "unit") or (token.kind == "close" and token.text != "⟩")


def _begins_cleanly(before: Sequence[Token], first: Token) -> bool:
    if not before:
        return True
    last = before[-1]
    if last.kind == "stop":
        # `2, 5·4` may be 2,5·4.
        return (
            last.text == ";"
            or len(before) < 2
            or before[-2].kind != "number"
            or (first.kind != "number")
        )
    if last.text == "-":
        return first.spaced and (len(before) < 2 or before[-2].kind == "word")
    return last.kind in ("arrow", "aside") or (last.kind == "word" and first.spaced)
