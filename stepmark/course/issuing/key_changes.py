"""Telling the teacher what has changed under the sheets that students hold."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from types import MappingProxyType

from solver.errors import StepmarkError
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.storage.records import IssuedPaper
from stepmark.files.names import quoted

# By task: the steps whose values have moved although the recorded method has not.
Moved = Mapping[str, Sequence[str]]
_NOTHING: Moved = MappingProxyType({})
_BY_BOTH = _("Each student gets the better of the marks by their own sheet and by the new one.")
_BY_KEY = _("Answers that match the key of the student's own sheet keep their credit.")
_UNPROTECTED = _(
    "The earlier tables and formulas were not stored, so the work is marked with the new ones. "
    "If students followed their sheets, change them back."
)


@dataclass(frozen=True)
class Change:
    """How some students' sheets differ from what the course says today."""

    task: str
    statement: Message
    # How work is marked while those sheets count.
    effect: Message
    # It tells this change from any later one.
    key: str
    # None until the teacher has decided whether those sheets count.
    counts: bool | None = None

    @property
    def verdict(self) -> Message:
        return {
            None: _("Those sheets count until you decide."),
            True: _("You have let those sheets count."),
            False: _("You have withdrawn those sheets."),
        }[self.counts]


def note_printed(course: CourseFolder) -> list[Message]:
    """Call it before the sheets are made. Returns the warnings."""
    active = {member.number for member in course.store.members() if member.active}
    renewed: dict[str, None] = {}
    with course.store.transaction():
        for paper in course.current_papers().values():
            if paper.student in active and not course.editions.is_held(paper):
                sheets = course.editions.sheets(paper)
                if sheets and course.editions.earlier(paper.task, sheets[0]):
                    renewed[paper.task] = None
                _hand_out(course, paper)
    told = _("{task}: the sheets now differ, so hand the new sheets out.", task=list(renewed))
    return [*changed_key_warnings(course), *([told] if renewed else [])]


def note_shown(course: CourseFolder, paper: IssuedPaper) -> None:
    """The student's own page is a sheet too."""
    if not course.editions.is_held(paper):
        solution = course.solution(paper)
        course.store.write_together(lambda: course.editions.hand_out(paper, solution))


def changes(course: CourseFolder, moved: Moved = _NOTHING) -> list[Change]:
    editions, kept, found = course.editions, course.store.kept_changes.all(), []
    for task, sheet in course.store.editions_issued():
        if task in course.schemes and (old := editions.earlier(task, sheet)):
            key = f"{old.digest} {editions.digest(task)}"
            statement = reduce(_and, old.values, _statement(task, old.differences))
            effect = _UNPROTECTED if old.is_lost else _BY_BOTH if old.scheme else _BY_KEY
            counts = False if sheet.withdrawn else kept.get(key)
            found.append(Change(task, statement, effect, key, counts))
    for task, steps in moved.items():
        key = f"{editions.digest(task)} {' '.join(steps)}"
        statement = _statement(task, [_("the value of {steps}", steps=list(steps))])
        found.append(Change(task, statement, _BY_KEY, key, kept.get(key)))
    return found


def changed_key_warnings(course: CourseFolder, moved: Moved = _NOTHING) -> list[Message]:
    choice = _(
        "Say whether those sheets still count: on the page of results, or with {command} and "
        "--keep or --withdraw.",
        command=f"stepmark earlier-sheets {quoted(course.folder)}",
    )
    undecided = (one for one in changes(course, moved) if one.counts is None)
    return [reduce(_and, (one.statement, one.effect, choice)) for one in undecided]


def _statement(task: str, differences: list[Message | str]) -> Message:
    return _(
        "{task}: {differences} changed after the sheets were issued.",
        task=task,
        differences=differences,
    )


def _and(first: Message, second: Message) -> Message:
    return _("{first} {second}", first=first, second=second)


def settle_changes(course: CourseFolder, task: str | None, moved: Moved, *, keep: bool) -> None:
    """Sheets that are withdrawn stay stored, and `keep` brings them back."""
    store, editions = course.store, course.editions
    tasks = [task] if task else list(course.schemes)
    with store.transaction():
        for paper in (one for one in store.papers() if one.task in tasks):
            sheets = store.sheets(paper.token)
            for sheet in sheets:
                if editions.earlier(paper.task, sheet):
                    store.save_sheet(replace(sheet, withdrawn=not keep))
                elif not keep:
                    store.save_sheet(replace(sheet, withdrawn=True))
            if sheets and not keep:
                _hand_out(course, paper)
        for change in changes(course, moved) if keep else ():
            if change.task in tasks:
                store.kept_changes.put(change.key, True)


def _hand_out(course: CourseFolder, paper: IssuedPaper) -> None:
    solution = None
    with suppress(StepmarkError):  # Issuing and marking report this.
        solution = course.solution(paper)
    course.editions.hand_out(paper, solution)
