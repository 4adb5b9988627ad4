"""The fields that Word draws from their code, and stores no result for: EQ and SYMBOL."""

from __future__ import annotations

import re

from grader.files.documents import notation
from grader.files.documents.model import UNREAD
from grader.files.documents.symbol_font import inserted_sign

_EQUATION = re.compile(r"\s*eq\s", re.I)
_SYMBOL = re.compile(r'\s*symbol\s+([0-9]{1,5})(?:[^"]{0,40}"([^"]{0,40})")?', re.I)
_SWITCH = re.compile(
    r"\\([abdfilorsx])((?:\s?\\(?:[lrbfv]c\s?\\?.|[a-z]{2}\s?-?\d*+))*+)\s*\(", re.I
)
_BRACKET = re.compile(r"\\([lrb])c\s?\\?(.)", re.I)
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_LONGEST, _DEEPEST = 2000, 20


def drawn(code: str) -> str:
    """Empty for every other field."""
    if symbol := _SYMBOL.match(code):
        return inserted_sign(int(symbol[1]), symbol[2] or "")
    if not (start := _EQUATION.match(code)):
        return ""
    if len(code) > _LONGEST:
        return UNREAD
    code = re.sub(r"\\\*\s*mergeformat", "", code[start.end() :], flags=re.I).strip()
    # The list separator is that of the author's Windows.
    separator = ";" if ";" in code else ","
    try:
        arguments, _end = _arguments(code + ")", 0, separator, 0)
    except ValueError:
        return UNREAD
    return separator.join(arguments)


def _arguments(code: str, at: int, separator: str, depth: int) -> tuple[list[str], int]:
    """Up to the bracket that closes the list, and the place after that bracket."""
    arguments, brackets = [""], 0
    while at < len(code) and depth < _DEEPEST:
        if switch := _SWITCH.match(code, at):
            inner, at = _arguments(code, switch.end(), separator, depth + 1)
            arguments[-1] += _set(switch[1].lower(), switch[2], inner, separator)
            continue
        char, at = code[at], at + 1
        if char == "\\":
            arguments[-1] += code[at : at + 1]
            at += 1
        elif char == ")" and not brackets:
            return arguments, at
        elif char == separator and not brackets:
            arguments.append("")
        else:
            brackets += (char == "(") - (char == ")")
            arguments[-1] += char
    raise ValueError("a list is not closed")


def _set(switch: str, options: str, arguments: list[str], separator: str) -> str:
    whole = separator.join(arguments)
    match switch, arguments:
        case "f", [above, below]:
            return notation.fraction(above, below)
        case "r", [inner]:
            return notation.root(inner)
        case "r", [degree, inner]:
            return notation.root(inner, degree)
        case "s", [above, below]:
            return notation.scripts(below, above)
        case "s", [inner]:
            return notation.script("_" if "\\do" in options.lower() else "^", inner)
        case "b", _:
            sides = {side.lower(): sign for side, sign in _BRACKET.findall(options)}
            both = sides.get("b", "" if sides else "(")
            return notation.fenced(
                sides.get("l", both), whole, sides.get("r", _CLOSING.get(both, both))
            )
        case "a", _:
            return "\n".join(arguments)
        case "i", [below, above, inner]:
            sign = "∑" if "\\su" in options.lower() else "∏" if "\\pr" in options.lower() else "∫"
            return f"{sign}{notation.scripts(below, above)} {inner}"
        case "x", _:
            return notation.accented(whole, "¯" if options.strip().lower() == "\\to" else "")
        case "o", _:
            return "".join(arguments)
        case "l" | "d", _:
            return whole
    raise ValueError("the switch has other arguments")
