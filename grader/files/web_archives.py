"""MHTML, which Excel and Word save as a "single file web page" and some systems name `.xls`."""

from __future__ import annotations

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
_NODES_PER_PART = 200


def is_web_archive(data: bytes) -> bool:
    return _HEADER.match(data[:2000]) is not None


def pages_in(data: bytes, counter: Counter) -> list[str]:
    import email

    counter.parse(data.count(b"\n") + _NODES_PER_PART * data.count(b"\n--"))
    message = email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip())
    contents = (
        part.get_payload(decode=True)
        for part in message.walk()
        if part.get_content_type() == "text/html"
        and not _FURNITURE.search(str(part.get("Content-Location", "")))
    )
    pages = (decode(content) for content in contents if isinstance(content, bytes))
    return [page for page in pages if page and not is_frame(page)]


def is_frame(page: str) -> bool:
    """The main file of a workbook saved as a web page. Its sheets lie beside it."""
    return re.search(r"<frameset[\s>]", page, re.IGNORECASE) is not None
