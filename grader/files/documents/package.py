"""The zip of XML parts that a Word or an OpenDocument file is, read within bounds."""

from __future__ import annotations

import io
import zipfile
from typing import TypeAlias
from urllib.parse import unquote

from lxml import etree

from grader.files.documents import bounds
from grader.files.documents.bounds import Budget
from grader.files.sources import File, locked, read_member
from solver.errors import InputError

Element: TypeAlias = etree._Element

_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED_FLAG = 0x1


class Package:
    def __init__(self, file: File) -> None:
        if file.data.count(_DIRECTORY_ENTRY) > bounds.PARTS:
            raise bounds.too_long(file.name)
        self.budget = Budget(file.name)
        self.archive = zipfile.ZipFile(io.BytesIO(file.data))
        self._members = {_key(member.filename): member for member in self.archive.infolist()}

    def member(self, part: str) -> zipfile.ZipInfo | None:
        return self._members.get(_key(part))

    def read(self, part: str) -> bytes:
        """Empty if there is no such part."""
        member = self.member(part)
        if member is None:
            return b""
        if member.flag_bits & _ENCRYPTED_FLAG:
            raise InputError(locked(self.budget.name))
        self.budget.unpack(member.file_size)
        return read_member(self.archive, member)

    def xml(self, part: str) -> Element | None:
        data = self.read(part)
        return parse(data, self.budget) if data.strip() else None


def parse(data: bytes, budget: Budget) -> Element:
    """No entities and no network. The parser itself stops at a depth of 256."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16").encode()
    if b"<!ENTITY" in data or b"<!ATTLIST" in data:
        raise ValueError("no word processor declares entities")
    tags = data.count(b"<")
    texts = tags - data.count(b"><")
    budget.parse(tags - data.count(b"</") + texts + 2 * data.count(b"="))
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        collect_ids=False,
    )
    return etree.fromstring(data, parser)


def local_name(element: Element) -> str:
    """Empty for a comment or a processing instruction."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").removeprefix("./").lstrip("/").lower()
