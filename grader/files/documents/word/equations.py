"""Word's own equations (OMML) in the linear notation, with a line feed between their rows."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from grader.files.documents import notation
from grader.files.documents.bounds import Budget
from grader.files.documents.notation import Level
from grader.files.documents.package import Element
from grader.files.documents.word.names import (
    attribute,
    child,
    children,
    is_on,
    name_of,
    shown_choice,
)

_LEFT_OUT = {"w:del", "w:moveFrom"}
_STRIKES = ("strikeH", "strikeBLTR", "strikeTLBR")


class Equations:
    """`read_run` gives the level and the text of a run."""

    def __init__(self, read_run: Callable[[Element], tuple[Level, str]], budget: Budget) -> None:
        self._read_run = read_run
        self._budget = budget

    def text(self, element: Element | None) -> str:
        if element is None:
            return ""
        return self._budget.copy(notation.joined(self._pieces(element)))

    def _pieces(self, parent: Element) -> Iterator[tuple[Level, str]]:
        self._budget.step(1 + len(parent))
        for element in parent:
            name = name_of(element)
            if name in ("m:r", "w:r"):
                level, text = self._read_run(element)
                if text:
                    yield level, text
            elif name == "mc:AlternateContent":
                yield "", self.text(shown_choice(element))
            elif len(element) and name not in _LEFT_OUT and not name.endswith("Pr"):
                yield "", self._structure(element, name)

    def _structure(self, element: Element, name: str) -> str:
        properties = child(element, name.removeprefix("m:") + "Pr")

        def part(name: str) -> str:
            return self.text(child(element, name))

        def setting(name: str, default: str = "") -> str:
            found = child(properties, name)
            return default if found is None else attribute(found)[:3]

        def unless_hidden(name: str) -> str:
            return "" if is_on(child(properties, name + "Hide")) else part(name)

        if self._is_removed(properties):
            return self.text(element)
        match name:
            case "m:f":
                above, below = part("num"), part("den")
                if setting("type") == "noB":
                    return f"{above}\n{below}"
                return notation.fraction(above, below) if above or below else ""
            case "m:rad":
                inner = part("e")
                return inner and notation.root(inner, unless_hidden("deg"))
            case "m:sSub" | "m:sSup" | "m:sSubSup":
                return self._whole(child(element, "e")) + notation.scripts(part("sub"), part("sup"))
            case "m:sPre":
                return notation.scripts(part("sub"), part("sup")) + part("e")
            case "m:limLow":
                return part("e") + notation.scripts(part("lim"), "")
            case "m:limUpp":
                return part("e") + notation.scripts("", part("lim"))
            case "m:d":
                inner = setting("sepChr", "|").join(map(self.text, children(element, "e")))
                return notation.fenced(setting("begChr", "("), inner, setting("endChr", ")"))
            case "m:nary":
                limits = notation.scripts(unless_hidden("sub"), unless_hidden("sup"))
                return setting("chr", "∫") + limits + (" " if limits else "") + part("e")
            case "m:func":
                argument = self._whole(child(element, "e"))
                gap = "" if argument.startswith(("(", "[", "{")) else " "
                return part("fName") + gap + argument
            case "m:acc":
                return notation.accented(part("e"), setting("chr", "\u0302"))
            case "m:bar":
                return notation.accented(part("e"), "¯" if setting("pos") == "top" else "")
            case "m:eqArr":
                # An ampersand only says where the rows line up.
                return (
                    "\n".join(map(self.text, children(element, "e")))
                    .replace("&", "")
                    .replace("#", "\t")
                )
            case "m:m":
                rows = (map(self.text, children(row, "e")) for row in children(element, "mr"))
                return "\n".join("\t".join(row) for row in rows)
            case "m:phant" if setting("show", "1") in ("0", "off", "fal"):
                return ""
            case "m:borderBox" if any(is_on(child(properties, each)) for each in _STRIKES):
                return ""
        return self.text(element)

    def _whole(self, element: Element | None) -> str:
        """A power or a function takes in the whole of a fraction, and else only what it touches."""
        text = self.text(element)
        is_fraction = child(element, "f") is not None and child(element, "r") is None
        return notation.group(text) if is_fraction else text

    @staticmethod
    def _is_removed(properties: Element | None) -> bool:
        control = child(properties, "ctrlPr")
        if control is None:
            return False
        return any(is_on(mark) for mark in control.iter("{*}del", "{*}strike", "{*}dstrike"))
