"""The lines of an ODT in reading order."""

from __future__ import annotations

from collections.abc import Iterator

from grader.files.documents import notation, summary
from grader.files.documents.mathtype import equation_in
from grader.files.documents.model import UNREAD, Cell, Line, TextDocument
from grader.files.documents.notation import Level
from grader.files.documents.opendocument.mathml import formula
from grader.files.documents.opendocument.styles import TABLE, TEXT, Look, Styles
from grader.files.documents.package import Element, Package, local_name
from grader.files.documents.symbol_font import in_font
from grader.files.sources import locked
from solver.errors import InputError

_KIND = b"application/vnd.oasis.opendocument.text"
_LINK = "{http://www.w3.org/1999/xlink}href"
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_LEFT_OUT = {
    *("annotation", "note", "tracked-changes", "hidden-text", "ruby-text", "number"),
    *("title", "desc", "binary-data", "forms", "table-of-content-source"),
}
_DRAWINGS = {"frame", "custom-shape", "rect", "ellipse", "g"}
_ROW_GROUPS = {"table-header-rows", "table-rows", "table-row-group"}
_WIDEST = 63
_LONGEST_SCRIPT = 30


def read_odt(package: Package) -> TextDocument | None:
    """None if the package is something else, such as a spreadsheet."""
    if not package.read("mimetype").startswith(_KIND):
        return None
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise InputError(locked(package.budget.name))
    content = package.xml("content.xml")
    if content is None:
        raise ValueError("there is no content")
    return TextDocument(_Body(package, content).lines, "odt")


class _Body:
    def __init__(self, package: Package, content: Element) -> None:
        self.lines: list[Line] = []
        self._package, self._budget = package, package.budget
        roots = [root for root in (package.xml("styles.xml"), content) if root is not None]
        self._styles = Styles(roots, self._budget)
        self._paragraph = self._tables = 0
        for body in content.iterchildren("{*}body"):
            self._blocks(body, None)

    def _blocks(self, parent: Element, cell: Cell | None) -> None:
        self._budget.step(len(parent))
        for element in parent:
            self._block(element, cell)

    def _block(self, element: Element, cell: Cell | None) -> None:
        name = local_name(element)
        if name in ("p", "h") and not _is_summary(element):
            floating: list[Element] = []
            look = self._styles.look(Look(), element, "paragraph")._replace(level="")
            self._write(notation.joined(self._inline(element, look, floating)), cell, name == "h")
            for drawing in floating:
                self._block(drawing, cell)
        elif name == "table":
            self._table(element)
        elif name == "frame" and (text := self._object(element)) is not None:
            self._write(text, cell, False)
        elif (
            name not in _LEFT_OUT
            and name not in ("p", "h")
            and element.get(TEXT + "display") != "none"
        ):
            self._blocks(element, cell)

    def _write(self, text: str, cell: Cell | None, is_heading: bool) -> None:
        self._budget.step(2 * text.count("\n") + 2)
        self._paragraph += bool(text)
        for line in filter(None, map(notation.finished, text.split("\n"))):
            self.lines.append(Line(len(self.lines) + 1, line, self._paragraph, cell, is_heading))

    def _inline(
        self, parent: Element, look: Look, floating: list[Element]
    ) -> Iterator[tuple[Level, str]]:
        self._budget.step(len(parent))
        is_shown = not look.struck and not look.hidden
        yield from self._characters(parent.text, look)
        for element in parent:
            name = local_name(element)
            if name in _SIGNS:
                yield ("", _SIGNS[name] if is_shown else "")
            elif name in _DRAWINGS:
                in_line = name == "frame" and element.get(TEXT + "anchor-type") == "as-char"
                text = self._object(element) if in_line and is_shown else None
                if text is not None:
                    yield "", text
                elif is_shown:
                    floating.append(element)
            elif name and name not in _LEFT_OUT:
                yield from self._inline(element, self._styles.look(look, element, "text"), floating)
            yield from self._characters(element.tail, look)

    def _characters(self, text: str | None, look: Look) -> Iterator[tuple[Level, str]]:
        if text and not look.struck and not look.hidden:
            text = notation.characters(in_font(self._budget.write(text), look.font))
            yield look.level if len(text) <= _LONGEST_SCRIPT else "", text

    def _object(self, frame: Element) -> str | None:
        """None for a text box. What follows a frame's first child only stands in for it."""
        for element in frame.iterchildren("{*}*"):
            name, part = local_name(element), element.get(_LINK, "").rstrip("/")
            if name == "object":
                root = (
                    self._package.xml(part + "/content.xml") if part else next(iter(element), None)
                )
                is_formula = root is not None and local_name(root) == "math"
                self._budget.step(10)
                return formula(root, self._budget) if root is not None and is_formula else UNREAD
            if name == "object-ole":
                return equation_in(self._package, part)
            if name in ("image", "text-box"):
                return UNREAD if name == "image" else None
        return None

    def _table(self, table: Element) -> None:
        index, self._tables = self._tables, self._tables + 1
        for at, row in enumerate(self._rows(table)):
            column = 0
            self._budget.step(len(row))
            for cell in row.iterchildren(TABLE + "table-cell", TABLE + "covered-table-cell"):
                spans = (_count(cell, "rows-spanned"), _count(cell, "columns-spanned"))
                for _copy in range(_count(cell, "columns-repeated")):
                    self._budget.step()
                    if local_name(cell) == "table-cell":
                        self._blocks(cell, Cell(index, at, column, *spans))
                    column += 1

    def _rows(self, parent: Element) -> Iterator[Element]:
        self._budget.step(len(parent))
        for element in parent:
            if local_name(element) == "table-row":
                yield element
            elif local_name(element) in _ROW_GROUPS:
                yield from self._rows(element)


def _count(cell: Element, what: str) -> int:
    text = cell.get(f"{TABLE}number-{what}", "")
    most = 9999 if what == "rows-spanned" else _WIDEST
    return min(max(int(text[:9]), 1), most) if text.isascii() and text.isdigit() else 1


def _is_summary(paragraph: Element) -> bool:
    marks = paragraph.iterchildren(TEXT + "bookmark-start", TEXT + "bookmark")
    name = next(filter(summary.is_ours, (mark.get(TEXT + "name", "") for mark in marks)), "")
    if not name:
        return False
    texts = paragraph.xpath(".//text()[not(ancestor::*[local-name()='annotation'])]")
    return summary.is_summary(name, "".join(texts))
