"""Writing the linear notation that `model` describes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby
from typing import Literal

Level = Literal["", "_", "^"]

MACRON = "\u0304"

_LOWERED = dict(
    zip("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼᵦᵧᵨᵩᵪ", "0123456789+-()aeoxhklmnpstiruvjβγρφχ", strict=True)
)
_RAISED = dict(
    zip(
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵸ",
        "0123456789+-()niabcdefghjklmoprstuvwxyzн",
        strict=True,
    )
)
_LOW, _HIGH = "".join(_LOWERED), "".join(_RAISED)
_SMALL = re.compile(f"([{_LOW}]+(?:,[{_LOW}]+)*)|([{_HIGH}]+(?:[,.][{_HIGH}]+)*)")
_FULL_SIZE = str.maketrans(_LOWERED | _RAISED)
_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys([*range(9), *range(14, 32), 0x7F, 0xAD, 0xFEFF, 0x2060, 0x2061, 0x2063]),
        **dict.fromkeys([*range(0x200B, 0x2010), *range(0x202A, 0x202F), *map(ord, "〖〗")]),
        **dict.fromkeys([*range(10, 14), *range(0x2000, 0x200B), 0x85, 0xA0, 0x2028, 0x2029], " "),
        **dict.fromkeys([0x202F, 0x205F, 0x3000], " "),
        **{
            code: unicodedata.normalize("NFKC", chr(code))
            for code in (*range(0x1D400, 0x1D800), *range(0xFB00, 0xFB05), 0x210E)
        },
        **dict.fromkeys(map(ord, "❑⬚")),  # The empty slots of equation editors.
        0x2062: "·",
        0x2011: "-",
        0x0305: MACRON,
        # These two belong to the notation.
        **dict.fromkeys(map(ord, "⟨\u2329〈"), "‹"),
        **dict.fromkeys(map(ord, "⟩\u232a〉"), "›"),
    }
)
_NO_BRACES = str.maketrans("{}", "()")
_PRIMES = {"'": "′", "’": "′", "`": "′", "´": "′", "/": "′", "′": "′", "″": "′′", '"': "′′"}
_SCRIPTS = re.compile(r"(?:[_^]\{[^{}]*\}){2,}|\^\{['’`´/′″\"]{1,3}\}")
_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
_BRACES = re.compile(r"([_^]\{|[{}])")
_LETTERS = re.compile(r"\s*[^\W_]*")


def characters(text: str) -> str:
    """What an author typed, without the characters that cannot be seen."""
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", text).translate(_CHARACTERS)


def script(level: Level, text: str) -> str:
    """Spaces and an equals sign that were caught in an index by accident are put outside it."""
    if not level:
        return text
    text = _one_line(text).translate(_FULL_SIZE)
    inner = text.rstrip(" \t=")
    after = text[len(inner) :]
    if inner.lstrip().startswith("="):
        return text
    if not inner:
        return after
    if (only := _SCRIPT.fullmatch(inner)) and only[1] == level:  # An index put in an index.
        inner = only[2]
    if not _is_balanced(inner):
        inner = inner.translate(_NO_BRACES)
    return f"{level}{{{inner.lstrip()}}}{after}"


def scripts(below: str, above: str) -> str:
    lower, upper = script("_", below.strip()), script("^", above.strip())
    return lower + upper


def group(text: str) -> str:
    return f"⟨{_one_line(text).strip()}⟩"


def fraction(above: str, below: str) -> str:
    return f"{group(above)}/{group(below)}"


def root(text: str, degree: str = "") -> str:
    degree = _one_line(degree).strip()
    return f"√[{degree}]{group(text)}" if degree not in ("", "2") else f"√{group(text)}"


def fenced(opening: str, text: str, closing: str) -> str:
    """A brace before a system of equations is no bracket. A matrix has its own on every row."""
    opening, closing = characters(opening), characters(closing)
    if "\n" not in text.strip():
        return opening + text.strip() + closing
    if not (opening and closing):
        return text
    return "\n".join(opening + row + closing for row in text.strip().split("\n"))


def accented(text: str, mark: str) -> str:
    """The mark goes on the letter, even if it was drawn over the index too."""
    if mark in _PRIMES:
        mark = _PRIMES[mark]
    elif mark in "¯‾\u0305ˉ―_":
        mark = MACRON if mark else ""
    letters = _LETTERS.match(text)
    end = letters.end() if letters else 0
    return text[:end] + mark + text[end:] if text[:end].strip() else text


def joined(pieces: Iterable[tuple[Level, str]]) -> str:
    """Runs of text at their levels. One index is often split over several runs."""
    return "".join(
        script(level, "".join(text for _level, text in run))
        for level, run in groupby(pieces, key=lambda piece: piece[0])
    )


def finished(line: str) -> str:
    """One spelling for what looks the same: a prime, then the index, then the power."""
    line = _SMALL.sub(lambda small: script("_" if small[1] else "^", small[0]), line)
    return re.sub("  +", " ", _SCRIPTS.sub(_in_order, line)).strip()


def _in_order(found: re.Match[str]) -> str:
    parts = _SCRIPT.findall(found[0])
    primes = below = ""
    powers = []
    for level, text in parts:
        if level == "_":
            below += text
        elif all(char in _PRIMES for char in text):
            primes += "".join(_PRIMES[char] for char in text)
        else:
            powers.append(text)
    # Digits side by side are one power. `M^{н}` squared is not.
    if all(re.fullmatch(r"[-−–+\d.,]+", power) for power in powers):
        powers = ["".join(powers)]
    return primes + script("_", below) + "".join(script("^", power) for power in powers)


def _one_line(text: str) -> str:
    return text.replace("\n", " ")


def _is_balanced(text: str) -> bool:
    depth = 0
    for brace in _BRACES.findall(text):
        depth += -1 if brace == "}" else 1
        if depth < 0:
            return False
    return depth == 0
