"""The variants that a class list names: which of them can be issued, and who has the others."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count

from solver.errors import StepmarkError
from solver.solution import solve
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain
from stepmark.course.storage.records import IssuedPaper, Member


@dataclass(frozen=True)
class Objections:
    """Nothing is issued while there are `faults`."""

    faults: list[Message]
    warnings: list[Message]


def listed_number(member: Member) -> int | None:
    return int(member.variant) if re.fullmatch("[0-9]{1,9}", member.variant) else None


def objections(
    task: Task,
    table: Mapping[int, Mapping[str, Plain]],
    members: Sequence[Member],
    papers: Sequence[IssuedPaper],
) -> Objections:
    """For those of the class who have no paper of this task yet."""
    holders = {paper.student for paper in papers if paper.task == task.id}
    issued = {paper.variant for paper in papers if paper.task == task.id}
    known = {*issued, *map(listed_number, members)}
    # A list that counts 1, 2, 3 on past the table's end means more variants than the table has.
    first_gap = next(number for number in count(1) if number not in known)

    @cache
    def unsolvable(number: int) -> Message | None:
        try:
            solve(task, table[number])
        except StepmarkError as error:
            return error.message
        return None

    faults, beyond = [], []
    for member in members:
        if not (member.active and member.variant) or member.number in holders:
            continue
        number, reason = listed_number(member), None
        if number is None:
            reason = _("It is not a number.")
        elif number in table:
            reason = unsolvable(number)
        elif table and number not in issued and max(table) < number < first_gap:
            beyond.append(member.label)
        elif table and number not in issued:
            reason = _(
                "The table has no such row: its variants run from {first} to {last}.",
                first=min(table),
                last=max(table),
            )
        if reason:
            faults.append(
                _(
                    "{name} cannot be given variant “{variant}” of {task}. {reason}",
                    name=member.label,
                    variant=member.variant,
                    task=task.id,
                    reason=reason,
                )
            )
    drawn = _(
        "The table of {task} ends before the variants that the list gives to {names}. They get "
        "generated givens under those numbers.",
        task=task.id,
        names=beyond,
    )
    return Objections(faults, [drawn] if beyond else [])


def refusal(faults: Sequence[Message]) -> Message:
    return _(
        "{faults} No variants are issued until this is mended. Correct the class list and load "
        "it again, or change the task's variants.",
        faults=_joined(faults),
    )


def _joined(sentences: Sequence[Message]) -> Message:
    if len(sentences) == 1:
        return sentences[0]
    half = len(sentences) // 2
    return _("{first} {second}", first=_joined(sentences[:half]), second=_joined(sentences[half:]))
