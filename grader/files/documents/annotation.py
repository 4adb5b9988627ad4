"""Giving a note back marked."""

from __future__ import annotations

import io
import shutil
import zipfile
from collections.abc import Mapping, Sequence

from lxml import etree

from grader.files.documents import bounds
from grader.files.documents.model import Comment
from grader.files.documents.package import Element, Package
from grader.files.documents.reader import open_package, refusing
from grader.files.documents.word.marking import mark
from grader.files.documents.word.parts import CONTENT_TYPES, open_word
from grader.files.sources import File
from solver.errors import InputError

_PLAIN_DOCUMENT = b"wordprocessingml.document.main"


def annotated(
    file: File, summary: Sequence[str], comments: Sequence[Comment], author: str
) -> bytes | None:
    """A DOCX with the summary first and each comment beside its line, in place of earlier ones.

    None if the file cannot be given back so: a PDF, an ODT, a file with macros or a damaged one.
    An old `.doc` comes back as a DOCX. A comment on no known line goes beside the summary.
    """
    try:
        with refusing(file):
            package = open_package(file)
            word = open_word(package) if package else None
            if word is None or _PLAIN_DOCUMENT not in word.package.read(CONTENT_TYPES):
                return None
            return _zipped(word.package, mark(word, summary, comments, author))
    except InputError:
        return None


def _zipped(package: Package, changed: Mapping[str, Element]) -> bytes | None:
    members = {member.filename: member for member in package.archive.infolist()}
    growth = sum(max(each.file_size - each.compress_size, 0) for each in members.values())
    methods = {member.compress_type for member in members.values()}
    if growth > bounds.COPIED_BYTES or methods - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        return None
    parts = {
        (member.filename if (member := package.member(name)) else name): root
        for name, root in changed.items()
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in members | parts:
            entry = zipfile.ZipInfo(name)
            entry.compress_type = zipfile.ZIP_DEFLATED
            if name in parts:
                tree = parts[name].getroottree()
                data = etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=True)
                archive.writestr(entry, data)
                continue
            # Photographs take seconds to pack again, and get no smaller.
            if members[name].compress_size > 0.9 * members[name].file_size:
                entry.compress_type = zipfile.ZIP_STORED
            with package.archive.open(members[name]) as source, archive.open(entry, "w") as target:
                shutil.copyfileobj(source, target)
    return buffer.getvalue()
