"""Which step or given a label means: `As_req`, `A_s,req`, `Аs req, см²`, or its title."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from grader.reading import Raw, raw_text
from grader.reading.answer import tidy
from grader.reading.arithmetic.parser import parse_start
from grader.reading.arithmetic.tokens import tokens_of
from grader.reading.arithmetic.tree import is_numeric
from grader.reading.spelling import spelt
from grader.reading.units import meanings
from solver.steps import Named
from solver.task import Task

_NUMBERING = re.compile(r"(?:[0-9]{1,3}(?:\.[0-9]{1,3})*[.)] ?|[0-9]{1,3} |[-*•] )")
_BREAK = re.compile(r"[:;()\[\]]|, | [-–—] ")
_BARE_NUMBER = re.compile(r"[-−+]?[\d\s.,]+(?:[eE][-+]?\d+)?")
_AFTER_WORDS = re.compile(r"(?:[^\W\d]+ )*[^\W\d]{4,} (?:([\w,]+)|\(([\w,]+)\))")
_LONGEST = 300

# How sure a match is. A step that is named surely is not also answered by a likeness.
SURE, OTHER_CASE, MENTIONED = range(3)


@dataclass(frozen=True)
class Match:
    named: Named
    doubt: int = SURE
    unit: str = ""


class Labels:
    """Givens and settings are known too, so that the given `H` is never taken for the step `h`."""

    def __init__(self, task: Task, titles: Mapping[str, str]) -> None:
        self.task = task
        ids = [(id, id) for id in task.named]
        symbols = [(named.symbol, id) for id, named in task.named.items()]
        titled = [*((named.title, id) for id, named in task.named.items()), *titles.items()]
        self._titles = titled
        self.find = lru_cache(maxsize=8192)(self._find_label)
        self.find_in_question = lru_cache(maxsize=2048)(self._find_in_question)
        self._indexes: list[tuple[Callable[[str], str], dict[str, set[str]], int]] = []
        for fold, names, doubt in (
            (spelt, ids, SURE),
            (spelt, symbols, SURE),
            (_caseless, ids, OTHER_CASE),
            (_caseless, symbols, OTHER_CASE),
            (_worded, titled, SURE),
        ):
            index: dict[str, set[str]] = {}
            for name, id in names:
                if id in task.named and (key := fold(name)):
                    index.setdefault(key, set()).add(id)
            self._indexes.append((fold, index, doubt))

    def describe_another(self, words: str, named: Named) -> bool:
        """In `Required steel As`, the words fit the title of `As_req` better than that of `As`."""
        said = {*_stems(words)}
        own = other = 0
        for title, ids in self._titles if said else ():
            stems = _stems(title)
            if not (fit := len(said.intersection(stems))):
                continue
            alike = [self.task.named[id] for id in ids.split() if id in self.task.named]
            if named.id in ids.split():
                own = max(own, fit)
            # A title's first word is what sets it apart.
            elif stems[0] in said:
                # “Height h” does not yet mean the given “storey height”.
                alike = [one for one in alike if one.id in self.task.steps or fit == len(stems)]
                other = max(other, fit * any(_look_alike(one, named) for one in alike))
        return other > own

    def _find_label(self, label: str) -> Match | None:
        """What the label names, perhaps with a number before it and a unit after it."""
        if label in self.task.named:
            return Match(self.task.named[label])
        if not label or len(label) > _LONGEST:
            return None
        label = _unnumbered(label)
        name, unit = _split_unit(label)
        if match := self._find(label, "") or (self._find(name, unit) if unit else None):
            return match
        # `Design force (N)` and `Зусилля N, кН`.
        worded = _AFTER_WORDS.fullmatch(name if unit and ", " in label else label)
        if worded and (unit if worded[1] else unit in ("", "N")):
            match = self._find(worded[1] or worded[2], "" if worded[2] else unit)
        return replace(match, doubt=MENTIONED) if match and match.doubt == SURE else None

    def _find_in_question(self, header: str) -> Match | None:
        """As `find`, or the one name in a question such as `Design force N, kN`."""
        if (match := self.find(header)) or len(header) > _LONGEST:
            return match
        name, unit = _split_unit(_unnumbered(header))
        pieces = [piece.strip() for piece in _BREAK.split(name) if piece.strip()]
        if pieces and len(words := pieces[-1].split()) > 1 and len(pieces[-1]) > 8:
            pieces.append(words[-1])
        matches = (self._find(piece, unit) for piece in pieces)
        found = {match.named.id for match in matches if match and match.doubt == SURE}
        if not found and unit in self.task.named and f"({unit})" in header:
            found, unit = {unit}, ""  # `Force (N)` names the step, not newtons.
        return Match(self.task.named[found.pop()], MENTIONED, unit) if len(found) == 1 else None

    def _find(self, name: str, unit: str) -> Match | None:
        if name in self.task.named:
            return Match(self.task.named[name], SURE, unit)
        for fold, index, doubt in self._indexes:
            if ids := index.get(fold(name)):
                return Match(self.task.named[min(ids)], doubt, unit) if len(ids) == 1 else None
        return None


def with_unit(raw: Raw, unit: str, named: Named) -> Raw:
    """A number with the unit that stands beside or above it, if that is not the usual one."""
    factor = meanings(tidy(unit)).get(named.dimension) if unit and named.kind == "number" else None
    if factor is None or abs(factor / named.unit.factor - 1) < 1e-9:
        return raw
    if is_number(raw):
        return f"{raw_text(raw)} {unit}"
    text = raw_text(raw)
    tokens = tokens_of(text[:_LONGEST])
    if any(token.kind == "unit" for token in tokens):
        return raw
    # Working, or a number with words after it: the unit follows the result.
    compared = next((at for at, token in enumerate(tokens) if token.text[0] in "<>≤≥"), None)
    start = max((at + 1 for at, t in enumerate(tokens[:compared]) if t.text in "=≈"), default=0)
    tree, used = parse_start(tokens[start:])
    if tree is None or not is_numeric(tree) or len(text) > _LONGEST:
        return raw
    end = tokens[start + used - 1].end
    return f"{text[:end]} {unit}{text[end:]}"


def is_number(raw: Raw) -> bool:
    return _BARE_NUMBER.fullmatch(raw_text(raw)) is not None


def _unnumbered(label: str) -> str:
    numbering = _NUMBERING.match(label)
    return label[numbering.end() if numbering else 0 :].strip(" :=?*")


def _split_unit(label: str) -> tuple[str, str]:
    for cut in reversed([at for at, char in enumerate(label) if char in ",([" and at][-3:]):
        unit = label[cut + 1 :].strip(" ]")
        if unit.count(")") > unit.count("("):
            unit = unit.removesuffix(")")
        if meanings(tidy(unit)):
            return label[:cut].strip(), unit
    return label, ""


def _look_alike(one: Named, other: Named) -> bool:
    return (
        one.kind == other.kind == "number"
        and one.dimension == other.dimension
        and _caseless(one.symbol[:1]) == _caseless(other.symbol[:1])
    )


@lru_cache(maxsize=4096)
def _stems(words: str) -> tuple[str, ...]:
    return tuple(word[:5] for word in re.findall(r"[^\W\d_]{4,}", words.lower().replace("ё", "е")))


def _caseless(name: str) -> str:
    return spelt(name).lower()


def _worded(title: str) -> str:
    return "".join(filter(str.isalnum, title.lower())).replace("ё", "е").replace("ʼ", "")
