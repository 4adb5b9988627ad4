"""The sheets of a workbook saved as a web page, or as MHTML: a "single file web page"."""

from __future__ import annotations

import html
import re

from grader.files.encodings import decode
from grader.files.grid import Counter

_HEADER = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?"
    rb"content-type:\s*(?:multipart/related|text/html)",
    re.IGNORECASE,
)
# Excel's frame for its sheets and the row of their tabs; Word's running heads.
_FURNITURE = re.compile(r"(?:tabstrip|header)\.html?$")
_EXCEL_SHEET = re.compile(r"<x:ExcelWorksheet>\s*<x:Name>([^<]*)")
_LIBREOFFICE_SHEET = re.compile(r'<A NAME="table\d+"><h1>[^<]*<em>([^<]*)</em></h1></A>')
_NODES_PER_PART = 200


def is_web_archive(data: bytes) -> bool:
    return _HEADER.match(data[:2000]) is not None


def pages_in(data: bytes, counter: Counter) -> list[tuple[str, str]]:
    """Each page with its name, if the archive gives one."""
    import email

    counter.parse(data.count(b"\n") + _NODES_PER_PART * data.count(b"\n--"))
    message = email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip())
    contents = (
        (part.get_payload(decode=True), part.get_content_charset())
        for part in message.walk()
        if part.get_content_type() == "text/html"
        and not _FURNITURE.search(str(part.get("Content-Location", "")))
    )
    texts = [decode(raw, stated) or "" for raw, stated in contents if isinstance(raw, bytes)]
    names = [html.unescape(name) for text in texts[:1] for name in _EXCEL_SHEET.findall(text)]
    pages = [text for text in texts if not is_frame(text)]
    return list(zip(names if len(names) == len(pages) else [""] * len(pages), pages, strict=True))


def sheets_in(page: str) -> list[tuple[str, str]]:
    """LibreOffice writes all the sheets on one page, under a list of them."""
    _contents, *pieces = _LIBREOFFICE_SHEET.split(page)
    return list(zip(map(html.unescape, pieces[::2]), pieces[1::2], strict=True)) or [("", page)]


def is_frame(page: str) -> bool:
    """The main file of a workbook saved as a web page. Its sheets lie beside it."""
    return re.search(r"<frameset[\s>]", page, re.IGNORECASE) is not None
