"""XML from strangers, read in pieces, and the zips of parts that office programs keep it in."""

from __future__ import annotations

import codecs
import html
import io
import re
import zipfile
from collections.abc import Iterator, Mapping

from lxml import etree

from grader.files import limits
from grader.files.file_names import part_name
from grader.files.grid import Counter
from grader.files.sources import read_member

Element = etree._Element

_PIECE = 1 << 15
# XML knows five of HTML's entities, and no bare `&`. In CDATA all is text.
_AMPERSAND = re.compile(r"(<!\[CDATA\[.*?(?:\]\]>|\Z)|&#)|&(?:\w{1,30};)?", re.DOTALL)
_CODE_PAGE = re.compile(rb"<\?xml[^>]*?encoding=.((?:windows|iso-8859|koi8)-\w+)", re.IGNORECASE)


class Package(Mapping[str, bytes]):
    """The parts of a zip by `part_name`. A part is unpacked, and counted, when it is asked for."""

    def __init__(self, data: bytes, counter: Counter) -> None:
        self._archive, self._counter = zipfile.ZipFile(io.BytesIO(data)), counter
        self._members = {part_name(one.filename): one for one in self._archive.infolist()}

    def __getitem__(self, name: str) -> bytes:
        member = self._members[part_name(name)]
        self._counter.unpack(member.file_size)
        return read_member(self._archive, member)

    def __contains__(self, name: object) -> bool:
        return part_name(str(name)) in self._members

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)


def mended(text: str) -> bytes:
    """A whole file of XML as UTF-8, without the slips of the scripts that export such files."""

    def escaped(found: re.Match[str]) -> str:
        return found[0] if found[1] else html.escape(html.unescape(found[0]))

    text = re.sub(r"^\s*(?:<\?xml[^>]*>)?", "", text, count=1)
    return _AMPERSAND.sub(escaped, text).encode("utf-8", "replace")


def nodes_in(markup: bytes) -> int:
    """No fewer than the elements and attributes, at a small part of the cost of parsing."""
    return markup.count(b"<") + markup.count(b"=")


def elements(xml: bytes, counter: Counter, *names: str) -> Iterator[Element]:
    """Each element of these names, in any namespace, whole and with its ancestors.

    It lasts only until the next is asked for: the tree is cut back as the parser goes on.
    """
    if not xml:
        return
    counter.parse(nodes_in(xml))
    tags = [f"{{*}}{name}" for name in names]
    parser = etree.XMLPullParser(
        ("end",),
        tag=tags,
        encoding=_encoding(xml),
        resolve_entities=False,
        remove_comments=True,
        remove_pis=True,
    )
    held, root = 0, None
    for start in range(0, len(xml), _PIECE):
        piece = xml[start : start + _PIECE]
        held += nodes_in(piece)
        if held > limits.NODES_AT_ONCE:
            raise limits.swollen(counter.file)
        parser.feed(piece)
        element = None
        for _event, element in parser.read_events():
            if root is None:
                root = element.getroottree().getroot()
                if element.getroottree().docinfo.internalDTD is not None:
                    raise ValueError("no office program declares entities")
            counter.parse(limits.NODES_PER_ITEM)
            yield element
        if root is not None and element is not None:
            held = held if next(element.iterancestors(tags), None) is not None else 0
            _cut_back(root, names)
    parser.close()


def local_name(element: Element | None) -> str:
    return "" if element is None else str(element.tag).rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """By their names without the namespace, which differs between a format's editions."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _cut_back(element: Element, names: tuple[str, ...]) -> None:
    """Keep only the branch that is still being read."""
    while len(element) and local_name(element) not in names:
        del element[:-1]
        element = element[-1]


def _encoding(xml: bytes) -> str:
    # Never one such as UTF-7, in which `nodes_in` would find no tags.
    if xml.startswith((codecs.BOM_UTF16_LE, b"<\x00")):
        return "UTF-16LE"
    if xml.startswith((codecs.BOM_UTF16_BE, b"\x00<")):
        return "UTF-16BE"
    declared = _CODE_PAGE.match(xml[:200])
    return declared[1].decode() if declared else "UTF-8"
