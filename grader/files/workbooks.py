"""Excel's two formats. The libraries are imported only when such a file turns up."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, time
from typing import Any

from grader.files.grid import Counter, Grid, Merge, Row, as_shown, dated
from grader.reading import Raw

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGE = re.compile(rb'mergeCell ref="([A-Z0-9:]+)"')


def read_xlsx(parts: dict[str, bytes], counter: Counter) -> list[Grid]:
    import openpyxl

    # Packed again from parts whose size has been checked.
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions that it passes over.
        book = openpyxl.load_workbook(packed, read_only=True, data_only=True, keep_links=False)
        formulas = None
        if any(_FORMULA.search(data) for name, data in parts.items() if "worksheets/" in name):
            formulas = openpyxl.load_workbook(packed, read_only=True, keep_links=False)
        return [
            replace(
                counter.grid(_xlsx_rows(sheet, formulas and formulas[sheet.title]), sheet.title),
                merged=_xlsx_merges(sheet, parts),
            )
            for sheet in book.worksheets
        ]


def _xlsx_merges(sheet: Any, parts: dict[str, bytes]) -> list[Merge]:
    from openpyxl.worksheet.cell_range import CellRange

    ranges = (CellRange(ref.decode()) for ref in _MERGE.findall(parts[sheet._worksheet_path]))
    return [Merge(r.min_row - 1, r.min_col - 1, r.size["rows"], r.size["columns"]) for r in ranges]


def _xlsx_rows(sheet: Any, formulas: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs declare a smaller sheet than they write.
    if formulas is None:
        for row in sheet.iter_rows():
            yield [_xlsx_cell(cell) for cell in row]
        return
    formulas.reset_dimensions()
    for row, typed in zip(sheet.iter_rows(), formulas.iter_rows(), strict=True):
        yield [
            # A formula that gave an empty text has a result; one never computed has none.
            str(getattr(source.value, "text", source.value))
            if cell.value is None and source.data_type == "f" and cell.data_type != "str"
            else _xlsx_cell(cell)
            for cell, source in zip(row, typed, strict=True)
        ]


def _xlsx_cell(cell: Any) -> Raw:
    value: Raw = cell.value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return value.replace("_x000D_", "")
    if isinstance(value, int | float):
        return as_shown(value, cell.number_format)
    if isinstance(value, datetime | time):
        from openpyxl.utils.datetime import to_excel

        serial = to_excel(value, cell.parent.parent.epoch)  # type: ignore[no-untyped-call]
        if isinstance(value, datetime):
            return dated(value, serial)
        return value if "h" in cell.number_format.lower() else round(serial, 7)
    return value


def read_xls(data: bytes, counter: Counter) -> list[Grid]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=_Silence()
    )

    def value(cell: Any) -> Raw:
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 1e6:
            return dated(xlrd.xldate_as_datetime(cell.value, book.datemode), cell.value)
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return as_shown(cell.value, getattr(shown, "format_str", "") or "")
        found: Raw = cell.value
        return found

    return [
        counter.grid(([value(cell) for cell in row] for row in sheet.get_rows()), sheet.name)
        for sheet in book.sheets()
    ]


class _Silence:
    def write(self, text: str) -> None:
        """xlrd would print its remarks among the command's output."""
