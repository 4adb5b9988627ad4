"""`resaved/` holds one sheet, of `LIST` and `TYPED`, as LibreOffice 7.4 and SheetJS saved it."""

import quopri
import re
import struct
import zipfile
from datetime import datetime
from pathlib import Path
from random import Random

import pytest

from grader.files import File, Merge, read_grids, read_work, unpack
from grader.files.markup import plain_lines
from grader.files.tables import read_content
from grader.reading import raw_text
from solver.errors import InputError
from stepmark.benchmark.swollen_files import PAST_THE_LIMITS, WITHIN_THE_LIMITS, docx, xlsx
from tests.beam import task as BEAM
from tests.grader.files.builders import form_rows, text_file, workbook, zipped

RESAVED = Path(__file__).with_name("resaved")
LIST = [
    ["Список групи"],
    ["Група", "ПІБ", None, "Шифр"],
    ["БЦ-31", "Тестова", "Ёлка", "00417"],
    [None, "Зразковий", "Ілля", "00418"],
]
MERGED = {Merge(0, 0, 1, 4), Merge(1, 1, 1, 2), Merge(2, 0, 2, 1)}
TYPED = {
    "percent": "1.2%",
    "rounded": 2776.875,
    "typed over a date": 1.5,
    "date": datetime(2026, 12, 21, 9, 7),
    "formula": 5553.75,
    "error": "#DIV/0!",
    "power": "8,1·10^3 кН",
    "corrected": "15,3",
    "struck": None,
    "hidden row": -7,
    "far": "a < b & c",
}
# What the program that saved the file left out of it.
FONTS = ("power", "corrected", "struck")
LOST = {
    "libreoffice.html": ("power", "corrected", "typed over a date", "date", "hidden row"),
    "libreoffice.xml": ("corrected",),
    "sheetjs.xlsb": FONTS,
    "sheetjs.xml": FONTS,
}


def saved(name):
    return (RESAVED / name).read_bytes()


def grids(data):
    [file] = unpack(File("file", data))
    return read_grids(file)


def parts_of(name):
    with zipfile.ZipFile(RESAVED / name) as archive:
        return {part: archive.read(part) for part in archive.namelist()}


@pytest.mark.parametrize(
    "name", [*(f"libreoffice.{kind}" for kind in ("xlsx", "xls", "ods", "fods")), *LOST]
)
def test_a_sheet_reads_the_same_however_it_is_saved(name):
    grid, *others = grids(saved(name))
    found = {row[0]: raw_text(row[-1] if row[1:] else None) for row in grid.rows[5:] if row}
    kept = {
        label: raw_text(cell) for label, cell in TYPED.items() if label not in LOST.get(name, ())
    }
    assert {label: found[label] for label in kept} == kept
    assert set(grid.merged) == MERGED
    assert grid.rows[3] == LIST[3]
    if name != "libreoffice.xml":  # It keeps neither a format of zeros nor a sheet's hiding.
        assert (grid.rows[:4], others) == (LIST, [])


def strict(name, data):
    old, new = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    for space in (b"spreadsheetml/2006/main", b"officeDocument/2006/relationships"):
        data = data.replace(old + space, new + space.replace(b"2006/", b""))
    return name, data


def in_utf16(name, data):
    return name, data.decode().replace("UTF-8", "UTF-16").encode("utf-16")


def renamed(name, data):
    for old, new in (("xl/", "book/"), ("workbook.xml", "main.xml"), ("sheet1.xml", "1.xml")):
        name, data = name.replace(old, new), data.replace(old.encode(), new.encode())
    return name, data


@pytest.mark.parametrize(
    "change",
    [
        strict,
        in_utf16,
        renamed,
        lambda name, data: (name.replace("/", "\\"), data),
        lambda name, data: (f"/{name}", data),
        lambda name, data: (name.replace("shared", "Shared"), data),
        lambda name, data: (name.replace("[Content_Types]", "lost"), data),
    ],
)
def test_odd_packages(change):
    parts = dict(change(*part) for part in parts_of("libreoffice.xlsx").items())
    [grid] = grids(zipped(parts))
    assert (grid.rows[:4], set(grid.merged), grid.rows[5][1]) == (LIST, MERGED, "1.2%")


def test_cells_without_places_types_or_results():
    row = (
        '<row><c><v>7</v></c><c><v>Ann</v></c><c r="D1" t="d"><v>2026-03-02T10:00:00Z</v></c>'
        '<c t="str"><f>A1</f><v/></c><c><f>A1*2</f></c><c t="str"><v>a_x000D_b</v></c></row>'
    )
    [grid] = grids(xlsx(row))
    assert grid.rows == [[7, "Ann", None, datetime(2026, 3, 2, 10), None, "=A1*2", "ab"]]


def test_xml_that_a_script_wrote():
    texts = ("Лук&rsquo;яненко&nbsp;О.", "A & B &amp; C&#33;", "<![CDATA[&lt;]]>")
    cells = "".join(f'<Cell><Data ss:Type="String">{text}</Data></Cell>' for text in texts)
    xml = (
        '\n <?xml version="1.0" encoding="windows-1251"?><Workbook xmlns:ss="s"><Worksheet><Table>'
        f'<Row ss:Index="2">{cells}</Row></Table></Worksheet></Workbook>'
    )
    [grid] = grids(xml.encode("cp1251"))
    assert grid.rows == [(), ["Лук’яненко\xa0О.", "A & B & C!", "&lt;"]]


def test_what_a_merge_covers_is_not_read():
    cells = "<row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row>"
    [grid] = grids(xlsx(cells, after='<mergeCell ref="A1:B1048576"/>'))
    assert (grid.rows, grid.merged) == ([[1, None, 3]], [Merge(0, 0, 1, 2)])


def test_an_old_workbook_that_names_no_code_page():
    def record(kind, body):
        return struct.pack("<HH", kind, len(body)) + body

    text = "Тестова Олена".encode("cp1251")
    label = record(0x04, bytes(7) + bytes([len(text)]) + text)
    [grid] = grids(record(0x09, b"\x02\x00\x10\x00") + label + record(0x0A, b""))
    assert grid.rows == [["Тестова Олена"]]


TABLE = "<table><tr><td rowspan=2>БЦ-31<td>Тестова, Ёлка<tr><td><p>Зразковий</p><p>Ілля</table>"


def web_archive(*pages):
    parts = "".join(
        f"------=_Next\r\nContent-Location: file:///C:/a/{name}\r\nContent-Transfer-Encoding: "
        f'quoted-printable\r\nContent-Type: text/html; charset="windows-1251"\r\n\r\n'
        f"{quopri.encodestring(page.encode('cp1251')).decode()}\r\n"
        for name, page in pages
    )
    head = 'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="----=_Next"\r\n\r\n'
    return f"{head}This is a web archive.\r\n{parts}------=_Next--".encode()


FRAME = "<html><frameset><frame src=sheet001.htm><noframes><p>This page uses frames"


@pytest.mark.parametrize(
    "data",
    [
        TABLE.encode(),
        re.sub("[a-z]+", lambda tag: tag[0].upper(), TABLE).encode("utf-16"),
        f'\r\n<style>td{{mso-number-format:"\\@"}}</style>{TABLE}'.encode("cp1251"),
        f"<table><tr><td>{TABLE}</td></tr></table>".encode(),
        f"<html><body></body></html>{'<font>' * 400}{TABLE}".encode(),
        f"<html><!--[if mso]><xml><x:Name>Аркуш</x:Name></xml><![endif]-->{TABLE}".encode(),
        web_archive(("a.htm", FRAME), ("sheet001.htm", TABLE), ("tabstrip.htm", "<p>Аркуш1")),
    ],
    ids=["fragment", "capitals", "style", "layout", "unclosed", "excel", "mhtml"],
)
def test_a_page_saved_as_a_workbook(data):
    [grid] = grids(data)
    assert [row for _number, row in grid.filled()] == [
        ["БЦ-31", "Тестова, Ёлка"],
        [None, "Зразковий Ілля"],
    ]
    assert [(merge.column, merge.rows) for merge in grid.merged] == [(0, 2)]


def test_the_sheets_of_a_saved_page_stay_apart():
    one, two = "<table><tr><td>a<td>1</table>", "<table><tr><td>b<td>2</table>"
    names = "".join(f"<x:ExcelWorksheet>\n <x:Name>{name}</x:Name>" for name in ("БЦ-31", "БЦ-32"))
    excel = web_archive(("a.htm", names + FRAME), ("sheet001.htm", one), ("sheet002.htm", two))
    libreoffice = "<html><h1>Overview</h1>" + "".join(
        f'<hr><A NAME="table{n}"><h1>Sheet {n + 1}: <em>БЦ-3{n + 1}</em></h1></A>{table}'
        for n, table in enumerate((one, two))
    )
    for data in (excel, libreoffice.encode()):
        found = [(grid.name, grid.rows) for grid in grids(data)]
        assert found == [("БЦ-31", [["a", "1"]]), ("БЦ-32", [["b", "2"]])]


def test_two_forms_pasted_into_one_page_stay_apart():
    def table(token, moment):
        rows = form_rows({"M": moment}, token)
        cells = ("".join(f"<td>{cell or ''}" for cell in row) for row in rows)
        return f"<table><tr>{'<tr>'.join(cells)}</table>"

    entries = read_work(text_file(table("a", 81) + "<p>And</p>" + table("b", 90)), [BEAM])
    assert [(one.token, one.answers) for one in entries] == [("a", {"M": "81"}), ("b", {"M": "90"})]


PARAGRAPH = (
    "<w:p><w:r><w:rPr><w:strike/></w:rPr><w:t>7</w:t></w:r><w:r><w:t>M = 81</w:t></w:r></w:p>"
)


@pytest.mark.parametrize(
    "xml",
    [
        '<w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml" '
        f'xmlns:wx="x"><w:body><wx:sect>{PARAGRAPH}</wx:sect></w:body></w:wordDocument>',
        '<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">'
        '<pkg:part pkg:name="/word/document.xml"><pkg:xmlData><w:document xmlns:w="http://schemas.'
        f'openxmlformats.org/wordprocessingml/2006/main"><w:body>{PARAGRAPH}</w:body></w:document>'
        "</pkg:xmlData></pkg:part></pkg:package>",
        '<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
        'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" '
        'office:mimetype="application/vnd.oasis.opendocument.text"><office:body><office:text>'
        "<text:p>M = 81</text:p></office:text></office:body></office:document>",
    ],
    ids=["2003", "flat", "fodt"],
)
def test_a_document_saved_as_one_xml_file(xml):
    assert read_content(text_file(f'<?xml version="1.0"?>{xml}')) == "M = 81"


def test_what_excel_adds_to_a_page():
    page = (
        "<table><tr><td colspan=2 style='mso-ignore:colspan'>A long name<td>7</tr>"
        "<![if supportMisalignedColumns]><tr style='display:none'><td></td></tr><![endif]></table>"
    )
    [grid] = grids(page.encode())
    assert (grid.rows, grid.merged) == ([["A long name", None, "7"]], ())


def test_a_page_reads_as_it_looks():
    page = (
        "<style>.x {text-decoration: line-through}</style><p title='a>b'>a = <s>1</s><del>2</del>"
        "<span class=x>3</span>4·10<sup>-</sup><sup>3</sup> < 5</p><pre>b = 6\nc = 7</pre>"
    )
    assert read_content(text_file(page)) == "a = 4·10^-3 < 5\nb = 6\nc = 7"
    assert plain_lines("<html><body><p>&nbsp;<br></p>") == plain_lines("") == ""


def test_a_word_table_keeps_its_spans():
    def cell(text, properties=""):
        return f"<w:tc><w:tcPr>{properties}</w:tcPr><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>"

    rows = (
        cell("Група", '<w:vMerge w:val="restart"/>') + cell("ПІБ", '<w:gridSpan w:val="2"/>'),
        cell("", "<w:vMerge/>") + cell("Прізвище") + cell("Ім'я"),
    )
    table = "".join(f"<w:tr>{row}</w:tr>" for row in rows)
    [grid] = grids(docx(f"<w:p><w:r><w:t>Список</w:t></w:r></w:p><w:tbl>{table}</w:tbl>"))
    assert grid.rows == [["Список"], ["Група", "ПІБ"], [None, "Прізвище", "Ім'я"]]
    assert set(grid.merged) == {Merge(1, 0, 2, 1), Merge(1, 1, 1, 2)}


@pytest.mark.parametrize(
    ("name", "data", "called"),
    [
        ("a.xls", saved("libreoffice.slk"), "SYLK format"),
        ("a.xls", saved("libreoffice.dif"), "DIF format"),
        ("a.xls", FRAME.encode(), "sheets are kept in other files"),
        ("a.numbers", zipped({"Index/Document.iwa": ""}), "Apple Numbers format"),
        ("a.pages", zipped({"Index/Document.iwa": ""}), "Apple Pages format"),
        ("a", zipped({"[Content_Types].xml": "", "mathcad/worksheet.xml": ""}), "Mathcad format"),
        ("a", b'<?xml version="1.0"?><worksheet xmlns="http://schemas.mathsoft.com/w">', "Mathcad"),
        ("a", zipped({"[Content_Types].xml": "", "ppt/presentation.xml": ""}), "PowerPoint"),
        ("a", b"%PDF-1.7", "Only an explanatory note is read from a PDF"),
        ("a", b"AC1027\x00\x00\x00", "AutoCAD"),
        ("a", b"\x00\x00\x00\x18ftypheic", "a picture"),
        ("a", b"L\x00\x00\x00\x01\x14\x02\x00", "only a link"),
        ("a", bytes(range(256)), "not a table, a document or plain text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_format_that_cannot_be_read_is_named(name, data, called):
    with pytest.raises(InputError, match=called):
        read_grids(File(name, data))


@pytest.mark.parametrize("start", ["ID;Name", "ID;PIB", "BM;a", "RIFFAT;a", "<5;a"])
def test_text_that_begins_like_another_format(start):
    assert grids(f"{start}\n1;Ann".encode())[0].rows == [start.split(";"), ["1", "Ann"]]


def test_a_chain_of_sectors_that_runs_in_a_circle():
    data = bytearray(saved("libreoffice.xls"))
    struct.pack_into("<I", data, data.index("Workbook".encode("utf-16-le")) + 120, 2**31)
    [table] = struct.unpack_from("<I", data, 76)
    struct.pack_into("<I", data, 512 * (table + 1) + 4 * 5, 4)
    with pytest.raises(InputError, match="damaged"):
        grids(bytes(data))


def test_a_large_table_that_packs_as_real_ones_do_is_read():
    marks = Random(0)
    rows = [
        ["Тестова Ёлка", *(marks.randint(2, 5) for _column in range(30))] for _row in range(600)
    ]
    assert read_grids(workbook(("marks", rows)))[0].rows == rows


def outcomes(name, data):
    for file in unpack(File(name, data)):
        try:
            yield read_grids(file) if isinstance(file, File) else str(file.message)
        except InputError as error:
            yield str(error.message)


@pytest.mark.parametrize("name", PAST_THE_LIMITS)
def test_a_small_file_that_unpacks_into_a_huge_one_is_refused(name):
    [*messages] = outcomes(name, PAST_THE_LIMITS[name]())
    causes = (
        ["damaged"] if name.startswith(("entities", "deep.x", "deep.d")) else ["limit", "too much"]
    )
    assert messages
    assert all(name in text and any(cause in text for cause in causes) for text in messages)


@pytest.mark.parametrize("name", ["huge-dimension.xlsx", "most-styles.xlsx", "most-rows.xlsx"])
def test_a_bloated_file_within_the_limits_is_read(name):
    [[grid]] = outcomes(name, WITHIN_THE_LIMITS[name]())
    assert grid.rows[0] == grid.rows[-1] == ["N", 3]
