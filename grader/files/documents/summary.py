"""Telling the summary of an earlier marking from the student's own paragraphs."""

from __future__ import annotations

import zlib

_PREFIX = "_stepmark"


def bookmark_name(number: int, text: str) -> str:
    """A bookmark outlives saving in any program, and Word hides one that starts with `_`."""
    return f"{_PREFIX}{number}_{_digest(text)}"


def is_summary(bookmark: str, text: str) -> bool:
    """The digest keeps a paragraph that a student has typed over from being taken for ours."""
    return is_ours(bookmark) and bookmark.endswith("_" + _digest(text))


def is_ours(bookmark: str) -> bool:
    return bookmark.startswith(_PREFIX)


def _digest(text: str) -> str:
    return f"{zlib.crc32(''.join(text.split()).encode()):08x}"
