"""Pictures, text boxes and embedded objects."""

from __future__ import annotations

from collections.abc import Iterator

from grader.files.documents.mathtype import equation_in
from grader.files.documents.model import UNREAD
from grader.files.documents.package import Element
from grader.files.documents.word.names import child, name_of, relation_of, shown_choice
from grader.files.documents.word.parts import WordFile

_PICTURES = {"blip", "imagedata", "contentPart"}
_OBJECTS = {"OLEObject", "w:objectEmbed"}


class Drawings:
    def __init__(self, word: WordFile) -> None:
        self._word = word

    def read(self, drawing: Element) -> tuple[str, list[Element | None]]:
        """What stands in the line, and what floats: text boxes, and a None for a picture."""
        found = list(self._contents(drawing))
        boxes: list[Element | None] = [each for each in found if name_of(each) == "w:txbxContent"]
        if len(boxes) == len(found):
            return "", boxes
        if objects := [each for each in found if name_of(each) in _OBJECTS]:
            text = "\n".join(map(self._equation, objects))
            return (f"\n{text}\n" if _floats(drawing) else text), boxes
        return ("", [None, *boxes]) if _floats(drawing) else (UNREAD, boxes)

    def _equation(self, embedded: Element) -> str:
        relation = self._word.relations.get(relation_of(embedded))
        return equation_in(self._word.package, relation.part) if relation else UNREAD

    def _contents(self, parent: Element) -> Iterator[Element]:
        self._word.package.budget.step(1 + len(parent) // 4)
        for element in parent:
            name = name_of(element)
            if name == "w:txbxContent" or name in _PICTURES or name in _OBJECTS:
                yield element
            elif name == "mc:AlternateContent":
                if (choice := shown_choice(element)) is not None:
                    yield from self._contents(choice)
            elif len(element) and name not in ("shapetype", "spPr", "style"):
                yield from self._contents(element)


def _floats(drawing: Element) -> bool:
    if child(drawing, "anchor") is not None:
        return True
    return any(
        "position:absolute" in shape.get("style", "") for shape in drawing.iterchildren("{*}*")
    )
