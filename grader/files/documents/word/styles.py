"""How a run looks, as far as that changes what it says."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.files.documents.bounds import Budget
from grader.files.documents.notation import Level
from grader.files.documents.package import Element
from grader.files.documents.word.names import attribute, child, children, is_on, name_of, number

_LEVELS: dict[str, Level] = {"subscript": "_", "superscript": "^"}
_TELLING = [
    f"{{*}}{name}" for name in ("vertAlign", "position", "rFonts", "strike", "dstrike", "vanish")
]
_POSITION = re.compile(r"(-?[0-9]{1,5}(?:\.[0-9]{1,5})?)(pt)?")
_HEADING = re.compile(r"heading ?\d|title|заголовок ?\d?", re.I)
_BODY_TEXT = 9
_LONGEST_DESCENT = 20


class Look(NamedTuple):
    """`position` is in half-points above the line."""

    level: Level = ""
    position: float = 0
    font: str = ""
    struck: bool = False
    struck_twice: bool = False
    hidden: bool = False

    @property
    def is_left_out(self) -> bool:
        return self.struck or self.struck_twice or self.hidden


class Styles:
    def __init__(self, root: Element | None, budget: Budget) -> None:
        styles = [] if root is None else list(children(root, "style"))
        budget.step(len(styles))
        self._budget = budget
        self._styles = {attribute(style, "styleId"): style for style in styles}
        self._looks: dict[tuple[str, str], Look] = {}
        self._headings: dict[str, bool] = {}

    def look(self, properties: Element | None, paragraph_style: str) -> Look:
        key = (paragraph_style, attribute(child(properties, "rStyle")))
        if key not in self._looks:
            look = Look()
            for id in key:
                for style in reversed(self._descent(id)):
                    look = self._changed(look, child(style, "rPr"))
            self._looks[key] = look
        return self._changed(self._looks[key], properties)

    def is_heading(self, properties: Element | None) -> bool:
        if (outline := child(properties, "outlineLvl")) is not None:
            return number(outline, _BODY_TEXT) < _BODY_TEXT
        id = attribute(child(properties, "pStyle"))
        if id not in self._headings:
            self._headings[id] = self._is_heading_style(id)
        return self._headings[id]

    def _is_heading_style(self, id: str) -> bool:
        for style in self._descent(id):
            if (outline := child(style, "pPr", "outlineLvl")) is not None:
                return number(outline, _BODY_TEXT) < _BODY_TEXT
            if _HEADING.fullmatch(attribute(child(style, "name"))):
                return True
        return bool(_HEADING.fullmatch(id))

    def _descent(self, id: str) -> list[Element]:
        """A style, then those that it is based on."""
        found: list[Element] = []
        while id in self._styles and len(found) < _LONGEST_DESCENT:
            self._budget.step(len(self._styles[id]))
            found.append(self._styles[id])
            id = attribute(child(found[-1], "basedOn"))
        return found

    def _changed(self, look: Look, properties: Element | None) -> Look:
        if properties is None:
            return look
        if len(properties) > _LONGEST_DESCENT:
            self._budget.step(len(properties))
        for each in properties.iterchildren(*_TELLING):
            match name_of(each):
                case "w:rFonts":
                    look = Look(*look[:2], attribute(each, "ascii", look.font), *look[3:])
                case "w:vertAlign":
                    look = look._replace(level=_LEVELS.get(attribute(each), ""))
                case "w:position" if size := _POSITION.fullmatch(attribute(each)):
                    look = look._replace(position=float(size[1]) * (2 if size[2] else 1))
                case "w:strike":
                    look = look._replace(struck=is_on(each))
                case "w:dstrike":
                    look = look._replace(struck_twice=is_on(each))
                case "w:vanish":
                    look = look._replace(hidden=is_on(each))
        return look
