"""The words, rules and pictures on each page of a PDF, as JSON. Lengths are in points, y is up."""

from __future__ import annotations

import ctypes
import json
from collections.abc import Iterator
from typing import Any

import pypdfium2  # type: ignore[import-untyped]
import pypdfium2.raw as pdfium  # type: ignore[import-untyped]

_MOST_PAGES, _MOST_WORDS = 300, 200_000
_THICKEST_RULE = 2.2
_LOWEST_CELL = 9
_APART = set("()[]{}|√∑∫=")
_SUMMARY_SHADE = (0xFF, 0xF4, 0xCC)  # Behind the summary of an earlier marking.

Box = tuple[float, float, float, float]


def run(data: bytes) -> bytes:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise PermissionError from error
        raise
    if len(document) > _MOST_PAGES:
        raise OverflowError
    pages, count = [], 0
    for page in document:
        pages.append(_page(page))
        page.close()
        count += sum(map(len, pages[-1].values()))
        if count > _MOST_WORDS:
            raise OverflowError
    return json.dumps(pages).encode()


def _page(page: Any) -> dict[str, list[Any]]:
    turn = pypdfium2.PdfMatrix().rotate(page.get_rotation())
    rules: list[tuple[float, float, float]] = []
    pictures: list[Box] = []
    walls: list[Box] = []
    summary: list[Box] = []
    for kind, handle, box in _shapes(page.raw, turn, 0):
        left, bottom, right, top = box
        if kind == pdfium.FPDF_PAGEOBJ_IMAGE and top - bottom > _THICKEST_RULE:
            pictures.append(box)
        elif top - bottom <= _THICKEST_RULE < right - left:
            rules.append((left, right, (bottom + top) / 2))
        elif right - left <= _THICKEST_RULE and top - bottom > _LOWEST_CELL:
            walls.append(box)
        elif _fill(handle) == _SUMMARY_SHADE:
            summary.append(box)
    words = [
        word
        for word in _words(page.get_textpage(), turn, rules)
        if not any(box[1] <= word[3] <= box[3] for box in summary)
    ]
    for word in words:
        _text, left, _right, y, size = word
        word.append(any(0 < left - x < 2 * size and low < y < high for x, low, _x, high in walls))
    return {"words": words, "rules": rules, "pictures": pictures}


def _shapes(holder: Any, matrix: Any, depth: int) -> Iterator[tuple[int, Any, Box]]:
    count, get = (
        (pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject)
        if depth
        else (pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject)
    )
    sides = [ctypes.c_float() for _side in range(4)]
    own = pdfium.FS_MATRIX()
    for index in range(count(holder)):
        handle = get(holder, index)
        kind = pdfium.FPDFPageObj_GetType(handle)
        if kind == pdfium.FPDF_PAGEOBJ_FORM and pdfium.FPDFPageObj_GetMatrix(handle, own):
            yield from _shapes(
                handle, pypdfium2.PdfMatrix.from_raw(own).multiply(matrix), depth + 1
            )
        elif kind != pdfium.FPDF_PAGEOBJ_TEXT and pdfium.FPDFPageObj_GetBounds(handle, *sides):
            yield kind, handle, matrix.on_rect(*(side.value for side in sides))


def _fill(handle: Any) -> tuple[int, ...]:
    parts = [ctypes.c_uint() for _part in range(4)]
    pdfium.FPDFPageObj_GetFillColor(handle, *parts)
    return tuple(part.value for part in parts[:3])


def _words(page: Any, turn: Any, rules: list[tuple[float, float, float]]) -> list[list[Any]]:
    """Each is its text, left, right, baseline and size. A space that follows it is in its text."""
    words: list[list[Any]] = []
    word: list[Any] = ["", 0, 0, 0, 0]
    last_y, size = None, 0.0
    near = strikes = rules[:0]
    for char, index, left, right, y in _glyphs(page.raw, turn):
        if char.isspace():
            if word[0][-1:] != " " and not pdfium.FPDFText_IsGenerated(page.raw, index):
                word[0] += " "
            continue
        if y != last_y or word[0][-1:] == " " or abs(left - word[2]) > 0.12 * size:
            size, word = _size(page.raw, index, turn), ["", 0, 0, 0, 0]
            if y != last_y:
                near = [rule for rule in rules if 0 < rule[2] - y < 20]
            last_y = y
            strikes = [rule for rule in near if 0.18 * size < rule[2] - y < 0.42 * size]
        if not size or any(start < (left + right) / 2 < end for start, end, _y in strikes):
            word = ["", left, right, y, size]
        elif word[0] and char not in _APART and word[0] not in _APART:
            word[0] += char
            word[2] = right
        else:
            word = [char, left, right, y, size]
            words.append(word)
    return words


def _glyphs(page: Any, turn: Any) -> Iterator[tuple[str, int, float, float, float]]:
    x, y, box = ctypes.c_double(), ctypes.c_double(), pdfium.FS_RECTF()
    is_turned = turn.get() != pypdfium2.PdfMatrix().get()
    high = 0
    for index in range(pdfium.FPDFText_CountChars(page)):
        code = pdfium.FPDFText_GetUnicode(page, index)
        if 0xD800 <= code < 0xDC00:
            high = code
            continue
        if 0xDC00 <= code < 0xE000:
            code = 0x10000 + ((high & 0x3FF) << 10) + (code & 0x3FF)
        # PDFium gives 2 for a hyphen that ends a line, and 0 for a glyph with no known meaning.
        char = "-" if code == 2 else chr(code) if 8 < code < 0x110000 else "\ufffc"
        if char.isspace():
            yield char, index, 0, 0, 0
            continue
        pdfium.FPDFText_GetCharOrigin(page, index, x, y)
        pdfium.FPDFText_GetLooseCharBox(page, index, box)
        if is_turned:
            left, baseline = turn.on_point(x.value, y.value)
            right = turn.on_rect(box.left, box.bottom, box.right, box.top)[2]
            yield char, index, left, right, round(baseline, 1)
        else:
            yield char, index, x.value, box.right, round(y.value, 1)


def _size(page: Any, index: int, turn: Any) -> float:
    """0 for text that runs up the margin, and for the guesses that lie unseen over a scan."""
    mode = pdfium.FPDFTextObj_GetTextRenderMode(pdfium.FPDFText_GetTextObject(page, index))
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(page, index, matrix)
    along, up = turn.on_point(matrix.a, matrix.b)
    if mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE or abs(up) > 0.1 * abs(along):
        return 0
    height: float = turn.on_point(matrix.c, matrix.d)[1] * pdfium.FPDFText_GetFontSize(page, index)
    return abs(height)
