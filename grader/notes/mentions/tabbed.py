"""Tables that are only lines with tabs, as all of a PDF's are."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import groupby

from grader.files.documents.model import Cell, Line, TextDocument

_CAPITALISED, _WORD = re.compile(r"[A-ZА-ЯІЇЄ][^\W\d_]{3}"), re.compile(r"[^\W\d]{3}")
_RESULT = re.compile(r"=.*=|\t[\d.,]+$")
_LONGEST_REST = 30
_EQUATION_NUMBER = re.compile(r"\([\d.]+\)")


def with_tables(document: TextDocument) -> tuple[TextDocument, list[int]]:
    """The document with a line for each such cell, and each new line's number in the original."""
    lines: list[Line] = []
    table = max((line.cell.table for line in document.lines if line.cell), default=0)
    for is_row, run in groupby(_unwrapped(document), lambda line: _is_row(line, document)):
        rows = list(run)
        if not is_row or len(rows) < 2:
            lines += rows
            continue
        table += 1
        width = max(len(_cells(row)) for row in rows)
        for number, row in enumerate(rows):
            first, *others = _cells(row)
            # Empty cells leave no trace, and the values are at the right.
            columns = [(0, first), *enumerate(others, start=width - len(others))]
            if len(others) == 2 and width == 4:  # A total has no load factor.
                columns[1] = 1, others[0]
            lines += (replace(row, text=text, cell=Cell(table, number, at)) for at, text in columns)
    numbered = [replace(line, number=at) for at, line in enumerate(lines, start=1)]
    return replace(document, lines=numbered), [0, *(line.number for line in lines)]


def _unwrapped(document: TextDocument) -> list[Line]:
    """In a PDF, the rest of a cell that is too long comes as a short line after its row."""
    lines: list[Line] = []
    for line in document.lines:
        is_short = len(line.text) <= _LONGEST_REST and not line.is_heading
        is_rest = is_short and not _CAPITALISED.match(line.text) and not _RESULT.search(line.text)
        if document.kind == "pdf" and is_rest and lines and _is_row(lines[-1], document):
            cells, rests = _cells(lines[-1]), _cells(line)
            named = [at for at, cell in enumerate(cells) if _WORD.search(cell)] or [0]
            is_head = len(named) >= len(cells) - 1 and len(named) > 1
            start = max(len(cells) - len(rests), 0) if is_head else named[0]
            for at, rest in zip(range(start, len(cells)), rests, strict=False):
                cells[at] += " " + rest
            lines[-1] = replace(lines[-1], text="\t".join(cells))
        else:
            lines.append(line)
    return lines


def _is_row(line: Line, document: TextDocument) -> bool:
    if line.cell or line.is_heading or "\t" not in line.text:
        return False
    cells = _cells(line)
    if len(cells) < 2 or _EQUATION_NUMBER.fullmatch(cells[-1]):
        return False
    if "=" not in line.text:
        return len(cells) > 2 or document.kind == "pdf"
    return document.kind == "pdf" and len(cells) > 2 and not any(c[0] == "=" for c in cells)


def _cells(line: Line) -> list[str]:
    return [cell.strip() for cell in line.text.split("\t") if cell.strip()]
