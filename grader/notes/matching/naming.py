"""How well the symbol and the words at a value name each target."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial

from grader.notes.matching.targets import Target, Targets
from grader.notes.mentions.context import NEAR
from grader.notes.mentions.mention import Mention
from grader.notes.naming.glossary import GLOSSARY
from grader.notes.naming.symbols import UNLIKE, Index, Symbol, are_kin, likeness, more_indices
from grader.notes.naming.words import RIVALS, folded, terms_in

_INDEX_TERMS = {
    "req": "required",
    "prov": "provided",
    "min": "least",
    "max": "greatest",
    "n": "characteristic",
    "d": "design",
    "u": "capacity",
    "l": "long-term",
    "tot": "total",
}


class Naming:
    def __init__(self, targets: Targets) -> None:
        self.targets = targets
        self._by_id = {target.id: target for target in targets.all}
        # Targets by each symbol that they have, and by whether it is the sheet's own.
        self._by_letter: dict[str, dict[tuple[Symbol, str, bool], list[Target]]] = {}
        for target in targets.all:
            for at, known in enumerate(target.symbols):
                key = known, known.spelling, not at and bool(target.named.symbol)
                self._by_letter.setdefault(known.letter, {}).setdefault(key, []).append(target)
        self._symbols: dict[str, dict[str, float]] = {}
        self._abbreviated: dict[tuple[str, str], bool] = {}
        self._letters: dict[tuple[str, str], bool] = {}
        self._parts: dict[tuple[str, ...], dict[str, float]] = {}

    def by_symbol(self, written: Symbol) -> dict[str, float]:
        """The likeness to each target that has this letter or one of its kin."""
        if written.spelling not in self._symbols:
            found: dict[str, float] = {}
            for known, is_own, targets in self._kin_of(written.letter):
                # Only an index that the known symbol lacks can be explained by a title.
                extra, plain = more_indices(written, known), likeness(written, known)
                for target in targets:
                    weight = plain
                    if extra and any(_says_the_title(target, index) for index in extra):
                        weight = likeness(written, known, partial(_says_the_title, target))
                    weight -= 0.0 if is_own else 0.3
                    found[target.id] = max(weight, found.get(target.id, UNLIKE))
            for id, weight in found.items():
                if UNLIKE < weight < 4 and _denies_the_title(written.indices, self._by_id[id]):
                    found[id] = max(weight - 2.0, UNLIKE)
            self._symbols[written.spelling] = found
        return self._symbols[written.spelling]

    def _kin_of(self, letter: str) -> Iterator[tuple[Symbol, bool, list[Target]]]:
        for other, groups in self._by_letter.items():
            if are_kin(letter, other):
                for (known, _spelling, is_own), targets in groups.items():
                    yield known, is_own, targets

    def abbreviates(self, written: Symbol, target: Target) -> bool:
        """Whether an index names the step, as that of V_плит does whatever its letter."""
        key = written.spelling, target.id
        if key not in self._abbreviated:
            words = (i for i in written.indices if len(i.text) > 2 and not i.text.isascii())
            said = (
                _INDEX_TERMS.get(m) for i in written.indices for m in i.meanings if len(i.text) > 1
            )
            self._abbreviated[key] = not target.terms.isdisjoint(said) or any(
                _begins_a_word(target, index) for index in words
            )
        return self._abbreviated[key]

    def is_input(self, letter: Symbol, target: Target) -> bool:
        key = letter.spelling, target.id
        if key not in self._letters:
            self._letters[key] = any(
                are_kin(letter.letter, known.letter) and likeness(letter, known) >= 2.4
                for known in target.input_symbols
            )
        return self._letters[key]

    def by_words(self, mention: Mention, target: Target) -> float:
        near, weights = mention.terms, self.targets.weights
        weight = 0.0
        if shared := target.terms & mention.term_set:
            said = {term: near[term] * weights[term] for term in shared}
            share = 0.0
            for title, whole in zip(target.titles, target.title_weights, strict=True):
                share = max(share, sum([said[term] for term in title & shared]) / whole)
            weight = min(0.9 * sum(said.values()), 3.0) + 2.5 * share**2
        return weight - self.against(mention, target)

    def against(self, mention: Mention, target: Target) -> float:
        """How much the words name the opposite of the step: “provided”, if it is required."""
        near, weight = mention.terms, 0.0
        for term, rivals in target.rivals:
            if not rivals.isdisjoint(mention.term_set):
                strongest = max([near.get(rival, 0.0) for rival in rivals])
                if strongest >= NEAR and strongest > (own := near.get(term, 0.0)):
                    weight += (3.5 if term in mention.column_rivals else 2.0) * (strongest - own)
        return weight

    def by_headings(self, headings: tuple[str, ...]) -> dict[str, float]:
        """For or against each part of the task."""
        if headings not in self._parts:
            said = frozenset().union(*map(terms_in, headings))
            shares = {
                id: max(len(said & title) / (len(title) + 1) for title in titles)
                for id, titles in self.targets.parts.items()
            }
            best = max(shares.values(), default=0.0)
            self._parts[headings] = {
                id: min(4.0 * best, 1.5) * (2 * share / best - 1.4)
                for id, share in shares.items()
                if best
            }
        return self._parts[headings]


@lru_cache(maxsize=16384)
def _says_the_title(target: Target, index: Index) -> bool:
    """The «риг» of G_риг begins a word of the title, and the 1 of α_m1 is in the sheet's A_0,1."""
    return (
        any(_INDEX_TERMS.get(meaning) in target.terms for meaning in index.meanings)
        or any(index.meanings & own.meanings for own in target.symbols[0].indices)
        or f"#{index.text}" in target.terms
        or (len(index.text) > 1 and _begins_a_word(target, index))
    )


@lru_cache(maxsize=8192)
def _begins_a_word(target: Target, index: Index) -> bool:
    start = folded(index.text)
    stems = (stem for term in target.terms for stem in _STEMS.get(term, ()))
    is_begun = any(word.startswith(start) for word in (*target.words, *stems))
    return is_begun or not terms_in(index.text).isdisjoint(target.terms)


def _denies_the_title(indices: tuple[Index, ...], target: Target) -> bool:
    return any(
        not said & target.terms and not rivals.isdisjoint(target.terms)
        for said, rivals in map(_meant_by, indices)
    )


@lru_cache(maxsize=1024)
def _meant_by(index: Index) -> tuple[frozenset[str], frozenset[str]]:
    """The terms that the index stands for, and their opposites."""
    terms = {_INDEX_TERMS.get(meaning, "") for meaning in index.meanings}
    said = frozenset(terms - {"greatest", "least", "total"})
    return said, frozenset().union(*(RIVALS.get(term, ()) for term in said))


_STEMS = {term: folded(stems).split() for term, stems in GLOSSARY.items()}
