"""A Word 97-2003 file as a DOCX, with its equation objects."""

from __future__ import annotations

import tempfile
from pathlib import Path

import doc2docx  # type: ignore[import-untyped]
from doc2docx.errors import EncryptedDocumentError  # type: ignore[import-untyped]


def run(data: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "note.doc"), Path(folder, "note.docx")
        source.write_bytes(data)
        try:
            doc2docx.convert(source, target)
        except EncryptedDocumentError as error:
            raise PermissionError from error
        return target.read_bytes()
