"""Documents in a single XML file, which systems export as `.doc`, packed again as DOCX or ODT."""

from __future__ import annotations

import base64
import io
import re
import zipfile
from collections.abc import Iterator

from lxml import etree

from grader.files.grid import Counter
from grader.files.xml_parts import attributes, elements, local_name

_OF_2003 = b"http://schemas.microsoft.com/office/word/2003/wordml"
_OF_2007 = b"http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_PACKAGE = b"http://schemas.microsoft.com/office/2006/xmlPackage"
_OPEN_TEXT = b"application/vnd.oasis.opendocument.text"
_STYLES = (
    b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    b'<Relationship Id="styles" Type="styles" Target="styles.xml"/></Relationships>'
)


def as_package(xml: bytes, counter: Counter) -> bytes | None:
    """None if this is other XML."""
    head = xml[:8000]
    if _PACKAGE in head:
        parts = dict(_flat_parts(xml, counter))
    elif _OF_2003 in head:
        parts = dict(_parts_of_2003(xml, counter))
    elif _OPEN_TEXT in head:
        parts = {"mimetype": _OPEN_TEXT, "content.xml": xml}
    else:
        return None
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return packed.getvalue()


def _flat_parts(xml: bytes, counter: Counter) -> Iterator[tuple[str, bytes]]:
    for part in elements(xml, counter, "part"):
        for content in part:
            data = (
                etree.tostring(content[0]) if len(content) else base64.b64decode(content.text or "")
            )
            yield attributes(part).get("name", "part").lstrip("/"), data


def _parts_of_2003(xml: bytes, counter: Counter) -> Iterator[tuple[str, bytes]]:
    yield "word/_rels/document.xml.rels", _STYLES
    for part in elements(xml, counter, "body", "styles"):
        etree.strip_tags(part, "{*}sect", "{*}sub-section", "{*}annotation", "{*}content")
        etree.strip_elements(part, "{*}binData", "{*}delText", with_tail=False)
        data = etree.tostring(part, with_tail=False).replace(_OF_2003, _OF_2007)
        data = re.sub(rb"(</?\w+:[vh])merge\b", rb"\1Merge", data)
        yield "word/document.xml" if local_name(part) == "body" else "word/styles.xml", data
