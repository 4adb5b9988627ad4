"""What a paragraph shows: its runs, equations, fields and objects, cut at its line breaks."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from grader.files.documents import notation
from grader.files.documents.model import UNREAD
from grader.files.documents.notation import Level
from grader.files.documents.package import Element
from grader.files.documents.symbol_font import in_font, inserted_sign
from grader.files.documents.word import fields
from grader.files.documents.word.drawings import Drawings
from grader.files.documents.word.equations import Equations
from grader.files.documents.word.names import (
    attribute,
    child,
    children,
    is_on,
    name_of,
    shown_choice,
)
from grader.files.documents.word.parts import WordFile
from grader.files.documents.word.styles import Look, Styles

_SIGNS = {"w:tab": "\t", "w:ptab": "\t", "w:br": "\n", "w:cr": "\n", "w:noBreakHyphen": "-"}
_DRAWINGS = {"w:drawing", "w:pict", "w:object"}
_LEFT_OUT = {"w:del", "w:moveFrom", "w:pPr", "w:sdtPr", "w:sdtEndPr"}
_LEAST_SHIFT = 3  # Half-points.
_LONGEST_SHIFTED = 12
_DEEPEST_FIELD = 20


class Piece(NamedTuple):
    """`holder` is the paragraph's own child that the text is in. A formula has no `position`."""

    text: str
    holder: Element
    level: Level = ""
    position: float | None = None


@dataclass
class Shown:
    """`floating` holds the text boxes, and a None for each picture that is outside the line."""

    pieces: list[Piece] = field(default_factory=list)
    floating: list[tuple[Element, Element | None]] = field(default_factory=list)

    def lines(self) -> list[tuple[str, Element, Element]]:
        """Each line's text, with the first and the last child that hold it."""
        rows: list[list[Piece]] = [[]]
        for piece in self.pieces:
            if "\n" not in piece.text:
                rows[-1].append(piece)
                continue
            first, *others = piece.text.split("\n")
            rows[-1].append(piece._replace(text=first))
            rows += [[piece._replace(text=text)] for text in others]
        filled = ([piece for piece in row if piece.text] for row in rows)
        lines = ((_text(row), row[0].holder, row[-1].holder) for row in filled if row)
        return [line for line in lines if line[0]]


@dataclass
class _Field:
    code: list[tuple[Level, str]] = field(default_factory=list)
    in_code: bool = True
    has_result: bool = False


class Paragraphs:
    def __init__(self, word: WordFile, styles: Styles) -> None:
        self._budget = word.package.budget
        self._styles = styles
        self._drawings = Drawings(word)
        self._equations = Equations(self._run_in_equation, self._budget)
        self._fields: list[_Field] = []
        self._style = ""

    def read(self, paragraph: Element, shown: Shown) -> None:
        self._style = attribute(child(paragraph, "pPr", "pStyle"))
        self._budget.step(len(paragraph))
        for element in paragraph:
            self._inline(element, element, shown)
        # A field that was never closed must not swallow the rest of the document.
        self._fields.clear()

    def _inline(self, element: Element, holder: Element, shown: Shown) -> None:
        name = name_of(element)
        if name == "w:r":
            look = self._styles.look(child(element, "rPr"), self._style)
            self._run(element, look, holder, shown)
        elif name == "m:oMath":
            self._add(Piece(self._equations.text(element), holder), shown)
        elif name == "m:oMathPara":
            rows = "\n".join(map(self._equations.text, children(element, "oMath")))
            self._add(Piece(rows, holder), shown)
        elif name == "w:fldSimple" and (drawn := self._drawn(attribute(element, "instr"))):
            self._add(Piece(drawn, holder), shown)
        elif name == "mc:AlternateContent":
            if (choice := shown_choice(element)) is not None:
                self._inline(choice, holder, shown)
        elif name not in _LEFT_OUT and len(element) and not is_placeholder(element):
            self._budget.step(len(element))
            for inner in element:
                self._inline(inner, holder, shown)

    def _run(self, run: Element, look: Look, holder: Element, shown: Shown) -> None:
        self._budget.step(len(run))
        for element in run:
            name = name_of(element)
            if name == "w:rPr":
                continue
            if name == "w:fldChar":
                self._field_mark(attribute(element, "fldCharType"), holder, shown)
            elif look.is_left_out:
                continue
            elif name in _DRAWINGS:
                text, floating = self._drawings.read(element)
                self._add(Piece(text, holder), shown)
                shown.floating += [(holder, each) for each in floating]
            elif name == "mc:AlternateContent":
                if (choice := shown_choice(element)) is not None:
                    self._run(choice, look, holder, shown)
            elif name == "w:ruby":
                if (base := child(element, "rubyBase")) is not None:
                    self._inline(base, holder, shown)
            elif name != "w:instrText" or (self._fields and self._fields[-1].in_code):
                text = self._characters(element, name, look)
                self._add(Piece(text, holder, look.level, look.position), shown)

    def _run_in_equation(self, run: Element) -> tuple[Level, str]:
        # Word puts the mark of a tracked change inside a run of an equation.
        if (inserted := child(run, "ins")) is not None:
            run = inserted
        properties = next((each for each in children(run, "rPr") if name_of(each) == "w:rPr"), None)
        look = self._styles.look(properties, self._style)
        if look.is_left_out:
            return "", ""
        if len(run) > 3:
            self._budget.step(len(run))
        texts = (
            self._drawings.read(each)[0]
            if name in _DRAWINGS
            else self._characters(each, name, look)
            for each in run
            if (name := name_of(each)) not in ("w:rPr", "m:rPr", "w:instrText")
        )
        return look.level, "".join(texts)

    def _characters(self, element: Element, name: str, look: Look) -> str:
        if name in ("w:t", "m:t", "w:instrText"):
            text = self._budget.write(element.text or "")
            is_switch = name == "w:instrText" and "\\" in text
            return notation.characters(text if is_switch else in_font(text, look.font))
        if name == "w:sym":
            try:
                code = int(attribute(element, "char"), 16)
            except ValueError:
                return UNREAD
            return notation.characters(inserted_sign(code, attribute(element, "font")))
        return _SIGNS.get(name, "")

    def _add(self, piece: Piece, shown: Shown) -> None:
        if not piece.text:
            return
        if "\n" in piece.text:
            self._budget.step(piece.text.count("\n"))
        for open_field in reversed(self._fields):
            if open_field.in_code:
                open_field.code.append((piece.level, piece.text))
                return
            open_field.has_result = True
        shown.pieces.append(piece)

    def _field_mark(self, kind: str, holder: Element, shown: Shown) -> None:
        if kind == "begin" and len(self._fields) < _DEEPEST_FIELD:
            self._fields.append(_Field())
        elif kind == "separate" and self._fields:
            self._fields[-1].in_code = False
        elif kind == "end" and self._fields:
            closed = self._fields.pop()
            if not closed.has_result:
                self._add(Piece(self._drawn(notation.joined(closed.code)), holder), shown)

    def _drawn(self, code: str) -> str:
        self._budget.step(len(code) // 4)
        return fields.drawn(notation.characters(code))


def is_placeholder(element: Element) -> bool:
    """A content control that still says "Click here to enter text"."""
    return name_of(element) == "w:sdt" and is_on(child(element, "sdtPr", "showingPlcHdr"))


def _text(row: list[Piece]) -> str:
    """Text that is moved off the line is an index or a power, unless the whole line is moved."""
    base = next((p.position for p in row if p.position is not None and p.text.strip()), 0)
    levels: list[tuple[Level, str]] = []
    for piece in row:
        level = piece.level
        if not level and piece.position is not None and abs(piece.position - base) >= _LEAST_SHIFT:
            follows = bool(levels) and not levels[-1][1].endswith((" ", "\t", "="))
            if follows and len(piece.text) <= _LONGEST_SHIFTED and "=" not in piece.text:
                level = "^" if piece.position > base else "_"
        levels.append((level, piece.text))
    return notation.finished(notation.joined(levels))
