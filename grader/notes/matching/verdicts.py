"""A check's verdict, from the words and the inequality that follow its numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.notes.matching.adoption import Outcome
from grader.notes.matching.targets import Target, Targets
from grader.notes.mentions import cues
from grader.notes.mentions.equalities import number_in
from grader.notes.mentions.mention import same_figures
from grader.notes.mentions.stretch import Stretch
from grader.notes.naming.symbols import likeness, symbol_of
from grader.notes.naming.words import terms_in
from grader.notes.working import Chain
from grader.reading.answer import tidy
from grader.reading.verdicts import find_verdict
from solver.expr import GE, GT, INEQUALITIES, Apply, Const, Expr
from solver.steps import Formula, Named
from solver.values import Value

_REACH = 5
_CLAUSES = re.compile(r"[.,;:()–—]| - | (?:і|й|и|and|but|so|а|але|но|тому|поэтому|отже) ")
_ALONE = re.compile(r"(?:^|[:–—-] ?)(yes|no|так|ні|да|нет)[.!]?\s*$", re.IGNORECASE)
_NEGATION = re.compile(r"\b(?:не|not|no|never|нет|немає)\b|n't|\b(?:не|in)(?=дост|suff|adeq)", re.I)
_SUPPOSES = re.compile(
    r"\b(?:якщо|если|if|whether|чи|ли|перевір|провер|check|визнач|определ)", re.I
)
_GREATER = re.compile(r"\b(?:(біль?ш|больш|перевищ|превыш|exceed|greater|more|larger|above)"
                      r"|мен[ь]?ш|less|smaller|below|under|within)", re.IGNORECASE)  # fmt: skip


@dataclass(frozen=True)
class Verdict:
    holds: bool
    line: int
    is_sure: bool


class Verdicts:
    def __init__(
        self,
        targets: Targets,
        stretches: Sequence[Stretch],
        outcomes: Mapping[str, Outcome],
        known: Mapping[str, Value],
    ) -> None:
        self.targets, self.stretches, self.outcomes, self.known = (
            targets,
            stretches,
            outcomes,
            known,
        )

    def of(self, target: Target) -> Verdict | None:
        region = self._region(target)
        for stretch in region:
            if alone := _ALONE.search(stretch.words[-1]):
                return Verdict(alone[1].lower() in ("yes", "так", "да"), stretch.line, True)
        said = list(self._in_words(target, region))
        shown = list(self._in_signs(target, region))
        if found := [*said, *shown]:
            is_agreed = len({verdict.holds for verdict in found}) == 1
            is_sure = is_agreed and (len(found) > 1 or found[0].is_sure)
            return Verdict(found[0].holds, found[0].line, is_sure)
        question = f"{target.id} {target.named.title}"
        for stretch in region:
            holds = find_verdict(tidy(" ".join(stretch.words)), question)
            if holds is not None:
                return Verdict(holds, stretch.line, False)
        return None

    def _region(self, target: Target) -> list[Stretch]:
        """From the last value that the check reads to the next step's."""
        task, place = self.targets.task, target.place or 0
        read = [self.outcomes[id].version for id in task.parents[target.id] if id in self.outcomes]
        if not read:
            return []
        start = max(version.best.mention.line for version in read)
        later = (t.id for t in self.targets.steps[place:] if t.id in self.outcomes)
        lines = (self.outcomes[id].version.first.line for id in later)
        end = min((line for line in lines if line > start), default=10**9)
        first = max((at for at, s in enumerate(self.stretches) if s.line <= start), default=0)
        reach = _REACH * (4 if self.stretches[first].cell else 1)
        return [stretch for stretch in self.stretches[first : first + reach] if stretch.line <= end]

    def _in_words(self, target: Target, region: list[Stretch]) -> Iterator[Verdict]:
        aliases = target.named.aliases
        phrases = [
            *((terms_in(phrase), True) for phrase in aliases.yes),
            *((terms_in(phrase), False) for phrase in aliases.no),
        ]
        for stretch in region:
            for clause in _CLAUSES.split(" ".join(stretch.words)) if not stretch.is_heading else ():
                if _SUPPOSES.search(clause):
                    continue
                is_denied = bool(_NEGATION.search(clause))
                terms = terms_in(re.sub(r"\b(?:не|in)(?=дост|suff|adeq)", "", clause.lower()))
                if any(len(title) > 1 and title <= terms for title in target.titles):
                    is_worded_so = any(word in target.words for word in ("не", "not"))
                    yield Verdict(is_worded_so or not is_denied, stretch.line, not is_worded_so)
                elif said := {holds for phrase, holds in phrases if phrase and phrase <= terms}:
                    yield Verdict(all(said) != is_denied, stretch.line, len(said) == 1)

    def _in_signs(self, target: Target, region: list[Stretch]) -> Iterator[Verdict]:
        assert isinstance(target.named, Formula)
        nodes = target.named.formula.walk()
        tests = [node for node in nodes if isinstance(node, Apply) and node.op in INEQUALITIES]
        if not tests:
            return
        small, large = tests[-1].args[:: -1 if tests[-1].op in (GE, GT) else 1]
        for stretch in region:
            for chain in stretch.chains:
                if chain.comparison:
                    other, is_less = chain.comparison.other, chain.comparison.sign in "<≤"
                    straight = self._is(chain, small) + self._is(other, large)
                    turned = self._is(chain, large) + self._is(other, small)
                    is_denied = bool(cues.FAILS.search(chain.after[:30])) and not chain.values
                    if straight != turned and (chain.values or other.values or is_denied):
                        holds = (is_less == (straight > turned)) != is_denied
                        yield Verdict(holds, chain.line, max(straight, turned) == 2)
                elif (word := _GREATER.search(chain.after[:25])) and not chain.is_limit:
                    is_less = (word[1] is None) != bool(
                        _NEGATION.search(chain.after[: word.start()])
                    )
                    if self._is(chain, small) != self._is(chain, large):
                        yield Verdict(is_less == self._is(chain, small), chain.line, False)

    def _is(self, chain: Chain, side: Expr) -> bool:
        """Whether this side of a written inequality is that side of the check."""
        number = number_in(chain.value) if chain.value else None
        if isinstance(side, Const):
            return number is not None and number.value == side.number
        if not isinstance(side, Named):
            return False
        outcome = self.outcomes.get(side.id)
        stated = outcome.version.best.mention if outcome else None
        value = stated.number.value if stated and stated.number else self.known.get(side.id)
        if number and isinstance(value, float):
            return same_figures(number, value)
        written = symbol_of(chain.symbol.text) if chain.symbol else None
        symbols = [*self.targets.by_id[side.id].symbols, *([stated.symbol] if stated else [])]
        return written is not None and any(
            known and likeness(written, known) > 4 for known in symbols
        )
