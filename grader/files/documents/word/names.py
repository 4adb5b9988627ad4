"""Elements by their usual prefixes, whether the file is Transitional or Strict."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import cast

from grader.files.documents.package import Element

_USUAL, _STRICT = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"

WORD = _USUAL + "wordprocessingml/2006/main"
STRICT_WORD = _STRICT + "wordprocessingml/main"
MATH = _USUAL + "officeDocument/2006/math"
RELATIONS = _USUAL + "officeDocument/2006/relationships"
STRICT_RELATIONS = _STRICT + "officeDocument/relationships"

_PREFIXES = {
    WORD: "w:",
    STRICT_WORD: "w:",
    MATH: "m:",
    _STRICT + "officeDocument/math": "m:",
    _USUAL + "markup-compatibility/2006": "mc:",
}


def name_of(element: Element) -> str:
    """Such as `w:p`. Elements of drawings and the like have no prefix."""
    return _split(cast(str, element.tag))[0]


def attribute(element: Element | None, name: str = "val", default: str = "") -> str:
    if element is None:
        return default
    return element.get(_split(cast(str, element.tag))[1] + name, default)


def relation_of(element: Element) -> str:
    return element.get(f"{{{RELATIONS}}}id") or element.get(f"{{{STRICT_RELATIONS}}}id", "")


def child(element: Element | None, *path: str) -> Element | None:
    for name in path:
        if element is None:
            break
        element = next(element.iterchildren("{*}" + name), None)
    return element


def children(element: Element, name: str) -> Iterator[Element]:
    return element.iterchildren("{*}" + name)


def is_on(element: Element | None) -> bool:
    return element is not None and attribute(element) not in ("0", "false", "off")


def number(element: Element | None, default: int) -> int:
    text = attribute(element)
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else default


def shown_choice(alternatives: Element) -> Element | None:
    """Word stores a text box twice, for new programs and for old."""
    choice = child(alternatives, "Choice")
    return choice if choice is not None and len(choice) else child(alternatives, "Fallback")


@lru_cache(maxsize=1024)
def _split(tag: object) -> tuple[str, str]:
    if not isinstance(tag, str):  # A comment or a processing instruction.
        return "", ""
    namespace, brace, local = tag.rpartition("}")
    return _PREFIXES.get(namespace[1:], "") + local, namespace + brace
