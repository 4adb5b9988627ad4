"""How sure each reading is. A reading in doubt is never marked wrong, so doubt comes readily."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from grader.files.documents.model import UNREAD
from grader.notes.findings import Statement, StepReading
from grader.notes.matching.adoption import Outcome, Version
from grader.notes.matching.note import MatchedNote
from grader.notes.matching.targets import Target
from grader.notes.matching.units import entry_for, size_for
from grader.notes.matching.verdicts import Verdicts
from grader.notes.mentions.mention import figures_of
from solver.steps import EXACT, Step
from solver.text import Message, _

# The evidence that a sure reading needs, and its lead over any other use of the same value.
_SURE, _CLEAR = 3.5, 2.0
_CAPTION = re.compile(r"(?:рис|мал|fig|схема|ескіз|эскиз)", re.IGNORECASE)


def readings_of(note: MatchedNote) -> dict[str, StepReading]:
    readings: dict[str, StepReading] = {}
    verdicts = Verdicts(note.targets, note.stretches, note.outcomes, note.known)
    for target in note.targets.steps:
        if not target.is_asked:
            continue
        if outcome := note.outcomes.get(target.id):
            readings[target.id] = _reading(note, target, outcome, readings)
        elif target.named.kind == "truth" and (verdict := verdicts.of(target)):
            doubt = None if verdict.is_sure else _("The verdict is not stated in so many words.")
            statement = Statement("yes" if verdict.holds else "no", verdict.line)
            readings[target.id] = StepReading(statement, doubt)
    readings |= _in_pictures(note, readings)
    return {id: readings[id] for id in note.task.steps if id in readings}


def _reading(
    note: MatchedNote, target: Target, outcome: Outcome, earlier: Mapping[str, StepReading]
) -> StepReading:
    def statement(version: Version) -> Statement:
        mention = version.best.mention
        return Statement(entry_for(mention, target, note.mentions)[0], mention.line)

    doubt = next(_doubts(note, target, outcome, earlier), None)
    return StepReading(statement(outcome.version), doubt, tuple(map(statement, outcome.others)))


def _doubts(
    note: MatchedNote, target: Target, outcome: Outcome, earlier: Mapping[str, StepReading]
) -> Iterator[Message]:
    version, link = outcome.version, outcome.version.best
    mention = link.mention
    if outcome.is_contested:
        yield _("The note gives more than one value for this step, and does not say which stands.")
    if version.is_stale or version.is_rejected:
        yield _("This value seems to belong to a trial that the note gives up.")
    support = _support(note, target, version)
    if link.margin + support < _CLEAR and link.rival and link.rival.is_asked:
        yield _("This value may be meant for {other}.", other=link.rival.named.mention)
    is_bare = not (target.is_choice or link.fit.symbol > 2 or link.operands > 2 or support)
    if is_bare or version.weight + support < _SURE or link.margin + support < _CLEAR:
        yield _("The note does not clearly name this value as this step.")
    if target.named.kind == "number":
        if mention.number is None:
            yield _("The working has no result that can be read.")
        elif entry_for(mention, target, note.mentions)[1]:
            yield _("The value has no unit, so its unit is a guess.")
        elif mention.unit and size_for(mention, target) is None:
            yield _("The unit does not suit this step.")
        elif not _is_rounded(target, version):
            yield _("This may be the value before it was rounded and adopted.")
    elif (
        target.names and not target.names.takes_bars and link.fit.value not in target.names.values()
    ):
        yield _("The note does not clearly name this value as this step.")
    for id in _rests_on(note, target.id):
        parent = note.outcomes.get(id)
        is_used = parent is not None and note.operands.uses(mention, parent.version.first)
        if id in earlier and earlier[id].doubt and not is_used:
            other = note.task.steps[id].mention
            yield _("It rests on {other}, which could not be read for certain.", other=other)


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
    number = version.first.number
    users = sum(
        target.id in note.task.parents[id]
        and outcome.version.weight >= _SURE
        and note.operands.uses(outcome.version.best.mention, version.first)
        for id, outcome in note.outcomes.items()
    )
    return min(users, 2) * (2.0 if number and figures_of(number) > 1 else 1.2)


def _is_rounded(target: Target, version: Version) -> bool:
    value = version.best.fit.value
    if target.sizes:
        is_stated = version.is_adopted and not version.best.mention.operands
        return target.admits(value) or is_stated
    is_exact = isinstance(target.named, Step) and target.named.tolerance == EXACT
    is_whole = target.named.unit.from_si(value).is_integer()
    return is_whole or not (is_exact or "down" in target.words)


def _in_pictures(note: MatchedNote, readings: Mapping[str, StepReading]) -> dict[str, StepReading]:
    """Steps that are lacking just where the note has a picture or an object that cannot be read."""
    lines = note.document.lines
    pictures = [
        line.number
        for line, following in zip(lines, [*lines[1:], lines[-1]] if lines else [], strict=True)
        if UNREAD in line.text and not _CAPTION.match(following.text.strip(UNREAD + " "))
    ]
    asked = [target.id for target in note.targets.steps if target.is_asked]
    found: dict[str, StepReading] = {}
    doubt = _("This step may be in a picture or an object that could not be read.")
    first = min((mention.line for mention in note.mentions if mention.chain), default=0)
    for at, id in enumerate(asked if pictures else ()):
        if id not in readings:
            low = next((readings[x].adopted.line for x in asked[:at][::-1] if x in readings), first)
            high = next((readings[x].adopted.line for x in asked[at:] if x in readings), 10**9)
            if line := next((n for n in pictures if min(low, high) <= n <= max(low, high)), None):
                found[id] = StepReading(Statement("", line), doubt)
    return found
