"""Taking in a class list. Once variants are issued, nobody is dropped or renumbered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from solver.text import Message, _
from stepmark.course.class_list.matching import alike, match_students, own_words, unmatched, updated
from stepmark.course.class_list.reading import Student
from stepmark.course.storage.records import IssuedPaper, Member
from stepmark.course.storage.store import Store


@dataclass(frozen=True)
class Enrolment:
    added: list[Member]
    known: list[Member]
    warnings: list[Message]
    # The whole class as it then stands, in order.
    members: list[Member] = field(default_factory=list)


def enrol(store: Store, students: Sequence[Student]) -> Enrolment:
    with store.transaction():
        enrolment = planned(store.members(), store.papers(), students)
        if not store.paper_count():
            store.clear_members()
        store.save_members(enrolment.members)
    return enrolment


def planned(
    earlier: Sequence[Member], papers: Sequence[IssuedPaper], students: Sequence[Student]
) -> Enrolment:
    """What `enrol` would do with this list."""
    # While nothing hangs on the old list, a corrected one simply replaces it.
    old = list(earlier) if papers else []
    matched = match_students(students, old)
    numbers = count(max((member.number for member in old), default=0) + 1)
    listed = [
        updated(matched.get(row) or Member(next(numbers), ""), student)
        for row, student in enumerate(students)
    ]
    if any(student.variant for student in students):
        # In a list that gives variants, an empty cell withdraws one.
        listed = [replace(m, variant=s.variant) for m, s in zip(listed, students, strict=True)]
    absent = unmatched(old, matched)
    added = [member for row, member in enumerate(listed) if row not in matched]
    # A short list of latecomers goes after the class; a whole list sets the order.
    is_whole_list = len(matched) >= len(absent)
    by_number = {member.number: member for member in (*old, *listed)}
    order = [*listed, *absent] if is_whole_list else [*old, *added]
    members = [replace(by_number[m.number], place=place) for place, m in enumerate(order, 1)]
    warnings = _warnings(added, [m for m in absent if m.active], is_whole_list)
    if not old:
        warnings += _dropped(list(earlier), listed)
    warnings += _variants_held(students, matched, papers)
    return Enrolment(added, [listed[row] for row in matched], warnings, members)


def _variants_held(
    students: Sequence[Student], matched: dict[int, Member], papers: Sequence[IssuedPaper]
) -> list[Message]:
    """One who was given a new variant in place of the listed one is not reported."""
    ever = {(paper.student, paper.task, str(paper.variant)) for paper in papers}
    named = {member.number: (member, students[row].variant) for row, member in matched.items()}
    warnings = []
    for paper in {(paper.student, paper.task): paper for paper in papers}.values():
        member, variant = named.get(paper.student, (None, ""))
        if member is None or variant in ("", str(paper.variant)):
            continue
        if variant != member.variant or (paper.student, paper.task, variant) not in ever:
            warnings.append(
                _(
                    "The list gives {name} variant {listed}, but they already hold variant {held} "
                    "of {task}. That paper stays, and their work is marked by it.",
                    name=member.label,
                    listed=variant,
                    held=paper.variant,
                    task=paper.task,
                )
            )
    return warnings


def _dropped(earlier: list[Member], listed: list[Member]) -> list[Message]:
    kept = {own_words(member) for member in listed}
    names = [member.name for member in earlier if own_words(member) not in kept]
    message = _(
        "Nothing had been issued, so this list replaces the earlier one. No longer listed: "
        "{names}. To teach several groups, put them in one list.",
        names=names,
    )
    return [message] if names else []


def _warnings(added: list[Member], absent: list[Member], is_whole_list: bool) -> list[Message]:
    if not absent:
        return []
    if not is_whole_list:
        doubles = [new.label for new, old in zip(added, alike(added, absent), strict=True) if old]
        doubled = _(
            "Added as new, though the course has students of these names under another id or "
            "spelling: {names}. If they are the same people, remove the new entries with "
            "stepmark student.",
            names=doubles,
        )
        return [doubled] if doubles else []
    warnings = [
        _(
            "Not in the new list, but kept: {names}. To take one out, use stepmark student "
            "with --remove.",
            names=[member.label for member in absent],
        )
    ]
    if added:
        warnings.append(
            _(
                "Added as new: {names}. If one of them is a kept student under another spelling, "
                "remove the new entry and rename the old one with stepmark student.",
                names=[member.label for member in added],
            )
        )
    return warnings
