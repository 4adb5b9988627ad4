"""The names of files in folders and zips, as people would read them."""

from __future__ import annotations

import unicodedata
import zipfile

from grader.files.encodings import ZIP_PAGES, likeliest

_LITTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini", ".git", ".directory", ".trashes"}
_UTF8_FLAG = 0x800


def member_names(archive: zipfile.ZipFile) -> list[str]:
    """Windows writes names in its console's code page and does not say which that was."""
    unmarked = {
        member: member.orig_filename.encode("cp437")
        for member in archive.infolist()
        # Where a newer Python has found the name in an extra field, that one is right.
        if not member.flag_bits & _UTF8_FLAG
        and member.filename.replace("\\", "/") == member.orig_filename.replace("\\", "/")
    }
    page = likeliest(b" ".join(unmarked.values()), ZIP_PAGES)
    names = []
    for member in archive.infolist():
        name = member.filename
        if member in unmarked:
            try:
                name = unmarked[member].decode("utf-8")
            except UnicodeDecodeError:
                name = unmarked[member].decode(page, "replace")
        *folders, last = name.replace("\\", "/").split("/")
        names.append(legible("/".join([*(f for f in folders if f.strip(".")), last])))
    return names


def legible(name: str) -> str:
    # macOS splits й into two characters; other systems pass on bytes that are no text.
    name = unicodedata.normalize("NFC", name)
    return "".join("_" if unicodedata.category(char) in ("Cc", "Cs") else char for char in name)


def is_litter(name: str) -> bool:
    return name.lower() in _LITTER or name.startswith(("~$", "._", ".~lock."))


def part_name(name: str) -> str:
    """A part of a workbook, whose name some programs write in another case or with `\\`."""
    return name.replace("\\", "/").lstrip("/").lower()
