"""Where the parts of an XLSX or XLSB package lie. Programs other than Excel name them freely."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping
from urllib.parse import unquote

from grader.files.file_names import part_name
from grader.files.grid import Counter
from grader.files.xml_parts import elements

_USUAL = ("xl/workbook.xml", "xl/workbook.bin")


class Relations:
    def __init__(self, parts: Mapping[str, bytes], counter: Counter) -> None:
        self._parts, self._counter = parts, counter
        self._names = {part_name(name): name for name in parts}
        usual = next((name for name in _USUAL if name in self._names), "")
        self.main = usual or _first(self._of(""), "officeDocument")
        self._related = self._of(self.main)

    def read(self, name: str) -> bytes:
        return self._parts[self._names[name]]

    def shared(self, kind: str) -> bytes:
        """The book's `styles` or `sharedStrings`; empty if it has none."""
        folder, suffix = posixpath.dirname(self.main), posixpath.splitext(self.main)[1]
        names = (_first(self._related, kind), part_name(f"{folder}/{kind}{suffix}"))
        return next((self.read(name) for name in names if name in self._names), b"")

    def worksheet(self, id: str) -> bytes | None:
        """None for a sheet of another kind, such as a chart."""
        kind, name = self._related[id]
        return self.read(name) if kind == "worksheet" else None

    def _of(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        listing = part_name(f"{folder}/_rels/{name}.rels")
        if listing not in self._names:
            return {}
        found = {}
        for one in elements(self.read(listing), self._counter, "Relationship"):
            target = posixpath.join("/", folder, one.get("Target", "").replace("\\", "/"))
            target = part_name(posixpath.normpath(target))
            target = target if target in self._names else part_name(unquote(target))
            found[one.get("Id", "")] = (one.get("Type", "").rpartition("/")[2], target)
        return found


def _first(related: Mapping[str, tuple[str, str]], wanted: str) -> str:
    return next((name for kind, name in related.values() if kind == wanted), "")
