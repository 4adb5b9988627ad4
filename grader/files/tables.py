"""Any file as text or as grids of cells. Its content says what it is; its extension does not."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import replace

from grader.files import limits
from grader.files.compound import COMPOUND_MARK, compound_names
from grader.files.documents import read_document
from grader.files.encodings import decode
from grader.files.flat_documents import as_package
from grader.files.grid import Counter, Grid
from grader.files.layout import LaidOut, blocks_of, laid_out
from grader.files.markup import is_page, read_page
from grader.files.other_formats import known_by_marks, only_a_frame, only_a_note, refuse_by_start
from grader.files.saved_pages import is_frame, is_web_archive, pages_in, sheets_in
from grader.files.sources import ZIP_MARK, File, damaged, locked
from grader.files.workbooks import read_ods, read_xls, read_xlsb, read_xlsx, read_xml2003
from grader.files.xml_parts import Package, mended
from solver.errors import InputError
from solver.text import _

# Excel 2 to 4, which some exporters still write, has no container.
_BARE_XLS = re.compile(rb"\x09[\x00\x02\x04\x08][\x04-\x10]\x00")
_XML = re.compile(r"\s*<(?:\?xml|svg\b|(?:\w+:)?(?:Workbook|document)\b)")
_XHTML = re.compile(r"<(?:html|body|table)[\s>]", re.IGNORECASE)
_PDF = re.compile(rb"[\xef\xbb\xbf\s]{0,1024}%PDF")
_HEAD = 8000
# Text copied from a chat comes between lines of backticks.
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_QUOTED = re.compile(r'"[^"]*"')
# A comma inside a number or before a space is weak evidence of a column.
_DELIMITERS = {
    "\t": re.compile(r"\t(?=.*\S)|\S\t"),
    ";": re.compile(";"),
    ",": re.compile(r"(?<!\d),(?! )|,(?![\d ])"),
    "|": re.compile(r"\|"),
}
_SAMPLE_LINES, _SAMPLE_WIDTH = 200, 500


def read_grids(file: File) -> list[Grid]:
    """One grid for each sheet. Raises `InputError`."""
    content = read_content(file)
    return [split_text(content, file.name)] if isinstance(content, str) else content


def read_content(file: File) -> str | list[Grid]:
    """The text of a text file, a web page or a document, or the sheets of a workbook."""
    if len(file.data) > limits.FILE_BYTES:
        raise limits.too_large(file.name, limits.FILE_BYTES)
    try:
        content = _read(file, Counter(file.name, len(file.data)))
    except (InputError, ImportError):
        raise
    except Exception as error:  # The libraries fail in many unrelated ways.
        raise InputError(damaged(file.name)) from error
    if isinstance(content, str):
        if not isinstance(content, LaidOut):
            content = _FENCE.sub("", content)
        if not content.strip():
            raise InputError(_("{file} is empty. Ask for it again.", file=file.name))
        if content.count("\n") > 2 * limits.ROWS:
            raise limits.too_many_cells(file.name)
    return content


def split_text(text: str, file: str) -> Grid:
    if isinstance(text, LaidOut) and _delimiter(text) != ";":
        return text.grid
    if declared := re.match(r'"?sep=([;,\t|])"?[;,\t]*(?=\n)', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    try:
        try:
            rows = csv.reader(
                io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True
            )
            return Counter(file).grid(rows, delimiter=delimiter)
        except csv.Error:
            # A stray quotation mark must not swallow the lines after it.
            lines = (next(csv.reader([line], delimiter=delimiter)) for line in text.split("\n"))
            return Counter(file).grid(lines, delimiter=delimiter)
    except csv.Error as error:
        raise InputError(damaged(file)) from error


def _delimiter(text: str) -> str:
    sample = _QUOTED.sub("x", text[: _SAMPLE_LINES * _SAMPLE_WIDTH])
    lines = [line[:_SAMPLE_WIDTH] for line in sample.split("\n") if line.strip()][:_SAMPLE_LINES]
    counts = {
        delimiter: sum(1 for line in lines if evidence.search(line))
        for delimiter, evidence in _DELIMITERS.items()
    }
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else ","


def _read(file: File, counter: Counter) -> str | list[Grid]:
    data = file.data
    parts = Package(data, counter) if data.startswith(ZIP_MARK) else None
    streams = compound_names(data) if data.startswith(COMPOUND_MARK) else None
    if parts is not None and (grids := _read_package(file, parts, counter)) is not None:
        return grids
    if streams and "encryptedpackage" in streams:
        raise InputError(locked(file.name))
    if _BARE_XLS.match(data) or (streams and streams & {"workbook", "book"}):
        return read_xls(data, counter)
    if _PDF.match(data):
        raise only_a_note(file.name)
    if document := read_document(file):
        return laid_out(list(blocks_of(document, counter)), counter)
    if parts is not None:
        stated = parts.get("mimetype", b"")[:100].decode("ascii", "replace")
        raise known_by_marks(file.name, [stated, *parts])
    if streams is not None:
        raise known_by_marks(file.name, streams)
    refuse_by_start(file.name, data)
    return _read_text(file, counter)


def _read_package(file: File, parts: Package, counter: Counter) -> list[Grid] | None:
    if "content.xml" in parts:
        if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
            raise InputError(locked(file.name))
        stated = parts.get("mimetype", b"").strip()
        is_workbook = not stated or b".spreadsheet" in stated
        return read_ods(parts["content.xml"], counter) if is_workbook else None
    if "encrypted-package" in parts:
        raise InputError(locked(file.name))
    types = parts.get("[Content_Types].xml", b"")
    if "xl/workbook.bin" in parts:
        return read_xlsb(parts, counter)
    if "xl/workbook.xml" in parts or b"spreadsheetml.sheet.main" in types:
        return read_xlsx(parts, counter)
    return None


def _read_text(file: File, counter: Counter) -> str | list[Grid]:
    if len(file.data) > limits.TEXT_BYTES:
        raise limits.too_large(file.name, limits.TEXT_BYTES)
    if is_web_archive(file.data):
        return _read_pages(pages_in(file.data, counter), counter)
    text = decode(file.data)
    if text is None:
        raise known_by_marks(file.name, ())
    head = text[:_HEAD]
    if _XML.match(head):
        xml = mended(text)
        if re.search(r"<(?:\w+:)?Workbook[\s>]", head):
            return read_xml2003(xml, counter)
        if "opendocument.spreadsheet" in head:
            return read_ods(xml, counter)
        package = as_package(xml, counter)
        if package and (document := read_document(File(file.name, package))):
            return laid_out(list(blocks_of(document, counter)), counter)
        if not _XHTML.search(head):
            raise known_by_marks(file.name, [head])
    if not is_page(text):
        return text
    if is_frame(text):
        raise only_a_frame(file.name)
    return _read_pages(sheets_in(text), counter)


def _read_pages(pages: list[tuple[str, str]], counter: Counter) -> str | list[Grid]:
    """Several pages are the sheets of a workbook, each with its name."""
    if len(pages) < 2:
        return read_page(pages[0][1], counter) if pages else ""
    grids: list[Grid] = []
    for name, page in pages:
        content = read_page(page, counter)
        own = [split_text(content, counter.file)] if isinstance(content, str) else content
        grids += (replace(grid, name=name) for grid in own)
    return grids
