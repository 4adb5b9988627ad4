"""How sure each reading is. A reading in doubt is never marked wrong, so doubt comes readily."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain

from grader.notes.findings import Statement, StepReading
from grader.notes.matching.adoption import Outcome, Version
from grader.notes.matching.leftovers import leftovers
from grader.notes.matching.note import MatchedNote
from grader.notes.matching.sequencing import Link, is_same
from grader.notes.matching.targets import Target
from grader.notes.matching.units import size_for
from grader.notes.matching.verdicts import Verdicts
from grader.notes.mentions.mention import Mention, figures_of
from grader.notes.pictures import in_pictures
from solver.steps import EXACT, Step
from solver.text import Message, _

# The evidence that a sure reading needs, and its lead over any other use of the same value.
_SURE, _SURE_OF_A_RESULT, _CLEAR = 3.5, 4.5, 2.0


def readings_of(note: MatchedNote) -> dict[str, StepReading]:
    asked = [target for target in note.targets.steps if target.is_asked]
    found = [(target, note.outcomes[target.id]) for target in asked if target.id in note.outcomes]
    of_identity = {t.id: next(_of_identity(note, t, outcome), None) for t, outcome in found}
    own = {
        t.id: of_identity[t.id] or next(_of_value(note, t, outcome.version), None)
        for t, outcome in found
    }
    verdicts = Verdicts(note.targets, note.stretches, dict(note.outcomes), note.known)
    guessed = leftovers(note, {id for id, doubt in of_identity.items() if not doubt})
    note.outcomes |= guessed
    for id in (id for id, outcome in guessed.items() if outcome.is_guessed):
        own[id] = _("The note does not clearly name this value as this step.")
    readings: dict[str, StepReading] = {}
    for target in asked:
        if outcome := note.outcomes.get(target.id):
            if outcome.version.is_void:
                continue
            adopted, *others = (
                Statement(note.entry(version.best)[0], version.best.mention.line)
                for version in (outcome.version, *outcome.others)
            )
            doubt = own[target.id] or _of_inputs(note, target, outcome.version.best.mention, own)
            readings[target.id] = StepReading(adopted, doubt, tuple(others))
        elif target.named.kind == "truth" and (verdict := verdicts.of(target)):
            doubt = None if verdict.is_sure else _("The verdict is not stated in so many words.")
            statement = Statement("yes" if verdict.holds else "no", verdict.line)
            readings[target.id] = StepReading(
                statement, doubt or _of_inputs(note, target, None, own)
            )
    readings |= in_pictures(note, readings)
    return {id: readings[id] for id in note.task.steps if id in readings}


def _of_identity(note: MatchedNote, target: Target, outcome: Outcome) -> Iterator[Message]:
    version, link = outcome.version, outcome.version.best
    if outcome.is_contested:
        yield _("The note gives more than one value for this step, and does not say which stands.")
    if version.is_stale or version.is_rejected:
        yield _("This value seems to belong to a trial that the note gives up.")
    support = _support(note, target, version)
    lead = link.margin + support
    if rival := link.rival:
        # A step that is surely stated elsewhere does not want this value.
        elsewhere = note.outcomes.get(rival.id)
        lead += 1.5 if elsewhere and elsewhere.version.weight > link.weight + 1 else 0.0
        if lead < _CLEAR and rival.is_asked:
            yield _("This value may be meant for {other}.", other=rival.named.mention)
    for twin in chain(_exchanged(note, link), _unstated_twins(note, link)):
        yield _("This value may be meant for {other}.", other=twin.named.mention)
    if outcome.is_guessed or lead < _CLEAR or any(_weaknesses(note, target, version, support)):
        yield _("The note does not clearly name this value as this step.")


def _weaknesses(
    note: MatchedNote, target: Target, version: Version, support: float
) -> Iterator[bool]:
    link, operands, names = version.best, note.operands, target.names
    mention, symbol = link.mention, link.fit.symbol
    is_denied = note.evidence.naming.against(mention, target) > 1.2 and symbol < 4.8
    needed = (_SURE if target.is_choice or symbol > 4.3 else _SURE_OF_A_RESULT) + 4 * is_denied
    yield version.weight + support < needed
    yield link.operands < 2 and not support and _has_a_double(note, link)
    if target.is_choice:
        yield _is_overtaken(note, link)
    else:
        yield symbol <= 2 and link.operands <= 2 and not support
        yield symbol < 2 and not support and operands.has_strangers(mention, target, note.stated)
        yield symbol < 4.3 and operands.lacks_inputs(mention, target, note.stated)
        yield symbol < 4.3 and _is_only_a_term(note, link)
        yield not mention.chain and not mention.unit and not support
        yield _is_out_of_turn(note, link)
        yield _is_named_better_later(note, link)
    if not target.is_choice or mention.role in ("smaller", "larger"):
        yield _is_left_behind(note, target, version)
    yield bool(names and not (names.takes_bars or names.words or names.find(mention.name)))


def _of_value(note: MatchedNote, target: Target, version: Version) -> Iterator[Message]:
    mention = version.best.mention
    if target.named.kind != "number":
        return
    if mention.number is None:
        yield _("The working has no result that can be read.")
    elif note.entry(version.best)[1]:
        yield _("The value has no unit, so its unit is a guess.")
    elif mention.unit and size_for(mention, target) is None:
        yield _("The unit does not suit this step.")
    elif not _is_rounded(target, version):
        yield _("This may be the value before it was rounded and adopted.")


def _of_inputs(
    note: MatchedNote, target: Target, mention: Mention | None, own: Mapping[str, Message | None]
) -> Message | None:
    """A sound step would look wrong beside an earlier one that is misread, or not read at all.

    Marking sets aside a doubtful value that fails. But a misread choice may well pass.
    """
    unsure = [
        id
        for id in _rests_on(note, target.id)
        if own[id] and (note.targets.by_id[id].is_choice or note.outcomes[id].is_contested)
        if not (mention and note.operands.uses(mention, note.outcomes[id].version.first))
    ]
    unread = [id for id in target.steps if id not in own and note.targets.by_id[id].is_asked]
    if unread and mention and note.uses_what_is_unread(mention, target):
        unsure += unread
    if not unsure:
        return None
    other = note.task.steps[unsure[0]].mention
    return _("It rests on {other}, which could not be read for certain.", other=other)


def _is_out_of_turn(note: MatchedNote, link: Link) -> bool:
    """A value with no working that stands before what it would be worked out from."""
    later = (note.stated.get(id, -1) > link.mention.place for id in link.fit.target.steps)
    return not link.mention.operands and any(later)


def _is_named_better_later(note: MatchedNote, link: Link) -> bool:
    """Another value close after it, though taken for another step, has this one's symbol."""
    mention = link.mention
    return any(
        fit.target is link.fit.target
        and fit.symbol > link.fit.symbol
        and not is_same(other, fit, mention, link.fit)
        for other in note.mentions[mention.place + 1 : mention.place + 3]
        for fit in note.evidence.seen.get(other, ())
    )


def _is_left_behind(note: MatchedNote, target: Target, version: Version) -> bool:
    """Later working goes on without it: it may have been capped, or multiplied by a factor."""
    ids = (id for id in note.targets.readers.get(target.id, ()) if id in note.outcomes)
    links = (note.outcomes[id].version.best for id in ids)
    readers = [x.mention for x in links if x.mention.is_worked and target.id in x.fit.target.steps]
    is_number = version.first.number is not None
    return (
        is_number
        and bool(readers)
        and not any(note.operands.uses(r, version.first) for r in readers)
    )


def _is_overtaken(note: MatchedNote, link: Link) -> bool:
    """A choice that is only named, just before a like value that is adopted and is no step."""
    mention = link.mention
    if mention.is_adopted:
        return False
    linked = {one.mention for one in note.links}
    return any(
        other.is_adopted
        and other not in linked
        and not other.is_of_a_set
        and (
            other.sizes.keys() & mention.sizes.keys()
            if mention.number
            else "diameter" in other.terms
        )
        for other in note.mentions[mention.place + 1 : mention.place + 4]
    )


def _exchanged(note: MatchedNote, link: Link) -> Iterator[Target]:
    """Two steps that each could be the other may have changed places."""
    target, rival = link.fit.target, link.rival
    theirs = note.outcomes[rival.id].version.best if rival and rival.id in note.outcomes else None
    if rival and theirs and theirs.rival is target and theirs.margin < _CLEAR:
        is_later = (rival.place or 0) > (target.place or 0)
        if is_later != (theirs.mention.place > link.mention.place) or link.margin < 2 * _CLEAR:
            yield rival


def _unstated_twins(note: MatchedNote, link: Link) -> Iterator[Target]:
    """Steps that the note lacks, and that only the order keeps this value from being."""
    for fit in note.evidence.seen.get(link.mention, ()):
        twin = fit.target
        if twin.is_asked and twin.id not in note.outcomes and twin.part == link.fit.target.part:
            weight = fit.weight + note.operands.weight(link.mention, twin, note.stated)
            if weight > link.fit.weight + link.operands - _CLEAR:
                yield twin


def _is_only_a_term(note: MatchedNote, link: Link) -> bool:
    """The g of `g + v`, where that sum follows it and is taken for no step."""
    mention, linked = link.mention, {one.mention for one in note.links}
    return any(
        mention.symbol in other.letters and other.unit == mention.unit and other not in linked
        for other in note.mentions[mention.place + 1 : mention.place + 4]
    )


def _has_a_double(note: MatchedNote, link: Link) -> bool:
    """Whether another value that is no step's fits this step almost as well."""
    return any(
        fit.weight > link.fit.weight - 1.0 and not is_same(mention, fit, link.mention, link.fit)
        for mention, fit in note.unclaimed.get(link.fit.target.id, ())
    )


def _rests_on(note: MatchedNote, id: str) -> Iterator[str]:
    """The nearest steps behind this one that the note states."""
    waiting, seen = list(note.task.parents[id]), set()
    while waiting:
        if (parent := waiting.pop()) not in seen:
            seen.add(parent)
            if parent in note.outcomes and note.targets.by_id[parent].is_asked:
                yield parent
            else:
                waiting += note.task.parents[parent]


def _support(note: MatchedNote, target: Target, version: Version) -> float:
    """Later steps that put the value in where this step belongs bear the reading out."""
    number, place = version.first.number, version.best.mention.place
    ids = (id for id in note.targets.readers.get(target.id, ()) if id in note.outcomes)
    readers = (note.outcomes[id].version for id in ids)
    if number is None:
        # Bars and profiles are borne out by the area or the modulus that is given with them.
        return 2.0 * any(0 < reader.first.place - place <= 6 for reader in readers)
    users = sum(
        reader.weight >= _SURE
        and reader.best.mention.is_worked
        and note.operands.uses(reader.best.mention, version.first)
        for reader in readers
    )
    return min(users, 2) * (2.0 if figures_of(number) > 1 else 1.2)


def _is_rounded(target: Target, version: Version) -> bool:
    value = version.best.fit.value
    if target.sizes:
        is_stated = version.is_adopted and not version.best.mention.operands
        return target.admits(value) or is_stated
    is_exact = isinstance(target.named, Step) and target.named.tolerance == EXACT
    is_whole = target.named.unit.from_si(value).is_integer()
    return is_whole or not (is_exact or "down" in target.words)
