"""From a PDF's pages to the lines of a document."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from grader.files.documents import notation
from grader.files.documents.bounds import Budget
from grader.files.documents.model import UNREAD, Line, TextDocument
from grader.files.documents.pdf.fractions import with_fractions
from grader.files.documents.pdf.rows import Row, Word, rows_of
from grader.files.documents.symbol_font import in_font
from grader.files.documents.workers import run_worker
from grader.files.sources import File
from solver.errors import InputError
from solver.text import _

_UNKNOWN = re.compile("[\ue000-\uf8ff\ufffd-\uffff]")
_PAGE_NUMBER = re.compile(r"[-–— ]*\d{1,3}[-–— ]*")
_NEW_START = re.compile(r"\d|\S+ ?=")
_ITEM = re.compile(r"\d+(?:\.\d+)*[.)]\s+[^\W\d]|\(\d+(?:\.\d+)?\)$")
_SIGNS = "=+-−–·⋅∙×*/"
_LEAST_LETTERS = 30  # On a page with a picture. A scanning app's stamp has fewer.
_TALLEST_FORMULA = 45


def read_pdf(file: File) -> TextDocument:
    budget = Budget(file.name)
    pages = json.loads(run_worker("pdf_words", file))
    letters = [sum(len(word[0].replace(UNREAD, "")) for word in page["words"]) for page in pages]
    scanned = sum(
        bool(page["pictures"]) and count < _LEAST_LETTERS
        for page, count in zip(pages, letters, strict=True)
    )
    if not any(letters) or scanned == len(pages):
        raise InputError(
            _(
                "{file} is a scan or a picture: it has no text that can be read. Hand in the Word "
                "file, or a PDF saved from it.",
                file=file.name,
            )
        )
    texts = [text for page in pages for text in _unwrapped(_rows(page, budget)) if text]
    return TextDocument([Line(at, text, at) for at, text in enumerate(texts, 1)], "pdf")


def _rows(page: dict[str, list[Any]], budget: Budget) -> list[Row]:
    budget.step(len(page["words"]) + len(page["pictures"]))
    words = [Word(_shown(budget.write(text)), *place) for text, *place in page["words"]]
    words = _without_limits([word for word in words if word.text.strip()], budget)
    for left, bottom, right, top in page["pictures"]:
        size = min(top - bottom, _TALLEST_FORMULA)
        words.append(Word(UNREAD, left, right, (bottom + top) / 2 - 3, size))
    rows = rows_of(with_fractions(words, page["rules"], budget), budget)
    # A page's number must not end the equation that the page breaks.
    for edge in (0, -1):
        if len(rows) > 1 and _PAGE_NUMBER.fullmatch(rows[edge].text()):
            del rows[edge]
    return rows


def _shown(text: str) -> str:
    # LibreOffice prints ¿ where an equation is broken at a sign.
    return _UNKNOWN.sub(UNREAD, notation.characters(in_font(text, ""))).replace("¿", "")


def _without_limits(words: list[Word], budget: Budget) -> list[Word]:
    """The `i = 1` under a sum is no value."""
    for sign in [word for word in words if word.text.strip() == "∑"]:
        budget.step(len(words) // 20)
        words = [
            word
            for word in words
            if not 0.4 * word.size < sign.y - word.y < 3 * word.size
            or word.size > 0.8 * sign.size
            or not sign.left - word.size < word.left < sign.right + word.size
        ]
    return words


def _unwrapped(rows: list[Row]) -> Iterator[str]:
    """A row goes on in the next if it breaks off at a sign, or the next word did not fit."""
    if not rows:
        return
    # A table or a long formula may stand out beyond the margin.
    margin = sorted(row.right for row in rows)[len(rows) * 9 // 10]
    line, before = rows[0].text(), rows[0]
    for row in rows[1:]:
        text, first = row.text(), row.words[0]
        is_full = before.right + first.right - first.left + before.size > margin
        wraps = is_full and row.left < before.left + row.size and "\t" not in line + text
        if before.y - row.y < 4 * row.size and _goes_on(line, text, wraps):
            # A sign at the break is written on both rows.
            line += " " + (text[1:].lstrip() if line[-1] == text[0] in _SIGNS else text)
        else:
            yield line
            line = text
        before = row
    yield line


def _goes_on(line: str, text: str, wraps: bool) -> bool:
    if not line or not text or line.endswith((".", ":", ";")) or _ITEM.match(text):
        return False
    if "=" in line and (line[-1] in _SIGNS or text[0] in "=+·⋅∙×"):
        return "\t" not in line[-3:] + text[:3]
    has_value = line[-1].isalnum() and "=" in line[-20:]
    return wraps and not (has_value and _NEW_START.match(text))
