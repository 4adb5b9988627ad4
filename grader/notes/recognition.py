"""Whether a document is an explanatory note, and of which task."""

from __future__ import annotations

import re
from bisect import bisect
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate
from types import MappingProxyType

from grader.files.documents.model import UNREAD, TextDocument
from grader.files.entry import TOKEN
from grader.notes.matching.note import MatchedNote
from grader.notes.matching.targets import Targets, targets_of
from grader.notes.mentions.respelling import respelt
from grader.notes.mentions.text import NoteText
from grader.notes.naming.words import terms_in
from grader.notes.working import chains_of
from solver.task import Task
from solver.tasks import load_task, task_ids

_SURE, _LEAST_STEPS = 4.0, 4
_SHORTLIST, _MOST_FORMULAS, _FORMULAS_TO_TELL = 4, 70, 30
_WORD = re.compile(r"(?<![\w{])[^\W\d_]{4,}(?![\w{])")
_ID = re.compile(r"[A-Za-z]\w*_\w+ ?=|[a-z]{3,} ?=")
_TITLE_PAGE = re.compile(r"кафедр|записка|ун[иі]верситет|department of|universit", re.IGNORECASE)
# No task but a project has so many steps, and no note of another task states so many of them.
_A_PROJECT, _BEYOND_RIVALS, _BEYOND_RIVALS_IF_LONG = 60, 27, 14


@dataclass(frozen=True)
class _Fitness:
    task: Task
    weight: float
    steps: int
    is_enough: bool
    # Few steps are lacking among those that it states.
    is_close: bool


def is_note(document: TextDocument) -> bool:
    """A note has working set in words, or much running text. A form or a list has neither."""
    lines = _beginning(document, _FORMULAS_TO_TELL).lines
    chains = [c for c in chains_of(respelt(replace(document, lines=lines))) if not c.is_limit]
    worked = [chain for chain in chains if chain.numbers]
    prose = sum(len(_WORD.findall(line.text)) >= 4 for line in lines if line.cell is None)
    if len(worked) + sum(UNREAD in line.text for line in lines) < 3:
        return prose >= 8 and not any(TOKEN.search(line.text) for line in lines)
    ids = sum(bool(_ID.match(line.text)) for line in lines)
    signs = (
        prose >= 3,
        len(worked) >= 5 and ids < 2,
        sum(len(_WORD.findall(line.text)) >= 2 for line in lines) >= 4 and ids < 3,
        sum(bool(chain.before) for chain in worked) >= 4,
        sum(line.is_heading for line in lines) >= 3,
        any(_TITLE_PAGE.search(line.text) for line in lines[:12]),
    )
    return any(signs)


def task_of(
    document: TextDocument,
    tasks: Sequence[Task],
    labels: Mapping[str, Mapping[str, str]] = MappingProxyType({}),
) -> Task | None:
    """None unless the note works through one of `tasks`, and no other built-in task fits better."""
    stems = frozenset().union(*(targets_of(task, labels).option_stems for task in tasks))
    is_long = _beginning(document, 3 * _MOST_FORMULAS).lines != document.lines
    text = NoteText(
        _beginning(document, _FORMULAS_TO_TELL + 10 if is_long else _MOST_FORMULAS), stems
    )

    def likeliest(among: Sequence[Task]) -> _Fitness | None:
        ranked = sorted((targets_of(task, labels) for task in among), key=partial(_overlap, text))
        found = (_fitness(text, targets) for targets in ranked[-_SHORTLIST:])
        return max(found, key=lambda fitness: fitness.weight, default=None)

    best = likeliest(tasks)
    if best is None or not best.is_enough:
        return None
    is_settled = best.steps >= (_BEYOND_RIVALS_IF_LONG if is_long else _BEYOND_RIVALS)
    if not (is_settled and best.is_close):
        own = {task.id for task in tasks}
        rival = likeliest([load_task(id) for id in task_ids() if id not in own])
        # A teacher's own task may be a built-in one, changed; a part of a project is like a task.
        is_plain = best.task.id in task_ids() and len(best.task.steps) < _A_PROJECT
        if rival and rival.is_enough and best.weight < (0.92 if is_plain else 0.7) * rival.weight:
            return None
    return best.task


def _beginning(document: TextDocument, formulas: int) -> TextDocument:
    counts = accumulate("=" in line.text for line in document.lines)
    return replace(document, lines=document.lines[: bisect(list(counts), formulas)])


def _overlap(text: NoteText, targets: Targets) -> float:
    """A quick guess, by the symbols and the words that the two share."""
    written = {mention.symbol for mention in text.mentions if mention.symbol}
    known = {symbol for target in targets.all for symbol in target.symbols}
    stated = sum(not written.isdisjoint(target.symbols) for target in targets.steps)
    shares = len(written & known) / (len(written) + 1) + stated / min(len(targets.steps), 90)
    return shares + _titled(text, targets)


def _titled(text: NoteText, targets: Targets) -> float:
    """How much of the task's title stands on the note's first page and in its headings."""
    lines = text.document.lines
    opening = (line for line in lines if line.number <= 14 or line.is_heading)
    said = frozenset().union(*(terms_in(line.text) for line in opening))
    return max(len(title & said) / (len(title) + 0.5) for title in targets.titles)


def _fitness(text: NoteText, targets: Targets) -> _Fitness:
    note = MatchedNote(text, targets, roughly=True)
    found = {id: outcome.version.weight for id, outcome in note.outcomes.items()}
    asked = [target for target in targets.steps if target.is_asked]
    sure = [t for t in asked if found.get(t.id, 0.0) >= _SURE and not t.is_choice]
    if len(asked) >= _A_PROJECT:
        # It may be handed in a part at a time.
        counts = Counter(target.part for target in sure)
        asked = [target for target in asked if counts[target.part] >= 3]
    lacking = sum(target.id not in found for target in asked)
    weights = (found[target.id] for target in asked if target.id in found)
    weight = max(sum(min(max(one, 0.0), 9.0) for one in weights) - 3.0 * lacking, 0.0)
    weight *= 1 + 0.3 * _titled(text, targets)
    worked = {mention.place for mention in text.mentions if mention.is_worked and mention.operands}
    explained = worked & {link.mention.place for link in note.links if link.weight >= 3.0}
    last = max((target.place or 0 for target in sure), default=0)
    due = [target.id in found for target in targets.steps[:last] if target.is_asked]
    is_close = sum(due) >= 0.7 * len(due)
    least = min(_LEAST_STEPS, len(targets.steps) / 2)
    is_explained = len(explained) >= 0.3 * len(worked) or lacking < 0.4 * len(asked)
    # A task sheet's reference tables name many steps, and work none out.
    stated = [note.outcomes[target.id].version.best.mention for target in sure]
    is_own = sum(m.is_worked or not (m.chain and m.chain.cell) for m in stated) >= min(least, 3)
    is_enough = len(sure) >= least and is_explained and is_own and weight > 0
    return _Fitness(targets.task, weight, len(sure), is_enough, is_close)
