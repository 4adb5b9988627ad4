"""Microsoft's compound files: an old `.doc`, a locked DOCX, an embedded object."""

from __future__ import annotations

import io
import struct

import olefile

COMPOUND_MARK = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

_HEADER = struct.Struct("<30xHH30xI4xI")
_INDEXED_BY_A_SECTOR = 127 * 128 * 512


class Compound:
    """olefile trusts the sizes that a file states, and would follow a loop for that long."""

    def __init__(self, data: bytes) -> None:
        shift, small_shift, small_tables, indexes = _HEADER.unpack_from(data)
        if shift not in (9, 12) or small_shift != 6 or small_tables << shift > len(data):
            raise ValueError("the header is damaged")
        if indexes > 1 + len(data) // _INDEXED_BY_A_SECTOR:
            raise ValueError("the index is larger than the file")
        self._size = len(data)
        self._file = olefile.OleFileIO(io.BytesIO(data))

    def has(self, stream: str) -> bool:
        return self._file.exists(stream)

    def read(self, stream: str) -> bytes:
        small_streams: int = getattr(self._file.root, "size", 0)
        if max(small_streams, self._file.get_size(stream)) > self._size:
            raise ValueError("a stream is larger than the file")
        return bytes(self._file.openstream(stream).read())
