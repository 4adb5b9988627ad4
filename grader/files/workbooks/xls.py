"""Excel's format until 2003."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from grader.files import limits
from grader.files.compound import compound_stream
from grader.files.encodings import TEXT_PAGES, likeliest
from grader.files.fonts import PLAIN, Font, cut_at
from grader.files.grid import Counter, Grid
from grader.files.sheet import Sheet
from grader.files.sources import locked
from grader.files.workbooks.cells import ERRORS, NO_STYLE, Style, number_format
from solver.errors import InputError

# The record FILEPASS comes first after the opening one, or after WRITEPROTECT.
_PASSWORD = re.compile(
    rb"\x09\x08(?:\x10\x00.{16}|\x08\x00.{8})(?:\x86\x00{3})?\x2f\x00", re.DOTALL
)


def read_xls(data: bytes, counter: Counter) -> list[Grid]:
    records = compound_stream(data, "workbook", "book") or data
    if _PASSWORD.match(records):
        raise InputError(locked(counter.file))
    book = _opened(records)
    if book.biff_version < 80 and book.codepage is None:
        # 1C and other exporters do not say which code page they wrote in.
        book = _opened(records, _code_page(book, counter))
    formats = {key: one.format_str or "" for key, one in book.format_map.items()}
    fonts = {
        index: Font(bool(font.struck_out), font.escapement == 1)
        for index, font in enumerate(book.font_list)
    }
    styles = {
        index: Style(
            number_format(one.format_key, formats),
            fonts.get(one.font_index, PLAIN),
            bool(book.datemode),
        )
        for index, one in enumerate(book.xf_list)
    }
    shown: list[Grid] = []
    hidden: list[Grid] = []
    for index in range(book.nsheets):
        source = _loaded(book, index, counter)
        if not source.visibility:
            shown.append(_grid(source, counter, fonts, styles))
        elif not shown:
            hidden.append(_grid(source, counter, fonts, styles))
        book.unload_sheet(index)
    return shown or hidden


def _opened(records: bytes, encoding: str | None = None) -> Any:
    import xlrd

    return xlrd.open_workbook(
        file_contents=records,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        encoding_override=encoding,
        logfile=_Silence(),
    )


def _loaded(book: Any, index: int, counter: Counter) -> Any:
    source = book.sheet_by_index(index)
    cells = sum(map(source.row_len, range(source.nrows)))
    counter.parse(limits.NODES_PER_SHEET + limits.NODES_PER_ITEM * source.nrows + cells)
    return source


def _code_page(book: Any, counter: Counter) -> str:
    """xlrd has taken the texts for Latin-1, which gives their bytes back."""
    texts = book.sheet_names()
    for index in range(book.nsheets):
        cells = (cell for row in _loaded(book, index, counter).get_rows() for cell in row)
        texts += [cell.value for cell in cells if isinstance(cell.value, str)]
    return likeliest(" ".join(texts).encode("latin-1", "replace"), TEXT_PAGES)


def _grid(
    source: Any, counter: Counter, fonts: Mapping[int, Font], styles: Mapping[int, Style]
) -> Grid:
    import xlrd

    sheet = Sheet(counter, source.name)
    for row in range(source.nrows):
        for column, stored in enumerate(source.row_values(row)):
            if stored == "":
                continue
            kind = source.cell_type(row, column)
            if kind == xlrd.XL_CELL_BOOLEAN:
                stored = bool(stored)
            elif kind == xlrd.XL_CELL_ERROR:
                stored = ERRORS.get(stored, "#N/A")
            elif runs := source.rich_text_runlist_map.get((row, column)):
                counter.parse(len(runs))
                stored = cut_at(stored, [(place, fonts.get(font, PLAIN)) for place, font in runs])
            style = styles.get(source.cell_xf_index(row, column), NO_STYLE)
            sheet.put(row, column, style.value(stored))
    for top, below, left, beyond in source.merged_cells:
        sheet.merge(top, left, below - top, beyond - left)
    return sheet.grid()


class _Silence:
    def write(self, text: str) -> None:
        """xlrd would print its remarks among the command's output."""
