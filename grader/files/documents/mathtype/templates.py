"""MTEF's characters and templates in the linear notation."""

from __future__ import annotations

from grader.files.documents import notation
from grader.files.documents.mathtype.records import Equation, Kind, Record
from grader.files.documents.model import UNREAD
from grader.files.documents.symbol_font import in_font

# What each selector draws. The two versions number them differently.
_SELECTORS = {
    3: {
        "fence": range(13),
        "root": (13,),
        "fraction": (14, 41),
        "scripts": (15, 44),
        "bar": (17,),
        "plain": (16, 27, 28, 46, 48),
        "arrow": (18, 19, 20),
        "operator": (*range(21, 27), *range(29, 39), 42, 43),
        "limit": (39,),
        "vector": (47,),
    },
    5: {
        "fence": range(10),
        "root": (10,),
        "fraction": (11,),
        "scripts": (27, 28, 29),
        "bar": (13,),
        "plain": (12, 24, 25, 34, 35, 37),
        "arrow": (14,),
        "operator": range(15, 23),
        "limit": (23,),
        "vector": (31,),
        "tilde": (32,),
        "hat": (33,),
        "struck": (36,),
    },
}
_SHAPES = {
    (version, selector): shape
    for version, shapes in _SELECTORS.items()
    for shape, selectors in shapes.items()
    for selector in selectors
}
_FENCES = ("‹›", "()", "{}", "[]", "||", "‖‖", "⌊⌋", "⌈⌉")
_ACCENTS = {"bar": "¯", "vector": "\u20d7", "tilde": "\u0303", "hat": "\u0302"}
_EMBELLISHMENTS = {
    2: "\u0307",
    3: "\u0308",
    5: "′",
    6: "′′",
    7: "′",
    8: "\u0303",
    9: "\u0302",
    10: "\u0338",
    11: "\u20d7",
    17: notation.MACRON,
    18: "′′′",
}
_TEXT_FACES = (1, 2, 3, 7, 8)
# MathType's own codes for its spaces and marks of alignment.
_UNSEEN = {0xEB00, 0xEB01, 0xEF00, 0xEF01}
_SPACES = {*range(0xEB02, 0xEB09), *range(0xEF02, 0xEF0B)}
_OWN_SIGNS = {0xE98F: "·", 0xEC07: "|", 0xEC08: "|", 0xEC09: "‖", 0xEC0A: "‖"}


def written(equation: Equation) -> str:
    """Raises `ValueError` for a template that is not known."""
    return _row(equation.records, equation.version)


def _row(records: list[Record], version: int) -> str:
    return notation.joined((record.level, _text(record, version)) for record in records)


def _text(record: Record, version: int) -> str:
    if record.kind == Kind.CHARACTER:
        marks = (_EMBELLISHMENTS.get(each.code, "") for each in record.inner)
        return _character(record) + "".join(marks)
    if record.kind == Kind.TEMPLATE:
        return _template(record, version)
    if record.kind == Kind.LINE:
        return _row(record.inner, version)
    parts = [_text(each, version) for each in record.inner]
    if record.kind == Kind.MATRIX:
        width = max(record.code, 1)
        parts = ["\t".join(parts[at : at + width]) for at in range(0, len(parts), width)]
    return "\n".join(parts)


def _character(record: Record) -> str:
    code = record.code
    if code in _UNSEEN:
        return ""
    if code in _SPACES:
        return " "
    if 0xC0 <= code <= 0xFF and record.variation in _TEXT_FACES and code not in (0xD7, 0xD8):
        # Older editors store a Cyrillic letter by its place in the Windows code page.
        return bytes([code]).decode("cp1251")
    sign = _OWN_SIGNS.get(code) or in_font(chr(code), "")
    return UNREAD if 0xD800 <= ord(sign) < 0xF900 or code >= 0xFFFE else notation.characters(sign)


def _template(record: Record, version: int) -> str:
    slots = [_text(each, version) for each in record.inner if each.kind != Kind.CHARACTER]
    signs = [_character(each) for each in record.inner if each.kind == Kind.CHARACTER]
    first, second, third = (*slots, "", "", "")[:3]
    match shape := _SHAPES.get((version, record.code)):
        case "fence":
            opening, closing = _fences(record, signs, version)
            return notation.fenced(opening, first, closing)
        case "root":
            return notation.root(first, second)
        case "fraction":
            return notation.fraction(first, second)
        case "scripts":
            return notation.scripts(first, second)
        case "operator":
            limits = notation.scripts(second, third)
            sign = "".join(slots[3:] or signs).replace(UNREAD, "") or "∫"
            return sign + limits + (" " if limits else "") + first
        case "limit":
            return first + notation.scripts(second, third)
        case "arrow":
            return "→"
        case "plain":
            return first
        case "struck":
            return ""
        case str() if shape in _ACCENTS:
            return notation.accented(first, _ACCENTS[shape])
    raise ValueError("an unknown template")


def _fences(record: Record, signs: list[str], version: int) -> tuple[str, str]:
    if record.code >= len(_FENCES):
        opening, closing = (sign.replace(UNREAD, "") for sign in (*signs, "", "")[:2])
        return opening or "(", closing or ")"
    pair = _FENCES[record.code]
    sides = record.variation & 3 if version == 5 else record.variation or 3
    return pair[0] if sides & 1 else "", pair[1] if sides & 2 else ""
