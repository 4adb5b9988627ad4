"""How well a value fits a target, whatever the other values are taken to be.

A weight is something like the logarithm of the odds. A value is a step only if its evidence,
with that of the order and the operands, adds up to more than nothing.
"""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from heapq import nlargest

from grader.notes.matching.naming import Naming
from grader.notes.matching.sizes import as_choice, suits_role
from grader.notes.matching.targets import Target, Targets
from grader.notes.matching.units import is_per_strip, size_for, unit_in_range, value_for
from grader.notes.mentions.context import GLOSS, NEAR
from grader.notes.mentions.mention import Mention, same_figures
from grader.notes.naming.symbols import SAME, UNLIKE, symbol_of
from solver.expr import Const
from solver.units import DIMENSIONLESS
from solver.values import Value

_PRIOR, _OWN_SYMBOL, _WRONG_UNIT = -3.0, -0.6, -5.0
_SHORTLIST, _MANY = 10, 20


@dataclass(slots=True)
class Fit:
    target: Target
    weight: float
    symbol: float = 0.0
    words: float = 0.0
    # In SI, or the option that is named.
    value: Value = None
    heading: float = 0.0


class Evidence:
    def __init__(
        self, targets: Targets, known: Mapping[str, Value], start: int, absent: Container[str] = ()
    ) -> None:
        """`start` is the place of the first value that is worked out: the givens come before.

        No value is taken for a step of the `absent` parts.
        """
        self.targets, self.known, self.start, self.absent = targets, known, start, absent
        self.naming = Naming(targets)
        self.seen: dict[Mention, list[Fit]] = {}
        self._suited: dict[tuple[str, str], dict[Target, float]] = {}

    def fits(self, mention: Mention, place: int) -> list[Fit]:
        """What the mention could be. Where there is much, steps near `place` are preferred."""
        parts = self.naming.by_headings(mention.chapter)
        found = list(self._as_name(mention)) if mention.name or mention.kind == "bars" else []
        named = list(self._named(mention, place)) if mention.kind == "number" else []
        for fit in (*found, *named):
            fit.heading = parts.get(fit.target.part, 0.0)
            fit.weight += _PRIOR + fit.heading
        # In a project, the checks of its choices are full of sums that are no step.
        is_a_check = (
            not mention.symbol
            and mention.chain
            and (mention.is_compared or mention.chain.comparison)
        )
        most = _SHORTLIST // 2 if is_a_check and len(named) > _MANY else _SHORTLIST
        shortlist = nlargest(most, named, key=lambda fit: fit.weight - _far(fit, place))
        found += (self._finished(mention, fit) for fit in shortlist)
        self.seen[mention] = found
        return found

    def fit(self, mention: Mention, target: Target) -> Fit | None:
        """For one step, however poorly it is named. None if the unit does not suit it."""
        if (weight := self._by_unit(mention).get(target)) is None:
            return None
        fit = self._weighed(mention, target, weight, _OWN_SYMBOL * 2)
        fit.weight += _PRIOR
        return self._finished(mention, fit)

    def as_no_step(self, mention: Mention) -> float:
        """The weight of its being a given, a constant, or nothing at all."""
        known = (fit.weight for fit in self.seen.get(mention, ()) if fit.target.place is None)
        return max([0.0, *known])

    def _finished(self, mention: Mention, fit: Fit) -> Fit:
        fit.value = value_for(mention, fit.target)
        if fit.target.is_choice:
            fit.weight += as_choice(mention, fit.target, fit.value)
        elif fit.target.place is not None:
            fit.weight += self._as_result(mention, fit)
        return fit

    def _named(self, mention: Mention, place: int) -> Iterator[Fit]:
        suited, written = self._by_unit(mention), mention.symbol
        symbols = self.naming.by_symbol(written) if written else {}
        by_id = self.targets.by_id
        alike = [by_id[id] for id, weight in symbols.items() if weight >= 4.0 and id in by_id]
        # A symbol of the student's own says little against a step; that of another step, much.
        is_known = any(target in suited for target in alike) and not mention.has_shared_symbol
        only = [target for target in alike if target in suited and target.place is not None]
        is_telling = bool(
            mention.operands or mention.letters or mention.role or mention.is_compared
        )
        is_telling = is_telling or mention.unit == "%"
        if mention.operands and not is_known:
            # The step in a unit that does not suit it is a slip, which must not go unseen.
            steps = (t for t in alike if t.place is not None and symbols[t.id] >= SAME - 0.7)
            suited = dict.fromkeys(steps, _WRONG_UNIT) | suited
        for target, weight in self._narrowed(mention, suited, is_known, place):
            fit = self._weighed(mention, target, weight, UNLIKE if is_known else _OWN_SYMBOL)
            # No other step has this symbol.
            fit.weight += 1.0 * (only == [target])
            if target.place is None:
                fit.weight = self._as_known(mention, fit)
                yield from [fit] if fit.weight > -_PRIOR else []
            elif fit.symbol > 0 or fit.words > 0.3 or is_telling or weight > 1.7:
                yield fit

    def _narrowed(
        self, mention: Mention, suited: dict[Target, float], is_known: bool, place: int
    ) -> Iterable[tuple[Target, float]]:
        """Among the many steps of a project, those that something points to."""
        if len(suited) <= _MANY:
            return suited.items()
        symbols = self.naming.by_symbol(mention.symbol) if mention.symbol else {}
        if is_known:
            return [pair for pair in suited.items() if symbols.get(pair[0].id, 0.0) >= 1.5]
        near = {term for term, nearness in mention.terms.items() if nearness >= GLOSS}
        reach = _MANY if mention.operands or mention.letters or mention.role else 4
        if not (mention.chain or mention.unit or mention.role):
            # A bare number in a sentence is a count, or is named by the words next to it.
            reach, near = 2, {term for term in near if self.targets.weights.get(term, 0.0) > 0.8}
        return [
            (target, weight)
            for target, weight in suited.items()
            if target.is_given
            or target.id in symbols
            or not near.isdisjoint(target.terms)
            or (target.place is not None and abs(target.place - place) <= reach)
        ]

    def _weighed(self, mention: Mention, target: Target, unit: float, unlike: float) -> Fit:
        """By its unit, its symbol and its words."""
        symbol = 0.0
        if written := mention.symbol:
            symbol = max(self.naming.by_symbol(written).get(target.id, UNLIKE), unlike)
            if symbol < 1 and self.naming.abbreviates(written, target):
                symbol += 1.5
            if mention.has_shared_symbol:
                symbol *= 0.7
        if not mention.unit and unit < -1 and unit_in_range(mention, target):
            unit += 1.8 if mention.role or symbol >= 2 else 0.5
        elif not mention.unit and unit < -1 and not mention.role:
            is_named = written is not None or mention.is_adopted
            unit += 1.0 if mention.operands or symbol >= 4 else 0.0 if is_named else -1.5
        words = self.naming.by_words(mention, target)
        return Fit(target, unit + symbol + words, symbol, words)

    def _by_unit(self, mention: Mention) -> dict[Target, float]:
        key = mention.unit, mention.role
        if key not in self._suited:
            present = (t for t in self.targets.all if t.place is None or t.part not in self.absent)
            numbers = (t for t in present if t.named.kind == "number")
            weighed = ((t, self._unit(mention, t)) for t in numbers if suits_role(mention, t))
            self._suited[key] = {target: weight for target, weight in weighed if weight is not None}
        return self._suited[key]

    def _unit(self, mention: Mention, target: Target) -> float | None:
        unit = target.named.unit
        if not mention.unit:
            return 0.3 if not unit.name else -0.3 if unit.name == "%" else -2.0
        if (size := size_for(mention, target)) is None:
            return None
        if unit.dimension == DIMENSIONLESS and size != unit.factor:
            return 0.5 if "ratio" in target.terms else -3.0
        rarity = math.log(len(self.targets.steps) / (self.targets.dimensions[unit.dimension] or 1))
        weight = (
            0.3
            + min(0.5 * rarity, 1.6)
            + (1.5 if unit.name in ("h", "min") else 0.3) * math.isclose(size, unit.factor)
        )
        if is_per_strip(mention, target):
            weight -= 0.8 if "m2" in unit.name or unit.name.startswith("kN*") else 1.5
        return weight

    def _as_known(self, mention: Mention, fit: Fit) -> float:
        target = fit.target
        known, is_given = self.known.get(target.id), target.is_given
        is_early = mention.place < self.start
        has_working = bool(mention.operands) and not is_early
        weight = fit.weight - 1.5 * has_working
        if not isinstance(known, float) or mention.number is None:
            return weight + (1.0 * is_early if is_given else -0.7)
        is_equal = same_figures(mention.number, known) and (
            not mention.unit or math.isclose(value_for(mention, target) or 0, known, rel_tol=0.05)
        )
        if not is_equal:
            return weight - (3.0 if is_given else 2.0)
        weight += 2.0 if is_early else 1.2 if fit.symbol > 4 else 0.5
        if mention.role and is_given:
            # One side of a section that is given leaves the other to be chosen.
            return max(weight, 4.0 - _PRIOR)
        if mention.unit and is_given and not has_working:
            return max(weight, (2.8 if is_early else 0.8) - _PRIOR)
        return weight

    def _as_result(self, mention: Mention, fit: Fit) -> float:
        target = fit.target
        # What a task works out only for its own use is seldom in a note.
        weight = (
            0.0 if target.is_asked else -1.2 if fit.symbol >= 4 else -2.8 - 2 * (fit.symbol < 2)
        )
        if mention.is_bound and target.terms.isdisjoint(("least", "greatest", "limiting")):
            is_named = mention.symbol and fit.symbol >= 4
            weight -= 0.0 if is_named else 1.0 if mention.operands else 2.0
        if not (mention.chain or mention.unit or target.is_count):
            weight -= 1.2
        if mention.row_terms and mention.row_terms.isdisjoint(target.terms) and fit.symbol <= 2:
            weight -= 0.7 if mention.is_worked else 1.8
        if mention.letters:
            known = sum(self.naming.is_input(letter, target) for letter in mention.letters)
            weight += max(min(0.6 * known - 0.4 * (len(mention.letters) - known), 2.0), -1.2)
            named = sum(not isinstance(leaf, Const) for leaf in target.inputs)
            weight += 1.5 * (known == len(mention.letters) == named and mention.symbol is None)
        if mention.operands and (mention.has_root or target.has_root):
            weight += 0.8 if mention.has_root == target.has_root else -0.8
        if mention.is_worked and not (target.has_branches or target.is_look_up):
            weight += 0.2 if mention.subtracts == target.subtracts else -0.6
        if target.is_count and isinstance(fit.value, float) and not fit.value.is_integer():
            weight -= 2.5
        return weight + 1.2 * self._is_set_against(mention, target)

    def _is_set_against(self, mention: Mention, target: Target) -> bool:
        """Whether it is compared with what the task compares this step with."""
        comparison = mention.chain and mention.chain.comparison
        other = comparison and comparison.other.symbol and symbol_of(comparison.other.symbol.text)
        if not other:
            return False
        symbols = self.naming.by_symbol(other)
        return any(symbols.get(id, 0.0) >= 4 for id in self.targets.compared.get(target.id, ()))

    def _as_name(self, mention: Mention) -> Iterator[Fit]:
        for target in self.targets.steps:
            names = target.names
            is_of_its_kind = names and names.takes_bars == (mention.kind == "bars")
            if names is None or not is_of_its_kind or target.part in self.absent:
                continue
            words = self.naming.by_words(mention, target)
            if mention.kind == "number" and words < 1:
                continue
            value = mention.text if names.takes_bars else names.find(mention.name)
            value = value or (names.words and names.find_inflected(mention.name))
            if not value and not (mention.kind == "name" and words > 1 and not names.words):
                continue
            weight = 5.5 if names.takes_bars else 4.5 if mention.kind == "name" else 0.5
            weight -= 2.0 * (mention.name == "I") + 3.0 * (not target.is_asked)
            weight -= 3.0 * (not value) + 1.5 * (not target.is_choice)
            weight -= 3.0 * (mention.terms.get("secondary", 0.0) > NEAR)
            weight += words + mention.is_adopted - 2.0 * mention.is_bound
            yield Fit(target, weight, 0.0, words, value or mention.name)
        for id in self.targets.task.givens:
            if mention.name and str(self.known.get(id)) == mention.name.lstrip("№NoIІ. "):
                target = self.targets.by_id[id]
                is_early = mention.place < self.start
                yield Fit(target, 3.0 + 3.0 * is_early + self.naming.by_words(mention, target))


def _far(fit: Fit, place: int) -> float:
    return 0.0 if fit.target.place is None else 0.8 * math.log1p(abs(fit.target.place - place))
