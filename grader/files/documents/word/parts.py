"""Finding the parts of a Word file, which may have any names."""

from __future__ import annotations

import posixpath
from dataclasses import dataclass

from grader.files.documents.package import Element, Package, parse
from grader.files.documents.word.names import MATH, WORD, children, name_of

CONTENT_TYPES = "[Content_Types].xml"

_USUAL_MAIN = "word/document.xml"


@dataclass(frozen=True)
class Relation:
    """`kind` is the last word of its type, such as `styles`."""

    kind: str
    part: str


@dataclass(frozen=True)
class WordFile:
    package: Package
    main: str
    root: Element
    relations: dict[str, Relation]

    def part(self, kind: str) -> str:
        return next((each.part for each in self.relations.values() if each.kind == kind), "")


def open_word(package: Package) -> WordFile | None:
    """None if the package is something else, such as a workbook."""
    stated = (
        each.part for each in _relations(package, "").values() if each.kind == "officeDocument"
    )
    main = next(stated, _USUAL_MAIN)
    if package.member(main) is None and package.member(_USUAL_MAIN):
        main = _USUAL_MAIN
    if not _is_word(package, main):
        return None
    data = package.read(main)
    if data.startswith((b"<w:p>", b"<w:tbl>")):  # Bare paragraphs, as a script may write them.
        data = f'<w:body xmlns:w="{WORD}" xmlns:m="{MATH}">'.encode() + data + b"</w:body>"
    root = parse(data, package.budget)
    if name_of(root) not in ("w:document", "w:body"):
        raise ValueError("the main part is no document")
    return WordFile(package, main, root, _relations(package, main))


def relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", name + ".rels")


def _is_word(package: Package, main: str) -> bool:
    if main == _USUAL_MAIN and package.member(main):
        return True
    types = package.read(CONTENT_TYPES)
    return b"wordprocessingml.document.main" in types or any(
        kind in types for kind in (b"wordprocessingml.template.main", b"application/vnd.ms-word.")
    )


def _relations(package: Package, part: str) -> dict[str, Relation]:
    listed = package.xml(relations_part(part))
    if listed is None:
        return {}
    package.budget.step(len(listed))
    folder = "/" + posixpath.dirname(part)
    return {
        each.get("Id", ""): Relation(
            each.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/"),
        )
        for each in children(listed, "Relationship")
        if each.get("TargetMode") != "External"
    }
