"""Tokens to a tree, by recursive descent of bounded length and depth."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from grader.reading.arithmetic.tokens import FUNCTIONS, NUMBER, RAISED, Token, tokens_of
from grader.reading.arithmetic.tree import Node, Number, Operation, Symbol

MOST_TOKENS, _DEEPEST, _MOST_DIGITS = 300, 24, 30

_CLOSING = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "|": "|"}
_PRODUCTS = {"*": "*", "×": "*", "/": "/", "÷": "/", ":": "/"}
_LETTERS = re.compile(r"[ΔΣ]?.[\u0300-\u036f]*[0-9₀-₉]*")
_NAME = re.compile(r"([^_^'″]+)(.*)", re.DOTALL)
_MARK = re.compile(r"([_^])\{((?:[^{}]|\{[^{}]*\})*)\}|_?([^_^'″]+)|['″]")
# Alone between spaces, these are prepositions and articles.
_SMALL_WORD = re.compile("[а-яіїєВСУКОАИЗІaA]")


def parse(text: str, *, flat_indices: bool = False, with_units: bool = True) -> Node | None:
    """None unless the whole text is one expression.

    With `flat_indices`, `Rb` is one symbol and not a product.
    """
    tokens = tokens_of(text[: 20 * MOST_TOKENS], with_units=with_units)
    tree, used = parse_start(tokens, flat_indices=flat_indices)
    return tree if used == len(tokens) and len(text) <= 20 * MOST_TOKENS else None


def parse_start(tokens: Sequence[Token], *, flat_indices: bool = False) -> tuple[Node | None, int]:
    """The longest expression that the tokens begin with, and how many of them it takes."""
    parser = _Parser(tokens[:MOST_TOKENS], flat_indices)
    tree = parser.sum(0)
    return (None, 0) if tree is None or parser.at >= MOST_TOKENS else (tree, parser.at)


@lru_cache(maxsize=8192)
def symbol_of(name: str) -> Symbol:
    """One name as one symbol."""
    parts = _NAME.fullmatch(name)
    run, marks = parts.groups() if parts else (name, "")
    run = unicodedata.normalize("NFKC", run)
    cut = 2 if run[:1] in "ΔΣ" and run[1:2].isalpha() else 1
    letter, index, upper, primes = run[:cut], run[cut:], "", 0
    for mark in _MARK.finditer(marks):
        if mark[1] == "^" and mark[2].strip("'/ "):
            upper += mark[2].strip()
        elif mark[1] == "^":
            primes += len(mark[2].strip())
        elif mark[1] or mark[3]:
            index += (mark[2] or mark[3] or "").strip()
        else:
            primes += 1 + (mark[0] == "″")
    return Symbol(name, letter, index.replace("'", ""), upper, primes + index.count("'"))


@lru_cache(maxsize=8192)
def number_of(text: str) -> Number | None:
    match = NUMBER.fullmatch(text)
    if match is None or len(match["digits"]) > _MOST_DIGITS:
        return None
    digits = match["digits"].replace(" ", "")
    if "." in digits or digits.count(",") > 1:
        digits = digits.replace(",", "")
    whole, _point, fraction = digits.replace(",", ".").partition(".")
    power = re.sub(r"[^-0-9]", "", (match["exponent"] or match["tens"] or "0").translate(RAISED))
    value = float(f"{whole}.{fraction}e{power}")
    resolution = float(f"1e{int(power) - len(fraction)}")
    return Number(text, value, resolution) if math.isfinite(value + resolution) else None


@lru_cache(maxsize=8192)
def _letters_of(name: str) -> tuple[Symbol, ...]:
    """`bh_{0}` is b times h₀."""
    parts = _NAME.fullmatch(name)
    run, marks = parts.groups() if parts else (name, "")
    *first, last = _LETTERS.findall(run)
    return tuple(map(symbol_of, (*first, last + marks)))


class _Parser:
    """A method that fails returns None and leaves `at` where it was."""

    def __init__(self, tokens: Sequence[Token], flat_indices: bool) -> None:
        self.tokens = [*tokens, Token("end", "", 0, 0, False)]
        self.flat_indices = flat_indices
        self.at = 0

    def sum(self, depth: int) -> Node | None:
        left = self.product(depth)
        while left is not None and (sign := self.tokens[self.at].text) in ("+", "-"):
            self.at += 1
            if (right := self.product(depth)) is None:
                self.at -= 1
                break
            left = Operation(sign, (left, right))
        return left

    def product(self, depth: int) -> Node | None:
        left = self.signed(depth)
        while left is not None:
            token = self.tokens[self.at]
            operator = _PRODUCTS.get(token.text)
            if operator is None or (token.text == ":" and not self._colon_divides()):
                break
            self.at += 1
            if (right := self.signed(depth)) is None:
                self.at -= 1
                break
            left = Operation(operator, (left, right))
        return left

    def signed(self, depth: int) -> Node | None:
        sign = self.tokens[self.at].text
        if sign not in ("+", "-"):
            return self.run(depth)
        self.at += 1
        if (operand := self.run(depth)) is None:
            self.at -= 1
            return None
        return Operation("neg", (operand,)) if sign == "-" else operand

    def run(self, depth: int) -> Node | None:
        """Factors with no sign between them bind first: `M/2h` is M/(2h)."""
        left = self.power(depth)
        while left is not None and self._goes_on() and (right := self.power(depth)) is not None:
            left = Operation("*", (left, right))
        return left

    def power(self, depth: int) -> Node | None:
        token = self.tokens[self.at]
        before: Sequence[Node] = ()
        base: Node | None
        if token.kind == "name" and not self.flat_indices:
            *before, base = _letters_of(token.text)
            self.at += 1
            if len(before) > _DEEPEST:
                self.at -= 1
                return None
        elif (base := self.atom(depth)) is None:
            return None
        if (exponent := self._exponent(depth)) is not None:
            base = Operation("^", (base, exponent))
        if (unit := self.tokens[self.at]).kind == "unit":
            self.at += 1
            if isinstance(base, Number):
                base = replace(base, unit=unit.text)
            else:
                base = Operation("*", (base, Number("", 1.0, 0.0, unit.text)))
        for factor in reversed(before):
            base = Operation("*", (factor, base))
        return base

    def atom(self, depth: int) -> Node | None:
        token, start = self.tokens[self.at], self.at
        found: Node | None = None
        if depth > _DEEPEST or token.kind == "end":
            return None
        self.at += 1
        if token.kind == "number":
            found = number_of(token.text)
        elif token.kind == "name":
            found = symbol_of(token.text)
        elif token.text in _CLOSING:
            found = self._group(token.text, depth + 1)
        elif token.text in ("√", "∛"):
            found = self._root(token.text, depth + 1)
        elif token.kind == "function":
            found = self._call(FUNCTIONS.get(token.text.lower(), token.text), depth + 1)
        if found is None:
            self.at = start
        return found

    def _group(self, opening: str, depth: int) -> Node | None:
        inner = self.sum(depth)
        if inner is None or not self._take(_CLOSING[opening]):
            return None
        if opening == "⟨" and [t.text for t in self.tokens[self.at : self.at + 2]] == ["/", "⟨"]:
            self.at += 2
            below = self.sum(depth)
            if below is None or not self._take("⟩"):
                return None
            inner = Operation("/", (inner, below))
        return Operation("abs" if opening == "|" else "()", (inner,))

    def _root(self, sign: str, depth: int) -> Node | None:
        degree: Node | None = Number("3", 3.0, 0.0) if sign == "∛" else None
        if [t.text for t in self.tokens[self.at : self.at + 4 : 3]] == ["[", "⟨"]:
            degree = self.atom(depth)
        if self._take("⟨"):
            under = self.sum(depth)
            under = under if self._take("⟩") else None
        else:
            under = self.atom(depth)
        if under is None:
            return None
        return Operation("sqrt", (under,)) if degree is None else Operation("root", (under, degree))

    def _call(self, name: str, depth: int) -> Node | None:
        exponent = self._exponent(depth)
        operands: list[Node | None] = []
        if (opening := self.tokens[self.at].text) in ("(", "{", "["):
            self.at += 1
            operands.append(self.sum(depth))
            while name in ("min", "max") and (self._take(";") or self._take(",")):
                operands.append(self.sum(depth))
            if not self._take(_CLOSING[opening]):
                return None
        elif name not in ("min", "max"):
            operands.append(self.power(depth))
        if not operands or None in operands:
            return None
        call = Operation(name, tuple(filter(None, operands)))
        return call if exponent is None else Operation("^", (call, exponent))

    def _exponent(self, depth: int) -> Node | None:
        token = self.tokens[self.at]
        if token.kind == "power":
            text = token.text.translate(RAISED).lstrip("^* +")
            if (number := number_of(text.lstrip("-"))) is None:
                return None
            self.at += 1
            return Operation("neg", (number,)) if text[0] == "-" else number
        if token.text not in ("^", "**"):
            return None
        self.at += 1
        if (exponent := self.atom(depth + 1)) is None:
            self.at -= 1
        return exponent

    def _take(self, text: str) -> bool:
        found = self.tokens[self.at].text == text
        self.at += found
        return found

    def _colon_divides(self) -> bool:
        before, colon, after = self.tokens[self.at - 1 : self.at + 2]
        return before.kind in ("number", "close") and colon.spaced == after.spaced

    def _goes_on(self) -> bool:
        """Whether the next token is a further factor, and not the start of something else."""
        last, token = self.tokens[self.at - 1], self.tokens[self.at]
        if token.kind == "number":
            return not token.spaced and last.kind in ("close", "name")
        if token.kind not in ("name", "open", "function") and token.text not in ("√", "∛"):
            return False
        if last.kind == "unit":
            return False
        return not token.spaced or not (
            (len(token.text) == 1 and "а" <= token.text <= "ї") or _SMALL_WORD.fullmatch(last.text)
        )
