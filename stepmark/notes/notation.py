"""Whether `1,250` in a note is one and a quarter. Its other numbers tell, whatever the course's."""

from __future__ import annotations

import re

from grader.files.documents import TextDocument

_EITHER = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d]|[.,]\d)")
_DECIMAL_COMMA = re.compile(r"(?<![\d.,_{])(?:0,\d+|\d+,(?:\d{1,2}|\d{4,}))(?![\d}]|[.,]\d)")
_DECIMAL_POINT = re.compile(r"(?<![\d.,])\d+\.\d+(?![.\d])")
_LEAST_EVIDENCE = 2


def comma_of(document: TextDocument) -> str | None:
    """What such a comma stands for: a point, or nothing. None if the note does not show it."""
    text = "\n".join(line.text for line in document.lines)
    if len(_DECIMAL_COMMA.findall(text)) >= _LEAST_EVIDENCE:
        return "."
    has_points = len(_DECIMAL_POINT.findall(text)) >= _LEAST_EVIDENCE
    # Those who write in Cyrillic never part thousands with a comma.
    return "" if has_points and not re.search("[а-я]{4}", text) else None


def unambiguous(entry: str, comma: str | None) -> str:
    return entry if comma is None else _EITHER.sub(rf"\g<1>{comma}\g<2>", entry)
