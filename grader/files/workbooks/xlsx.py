"""Excel's XML format, transitional or strict."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from grader.files.fonts import PLAIN, Font, Runs
from grader.files.grid import Counter, Grid
from grader.files.sheet import Sheet
from grader.files.workbooks.cells import NO_STYLE, Style, iso_date, number_format
from grader.files.workbooks.relations import Relations
from grader.files.xml_parts import Element, attributes, elements, local_name
from grader.reading import Raw

_RANGE = re.compile(r"([A-Z]+)([0-9]+):([A-Z]+)([0-9]+)")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_YES = ("1", "true")


def read_xlsx(parts: Mapping[str, bytes], counter: Counter) -> list[Grid]:
    book = Relations(parts, counter)
    listed, from_1904 = [], False
    for element in elements(book.read(book.main), counter, "sheet", "workbookPr"):
        if local_name(element) == "sheet":
            listed.append(attributes(element))
        else:
            from_1904 |= element.get("date1904") in _YES
    styles = _styles(book.shared("styles"), counter, from_1904)
    strings = [_text(one) for one in elements(book.shared("sharedStrings"), counter, "si")]
    shown = [one for one in listed if one.get("state", "visible") == "visible"]
    return [
        _grid(xml, Sheet(counter, one.get("name", "")), counter, styles, strings)
        for one in shown or listed
        if one.get("id") and (xml := book.worksheet(one["id"]))
    ]


def _styles(xml: bytes, counter: Counter, from_1904: bool) -> dict[str, Style]:
    formats: dict[int, str] = {}
    fonts: dict[int, Font] = {}
    used: list[tuple[int, int]] = []
    for element in elements(xml, counter, "numFmt", "font", "xf", "cellStyle", "dxf", "border"):
        place = local_name(element.getparent())
        if place == "numFmts":
            formats[int(element.get("numFmtId", 0))] = element.get("formatCode", "")
        elif place == "fonts":
            fonts[len(fonts)] = _font(element)
        elif place == "cellXfs":
            used.append((int(element.get("numFmtId") or 0), int(element.get("fontId") or 0)))
    distinct = {
        (shown, font): Style(number_format(shown, formats), fonts.get(font, PLAIN), from_1904)
        for shown, font in set(used)
    }
    return {str(index): distinct[pair] for index, pair in enumerate(used)}


def _font(element: Element) -> Font:
    marks = {local_name(child): child.get("val", "true") for child in element}
    return Font(marks.get("strike") in _YES, marks.get("vertAlign") == "superscript")


def _text(item: Element) -> str | Runs:
    runs: Runs = []
    for child in item:
        name = local_name(child)
        if name == "t":
            runs.append((_unescaped(child.text), None))
        elif name == "r":
            inner = {local_name(one): one for one in child}
            if "t" in inner:
                font = _font(inner["rPr"]) if "rPr" in inner else None
                runs.append((_unescaped(inner["t"].text), font))
    return runs[0][0] if len(runs) == 1 and runs[0][1] is None else runs


def _unescaped(text: str | None) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text or "")


def _grid(
    xml: bytes,
    sheet: Sheet,
    counter: Counter,
    styles: Mapping[str, Style],
    strings: Sequence[str | Runs],
) -> Grid:
    row = -1
    for element in elements(xml, counter, "row", "mergeCell"):
        if local_name(element) == "row":
            row, column = int(element.get("r") or row + 2) - 1, -1
            for cell in element:
                place = cell.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                if len(cell):
                    stored = _stored(cell, strings)
                    if isinstance(stored, list):
                        counter.parse(len(stored))
                    sheet.put(row, column, styles.get(cell.get("s", "0"), NO_STYLE).value(stored))
        elif corners := _RANGE.fullmatch(element.get("ref", "").replace("$", "")):
            top, left = int(corners[2]) - 1, _column(corners[1])
            sheet.merge(top, left, int(corners[4]) - top, _column(corners[3]) - left + 1)
    return sheet.grid()


def _stored(cell: Element, strings: Sequence[str | Runs]) -> Raw | Runs:
    kind, inner = cell.get("t", "n"), {local_name(child): child for child in cell}
    if "is" in inner:
        return _text(inner["is"])
    text = inner["v"].text if "v" in inner else None
    if not text:
        # A formula that gave an empty text has a result; one never computed has none.
        has_result = "f" not in inner or (kind == "str" and "v" in inner)
        return None if has_result else f"={inner['f'].text or ''}"
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text in _YES
    if kind == "d":
        return iso_date(text)
    if kind != "n":
        return _unescaped(text)
    try:
        return int(text) if text.lstrip("-").isdigit() and len(text) < 20 else float(text)
    except ValueError:  # Some programs leave a text's type unsaid.
        return text


@lru_cache(1024)
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper().replace("$", "")[:8]:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
