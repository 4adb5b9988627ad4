"""Excel's binary workbook: the package of XLSX, with records ([MS-XLSB] 2.3) in place of XML."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from struct import iter_unpack, unpack, unpack_from

from grader.files import limits
from grader.files.fonts import PLAIN, Font, Runs, cut_at
from grader.files.grid import Counter, Grid
from grader.files.sheet import Sheet
from grader.files.workbooks.cells import ERRORS, NO_STYLE, Style, number_format
from grader.files.workbooks.relations import Relations
from grader.reading import Raw

_ROW, _BLANK, _PACKED, _SHARED, _RICH = 0, 1, 2, 7, 62
# A value's own record, and that of a formula which gave such a value.
_ERROR, _BOOLEAN, _REAL, _TEXT = (3, 11), (4, 10), (5, 9), (6, 8)
# Records 1 to 7 again, for the cell that follows the last, without a column.
_SHORT = range(12, 19)
_STRING, _FONT, _FORMAT, _STYLE, _CELL_STYLES = 19, 43, 44, 47, 617
_END_OF_CELLS, _BOOK, _SHEET, _MERGE = 146, 153, 156, 176


def read_xlsb(parts: Mapping[str, bytes], counter: Counter) -> list[Grid]:
    book = Relations(parts, counter)
    listed, from_1904 = [], False
    for kind, body in _records(book.read(book.main), counter):
        if kind == _SHEET:
            id, end = _text(body, 8)
            listed.append((id, _text(body, end)[0], body[0] == 0))
        elif kind == _BOOK:
            from_1904 = bool(body[0] & 1)
    fonts, styles = _styles(book.shared("styles"), counter, from_1904)
    records = _records(book.shared("sharedStrings"), counter)
    strings = [_rich(body, fonts, counter) for kind, body in records if kind == _STRING]
    return [
        _grid(data, Sheet(counter, name), counter, fonts, styles, strings)
        for id, name, _shown in [one for one in listed if one[2]] or listed
        if id and (data := book.worksheet(id))
    ]


def _records(data: bytes, counter: Counter) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        counter.parse(limits.NODES_PER_ITEM)
        kind, at = _number(data, at)
        size, at = _number(data, at)
        if at + size > len(data):
            raise ValueError("a record is cut short")
        yield kind, data[at : at + size]
        at += size


def _number(data: bytes, at: int) -> tuple[int, int]:
    """Seven bits from each byte; the eighth says that another follows."""
    number = 0
    for shift in (0, 7, 14, 21):
        byte, at = data[at], at + 1
        number |= (byte & 0x7F) << shift
        if byte < 0x80:
            break
    return number, at


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def _rich(body: bytes, fonts: Mapping[int, Font], counter: Counter) -> str | Runs:
    text, end = _text(body, 1)
    if not body[0] & 1:
        return text
    [count] = unpack_from("<I", body, end)
    counter.parse(count * limits.NODES_PER_ITEM)
    runs = iter_unpack("<HH", body[end + 4 : end + 4 + 4 * count])
    return cut_at(text, [(place, fonts.get(font, PLAIN)) for place, font in runs])


def _styles(
    data: bytes, counter: Counter, from_1904: bool
) -> tuple[dict[int, Font], dict[int, Style]]:
    formats: dict[int, str] = {}
    fonts: dict[int, Font] = {}
    styles: dict[int, Style] = {}
    for kind, body in _records(data, counter):
        if kind == _FORMAT:
            formats[unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == _FONT:
            fonts[len(fonts)] = Font(struck=bool(body[2] & 8), raised=body[6] == 1)
        elif kind == _CELL_STYLES:
            styles.clear()  # Those before were the named styles.
        elif kind == _STYLE:
            shown, font = unpack_from("<HH", body, 2)
            style = Style(number_format(shown, formats), fonts.get(font, PLAIN), from_1904)
            styles[len(styles)] = style
    return fonts, styles


def _grid(
    data: bytes,
    sheet: Sheet,
    counter: Counter,
    fonts: Mapping[int, Font],
    styles: Mapping[int, Style],
    strings: Sequence[str | Runs],
) -> Grid:
    row, column, in_cells = 0, -1, True
    for kind, body in _records(data, counter):
        if kind == _MERGE:
            top, bottom, left, right = unpack_from("<4I", body)
            sheet.merge(top, left, bottom - top + 1, right - left + 1)
        elif kind == _END_OF_CELLS:
            in_cells = False
        elif kind == _ROW and in_cells:
            row, column = unpack_from("<I", body)[0], -1
        elif (kind < _SHORT.stop or kind == _RICH) and in_cells:
            if kind in _SHORT:
                kind, column = kind - _SHORT.start + _BLANK, column + 1
            else:
                column, body = unpack_from("<I", body)[0], body[4:]
            style, body = styles.get(int.from_bytes(body[:3], "little"), NO_STYLE), body[4:]
            stored = _rich(body, fonts, counter) if kind == _RICH else _stored(kind, body, strings)
            if isinstance(stored, list):
                counter.parse(len(stored))
            sheet.put(row, column, style.value(stored))
    return sheet.grid()


def _stored(kind: int, body: bytes, strings: Sequence[str | Runs]) -> Raw | Runs:
    if kind == _PACKED:
        # Thirty bits of an integer, or the first thirty of a double; perhaps in hundredths.
        bits = int.from_bytes(body[:4], "little", signed=True)
        high = (bits & ~3).to_bytes(4, "little", signed=True)
        number = bits >> 2 if bits & 2 else float(unpack("<d", bytes(4) + high)[0])
        return number / 100 if bits & 1 else number
    if kind in _REAL:
        return float(unpack_from("<d", body)[0])
    if kind == _SHARED:
        return strings[int.from_bytes(body[:4], "little")]
    if kind in _TEXT:
        return _text(body, 0)[0]
    if kind in _BOOLEAN:
        return bool(body[0])
    return ERRORS.get(body[0], "#N/A") if kind in _ERROR else None
