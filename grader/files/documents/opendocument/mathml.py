"""MathML in the linear notation, with a line feed between its rows."""

from __future__ import annotations

from grader.files.documents import notation
from grader.files.documents.bounds import Budget
from grader.files.documents.model import UNREAD
from grader.files.documents.package import Element, local_name
from grader.files.documents.symbol_font import in_font

_TOKENS = {"mi", "mn", "mo", "mtext", "ms"}
_UNSEEN = {"annotation", "annotation-xml", "mphantom", "none", "mprescripts"}
_ACCENTS = {
    **dict.fromkeys("¯‾ˉ―\u0304", "¯"),
    **dict.fromkeys("^ˆ\u0302", "\u0302"),
    **dict.fromkeys("~˜\u0303", "\u0303"),
    **dict.fromkeys("˙\u0307", "\u0307"),
    **dict.fromkeys("¨\u0308", "\u0308"),
    **dict.fromkeys("→\u20d7", "\u20d7"),
    **dict.fromkeys("´\u0301", "′"),
}
_FUNCTIONS = {"sin", "cos", "tan", "cot", "tg", "ctg", "arcsin", "arccos", "arctan", "ln", "log"}


def formula(element: Element, budget: Budget) -> str:
    name = local_name(element)
    budget.step(1 + len(element) // 2)
    if name in _TOKENS:
        text = notation.characters(in_font(budget.write(element.text or ""), ""))
        return text + " " if name == "mi" and text in _FUNCTIONS else text
    if name in _UNSEEN or "strike" in element.get("notation", ""):
        return ""
    inner = [each for each in element if local_name(each)]
    parts = [budget.copy(formula(each, budget)) for each in inner]
    if name in ("msub", "msup", "msubsup") and parts:
        parts[0] = (
            notation.group(parts[0]) if local_name(inner[0]) == "mfrac" else parts[0].rstrip()
        )
    match name, parts:
        case "mfrac", [above, below]:
            return notation.fraction(above, below)
        case "msqrt", _:
            return notation.root("".join(parts))
        case "mroot", [base, degree]:
            return notation.root(base, degree)
        case "mover", [base, mark] if mark in _ACCENTS:
            return notation.accented(base, _ACCENTS[mark])
        case "munder", [base, mark] if element.get("accentunder") == "true":
            return base
        case "msub" | "munder", [base, below]:
            return base + notation.scripts(below, "")
        case "msup" | "mover", [base, above]:
            return base + notation.scripts("", above)
        case "msubsup" | "munderover", [base, below, above]:
            return base + notation.scripts(below, above)
        case "mmultiscripts", [base, *others]:
            names = [local_name(each) for each in inner[1:]]
            at = names.index("mprescripts") if "mprescripts" in names else len(names)
            return _scripts(others[at + 1 :]) + base + _scripts(others[:at])
        case "mfenced", _:
            between = element.get("separators", ",")[:1].join(parts)
            return notation.fenced(
                element.get("open", "(")[:1], between, element.get("close", ")")[:1]
            )
        case "mrow", [opening, rows, *closing] if (
            "\n" in rows and _is_fence(inner[0]) and len(closing) < 2
        ):
            return notation.fenced(opening, rows, "".join(closing))
        case "mtable", _:
            return "\n".join(parts)
        case "mtr", _:
            return "\t".join(parts)
        case "mspace", _:
            return " "
        case "merror", _:
            return UNREAD
    return "".join(parts)


def _scripts(parts: list[str]) -> str:
    return notation.scripts("".join(parts[::2]), "".join(parts[1::2]))


def _is_fence(element: Element) -> bool:
    return local_name(element) == "mo" and (element.text or "") in ("(", "[", "{", "|")
