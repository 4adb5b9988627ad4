"""Excel 2003's "XML Spreadsheet", which web systems and dean's offices export as `.xls`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta

from grader.files.fonts import PLAIN, Font, joined
from grader.files.grid import EPOCH, Counter, Grid
from grader.files.sheet import Sheet
from grader.files.workbooks.cells import NO_STYLE, Style, iso_date
from grader.files.xml_parts import Element, attributes, elements, local_name
from grader.reading import Raw

# Excel counts a 29 February 1900, so the days before it are written one late. LibreOffice does
# not, and is known by the names of its styles.
_FIRST_TRUE_DAY = datetime(1900, 3, 1)
_LIBREOFFICE_STYLE = re.compile(r"ce[0-9]+")


def read_xml2003(xml: bytes, counter: Counter) -> list[Grid]:
    styles: dict[str, Style] = {}
    sheets: dict[Element | None, Sheet] = {}
    # For each column, the first row that no merge from above covers.
    free_from: dict[int, int] = {}
    hidden: set[Element | None] = set()
    row = -1
    for element in elements(xml, counter, "Row", "Style", "Visible"):
        name, stated = local_name(element), attributes(element)
        owner = next(element.iterancestors("{*}Worksheet"), None)
        if name == "Style":
            styles[stated.get("ID", "")] = _style(element, styles.get(stated.get("Parent", "")))
        elif name == "Visible":
            if element.text in ("SheetHidden", "SheetVeryHidden"):
                hidden.add(owner)
        elif owner is not None:
            if owner not in sheets:
                sheets[owner], row = Sheet(counter, attributes(owner).get("Name", "")), -1
                free_from = {}
            row = int(stated.get("Index", row + 2)) - 1
            _put_row(element, sheets[owner], row, styles, free_from, counter)
            row += int(stated.get("Span", 0))
    shown = [sheet for owner, sheet in sheets.items() if owner not in hidden]
    return [sheet.grid() for sheet in shown or sheets.values()]


def _style(element: Element, parent: Style | None) -> Style:
    style = parent or NO_STYLE
    for child in element:
        name, stated = local_name(child), attributes(child)
        if name == "NumberFormat":
            # The letters of other names, such as “Fixed”, must not be taken for a date's codes.
            shown = stated.get("Format", "").replace("Percent", "0%")[:255]
            style = replace(style, number_format="" if re.match("[A-Z][a-z]", shown) else shown)
        elif name == "Font":
            raised = stated.get("VerticalAlign") == "Superscript"
            style = replace(style, font=Font(stated.get("StrikeThrough") == "1", raised))
    return style


def _put_row(
    element: Element,
    sheet: Sheet,
    row: int,
    styles: Mapping[str, Style],
    free_from: dict[int, int],
    counter: Counter,
) -> None:
    column, inherited = 0, attributes(element).get("StyleID", "")
    for cell in element.iterchildren("{*}Cell"):
        stated = attributes(cell)
        while free_from.get(column, 0) > row:
            counter.parse(1)
            column += 1
        column = int(stated.get("Index", column + 1)) - 1
        data, name = next(cell.iterchildren("{*}Data"), None), stated.get("StyleID", inherited)
        if data is None:
            sheet.put(row, column, stated.get("Formula"))
        else:
            sheet.put(row, column, _value(data, styles.get(name, NO_STYLE), name))
        rows, columns = (
            max(int(stated.get(way, 0)), 0) + 1 for way in ("MergeDown", "MergeAcross")
        )
        sheet.merge(row, column, rows, columns)
        if rows > 1:
            counter.parse(columns)
            free_from |= dict.fromkeys(range(column, column + columns), row + rows)
        column += columns


def _value(data: Element, style: Style, style_name: str) -> Raw:
    kind, text = attributes(data).get("Type"), data.text or ""
    if len(data):
        return joined(_runs(data, PLAIN))
    with suppress(ValueError):
        if kind == "Number":
            return style.value(float(text))
        if kind == "DateTime":
            date = _date(text, days_late=0 if _LIBREOFFICE_STYLE.fullmatch(style_name) else 1)
            return None if style.font.struck else date
    return style.value(text in ("1", "true") if kind == "Boolean" else text)


def _date(text: str, days_late: int) -> Raw:
    moment = datetime.fromisoformat(text[:23]).replace(tzinfo=None)
    if moment >= _FIRST_TRUE_DAY:
        return iso_date(text)
    return round((moment - EPOCH) / timedelta(days=1) - days_late, 7)


def _runs(element: Element, outer: Font) -> Iterator[tuple[str, Font]]:
    name = local_name(element)
    font = Font(outer.struck or name == "S", outer.raised or name == "Sup")
    yield element.text or "", font
    for child in element:
        yield from _runs(child, font)
        yield child.tail or "", font
