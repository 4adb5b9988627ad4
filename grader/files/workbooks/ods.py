"""LibreOffice's own format, zipped or flat. Its repeat counts are never trusted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from grader.files.fonts import PLAIN, Font, joined
from grader.files.grid import Counter, Grid, as_shown
from grader.files.sheet import Sheet
from grader.files.workbooks.cells import iso_date
from grader.files.xml_parts import Element, attributes, elements, local_name
from grader.reading import Raw

_GAPS = ("s", "tab", "line-break")
_RAISED = re.compile("super|[1-9]")
# A style's properties by its name.
_Styles = Mapping[str, Mapping[str, str]]


def read_ods(content: bytes, counter: Counter) -> list[Grid]:
    styles: dict[str, dict[str, str]] = {}
    sheets: dict[Element, Sheet] = {}
    row = 0
    for element in elements(content, counter, "table-row", "style"):
        stated = attributes(element)
        if local_name(element) == "style":
            own = {key: value for child in element for key, value in attributes(child).items()}
            styles.setdefault(stated.get("name", ""), own)
            continue
        table, *outer = element.iterancestors("{*}table")
        if outer:  # The data of a chart.
            continue
        if table not in sheets:
            sheets[table], row = Sheet(counter, attributes(table).get("name", "")), 0
        repeats = max(int(stated.get("number-rows-repeated", 1)), 1)
        _put_rows(element, sheets[table], range(row, row + repeats), styles)
        row += repeats
    shown = [
        sheet
        for table, sheet in sheets.items()
        if styles.get(attributes(table).get("style-name", ""), {}).get("display") != "false"
    ]
    return [sheet.grid() for sheet in shown or sheets.values()]


def _put_rows(element: Element, sheet: Sheet, rows: range, styles: _Styles) -> None:
    column = 0
    for cell in element.iterchildren("{*}table-cell", "{*}covered-table-cell"):
        stated = attributes(cell)
        columns = range(column, column + max(int(stated.get("number-columns-repeated", 1)), 1))
        column = columns.stop
        value = _value(cell, stated, styles) if len(cell) or stated else None
        if value is not None and value != "":
            for row in rows:
                for one in columns:
                    sheet.put(row, one, value)
        down, across = (int(stated.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        sheet.merge(rows.start, columns.start, down, across)


def _value(cell: Element, stated: Mapping[str, str], styles: _Styles) -> Raw:
    kind, font = stated.get("value-type"), _font(stated, styles, PLAIN)
    paragraphs = list(cell.iterchildren("{*}p"))
    shown = "\n".join(joined(_runs(paragraph, font, styles)) for paragraph in paragraphs)
    if font.struck:
        return shown
    if kind in ("float", "currency", "percentage") and not re.match("#[^#]|Err:", shown):
        number = float(stated.get("value", "nan"))
        if kind == "percentage" or (shown.endswith("%") and _is_percentage(shown, number)):
            return as_shown(number, "%")
        return shown if re.fullmatch("0[0-9]+", shown) else number
    if kind == "date":
        return iso_date(stated.get("date-value", ""))
    if kind == "boolean":
        return stated.get("boolean-value") == "true"
    if kind is None and not paragraphs:
        return stated.get("formula", "").removeprefix("of:")
    return shown if paragraphs else stated.get("string-value")


def _is_percentage(shown: str, number: float) -> bool:
    """Some programs give a percentage the type of a number. A `%` may also be a mere label."""
    figures = re.fullmatch(r"(-?[0-9]+(?:\.[0-9]+)?)\s?%", shown.replace(",", "."))
    return figures is not None and abs(float(figures[1]) - number) > abs(number)


def _font(stated: Mapping[str, str], styles: _Styles, outer: Font) -> Font:
    style = styles.get(stated.get("style-name", ""), {})
    line = style.get("text-line-through-style", style.get("text-line-through-type"))
    position = style.get("text-position")
    if line is None and position is None:
        return outer
    return Font(
        outer.struck if line is None else line != "none",
        outer.raised if position is None else _RAISED.match(position) is not None,
    )


def _runs(element: Element, outer: Font, styles: _Styles) -> Iterator[tuple[str, Font]]:
    font = _font(attributes(element), styles, outer)
    yield " " if local_name(element) in _GAPS else element.text or "", font
    for child in element:
        yield from _runs(child, font, styles)
        yield child.tail or "", font
