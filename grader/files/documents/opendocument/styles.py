"""How a span of text looks, as far as that changes what it says."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.files.documents.bounds import Budget
from grader.files.documents.notation import Level
from grader.files.documents.package import Element

_URN = "{{urn:oasis:names:tc:opendocument:xmlns:{}:1.0}}"
TEXT, TABLE, STYLE = map(_URN.format, ("text", "table", "style"))

_RISE = re.compile(r"-?[0-9]{1,3}")
_LEAST_RISE = 10  # Per cent of the type's size.
_LONGEST_DESCENT = 20


class Look(NamedTuple):
    level: Level = ""
    font: str = ""
    struck: bool = False
    hidden: bool = False


class Styles:
    def __init__(self, roots: list[Element], budget: Budget) -> None:
        """A style in a later root takes the place of one with its name in an earlier."""
        self._budget = budget
        self._styles: dict[tuple[str, str], Element] = {}
        self._looks: dict[tuple[Look, str, str], Look] = {}
        for style in (style for root in roots for style in root.iter(STYLE + "style")):
            budget.step()
            self._styles[style.get(STYLE + "family", ""), style.get(STYLE + "name", "")] = style

    def look(self, around: Look, element: Element, family: str) -> Look:
        name = element.get(TEXT + "style-name", "")
        key = (around, family, name)
        if key not in self._looks:
            descent: list[Element] = []
            while (family, name) in self._styles and len(descent) < _LONGEST_DESCENT:
                descent.append(self._styles[family, name])
                name = descent[-1].get(STYLE + "parent-style-name", "")
            for style in reversed(descent):
                self._budget.step(1 + len(style))
                for properties in style.iterchildren(STYLE + "text-properties"):
                    around = _changed(around, properties)
            self._looks[key] = around
        return self._looks[key]


def _changed(look: Look, properties: Element) -> Look:
    if position := properties.get(STYLE + "text-position"):
        look = look._replace(level=_level(position))
    if font := properties.get(STYLE + "font-name"):
        look = look._replace(font="Symbol" if font.rstrip("0123456789") == "Symbol" else font)
    if stroke := properties.get(STYLE + "text-line-through-style"):
        look = look._replace(struck=stroke != "none")
    if display := properties.get(TEXT + "display"):
        look = look._replace(hidden=display == "none")
    return look


def _level(position: str) -> Level:
    if number := _RISE.match(position):
        rise = int(number[0])
        return "" if abs(rise) < _LEAST_RISE else "^" if rise > 0 else "_"
    return "^" if position.startswith("super") else "_" if position.startswith("sub") else ""
