"""The part of a Word file that holds its comments, and their marks in the text."""

from __future__ import annotations

import posixpath
import re
from itertools import count

from lxml import etree

from grader.files.documents.package import Element
from grader.files.documents.word.body import Place
from grader.files.documents.word.names import (
    RELATIONS,
    STRICT_RELATIONS,
    STRICT_WORD,
    attribute,
    children,
    name_of,
)
from grader.files.documents.word.parts import CONTENT_TYPES, WordFile, relations_part

# The author is the teacher's to choose, so it is the initials that tell our comments from others.
_INITIALS = "Stepmark"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffc\ufffe\uffff]")
_MARKS = ("{*}commentRangeStart", "{*}commentRangeEnd", "{*}commentReference")


class Writer:
    """Makes elements in the document's own namespace, and ids that it does not use."""

    def __init__(self, root: Element, *others: Element | None) -> None:
        self.namespace = etree.QName(root).namespace or ""
        key = f"{{{self.namespace}}}id"
        trees = [tree for tree in (root, *others) if tree is not None]
        used = {each.get(key) for tree in trees for each in tree.iter(f"{{{self.namespace}}}*")}
        self._ids = (id for id in map(str, count(1)) if id not in used)

    def new_id(self) -> str:
        return next(self._ids)

    def element(self, name: str, /, *inner: Element, **attributes: str) -> Element:
        prefix = f"{{{self.namespace}}}"
        named = {prefix + key: legal(value) for key, value in attributes.items()}
        element = etree.Element(prefix + name, named, nsmap={"w": self.namespace})
        element.extend(inner)
        return element

    def text(self, text: str) -> Element:
        element = self.element("t")
        element.text = legal(text)
        element.set(_SPACE, "preserve")
        return element


class Comments:
    """Opening it takes out the comments of an earlier marking."""

    def __init__(self, word: WordFile) -> None:
        self._word = word
        self._part = word.part("comments") or self._free_name()
        found = word.package.xml(self._part)
        self._is_changed = found is not None and self._remove_ours(found)
        self.writer = Writer(word.root, found)
        self._root = self.writer.element("comments") if found is None else found

    def add(self, place: Place, text: str, author: str) -> None:
        make, id = self.writer.element, self.writer.new_id()
        comment = make("comment", id=id, author=author, initials=_INITIALS)
        for line in text.splitlines() or [""]:
            comment.append(make("p", make("r", self.writer.text(line))))
        comment[0].insert(0, make("r", make("annotationRef")))
        self._root.append(comment)
        self._is_changed = True
        first, last = place
        first.addprevious(make("commentRangeStart", id=id))
        # After the comments that are there, so that they stay in the order given.
        while (after := last.getnext()) is not None and _is_closing_mark(after):
            last = after
        last.addnext(make("r", make("commentReference", id=id)))
        last.addnext(make("commentRangeEnd", id=id))

    def changed_parts(self) -> dict[str, Element]:
        if not self._is_changed:
            return {}
        return {self._part: self._root} | self._with_relation() | self._with_content_type()

    def _remove_ours(self, root: Element) -> bool:
        ours = [
            each for each in children(root, "comment") if attribute(each, "initials") == _INITIALS
        ]
        ids = {attribute(each, "id") for each in ours}
        marks = [each for each in self._word.root.iter(*_MARKS) if attribute(each, "id") in ids]
        for element in (*ours, *marks):
            parent = element.getparent()
            remove(element)
            is_run = parent is not None and name_of(parent) == "w:r"
            if parent is not None and is_run and all(name_of(each) == "w:rPr" for each in parent):
                remove(parent)
        return bool(ours)

    def _free_name(self) -> str:
        folder = posixpath.dirname(self._word.main)
        names = (posixpath.join(folder, f"comments{number or ''}.xml") for number in count())
        return next(name for name in names if self._word.package.member(name) is None)

    def _with_relation(self) -> dict[str, Element]:
        if self._word.part("comments"):
            return {}
        part = relations_part(self._word.main)
        listed = self._word.package.xml(part)
        if listed is None:
            listed = etree.Element(
                f"{{{_RELATIONSHIPS}}}Relationships", nsmap={None: _RELATIONSHIPS}
            )
        used = {each.get("Id") for each in listed}
        kinds = STRICT_RELATIONS if self.writer.namespace == STRICT_WORD else RELATIONS
        etree.SubElement(
            listed,
            f"{{{etree.QName(listed).namespace}}}Relationship",
            Id=next(id for number in count(1) if (id := f"rId{number}") not in used),
            Type=kinds + "/comments",
            Target=posixpath.basename(self._part),
        )
        return {part: listed}

    def _with_content_type(self) -> dict[str, Element]:
        types = self._word.package.xml(CONTENT_TYPES)
        if types is None:
            raise ValueError("the package does not say what its parts are")
        tag = f"{{{etree.QName(types).namespace}}}"
        stated = {each.get("PartName", "").lower() for each in types}
        extensions = {each.get("Extension", "").lower() for each in types}
        before = len(types)
        if f"/{self._part}".lower() not in stated:
            etree.SubElement(
                types, tag + "Override", PartName=f"/{self._part}", ContentType=_CONTENT_TYPE
            )
        part = relations_part(self._word.main)
        if "rels" not in extensions and f"/{part}".lower() not in stated:
            kind = "application/vnd.openxmlformats-package.relationships+xml"
            etree.SubElement(types, tag + "Override", PartName=f"/{part}", ContentType=kind)
        return {CONTENT_TYPES: types} if len(types) > before else {}


def legal(text: str) -> str:
    return _NOT_XML.sub("", text)


def remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def _is_closing_mark(element: Element) -> bool:
    names = [name_of(each) for each in element] or [name_of(element)]
    return names in (["w:commentRangeEnd"], ["w:commentReference"])
