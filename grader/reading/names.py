"""Profiles, classes, ratings and named cases, in any of their spellings."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from grader.reading.numbers import result_of
from grader.reading.remarks import ADOPTS, REJECTS
from grader.reading.vocabulary import ADOPTED, DIAMETER, REFERENCE
from solver.domains import Bars, Catalogue, Domain, Words
from solver.expr import Apply, Const, Expr
from solver.steps import Formula, Named
from solver.tables import Table
from solver.values import Value, Values, fold

_NOISE = re.compile(
    rf"\b(?:{ADOPTED}|i-beam|beam|profile|section|angle|tube|strip|class|grade|degree|shs|rhs"
    r"|of fire resistance|concrete|steel"
    r"|(?:дв[оу]тавр|балк|проф[іи]л|кут[ин]|угол|труб|смуг|полос|штаб|планк|клас|ступ[іе]н|степен|бетон"
    r"|перер[іи]з|сечени|с[іе]тк|вогнест|огнест|номер|марк)[^\W\d]*)(?![^\W\d])"
    r"|\b(?:(?:по|за) )?(?:гост|gost|дсту|dstu)\b.*|(?<![^\W\d])(?:mm|мм)\b|[«»“”\"']",
    re.IGNORECASE,
)
_SHAPE_SIGN = re.compile(r"^(?:гн\.?|[iіlⅠ∟∠⌶□▢☐\[└-])? ?(?:no\.?|n|#)? ?(?=[0-9])", re.I)
_DIAMETER = re.compile(rf"(?<![^\W\d]){DIAMETER}(?= ?[0-9])", re.IGNORECASE)
_SIDES = re.compile(r"([0-9.]+)x([0-9.]+)(?:x([0-9.]+))?")
_AS_FOLDED = {ord(letter): fold(letter) for letter in "авекмнорстухі"}
# Roman numerals as digits, as words, and in the Cyrillic letters that look like them.
_ROMAN = {
    numeral: re.compile(rf"(?:{spellings.translate(_AS_FOLDED)})([ab]?)")
    for numeral, spellings in {
        "i": "1(?:st|й|я)?|l|first|пер[шв]..?",
        "ii": "2(?:nd|й|я)?|ll|п|second|друг..?|втор..",
        "iii": "3(?:rd|й|я)?|lll|ш|third|трет.{1,2}",
        "iv": "4(?:th|й|я)?|[il1]у|[l1]v|fourth|четв[её]рт..?",
        "v": "5(?:th|й|я)?|у|fifth|п'?ят..?",
    }.items()
}
_DESIGNATION = re.compile(r"(?=.*[0-9])[^\W\d_]{0,4}[0-9][\w./+]{0,24}|[ivx]{1,4}[ab]?")
_HEDGE = re.compile(r"\b(?:or|not|або|чи|или|не)\b|\?", re.IGNORECASE)
# Folding drops spaces, so a sentence would pass for one long name.
_PROSE = re.compile(
    r"(?:^| )[^\W\d]{2,}(?<![A-ZА-ЯІ])(?: |$)|[^\W\d]{4}"
    r"|[0-9],? (?:[^\W\d]+\.? )+[0-9]{2}$|[0-9], [0-9]|-[^\W\d]$"
)
_REMARK = re.compile(r" ?\(|[,;] | [^\s=]{1,12} ?=")
_NOT_OFFERED = re.compile(
    rf"{REFERENCE}|(?:[=<>≤≥]|замість|вместо|instead of) ?№? ?[0-9][\w.,/]*"
    r"|[0-9.,]+ ?(?:%|шт|[cсkк]?[мmгg])",
    re.IGNORECASE,
)
_STEM = 5


class Names:
    """Everything that one step can be called, with the value that each name stands for."""

    def __init__(self, step: Named, constants: Values) -> None:
        self.takes_bars = False
        # The options that are words, to be listed when an entry is none of them.
        self.words: list[str] = []
        self._exact: dict[str, Value] = {}
        self._folded: dict[str, Value] = {}
        # Domains that hold more than they list, such as any flat bar.
        self._open: list[Domain] = []
        self._as_text, self._constants = step.kind == "text", constants
        self._collect(step)

    def values(self) -> list[Value]:
        return list(dict.fromkeys(self._exact.values()))

    def find(self, text: str) -> Value:
        """The option that tidied text names, or None."""
        if text in self._exact:
            return self._exact[text]
        for spelling in _spellings(text):
            if spelling in self._folded:
                return self._folded[spelling]
        for domain in self._open:
            for spelling in _spellings(text):
                if (found := domain.find(spelling, self._constants)) is not None:
                    return found
        return None

    def last_adopted(self, text: str) -> str:
        """The `60Б1` of `55Б1 не проходить, приймаємо 60Б1`, or else the whole text."""
        *tried, adopted = ADOPTS.split(text)
        is_adopted = tried and not re.search(r"\b(?:не|not) $", tried[-1])
        return adopted.strip(" :,") if is_adopted and self.find(adopted.strip(" :,")) else text

    def is_in_doubt(self, text: str) -> bool:
        """Whether the remark after a name rejects it, or names another option."""
        first, *rest = _REMARK.split(text, maxsplit=1)
        if not rest or text in self._exact or (named := self.find(first)) is None:
            return False
        remark = _NOT_OFFERED.sub("", text[len(first) :])
        others = {self.find(word) for word in re.findall(r"\w*[0-9][\w/.]*", remark)} - {
            None,
            named,
        }
        # In `24 (22 не проходить)` it is the other that is rejected.
        return bool(others) != bool(REJECTS.search(remark)) or bool(others and "(" not in remark)

    def find_inflected(self, text: str) -> Value:
        """The one word that tidied text holds in another case or gender, or None."""
        if _HEDGE.search(text):
            return None
        typed = [fold(text), *map(fold, re.findall(r"[^\W\d_]+", text))]
        found = {
            value
            for name, value in self._folded.items()
            if name.isalpha()
            for word in typed
            if len(word) >= _STEM and word.startswith(name[: max(_STEM, len(name) - 2)])
            if len(word) <= len(name) + 3
        }
        return found.pop() if len(found) == 1 else None

    def _collect(self, node: Expr) -> None:
        if isinstance(node, Named) and node.domain is not None:
            self._add_domain(node.domain)
        elif isinstance(node, Table):
            self._add_domain(Catalogue(node))
        elif isinstance(node, Formula):
            for tree in (node.formula, *node.also):
                self._collect(tree)
        elif isinstance(node, Const):
            self._add_word(str(node.value))
        elif isinstance(node, Apply):
            if node.op.name == "first_row" and isinstance(node.op.detail, tuple):
                self._add_word(node.op.detail[-1])
            elif node.op.name == "property":
                self._add_column(node)
                return
        for arg in node.args:
            if arg.kind in ("text", "item", "table"):
                self._collect(arg)

    def _add_column(self, node: Apply) -> None:
        column = getattr(node.op.detail, "name", "")
        for source in node.walk():
            domain = source.domain if isinstance(source, Named) else None
            for table in [source] if isinstance(source, Table) else domain.tables if domain else ():
                for row in self._constants[table.id]:
                    if isinstance(cell := row.properties.get(column), str):
                        self._add(cell, table.aliases.get(cell, ()))

    def _add_domain(self, domain: Domain) -> None:
        if isinstance(domain, Bars):
            self.takes_bars = True
            return
        if type(domain).find is not Domain.find:
            self._open.append(domain)
        for option in domain.options(self._constants):
            self._add(str(option) if self._as_text else option, domain.aliases(str(option)))
            if isinstance(domain, Words) and option not in self.words:
                self.words.append(option)

    def _add_word(self, word: str) -> None:
        if word:
            self._add(word, ())

    def _add(self, value: Value, aliases: Iterable[str]) -> None:
        for name in (str(value), *aliases):
            self._exact.setdefault(name, value)
            self._folded.setdefault(fold(name), value)


def designation(text: str) -> str | None:
    """The entry, if it is shaped like the name of a profile, a class or a rating."""
    name = _bare(result_of(text))
    if _HEDGE.search(name) or _PROSE.search(name) or re.search("[0-9] .*=", text):
        return None
    return name if _DESIGNATION.fullmatch(fold(name)) else None


def _bare(text: str) -> str:
    return " ".join(_NOISE.sub(" ", text).split()).strip(" .,;:")


def _spellings(text: str) -> Iterator[str]:
    """The entry folded, then with more and more of its trimmings taken off."""
    yield fold(text)
    named_first = text if _HEDGE.search(text) else _REMARK.split(text)[0]
    for entry in dict.fromkeys(map(result_of, (named_first, text))):
        yield fold(entry.rstrip("."))
        bare = _bare(entry)
        yield fold(bare)
        yield fold(_DIAMETER.sub("Ø", bare))
        name = fold(_SHAPE_SIGN.sub("", _DIAMETER.sub("", bare)))
        yield name
        if sides := _SIDES.fullmatch(name):
            first, second, third = sides.groups()
            if third is None:
                yield from (f"{second}x{first}", f"{first}x{first}x{second}")
            elif first == second:
                yield f"{first}x{third}"
        for numeral, spelling in _ROMAN.items():
            if roman := spelling.fullmatch(name):
                yield numeral + roman[1]
