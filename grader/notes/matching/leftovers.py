"""A last look for the steps that are lacking, among the values that nothing has surely claimed.

A step that is stated but not recognised would lose its credit unseen, so a value that could be it
is read in doubt. But a doubt that fails waits for a person, so a given, a quoted value or one far
from where the step is due seldom counts. The weights are rounded from a fit to notes in which each
step in turn had its names hidden, or its lines deleted.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from grader.notes.matching.adoption import Outcome, Version
from grader.notes.matching.evidence import Fit
from grader.notes.matching.note import MatchedNote
from grader.notes.matching.sequencing import Link
from grader.notes.matching.targets import Target
from grader.notes.matching.units import is_per_strip, unit_in_range
from grader.notes.mentions.mention import Mention, figures_of

_NEIGHBOURS, _REACH, _NEAR, _MOST_OFFERED = 3, 12, 6, 3
_ENOUGH, _LEAD, _WEAK, _STRONG = 4.2, 1.5, 3.5, 7.0


def leftovers(note: MatchedNote, sure: Collection[str]) -> dict[str, Outcome]:
    """New outcomes for some steps that are lacking or not `sure`. A sure one keeps its value."""
    search = _Search(note, sure)
    wanting = (t for t in search.asked if t.named.kind != "truth" and t.id not in sure)
    links = [link for target in wanting for link in search.candidates(target)]
    offers: dict[str, list[Link]] = defaultdict(list)
    taken: set[Mention] = set()
    for link in sorted(links, key=lambda link: -link.weight):
        if link.weight >= _ENOUGH and link.mention not in taken:
            offered = offers[link.fit.target.id]
            taken.update(() if offered else [link.mention])
            offered.append(link)
    return {id: _with_offers(note.outcomes.get(id), found) for id, found in offers.items()}


def _with_offers(old: Outcome | None, offers: list[Link]) -> Outcome:
    """The best offer displaces a reading only if that is far weaker; else it stands beside it."""
    held = [] if old is None or old.version.is_void else [old.version, *old.others]
    mentions = {link.mention for version in held for link in version.links}
    texts = {mention.text for mention in mentions}
    new = [Version([link]) for link in offers if link.mention.text not in texts][:_MOST_OFFERED]
    if old and held:
        own = [link.weight for link in offers if link.mention in mentions]
        is_weak = old.version.is_stale or (old.version.weight < _WEAK and not old.is_contested)
        if not (is_weak and new and new[0].weight >= max([_ENOUGH, *own]) + _LEAD):
            return replace(old, others=[*old.others, *new])
    return Outcome(new[0], [*held, *new[1:]], is_guessed=True)


@dataclass(frozen=True)
class _Due:
    """The places of the steps around one: those next to it, those it reads, and its readers."""

    before: list[int]
    after: list[int]
    parents: list[int]
    users: list[Link]

    def places(self) -> set[int]:
        known = (*self.before, *self.after, *self.parents, *(u.mention.place for u in self.users))
        return {place for at in known for place in range(at - _REACH, at + _REACH + 1)}

    def weight(self, place: int) -> float:
        gaps = [place - at for at in self.before[-1:]] + [at - place for at in self.after[:1]]
        ahead = [gap for gap in gaps if gap > 0]
        return (
            1.6 * (len(ahead) == 2)
            + 2.0 * any(gap <= _NEAR for gap in ahead)
            + 1.3 * (1 in ahead)
            - 1.2 * any(place < at for at in self.parents)
            - 0.9 * any(place > user.mention.place for user in self.users)
        )


class _Search:
    def __init__(self, note: MatchedNote, sure: Collection[str]) -> None:
        self.note = note
        self.asked = [target for target in note.targets.steps if target.is_asked]
        self.links = {id: outcome.version.best for id, outcome in note.outcomes.items()}
        self.firsts = {m.number.value: m for m in reversed(note.mentions) if m.number}
        # How much it says against a value that another step has it. A sure one is not to be had.
        self.claims: dict[Mention, tuple[str, float]] = {}
        self.settled: set[Mention] = set()
        for id, outcome in note.outcomes.items():
            for version in outcome.others:
                self.claims |= {x.mention: ("", _as_an_earlier_try(version)) for x in version.links}
            if note.targets.by_id[id].is_asked:
                mentions = [link.mention for link in outcome.version.links]
                self.claims |= dict.fromkeys(mentions, (id, 1.2))
                self.settled.update(mentions if id in sure else ())

    def candidates(self, target: Target) -> Iterator[Link]:
        due, mentions = self._due(target), self.note.mentions
        for mention in (mentions[at] for at in sorted(due.places()) if 0 <= at < len(mentions)):
            if mention not in self.settled and (fit := self._fit(mention, target)):
                shape = self.note.operands.weight(mention, target, self.note.stated)
                weight = due.weight(mention.place) + 0.7 * min(shape, 4.0)
                weight += _by_form(mention, fit) + self._by_use(mention, target, due.users)
                weight -= self._as_something_else(mention, target)
                yield Link(mention, fit, weight, shape, False, None, margin=0.0)

    def _due(self, target: Target) -> _Due:
        def places(ids: Iterator[str]) -> list[int]:
            return [self.links[id].mention.place for id in ids if id in self.links]

        at = self.asked.index(target)
        before, after = (
            places(other.id for other in others if other.part == target.part)
            for others in (self.asked[:at][-_NEIGHBOURS:], self.asked[at + 1 :][:_NEIGHBOURS])
        )
        users = self.note.targets.nearest_readers(target.id, self.links)
        parents = places(iter(self.note.task.parents[target.id]))
        return _Due(before, after, parents, [self.links[id] for id in users])

    def _fit(self, mention: Mention, target: Target) -> Fit | None:
        evidence = self.note.evidence
        if target.named.kind != "number":
            return next((f for f in evidence.seen.get(mention, ()) if f.target is target), None)
        if mention.number is None:
            return None
        if mention.unit and not mention.sizes and mention.symbol:
            # A unit that is not known could be any step's.
            return Fit(target, 0.0)
        # A title with no known word does not say whether its choice is a diameter or a side.
        is_untold = mention.role and target.is_choice and not target.terms
        return evidence.fit(replace(mention, role="") if is_untold else mention, target)

    def _by_use(self, mention: Mention, target: Target, users: list[Link]) -> float:
        """Whether the working that reads the step goes on with this value."""
        if mention.number is None:
            return 0.0
        operands, stated = self.note.operands, self.note.stated
        is_used = figures_of(mention.number) > 1 and any(
            user.mention.place > mention.place
            and operands.is_left_for(user.mention, user.fit.target, mention, stated)
            for user in users
        )
        due = [u.mention for u in users if u.mention.is_worked and target.id in u.fit.target.steps]
        is_passed_by = bool(due) and not any(operands.uses(user, mention) for user in due)
        return 1.9 * is_used - 2.2 * is_passed_by

    def _as_something_else(self, mention: Mention, target: Target) -> float:
        owner, claim = self.claims.get(mention, ("", 0.0))
        weight = claim * (owner != target.id) + 0.6 * mention.is_bound
        weight += 0.8 * min(self.note.evidence.as_no_step(mention), 4.0)
        number = mention.number
        if number and figures_of(number) > 1 and not (mention.operands or mention.repeats):
            first = self.firsts[number.value]
            is_quoted = first in self.settled and mention.is_in_a_comparison
            weight += 1.0 * (first is not mention) + 2.0 * (is_quoted and not target.is_choice)
        return weight


def _as_an_earlier_try(version: Version) -> float:
    """How surely a value that a step did not keep was meant for that step all the same."""
    is_named = version.best.fit.symbol > 4
    if version.is_stale or version.is_rejected:
        return 4.0 if is_named else 1.5
    return 2.5 * (is_named and version.weight > _STRONG)


def _by_form(mention: Mention, fit: Fit) -> float:
    """How much it looks like a step's value at all, and like a value of this step's kind."""
    target = fit.target
    weight = 1.7 * bool(mention.symbol or mention.letters) + 1.0 * (fit.words > 2.5)
    weight += 1.7 * (mention.is_adopted and target.is_choice)
    if target.named.kind != "number":
        return weight + 1.4
    if mention.unit:
        # The area of bars is often given with no “per metre”; a force seldom is.
        is_an_area = "m2/" in target.named.unit.name
        weight += 1.4 - (0.9 if is_an_area else 2.5) * is_per_strip(mention, target)
    else:
        weight -= 0.7 * (not (mention.chain or mention.symbol or mention.role))
        weight -= 2.2 * bool(target.named.unit.name and not unit_in_range(mention, target))
    if target.sizes and isinstance(fit.value, float):
        weight += 1.5 if target.admits(fit.value) else -1.2
    return weight
