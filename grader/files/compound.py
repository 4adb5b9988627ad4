"""The container of Office's files until 2003, and of any of its files that has a password."""

from __future__ import annotations

import io
from struct import unpack_from
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from olefile import OleFileIO

COMPOUND_MARK = b"\xd0\xcf\x11\xe0"


def compound_names(data: bytes) -> set[str]:
    """In lower case, without those of embedded objects."""
    with _opened(data) as container:
        return {path[0].lower() for path in container.listdir() if len(path) == 1}


def compound_stream(data: bytes, *names: str) -> bytes | None:
    """The first of these streams that the file has."""
    if not data.startswith(COMPOUND_MARK):
        return None
    with _opened(data) as container:
        name = next(filter(container.exists, names), None)
        return container.openstream(name).read() if name else None


def _opened(data: bytes) -> OleFileIO[str]:
    """A chain of sectors may run in a circle, and is followed for as long as a size says."""
    from olefile import OleFileIO

    [shift] = unpack_from("<H", data, 30)
    tables, small_tables = (unpack_from("<I", data, at)[0] for at in (44, 64))
    sectors = (len(data) >> shift) + 1
    if shift not in (9, 12) or tables > sectors // 64 + 109 or small_tables > sectors:
        raise ValueError("tables longer than the file")
    container: OleFileIO[str] = OleFileIO(io.BytesIO(data))
    entries = container.direntries  # type: ignore[attr-defined]
    if any(entry and entry.size > len(data) for entry in entries):
        raise ValueError("a stream longer than the file")
    return container
