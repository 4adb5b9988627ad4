"""An expression as it was written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Number:
    """`1,25·10³ кН` is one number. `resolution` is one unit of its last digit, here 10."""

    text: str
    value: float
    resolution: float
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Symbol:
    """`A′_{s}^{тр}` has the index `s`, one prime and the upper index `тр`.

    Nothing is folded: `А` may be Cyrillic. Typed flat, as `Аsтр`, all but the letter is the index.
    """

    text: str
    letter: str
    index: str = ""
    upper: str = ""
    primes: int = 0


@dataclass(frozen=True, slots=True)
class Operation:
    """`operator` is one of `+ - * / ^`, `neg`, `root` (of the first operand), or a function.

    Brackets are the operator `()`, so that `(a/b)·c` can be told from `a/b·c`.
    """

    operator: str
    operands: tuple[Node, ...]


Node: TypeAlias = Number | Symbol | Operation


def leaves(node: Node) -> Iterator[Number | Symbol]:
    """From left to right."""
    waiting = [node]
    while waiting:
        if isinstance(next_node := waiting.pop(), Operation):
            waiting += reversed(next_node.operands)
        else:
            yield next_node


def unbracketed(node: Node) -> Node:
    while isinstance(node, Operation) and node.operator == "()":
        node = node.operands[0]
    return node


def is_numeric(node: Node) -> bool:
    return all(isinstance(leaf, Number) or leaf.text == "π" for leaf in leaves(node))


def lone_number(node: Node | None) -> Number | None:
    """The number that an expression consists of, with its sign."""
    if isinstance(node, Operation) and node.operator == "neg":
        inner = node.operands[0]
        if isinstance(inner, Number):
            return Number(f"-{inner.text}", -inner.value, inner.resolution, inner.unit)
    return node if isinstance(node, Number) else None
