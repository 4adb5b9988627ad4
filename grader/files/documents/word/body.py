"""The lines of a Word document in reading order, each with the place that it came from."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from grader.files.documents import summary
from grader.files.documents.model import UNREAD, Cell, Line
from grader.files.documents.package import Element
from grader.files.documents.word.names import (
    attribute,
    child,
    children,
    name_of,
    number,
    shown_choice,
)
from grader.files.documents.word.paragraphs import Paragraphs, Shown, is_placeholder
from grader.files.documents.word.parts import WordFile
from grader.files.documents.word.styles import Styles

_WRAPPERS = {"w:body", "w:sdt", "w:sdtContent", "w:customXml", "w:ins", "w:moveTo"}
_WIDEST = 63  # Word's own limit on the columns of a table.

# The first and the last of a paragraph's children that hold a line.
Place = tuple[Element, Element]


@dataclass
class _Span:
    element: Element
    row: int
    column: int
    columns: int
    rows: int = 1


class Body:
    """A line in a text box has the place where the box is tied to the text."""

    def __init__(self, word: WordFile) -> None:
        self.lines: list[Line] = []
        self.places: list[Place | None] = []
        self._budget = word.package.budget
        self._styles = Styles(word.package.xml(word.part("styles")), self._budget)
        self._paragraphs = Paragraphs(word, self._styles)
        self._paragraph = self._tables = 0
        self._blocks(word.root, None, None)

    def _blocks(self, parent: Element, cell: Cell | None, tied: Place | None) -> None:
        shown = Shown()
        for element in self._unwrapped(parent):
            name = name_of(element)
            if name == "w:p" and not is_summary(element):
                self._paragraphs.read(element, shown)
                properties = child(element, "pPr")
                # With its mark deleted, a paragraph runs on into the next.
                if child(properties, "rPr", "del") is None:
                    self._write(shown, cell, tied, self._styles.is_heading(properties))
                    shown = Shown()
            elif name == "w:tbl":
                self._write(shown, cell, tied, False)
                shown = Shown()
                self._table(element, tied)
            elif name == "w:altChunk":
                self._add(UNREAD, cell, tied, False)
        self._write(shown, cell, tied, False)

    def _write(self, shown: Shown, cell: Cell | None, tied: Place | None, is_heading: bool) -> None:
        if not shown.pieces and not shown.floating:
            return
        self._paragraph += 1
        for text, first, last in shown.lines():
            self._add(text, cell, tied or (first, last), is_heading)
        for holder, box in shown.floating:
            if box is None:
                self._paragraph += 1
                self._add(UNREAD, cell, tied or (holder, holder), False)
            else:
                self._blocks(box, cell, tied or (holder, holder))

    def _add(self, text: str, cell: Cell | None, place: Place | None, is_heading: bool) -> None:
        self._budget.step(2)
        self.lines.append(Line(len(self.lines) + 1, text, self._paragraph, cell, is_heading))
        self.places.append(place)

    def _table(self, table: Element, tied: Place | None) -> None:
        index, self._tables = self._tables, self._tables + 1
        for span in self._spans(table):
            cell = Cell(index, span.row, span.column, span.rows, span.columns)
            self._blocks(span.element, cell, tied)

    def _spans(self, table: Element) -> list[_Span]:
        spans: list[_Span] = []
        above: dict[int, _Span] = {}
        rows = (each for each in self._unwrapped(table) if name_of(each) == "w:tr")
        for at, row in enumerate(each for each in rows if child(each, "trPr", "del") is None):
            column = min(number(child(row, "trPr", "gridBefore"), 0), _WIDEST)
            here: dict[int, _Span] = {}
            for cell in (each for each in self._unwrapped(row) if name_of(each) == "w:tc"):
                self._budget.step(2)
                properties = child(cell, "tcPr")
                width = min(max(number(child(properties, "gridSpan"), 1), 1), _WIDEST)
                if _continues(properties, "vMerge") and column in above:
                    here[column] = above[column]
                    here[column].rows += 1
                elif _continues(properties, "hMerge") and here:
                    before = next(reversed(here.values()))
                    before.columns = max(before.columns, column + width - before.column)
                else:
                    here[column] = _Span(cell, at, column, width)
                    spans.append(here[column])
                column += width
            above = here
        return spans

    def _unwrapped(self, parent: Element) -> Iterator[Element]:
        self._budget.step(len(parent))
        for element in parent:
            name = name_of(element)
            if name == "mc:AlternateContent":
                if (choice := shown_choice(element)) is not None:
                    yield from self._unwrapped(choice)
            elif name not in _WRAPPERS:
                yield element
            elif not is_placeholder(element) or child(element, "sdtContent", "tc") is not None:
                yield from self._unwrapped(element)


def is_summary(paragraph: Element) -> bool:
    names = (attribute(mark, "name") for mark in children(paragraph, "bookmarkStart"))
    name = next(filter(summary.is_ours, names), "")
    return bool(name) and summary.is_summary(
        name, "".join(text.text or "" for text in paragraph.iter("{*}t"))
    )


def _continues(properties: Element | None, merge: str) -> bool:
    mark = child(properties, merge)
    return mark is not None and attribute(mark) != "restart"
