"""Web pages as rows of text: a paragraph is a row, and so is a row of a table."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from grader.files import limits
from grader.files.fonts import PLAIN, Font, joined
from grader.files.grid import Counter, Grid
from grader.files.layout import Block, Box, laid_out
from grader.reading import raw_text
from solver.errors import InputError

_OPENING = re.compile(
    r"\s*<(?:!doctype|!--|\?xml|html|head|meta|link|title|style|script|body|center|font|span|div"
    r"|pre|p|br|h\d|[ou]l|table|thead|tbody|tr|strong)[\s>/-]",
    re.IGNORECASE,
)
_CLOSING = re.compile(r"</(?:p|div|t[dhr]|li|span|h\d)>|<br ?/?>", re.IGNORECASE)
# Some releases of libxml2 drop what follows the end of a page, or show Office's conditions as text.
_PASSED_OVER = re.compile(r"</(?:html|body)\s*>|<!\[(?:if [^<>]*|endif\])>", re.IGNORECASE)
_LINE_ENDS = {"p", "div", "br", "hr", "li", "dt", "dd", "pre", "caption", "center", "blockquote"}
_LINE_ENDS |= {f"h{level}" for level in range(1, 7)}
_UNSEEN = {"script", "style", "title", "xml", "template", "comment", "annotation"}
_RULE = re.compile(r"\.([\w-]{1,50})\s{0,9}\{([^{}]*+)\}")
_STRUCK = re.compile(r"decoration[\w-]*:[^;]{0,50}line-through|text-line-through:\s*single")
_RAISED = re.compile(r"vertical-align:\s*super")
# LibreOffice keeps the number beside its rounded text. Other formats, such as dates, stay as shown.
_PLAIN_FORMAT = re.compile(
    r"\d*;(?:\d*;(?:General|Standard|0|[#,. \xa0]*0[.,][0#]+|#[#,. \xa0]+0)?)?"
)
_DEEPEST, _PIECE = 2000, 1 << 15


def is_page(text: str) -> bool:
    """A whole page, or a piece of one."""
    start = text[:1000]
    return (
        _OPENING.match(start) is not None
        or (start.lstrip().startswith("<") and _CLOSING.search(start) is not None)
        or re.search(r"<table[\s>].*<t[dh][\s>]", start, re.IGNORECASE | re.DOTALL) is not None
    )


def read_page(markup: str, counter: Counter) -> str | list[Grid]:
    counter.parse(markup.count("<") * limits.NODES_PER_ITEM)
    page = _Page(counter.file)
    page.read(markup)
    return laid_out(page.blocks, counter)


def plain_lines(markup: str) -> str:
    """With a tab after each cell of a table. A page that is past the limits is cut short."""
    page = _Page("")
    with suppress(InputError):
        page.read(markup)
    return "\n".join(filter(str.strip, (block.text for block in page.blocks)))


@dataclass(frozen=True, slots=True)
class _Look:
    """What an element hands down to those inside it."""

    font: Font = PLAIN
    unseen: bool = False
    keeps_lines: bool = False
    table: int = 0


@dataclass
class _Page:
    """A target for lxml's parser, which mends the markup and builds no tree."""

    file: str
    blocks: list[Block] = field(default_factory=list)
    _open: list[_Look] = field(default_factory=lambda: [_Look()])
    _runs: list[tuple[str, Font]] = field(default_factory=list)
    _boxes: list[Box] | None = None
    _cell: Mapping[str, str] | None = None
    _sheet: list[str] | None = None
    _classes: dict[str, str] = field(default_factory=dict)
    _tables: int = 0

    def read(self, markup: str) -> None:
        from lxml import etree

        data = _PASSED_OVER.sub("", markup).encode("utf-8", "replace") or b" "
        parser = etree.HTMLParser(target=self, encoding="utf-8", huge_tree=True)  # type: ignore[call-overload]
        with suppress(etree.XMLSyntaxError):  # A page with nothing in it.
            for start in range(0, len(data), _PIECE):
                parser.feed(data[start : start + _PIECE])
            parser.close()

    def start(self, tag: str, stated: Mapping[str, str]) -> None:
        if len(self._open) > _DEEPEST:
            raise limits.swollen(self.file)
        look = self._look(tag, stated)
        if tag == "style":
            self._sheet = []
        elif look.unseen:
            pass
        elif tag in ("table", "tr"):
            self._end_row()
            if tag == "table":
                self._tables += 1
                look = replace(look, table=self._tables)
            else:
                self._boxes = []
        elif tag in ("td", "th"):
            self._end_text()
            self._boxes, self._cell = self._boxes or [], stated
        elif tag in _LINE_ENDS:
            self._end_line()
        self._open.append(look)

    def end(self, tag: str) -> None:
        if tag == "style":
            self._classes |= _RULE.findall("".join(self._sheet or ()))
            self._sheet = None
        elif self._open[-1].unseen:
            pass
        elif tag in ("table", "tr"):
            self._end_row()
        elif tag in ("td", "th"):
            self._end_text()
        elif tag in _LINE_ENDS:
            self._end_line()
        if len(self._open) > 1:
            self._open.pop()

    def data(self, text: str) -> None:
        look = self._open[-1]
        if self._sheet is not None:
            self._sheet.append(text)
        elif not look.unseen:
            first, *others = text.split("\n") if look.keeps_lines else [text]
            self._runs.append((first, look.font))
            for line in others:
                self._end_line()
                self._runs.append((line, look.font))

    def close(self) -> None:
        self._end_row()

    def _look(self, tag: str, stated: Mapping[str, str]) -> _Look:
        outer = self._open[-1]
        rules = [self._classes.get(name, "")[:1000] for name in stated.get("class", "").split()[:9]]
        style = ";".join([*rules, stated.get("style", "")]).lower()
        struck = tag in ("s", "strike", "del") or bool(_STRUCK.search(style))
        raised = tag == "sup" or bool(_RAISED.search(style))
        if not (struck or raised or tag == "pre" or tag in _UNSEEN):
            return outer
        font = Font(outer.font.struck or struck, outer.font.raised or raised)
        unseen = outer.unseen or tag in _UNSEEN
        return _Look(font, unseen, outer.keeps_lines or tag == "pre", outer.table)

    def _end_line(self) -> None:
        if self._cell is None:
            self._end_text()
        else:
            self._runs.append((" ", PLAIN))

    def _end_text(self) -> None:
        text = " ".join(joined(self._runs).split())
        cell, self._cell, self._runs = self._cell, None, []
        if cell is not None and self._boxes is not None:
            rows, columns = (_span(cell.get(name, "")) for name in ("rowspan", "colspan"))
            text = text and _in_full(text, cell)
            # Excel spans the empty cells that a long text overflows, and says so.
            if columns > 1 and re.search(r"mso-ignore:\s*colspan", cell.get("style", "")):
                self._boxes += [Box(text, rows), Box("", rows, columns - 1)]
            else:
                self._boxes.append(Box(text, rows, columns))
        elif text:
            self.blocks.append(Block([Box(text)]))

    def _end_row(self) -> None:
        """Also where a table begins inside a cell: the outer one only lays out the page."""
        self._end_text()
        if self._boxes is not None:
            self.blocks.append(Block(self._boxes, self._open[-1].table))
        self._boxes = None


def _span(stated: str) -> int:
    digits = re.match(r"\s*([0-9]{1,5})", stated)
    return max(int(digits[1]), 1) if digits else 1


def _in_full(shown: str, cell: Mapping[str, str]) -> str:
    is_number = "sdval" in cell and re.fullmatch(r"[-\d,. #]+", shown)
    if is_number and _PLAIN_FORMAT.fullmatch(cell.get("sdnum", "")[:255]):
        with suppress(ValueError):
            return raw_text(float(cell["sdval"]))
    return shown
