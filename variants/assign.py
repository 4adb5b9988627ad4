"""Who gets which variant."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from solver.errors import InputError, StepmarkError
from solver.scheme import DEFAULT_TOLERANCE
from solver.solution import solve
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain
from variants.generate import Generator


@dataclass(frozen=True)
class Variant:
    """`given` is complete, with defaults and derived values, so that it can be kept for ever."""

    number: int
    given: dict[str, Plain]
    generated: bool


@dataclass(frozen=True)
class Assignment:
    """One variant for each place, in the order of the places."""

    variants: list[Variant]
    warnings: list[Message]


def assign(
    task: Task,
    places: Sequence[int],
    table: Mapping[int, Mapping[str, Plain]],
    taken: Mapping[int, Mapping[str, Plain]],
    seed: str,
    tolerance: float = DEFAULT_TOLERANCE,
    named: Collection[int] = (),
) -> Assignment:
    """Give each place in the class list that row of `table`, else a free row, else new givens.

    `taken` holds the variants already issued, by number. The order of `places` does not change
    who gets what. `named` holds the indexes of those `places` that are variants' own numbers:
    each of them is given as it is, to however many students.
    """
    numbers = _numbers(places, table, taken, named)
    givens = {
        number: _row(task, number, table if number in table else taken)
        for number in sorted(set(numbers))
        if number in table or number in taken
    }
    to_draw = sorted(set(numbers) - set(givens))
    if to_draw:
        issued = [*taken.values(), *givens.values()]
        generator = Generator(task, seed, issued, tolerance)
        givens |= {number: generator.draw(str(number)) for number in to_draw}
    variants = [Variant(number, givens[number], number not in table) for number in numbers]
    return Assignment(variants, _twins(task, givens, taken))


def _numbers(
    places: Sequence[int],
    table: Mapping[int, object],
    taken: Mapping[int, object],
    named: Collection[int],
) -> list[int]:
    found = {index: places[index] for index in named}
    used = {*taken, *found.values()}

    def waiting() -> list[int]:
        return sorted((i for i in range(len(places)) if i not in found), key=places.__getitem__)

    def give(index: int, number: int) -> None:
        found[index] = number
        used.add(number)

    for index in waiting():
        if places[index] in table and places[index] not in used:
            give(index, places[index])
    for index, row in zip(waiting(), sorted(set(table) - used), strict=False):
        give(index, row)
    for index in waiting():
        if places[index] not in used:
            give(index, places[index])
    for number, index in enumerate(waiting(), start=max(used, default=0) + 1):
        give(index, number)
    return [found[index] for index in range(len(places))]


def _row(task: Task, number: int, table: Mapping[int, Mapping[str, Plain]]) -> dict[str, Plain]:
    try:
        return solve(task, table[number]).given
    except StepmarkError as error:
        raise InputError(
            _(
                "Variant {number} in the table of variants cannot be used. {reason}",
                number=number,
                reason=error.message,
            )
        ) from error


def _twins(
    task: Task, new: Mapping[int, Mapping[str, Plain]], taken: Mapping[int, Mapping[str, Plain]]
) -> list[Message]:
    groups: dict[frozenset[tuple[str, Plain]], list[int]] = {}
    for number, given in {**taken, **new}.items():
        groups.setdefault(frozenset(given.items()), []).append(number)
    return [
        _(
            "Variants {numbers} of {task} have the same givens, so their students will have the "
            "same answers. To avoid this, give one of them a new variant.",
            numbers=sorted(numbers),
            task=task.id,
        )
        for numbers in groups.values()
        if len(numbers) > 1 and any(n in new and new[n] != taken.get(n) for n in numbers)
    ]
