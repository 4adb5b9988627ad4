"""A second look for the steps that were not found: a value that a later step uses in its place,
or one that stands just where the step is due. Such a reading is always in doubt."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.notes.matching.adoption import Outcome, Version
from grader.notes.matching.evidence import Evidence, Fit
from grader.notes.matching.operands import Operands
from grader.notes.matching.sequencing import Link
from grader.notes.matching.targets import Target
from grader.notes.matching.units import LENGTH
from grader.notes.mentions.context import NEAR
from grader.notes.mentions.mention import Mention, figures_of
from solver.expr import Apply
from solver.functions import MAX
from solver.steps import Formula

_REACH, _IN_USE, _IN_PLACE, _ENOUGH, _WEAK, _A_GIVEN = 40, 3.5, 1.5, 0.0, 4.5, 3.0


def gaps_filled(
    outcomes: Mapping[str, Outcome], evidence: Evidence, operands: Operands
) -> dict[str, Outcome]:
    """Outcomes for some of the steps that have none."""
    taken = {
        link.mention
        for outcome in outcomes.values()
        for version in (outcome.version, *outcome.others)
        for link in version.links
        if link.fit.target.is_asked and (version is outcome.version or link.weight > 2)
    }
    free = [m for m in operands.mentions if m not in taken and m.number and not m.repeats]
    known = {outcome.version.first.text for outcome in outcomes.values()}
    free = [m for m in free if not (m.is_in_a_comparison and m.text in known)]
    stated = {id: outcome.version.first.place for id, outcome in outcomes.items()}
    steps = [t for t in evidence.targets.steps if t.is_asked]
    links = [
        link
        for at, target in enumerate(steps)
        if target.named.kind == "number" and _is_wanting(target, outcomes, operands)
        for link in _candidates(steps, at, free, outcomes, stated, evidence, operands)
    ]
    filled: dict[str, Outcome] = {}
    for link in sorted(links, key=lambda link: -link.weight):
        if link.weight > _ENOUGH and link.mention not in taken and link.fit.target.id not in filled:
            taken.add(link.mention)
            old = outcomes.get(link.fit.target.id)
            others = [old.version, *old.others] if old else []
            filled[link.fit.target.id] = Outcome(Version([link]), others, is_guessed=True)
    for before, target in pairwise(steps):
        if target.id not in outcomes and target.id not in filled:
            earlier = outcomes.get(before.id) or filled.get(before.id)
            made = (
                _echo(earlier, target, operands.mentions)
                or _bars(steps, target, outcomes, free)
                or _governing(target, outcomes, evidence)
            )
            filled |= {target.id: Outcome(Version([made]), [], is_guessed=True)} if made else {}
    return filled


def _is_wanting(target: Target, outcomes: Mapping[str, Outcome], operands: Operands) -> bool:
    """Whether the step is not found, or only weakly and as a value that nothing goes on with."""
    if (outcome := outcomes.get(target.id)) is None:
        return True
    if outcome.version.weight > _WEAK and not target.has_branches:
        return False
    users = [u for u in _users(target, outcomes, operands) if target.id in u.fit.target.steps]
    return bool(users) and not any(operands.uses(u.mention, outcome.version.first) for u in users)


def _users(target: Target, outcomes: Mapping[str, Outcome], operands: Operands) -> list[Link]:
    readers = operands.targets.nearest_readers(target.id, outcomes)
    return [outcomes[id].version.best for id in readers]


def _echo(before: Outcome | None, target: Target, mentions: Sequence[Mention]) -> Link | None:
    """`4Ø28` gives the diameter of both rows, and the side of a square gives both sides."""
    if before is None or not target.is_choice:
        return None
    link = before.version.best
    mention, shared = link.mention, link.fit.target.terms & target.terms
    is_square = "side" in shared and mention.terms.get("square", 0.0) >= NEAR
    bars = mentions[mention.place - 1]
    is_both_rows = mention.is_of_a_set and "diameter" in shared and "stirrup" not in target.terms
    is_both_rows = is_both_rows and bool(re.fullmatch(r"([4-9]|\d\d)Ø\d+", bars.text))
    if not (is_square or is_both_rows) or link.fit.target.part != target.part:
        return None
    return replace(link, fit=replace(link.fit, target=target))


def _governing(target: Target, outcomes: Mapping[str, Outcome], evidence: Evidence) -> Link | None:
    """Steel that is more than the minimum is the steel required, and is not written twice."""
    formula = target.named.formula if isinstance(target.named, Formula) else None
    links = [outcomes[id].version.best for id in target.steps if id in outcomes]
    if not (isinstance(formula, Apply) and formula.op is MAX and links):
        return None
    link = max(links, key=lambda link: link.fit.value or 0.0)
    fit = evidence.fit(link.mention, target)
    return replace(link, fit=fit) if fit and fit.symbol >= 4 else None


def _bars(
    steps: Sequence[Target],
    target: Target,
    outcomes: Mapping[str, Outcome],
    free: Sequence[Mention],
) -> Link | None:
    """Bars whose diameter and whose count, or spacing in a metre, are given apart."""
    at = steps.index(target)
    before = [outcomes[t.id].version.best for t in steps[max(at - 3, 0) : at] if t.id in outcomes]
    if not (target.names and target.names.takes_bars and before):
        return None
    start = min(link.mention.place for link in before)
    end = max(link.mention.place for link in before) + 12
    near = [mention for mention in free if start < mention.place <= end]
    sizes = [m for m in near if _is(m, "diameter", "dØ") and m.terms.get("stirrup", 0.0) < NEAR]
    counts = [link.mention for link in before if "number" in link.fit.target.terms]
    counts += [m for m in near if not m.unit and _is(m, "number", "n")]
    numbers = [m.number.value for m in counts if m.number]
    if "metre" in target.words:
        spacings = (m for m in near if _is(m, "spacing", "sS"))
        numbers += [round(1 / metres, 3) for m in spacings if (metres := _length(m))]
    numbers = [number for number in numbers if number.is_integer()]
    if not sizes or not numbers:
        return None
    size = max(sizes, key=lambda mention: (mention.is_adopted, mention.place))
    bars = replace(size, text=f"{numbers[0]:g}Ø{_length(size) * 1000:g}", kind="bars", number=None)
    return Link(bars, Fit(target, 0.0, value=bars.text), 0.0, 0.0, False, None, margin=0.0)


def _is(mention: Mention, term: str, letters: str) -> bool:
    if mention.is_bound:
        return False
    return mention.symbol.letter in letters if mention.symbol else mention.terms.get(term, 0) > NEAR


def _length(mention: Mention) -> float:
    """In metres. With no unit it is in millimetres."""
    return mention.number.value * mention.sizes.get(LENGTH, 1e-3) if mention.number else 0.0


def _is_an_input(
    mention: Mention, target: Target, stated: Mapping[str, int], evidence: Evidence
) -> bool:
    """A given among a later step's operands only shows that this one was worked out on the way."""
    is_too_soon = any(mention.place < stated.get(id, -1) for id in target.steps)
    return not target.is_choice and evidence.as_no_step(mention) > (0 if is_too_soon else _A_GIVEN)


def _candidates(
    steps: Sequence[Target],
    at: int,
    free: Sequence[Mention],
    outcomes: Mapping[str, Outcome],
    stated: Mapping[str, int],
    evidence: Evidence,
    operands: Operands,
) -> Iterator[Link]:
    target = steps[at]
    before = [outcomes[t.id].version for t in steps[max(at - 3, 0) : at] if t.id in outcomes]
    after = [outcomes[t.id].version for t in steps[at + 1 : at + 4] if t.id in outcomes]
    low = before[-1].best.mention.place if before else None
    high = after[0].best.mention.place if after else None
    users = _users(target, outcomes, operands)
    if low is None and high is None and not users:
        return
    for mention in free:
        assert mention.number is not None
        is_used = (
            figures_of(mention.number) > 1 or bool(mention.role) or mention.is_compared
        ) and any(
            0 < user.mention.place - mention.place <= _REACH
            and operands.is_left_for(user.mention, user.fit.target, mention, stated)
            for user in users
        )
        is_used = is_used and not _is_an_input(mention, target, stated, evidence)
        if low is not None and high is not None:
            is_in_place = low < mention.place < high <= low + _REACH
        else:
            is_next = low is not None and 0 < mention.place - low <= 4
            is_in_place = is_next and steps[at - 1].part == target.part and not target.is_choice
        is_in_place = is_in_place and target.id not in outcomes
        if (is_used or is_in_place) and (fit := evidence.fit(mention, target)):
            shape = operands.weight(mention, target, stated)
            named = max(fit.weight, -4.0) if is_used and fit.symbol >= 0 else fit.weight
            weight = (
                named
                + shape
                + _IN_USE * is_used
                + (_IN_PLACE + 0.7 * (fit.words > 1)) * is_in_place
            )
            weight -= evidence.as_no_step(mention) * (not is_used or target.id in outcomes)
            yield Link(mention, fit, weight, shape, False, None, margin=0.0)
