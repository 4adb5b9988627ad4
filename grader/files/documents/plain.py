"""The linear notation as a person would type it."""

from __future__ import annotations

import re

_TOKENS = re.compile(r"([_^]\{|[{}⟨⟩])")
_SIMPLE_INDEX = re.compile(r"[\w,.′]+")
_SIMPLE_POWER = re.compile(r"[-−–+]?\d+(?:[.,]\d+)?|\w+|[°*∘]")
_ATOM = re.compile(
    r"(?:\d+(?:[.,]\d+)?|[а-яіїєґ]+|[^\W\d_][′\u0300-\u036f]*(?:_[\w,.]+)?|\([^()]*\))(?:\^\w+)?",
    re.I,
)
_PRODUCT = re.compile(r"(?:[\w.,′°%^·⋅∙×*\u0300-\u036f]|\([^()]*\))+")
_FACTOR = re.compile(r"[0-9A-Za-zΑ-ω(⟨√]")
_DEEPEST = 50


def plain_text(text: str) -> str:
    """The notation as a person would type it: `A_s = M/(R_s·h_0) = 12,4 см^2`."""
    tokens = _TOKENS.split(text.replace("\t", " "))
    opened: list[str] = []
    written: list[list[str]] = [[]]
    for at, token in enumerate(tokens):
        if token in ("_{", "^{", "{", "⟨") and len(opened) < _DEEPEST:
            opened.append(token)
            written.append([])
        elif opened and token == ("⟩" if opened[-1] == "⟨" else "}"):
            inner = "".join(written.pop())
            before = written[-1][-1] if written[-1] else ""
            after = tokens[at + 1] or "".join(tokens[at + 2 : at + 3])
            written[-1].append(_typed(opened.pop(), inner, before[-1:], after[:1]))
        elif token:
            written[-1].append(token)
    parts = (opening + "".join(part) for opening, part in zip(["", *opened], written, strict=True))
    return "".join(parts).replace("⟨", "(").replace("⟩", ")")


def _typed(opening: str, inner: str, before: str, after: str) -> str:
    if opening == "{":
        return f"{{{inner}}}"
    if opening != "⟨":
        simple = _SIMPLE_INDEX if opening == "_{" else _SIMPLE_POWER
        if not simple.fullmatch(inner):
            return f"{opening[0]}({inner})"
        return opening[0] + inner + (" " if after.isalnum() else "")
    is_numerator = after == "/" and before not in ("/", "√", "]")
    if before.isdigit() and inner[:1].isalpha() and is_numerator and _PRODUCT.fullmatch(inner):
        return " " + inner  # Most often a unit after its number.
    if before.isalnum() or after == "^":
        return f"({inner})"
    if not (_ATOM.fullmatch(inner) or (is_numerator and _PRODUCT.fullmatch(inner))):
        inner = f"({inner})"
    # What follows a fraction or a root must not seem to be under its bar.
    return inner + ("·" if _FACTOR.match(after) else " " if after.isalnum() else "")
