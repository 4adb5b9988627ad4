"""From paths and zips to plain files. What cannot be opened is reported, and the rest goes on."""

from __future__ import annotations

import io
import os
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import IO

from grader.files import limits
from grader.files.file_names import is_litter, legible, member_names, part_name
from solver.text import Message, _

ZIP_MARK = b"PK\x03\x04"

_EMPTY_ZIP_MARK = b"PK\x05\x06"
_OTHER_ARCHIVES = (b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b\x08")
_DOCUMENT_PARTS = {
    "[content_types].xml",
    "_rels/.rels",
    "xl/workbook.xml",
    "xl/workbook.bin",
    "mimetype",
    "meta-inf/manifest.xml",
    "index/document.iwa",
}
_ENCRYPTED_FLAG = 0x1
# What an entry takes in a zip beside its data, at least; and what an empty one is counted as.
_ENTRY_BYTES, _LEAST_BYTES = 80, 1000


@dataclass(frozen=True)
class File:
    """`name` has `/` between the levels of folders and zips. `modified` is in local time.

    For a file from a zip, `packed` is the date of the zip that directly holds it.
    """

    name: str
    data: bytes = field(repr=False)
    modified: datetime | None = None
    packed: datetime | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Problem:
    """A file that could not be opened, with its bytes if they could be had."""

    name: str
    message: Message
    data: bytes | None = field(default=None, repr=False)


@dataclass
class _Allowance:
    """What a zip and all the zips inside it may still expand to."""

    size: int
    members: int
    # For the files that expand further than real ones do.
    excess: int


def gather(paths: Iterable[str | os.PathLike[str]]) -> Iterator[File | Problem]:
    """Every file at these paths, named from the folder that the paths share."""
    places = list(dict.fromkeys(Path(os.path.normpath(Path(path).absolute())) for path in paths))
    try:
        shared = len(Path(os.path.commonpath([place.parent for place in places])).parts)
    except ValueError:  # No paths, or paths on several drives.
        shared = 1
    seen: set[str] = set()
    for place in places:
        yield from _walk(place, "/".join(place.parts[shared:]), seen)


def unpack(file: File) -> Iterator[File | Problem]:
    """The files inside a zip, or the file itself if it is no zip. A workbook is no zip."""
    if file.data.startswith((ZIP_MARK, _EMPTY_ZIP_MARK, *_OTHER_ARCHIVES)):
        return unpack_stream(file.name, io.BytesIO(file.data), file.modified)
    return iter([file])


def unpack_stream(
    name: str, stream: IO[bytes], modified: datetime | None = None
) -> Iterator[File | Problem]:
    """As `unpack`, holding one file at a time. The stream must stay open, and is not closed."""
    if not stream.seekable():
        with _copied(stream, limits.ZIP_BYTES + 1) as copy:
            yield from unpack_stream(name, copy, modified)
        return
    allowance = _Allowance(limits.ZIP_EXPANDED_BYTES, limits.ZIP_MEMBERS, limits.ZIP_EXCESS_BYTES)
    yield from _unpack(name, stream, modified, allowance, 1, stream.seek(0, os.SEEK_END))


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """At most the size that the member declares, whatever it really expands to."""
    with _opened(archive, member) as stream:
        return stream.read(member.file_size + 1)


def _opened(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("only deflate can be stopped at a size")
    return archive.open(member)


def _copied(stream: IO[bytes], most: int) -> IO[bytes]:
    """In memory if it is short, else in a temporary file that goes when it is closed."""
    copy = tempfile.SpooledTemporaryFile(limits.MEGABYTE)  # noqa: SIM115
    try:
        while piece := stream.read(min(limits.MEGABYTE, most - copy.tell())):
            copy.write(piece)
    except BaseException:
        copy.close()
        raise
    return copy


def _walk(path: Path, name: str, seen: set[str]) -> Iterator[File | Problem]:
    name = legible(name)
    try:
        real = os.path.realpath(path)
        if real in seen or is_litter(path.name):
            return
        seen.add(real)
        if path.is_dir():
            for child in sorted(path.iterdir()):
                yield from _walk(child, f"{name}/{child.name}", seen)
            return
        if not path.is_file():
            yield Problem(
                name, _("There is no file or folder {file}. Check its name.", file=str(path))
            )
            return
        modified = datetime.fromtimestamp(max(path.stat().st_mtime, 86400))
        with path.open("rb") as stream:
            yield from unpack_stream(name, stream, modified)
    except OSError as error:
        yield Problem(
            name,
            _(
                "{file} cannot be opened ({reason}). Close it in other programs and try again.",
                file=name,
                reason=error.strerror or "",
            ),
        )


def _unpack(
    name: str,
    stream: IO[bytes],
    modified: datetime | None,
    allowance: _Allowance,
    depth: int,
    packed: float,
) -> Iterator[File | Problem]:
    """`packed` is how much of the outermost file this one takes."""
    size = stream.seek(0, os.SEEK_END)
    start = _start(stream, 8)
    is_zip = start.startswith((ZIP_MARK, _EMPTY_ZIP_MARK))
    limit = limits.ZIP_BYTES if is_zip else limits.FILE_BYTES
    if size > limit:
        yield Problem(name, limits.too_large(name, limit).message)
        return
    if start.startswith(_OTHER_ARCHIVES):
        message = _("{file} is an archive but not a zip. Unpack it first.", file=name)
        yield Problem(name, message, _start(stream, size))
        return
    try:
        archive = zipfile.ZipFile(stream) if is_zip else None
    except Exception:  # A damaged directory fails in many unrelated ways.
        kept = _start(stream, size) if size <= limits.FILE_BYTES else None
        yield Problem(name, damaged(name), kept)
        return
    if archive and _DOCUMENT_PARTS.isdisjoint(map(part_name, archive.namelist())):
        for one in _members(name, archive, stream, allowance, depth, packed):
            yield replace(one, packed=one.packed or modified) if isinstance(one, File) else one
    elif size > limits.FILE_BYTES:
        yield Problem(name, limits.too_large(name, limits.FILE_BYTES).message)
    else:
        yield File(name, _start(stream, size), modified)


def _start(stream: IO[bytes], size: int) -> bytes:
    stream.seek(0)
    return stream.read(size)


def _members(
    name: str,
    archive: zipfile.ZipFile,
    stream: IO[bytes],
    allowance: _Allowance,
    depth: int,
    packed: float,
) -> Iterator[File | Problem]:
    members = [
        (f"{name}/{inner}", member)
        for inner, member in zip(member_names(archive), archive.infolist(), strict=True)
        if not inner.endswith("/") and not any(map(is_litter, inner.split("/")))
    ]
    if not members:
        empty = _("{file} is empty. Ask for it again.", file=name)
        yield Problem(name, empty, _start(stream, limits.FILE_BYTES))
        return
    size = sum(member.file_size for _inner, member in members)
    if depth > limits.ZIP_DEPTH or size > allowance.size or len(members) > allowance.members:
        yield Problem(name, limits.too_large_a_zip(name))
        return
    # The sizes that members declare may overlap, so each gets its share of the true size.
    weights = [member.compress_size + _ENTRY_BYTES for _inner, member in members]
    per_byte = packed / sum(weights)
    if depth > 1 and _excess(size + _LEAST_BYTES * len(members), packed) > allowance.excess:
        yield Problem(name, limits.swollen_in_a_zip(name))
        return
    allowance.size -= size
    allowance.members -= len(members)
    for (inner, member), weight in zip(members, weights, strict=True):
        yield from _member(inner, archive, member, allowance, depth, weight * per_byte)


def _excess(size: int, packed: float) -> int:
    return max(size - int(limits.ZIP_RATIO * packed), 0)


def _member(
    name: str,
    archive: zipfile.ZipFile,
    member: zipfile.ZipInfo,
    allowance: _Allowance,
    depth: int,
    packed: float,
) -> Iterator[File | Problem]:
    limit = limits.ZIP_BYTES if name.lower().endswith(".zip") else limits.FILE_BYTES
    excess = _excess(member.file_size + _LEAST_BYTES, packed)
    if member.file_size > limit:
        yield Problem(name, limits.too_large(name, limit).message)
        return
    if excess > allowance.excess:
        yield Problem(name, limits.swollen_in_a_zip(name))
        return
    allowance.excess -= excess
    try:
        with _opened(archive, member) as stream:
            copy = _copied(stream, member.file_size + 1)
    except Exception:  # As for a directory.
        message = _(
            "{file} cannot be taken out of its zip. Unpack the zip yourself, or ask for it again.",
            file=name,
        )
        yield Problem(name, locked(name) if member.flag_bits & _ENCRYPTED_FLAG else message)
        return
    try:
        modified = datetime(*member.date_time)
    except ValueError:
        modified = None
    with copy:
        yield from _unpack(name, copy, modified, allowance, depth + 1, packed)


def damaged(name: str) -> Message:
    return _("{file} is damaged or cut short. Save it again, or ask for it again.", file=name)


def locked(name: str) -> Message:
    return _("{file} is protected by a password. Save it without one.", file=name)
