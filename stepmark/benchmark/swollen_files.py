"""Small files that unpack into huge ones, and some that stop just short of each limit."""

from __future__ import annotations

import io
import struct
import sys
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from random import Random

from grader.files import limits

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)
_ANSWER = '<row><c t="inlineStr"><is><t>N</t></is></c><c><v>3</v></c></row>'
_SHARED = '<c t="s"><v>0</v></c>'
_ENTITIES = '<!DOCTYPE a [<!ENTITY e0 "long text">{}]>'.format(
    "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
)
_MILLION = 1_000_000


def zipped(members: Mapping[str, str | bytes]) -> bytes:
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return saved.getvalue()


def _relation(kind: str, target: str) -> str:
    return (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="a" Type="{_OFFICE}/{kind}" Target="{target}"/></Relationships>'
    )


def xlsx(
    rows: str = _ANSWER,
    styles: str = "",
    strings: str = "",
    after: str = "",
    before: str = "",
    sheets: int = 1,
) -> bytes:
    listed = "<sheets>" + '<sheet name="s" r:id="a"/>' * sheets + "</sheets>"
    return zipped(
        {
            "xl/workbook.xml": f'<workbook xmlns:r="{_OFFICE}">{listed}</workbook>',
            "xl/_rels/workbook.xml.rels": _relation("worksheet", "s.xml"),
            "xl/s.xml": f"{before}<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>",
            "xl/styles.xml": f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>",
            "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        }
    )


def _xlsb(records: bytes) -> bytes:
    name = struct.pack("<I", 1) + b"a\x00"
    return zipped(
        {
            "xl/workbook.bin": b"\x9c\x01\x14" + bytes(8) + 2 * name,
            "xl/_rels/workbook.bin.rels": _relation("worksheet", "s.bin"),
            "xl/s.bin": records,
        }
    )


def _ods(rows: str) -> bytes:
    table = f"<table:table>{rows}</table:table>"
    content = f"<office:document-content {_SPACES}>{table}</office:document-content>"
    return zipped({"mimetype": "", "content.xml": content})


def _repeated(rows: int, columns: int, text: str = "x") -> str:
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell>'
        "</table:table-row>"
    )


def docx(body: str, before: str = "") -> bytes:
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    document = f'{before}<w:document xmlns:w="{space}"><w:body>{body}</w:body></w:document>'
    relation = _relation("officeDocument", "word/document.xml")
    return zipped({"_rels/.rels": relation, "word/document.xml": document})


def _paragraph(text: str) -> str:
    return f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>"


def _copies(data: bytes, count: int) -> bytes:
    return zipped({f"{number}.zip": data for number in range(count)})


def _share(limit: int, each: int) -> int:
    return limit * 95 // 100 // each


_ITEM = limits.NODES_PER_ITEM

PAST_THE_LIMITS: dict[str, Callable[[], bytes]] = {
    "million-styles.xlsx": lambda: xlsx(styles='<xf fontId="0"/>' * _MILLION),
    "million-bare-styles.xlsx": lambda: xlsx(styles="<xf/>" * _MILLION),
    "row-of-20-million.xlsx": lambda: xlsx(f"<row>{'<c/>' * 20 * _MILLION}</row>"),
    "row-of-half-a-million.xlsx": lambda: xlsx(f"<row>{'<c/>' * (_MILLION // 2)}</row>"),
    "empty-rows.xlsx": lambda: xlsx("<row/>" * (_MILLION // 2)),
    "far-corner.xlsx": lambda: xlsx('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
    "many-strings.xlsx": lambda: xlsx(strings="<si><t>a</t></si>" * _MILLION),
    "long-string.xlsx": lambda: xlsx(
        f"<row>{_SHARED * 2000}</row>", strings=f"<si><t>{'a' * 9 * _MILLION}</t></si>"
    ),
    "string-of-runs.xlsx": lambda: xlsx(
        f"<row>{_SHARED * 2000}</row>", strings=f"<si>{'<r><t/></r>' * 50_000}</si>"
    ),
    "one-sheet-many-times.xlsx": lambda: xlsx(sheets=30_000),
    "merges.xlsx": lambda: xlsx(_ANSWER * 2000, after='<mergeCell ref="A1:XFD1048576"/>' * 9000),
    "deep.xlsx": lambda: xlsx("<row>" * 100_000 + "</row>" * 100_000),
    "entities.xlsx": lambda: xlsx("<row><c><v>&e9;</v></c></row>", before=_ENTITIES),
    "empty-records.xlsb": lambda: _xlsb(b"\x25\x00" * 5 * _MILLION),
    "repeated-cells.ods": lambda: _ods(_repeated(1000, 2000)),
    "repeated-rows.ods": lambda: _ods(_repeated(10**12, 1)),
    "many-tables.ods": lambda: _ods("<table:table-row/></table:table><table:table>" * 100_000),
    "spans.html": lambda: b"<table>" + b"<tr><td rowspan=60000 colspan=60000>x" * 5000,
    "deep.html": lambda: b"<div>" * 40_000,
    "paragraphs.docx": lambda: docx(_paragraph("N = 3") * _MILLION),
    "empty-paragraphs.docx": lambda: docx("<w:p/>" * 900_000),
    "long-text.docx": lambda: docx(_paragraph("a " * 4 * _MILLION)),
    "deep.docx": lambda: docx("<w:tbl><w:tr><w:tc>" * 9000 + "</w:tc></w:tr></w:tbl>" * 9000),
    "entities.docx": lambda: docx(_paragraph("&e9;"), _ENTITIES),
    "text.zip": lambda: zipped({"a.txt": "N = 3\n" * 3 * _MILLION}),
    "zip-in-zip.zip": lambda: _copies(_copies(zipped({"a": bytes(40 * _MILLION)}), 16), 16),
    "many-files.zip": lambda: _copies(zipped(dict.fromkeys(map(str, range(9000)), "N = 3")), 2),
}
WITHIN_THE_LIMITS: dict[str, Callable[[], bytes]] = {
    "huge-dimension.xlsx": lambda: xlsx(after='<dimension ref="A1:XFD1048576"/>'),
    "most-styles.xlsx": lambda: xlsx(styles="<xf/>" * _share(limits.NODES.least, 1 + _ITEM)),
    "most-blanks.xlsx": lambda: xlsx(
        _ANSWER + f"<row>{'<c><a/></c>' * 1000}</row>" * _share(limits.NODES.least, 3000)
    ),
    "most-unknown-tags.xlsx": lambda: xlsx(after='<a b=""/>' * _share(limits.NODES_AT_ONCE, 2)),
    "most-rows.xlsx": lambda: xlsx(_ANSWER * _share(limits.FILLED_ROWS.least, 1)),
    "most-sheets.xlsx": lambda: xlsx(
        sheets=_share(limits.NODES.least, 60 + limits.NODES_PER_SHEET)
    ),
    "most-cells.ods": lambda: _ods(
        _repeated(1, 1, "N = 3")
        + _repeated(_share(limits.FILLED_CELLS.least, 12), 12, "a b c " * 3)
    ),
    "most-paragraphs.docx": lambda: docx(_paragraph("N = 3") * _share(limits.FILLED_ROWS.least, 1)),
    "most-text.zip": lambda: zipped(
        {"a.txt": "N = 3\n" + "some words = 3\n" * _share(limits.ZIP_EXCESS_BYTES, 15)}
    ),
}


def _write_scans(path: Path) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for number in range(60):
            archive.writestr(
                f"{number}.jpg", b"\xff\xd8\xff" + Random(number).randbytes(5 * _MILLION)
            )


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    for name, build in (PAST_THE_LIMITS | WITHIN_THE_LIMITS).items():
        (folder / name).write_bytes(build())
    _write_scans(folder / "scans.zip")
