"""Symbols, whatever their alphabet: `Аsтр`, `A_{s}^{потр}` and `A_s,req` are one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

# How well a written symbol fits a known one, as evidence.
SAME, UNLIKE = 5.0, -2.5

_LETTERS = str.maketrans(
    "АВЕКМНОРСТХІУаевкмнорстухіпфФϕµℓϑΘϴ∆∅⌀øǾɛ", "ABEKMHOPCTXIYaebkmhopctyxinφΦφμlθθθΔØØØØε"
)
# Letters that different books use for one quantity.
_KIN = "QV IJ lL sS FPN dØD tT hH pP qgp wW kK bB cC xX WZ Rf σp AF ir"
_KIN_PAIRS = frozenset(pair for kin in _KIN.split() for pair in permutations(kin, 2))
_ALIKE_IN_AN_INDEX = str.maketrans("аекмосхуівт", "aekmocxyibt")

# Each meaning of an index, with the ways of writing it.
_INDICES = {
    "req": "req reqd rqd required need nec тр треб потр потріб потреб необх необ пот нх птр",
    "prov": "prov provided fact act real ф факт прин прийн пр ef eff",
    "calc": "calc расч розр розрах",
    "min": "min мин мін",
    "max": "max макс мах",
    "n": "n н норм нор ser сер sls k char хар e е",
    "d": "d ed sd р расч розр des uls",
    "u": "u ult rd lim сеч пер пред перер гран гр нес adm доп cap",
    "r": "r lim гр гран bal ж",
    "l": "l ld lt long дл длит тр трив дов довг лев лів left",
    "sh": "sh short кр кратк кор корот",
    "cr": "cr crit кр крит",
    "crc": "crc cr тр трещ",
    "red": "red пр прив зв звед",
    "tot": "tot total all полн повн общ заг sum",
    "ef": "ef eff еф эф",
    "0": "0 o о ef eff",
    "1": "i і",
    "2": "ii іі",
    "3": "iii ііі",
    "b": "б",
    "s": "а a",
    "f": "ф п",
    "p": "р п",
    "k": "к",
    "c": "к",
    "m": "ср сер mean",
    "t": "гр вант trib",
    "w": "св вв sw self",
    "los": "los loss",
    "net": "net гр",
    "sup": "sup оп",
    "loc": "loc см зм",
    "inf": "inf",
}
_MEANINGS: dict[str, frozenset[str]] = {}
for _meaning, _spellings in _INDICES.items():
    for _spelling in _spellings.split():
        _MEANINGS[_spelling] = _MEANINGS.get(_spelling, frozenset()) | {_meaning}
# These are taken apart: A_sw is the steel of the web, and R_sd is not a design R.
_TWO_INDICES = frozenset(("sw", "sd"))
_TAIL = re.compile(r"(.{1,3}?)(req|prov|min|max|ult|tot|lim|calc|eff?|red|ser|ii)")
_RUN = re.compile(r"[0-9]|[a-z]+|[^\W\d_a-z]+")
# An index that makes another quantity of the symbol, and one that only stresses it.
_TELLING = frozenset(("req", "min", "u", "r", "n", "0", "w"))
_STRESSING = frozenset(("max", "d", "prov", "x", "tot", "calc", "′"))
_OPPOSED = (("req", "prov"), ("min", "max"), ("n", "d"), ("req", "min"), ("prov", "min"))


class Index(NamedTuple):
    text: str
    meanings: frozenset[str]


@dataclass(frozen=True)
class Symbol:
    letter: str
    indices: tuple[Index, ...]
    # As written but for the markup, since M_B and M_b differ only in case.
    spelling: str = field(default="", compare=False)
    is_a_bound: bool = False


@lru_cache(maxsize=8192)
def symbol_of(text: str) -> Symbol | None:
    """A symbol, or a ratio of two such as `f/l`, from a task's or a document's notation."""
    bare = re.sub("['′’`ʹ]", "", text)
    letters, indices = [], []
    is_primed, text = bare != text, unicodedata.normalize("NFKC", bare)
    for side in re.sub(r"[⟨⟩()\[\]|]", "", text).split("/"):
        match = re.fullmatch(r"\s*([Δ∆Σ∑]?[^\W_]|[∅⌀])([\w\s{}^,.\-–]*)", side)
        if match is None:
            return None
        letters.append(match[1].translate(_LETTERS))
        if len(match[1]) == 2 and match[1][0] in "Σ∑":
            letters[-1] = letters[-1][1]
            indices += _indices("tot")
        indices += [index for run in _runs(match[2]) for index in _indices(run)]
    if len(letters) > 2 or letters[-1].isdigit():
        return None
    indices += [Index("′", frozenset("′"))] * is_primed
    spelling = re.sub(r"[\s_{}^,.]", "", text).translate(_LETTERS) + "′" * is_primed
    return Symbol("/".join(letters), tuple(indices), spelling)


def likeness(written: Symbol, known: Symbol, fits: Callable[[Index], bool] | None = None) -> float:
    """From `UNLIKE` to `SAME`. `fits` tells an index that says what the step's title says."""
    if written.letter == known.letter:
        lost = 0.0
    elif are_kin(written.letter, known.letter):
        lost = 1.2
    else:
        return UNLIKE
    extra, missing = map(list, _difference(written.indices, known.indices))
    if not extra and not missing:
        return SAME - lost - (0.3 if written.spelling != known.spelling else 0)
    if extra and missing and any(_are_opposed(one, other) for one in extra for other in missing):
        return UNLIKE
    explained = [index for index in extra if fits(index)] if fits else []
    extra = [index for index in extra if index not in explained] if explained else extra
    # A word such as «риг» stands for the sheet's own index, but not for `min` or `req`.
    plain = [index for index in missing if not index.meanings & _TELLING][::-1]
    for index in plain[: sum(len(index.text) > 1 for index in explained)]:
        missing.remove(index)
    if missing and extra and all(index.meanings & {"d", "max"} for index in extra):
        extra, lost = [], lost + 0.3
    if extra and missing:
        shared = len(known.indices) - len(missing)
        numbered = all(any(i.text.isdigit() for i in side) for side in (extra, missing))
        return min(0.5 + 0.7 * shared, 2.0) - lost - numbered
    for index in extra:
        lost += -0.3 if index.meanings & _STRESSING else 1.5 if index.meanings & _TELLING else 0.6
    for index in missing:
        is_telling = index.text in ("min", "max", "u", "r") or (
            index == known.indices[0] and index.text not in "123456"
        )
        lost += 2.0 if index.text == "min" else 1.1 if is_telling else 0.3
    return (4.5 if not extra and not missing else 3.6) - lost


def more_indices(written: Symbol, known: Symbol) -> tuple[Index, ...]:
    return _difference(written.indices, known.indices)[0]


def bounded(symbol: Symbol, *, from_below: bool) -> Symbol:
    """What `h_0 ≥ 0,43` gives is the least h_0, or the one required."""
    meanings = ("min", "req") if from_below else ("max", "u")
    index = Index(meanings[0], frozenset(meanings))
    return Symbol(symbol.letter, (*symbol.indices, index), f"{symbol.spelling} {index.text}", True)


def are_kin(one: str, other: str) -> bool:
    return one == other or (one, other) in _KIN_PAIRS


def _runs(text: str) -> list[str]:
    runs: list[str] = []
    for word in re.findall(r"[^\W_]+", text.lower()):
        # One Latin letter in a Cyrillic word, as in `тp`, is a slip of the keyboard.
        whole = word.translate(str.maketrans("pacoexi", "расоехі"))
        runs += [whole] if not word.isascii() and whole in _MEANINGS else _RUN.findall(word)
    return runs


def _indices(run: str) -> list[Index]:
    latin = run.translate(_ALIKE_IN_AN_INDEX)
    if run in _MEANINGS and run not in _TWO_INDICES:
        return [Index(run, _MEANINGS[run] | {latin})]
    if tail := _TAIL.fullmatch(run):
        return [*_indices(tail[1]), *_indices(tail[2])]
    if 1 < len(run) <= 3 and run.isascii():
        return [index for letter in run for index in _indices(letter)]
    return [Index(run, frozenset((latin,)))]


@lru_cache(maxsize=16384)
def _difference(
    written: tuple[Index, ...], known: tuple[Index, ...]
) -> tuple[tuple[Index, ...], tuple[Index, ...]]:
    """The indices of each that the other lacks. Digits keep their order: M_21 is not M_12."""
    extra, left, passed = [], list(enumerate(known)), -1
    for index in written:
        start = passed if index.text.isdigit() else -1
        found = next((p for p in left if p[0] > start and p[1].meanings & index.meanings), None)
        if found is None:
            extra.append(index)
        else:
            left.remove(found)
            passed = found[0] if index.text.isdigit() else passed
    return tuple(extra), tuple(index for _place, index in left)


@lru_cache(maxsize=4096)
def _are_opposed(one: Index, other: Index) -> bool:
    return any(
        first in one.meanings and second in other.meanings
        for pair in _OPPOSED
        for first, second in (pair, pair[::-1])
    )
