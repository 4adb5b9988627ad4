"""Fonts that draw other signs in the places of the Latin letters."""

from __future__ import annotations

import re

from grader.files.documents.model import UNREAD

_SYMBOL = dict(
    zip(
        [*range(0x20, 0x7F), *range(0xA0, 0xE6), 0xF1, 0xF2],
        " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
        "‾αβχδεφγηιφκλμνοπθρστυϖωξψζ{|}~"
        " ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵"
        "ℵℑℜ℘⊗⊕Ø∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊‹®©™∑›∫",
        strict=True,
    )
)
# The pieces of tall brackets.
_SYMBOL |= dict(
    zip([*range(0xE6, 0xF0), *range(0xF3, 0xFF)], "⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭", strict=True)
)
_PRIVATE = 0xF000
_FROM_PRIVATE = {_PRIVATE + code: sign for code, sign in _SYMBOL.items()}
_FROM_EITHER = _SYMBOL | _FROM_PRIVATE
_ORNAMENTS = {
    ("wingdings", 0x9E): "·",
    ("wingdings", 0x9F): "·",
    ("wingdings", 0xA0): "·",
    ("wingdings", 0xE0): "→",
    ("wingdings", 0xE8): "→",
    ("wingdings", 0xF0): "⇒",
    ("wingdings 2", 0x95): "·",
    ("wingdings 2", 0x96): "·",
    ("wingdings 2", 0xCD): "×",
    ("mt extra", 0x6C): "l",
}
_IS_PRIVATE = re.compile("[\uf020-\uf0ff]")
_IS_SYMBOL = re.compile(r"(?:euclid |standard )?symbol(?:s? ?(?:ps|l|mt|ps mt))?", re.I)
_IS_ORNAMENTAL = re.compile("dings|dingbats|mt extra", re.I)


def in_font(text: str, font: str) -> str:
    """The characters that a reader sees when `text` is set in `font`."""
    if font and _IS_SYMBOL.fullmatch(font):
        return text.translate(_FROM_EITHER)
    if font and _IS_ORNAMENTAL.search(font):
        return "".join(_ornament(char, font.lower()) for char in text)
    # Pasted text loses its font, and these codes nearly always come from Symbol.
    return text.translate(_FROM_PRIVATE) if _IS_PRIVATE.search(text) else text


def inserted_sign(code: int, font: str) -> str:
    """A sign that was picked from a font's table by its code."""
    if not 0x20 <= code < 0xD800 and not 0xE000 <= code < 0xFFFE:
        return UNREAD
    is_special = _IS_SYMBOL.fullmatch(font) or _IS_ORNAMENTAL.search(font)
    if font and not is_special and _IS_PRIVATE.match(chr(code)):
        return chr(code - _PRIVATE) if code - _PRIVATE < 0x7F else UNREAD
    return in_font(chr(code), font)


def _ornament(char: str, font: str) -> str:
    code = ord(char) - _PRIVATE if _IS_PRIVATE.match(char) else ord(char)
    if code > 0xFF or char.isspace():
        return char
    return _ORNAMENTS.get((font, code), " " if code == 0x20 else "▪")
