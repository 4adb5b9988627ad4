"""Which given each column of a table of variants holds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice, zip_longest

from grader.files import Grid, Merge
from grader.files.grid import Row, text_at
from grader.files.headers import fields_in
from grader.files.labels import Labels, Match
from grader.files.spans import with_whole_header
from solver.errors import InputError
from solver.task import Task
from solver.text import _
from solver.values import Plain, fold

_TOP = 30
_WIDEST_TURNED = 2000
# Less sure than any match that `Labels` makes.
_GUESSED = 100


def best_header(
    grids: list[Grid], labels: Labels, task: Task
) -> tuple[Grid, int, dict[int, Match]]:
    """The sheet, the row that names the most givens, and those givens by column."""
    # A workbook may have a sheet for each task.
    grids = [grid for grid in grids if fold(grid.name) == fold(task.id)] or grids
    turned = [
        Grid(
            list(zip_longest(*grid.rows)),
            grid.name,
            merged=[Merge(m.column, m.row, m.columns, m.rows) for m in grid.merged],
        )
        for grid in grids
        if len(grid.rows) <= 10 * _TOP and max(map(len, grid.rows), default=0) <= _WIDEST_TURNED
    ]
    best: tuple[Grid, int, dict[int, Match]] = (Grid(()), 0, {})
    for grid in grids + turned:
        for number, row in islice(grid.filled(), _TOP):
            found = _givens_in(row, labels, task)
            if _count(found) > _count(best[2]):
                best = grid, number, found
    grid, number, found = best
    if number:
        grid = with_whole_header(grid, number)
        found = _givens_in(grid.rows[number - 1], labels, task)
    return grid, number, found


def _count(columns: Mapping[int, Match]) -> int:
    return len({match.named.id for match in columns.values()})


def _givens_in(row: Row, labels: Labels, task: Task) -> dict[int, Match]:
    matches = {c: labels.find_in_question(text_at(row, c)) for c in range(len(row))}
    found = {column: given for column, match in matches.items() if (given := _given(match, task))}
    absent = task.givens.keys() - {match.named.id for match in found.values()}
    for column, match in matches.items():
        if match is None or column in found:
            continue
        # `h` names a step of the task, but in a table of givens it may be `H` typed small.
        ids = [id for id in task.givens if id.lower() == match.named.id.lower()]
        if len(ids) == 1 and ids[0] in absent:
            found[column] = Match(task.givens[ids[0]], _GUESSED, match.unit)
    return dict(sorted(found.items()))


def usual_values(task: Task, id: str) -> list[float]:
    usual = [*(task.givens[id].draws or ()), task.example.get(id)]
    return [one for one in usual if isinstance(one, int | float)]


def check_guesses(
    file: str,
    task: Task,
    header: Row,
    columns: Mapping[int, Match],
    variants: Mapping[int, Mapping[str, Plain]],
) -> None:
    """A column that bears a step's name is taken for a given only if its values suit the given."""
    for column, match in columns.items():
        id = match.named.id
        sizes = usual_values(task, id)
        values = [
            one for given in variants.values() if isinstance(one := given.get(id), int | float)
        ]
        if (
            match.doubt == _GUESSED
            and sizes
            and any(not min(sizes) / 2 <= one <= 2 * max(sizes) for one in values)
        ):
            raise InputError(
                _(
                    "{file}: the column “{column}” is named as a step of the task, and its values "
                    "are unlike those of the given {name}. If it is {name}, head it so.",
                    file=file,
                    column=text_at(header, column),
                    name=id,
                )
            )


def _given(match: Match | None, task: Task) -> Match | None:
    """The given that is named, directly or by the choice that it prescribes."""
    for given in task.givens.values():
        if match and match.named.id in (given.id, given.prescribes):
            return replace(match, named=given)
    return None


def check_columns(file: str, task: Task, header: Row, columns: dict[int, Match]) -> None:
    ids = [match.named.id for match in columns.values()]
    absent = [id for id in task.givens if id not in ids]
    lacking = [
        id for id in absent if task.givens[id].default is None and task.givens[id].derived is None
    ]
    known = {*columns, *fields_in(header).values()}
    # A column that names nothing may be a misspelt one, whose default must not slip in.
    unknown = [text for c in range(len(header)) if c not in known and (text := text_at(header, c))]
    if lacking or not columns:
        raise InputError(
            _(
                "{file} has no column for: {names}. Head each column with the name of its given.",
                file=file,
                names=lacking or absent,
            )
        )
    if absent and unknown:
        raise InputError(
            _(
                "{file}: the column “{column}” is no given of this task. Delete it, or rename it "
                "to one of: {names}.",
                file=file,
                column=unknown[0],
                names=absent,
            )
        )
    for id in ids:
        if ids.count(id) > 1:
            raise InputError(_("{file} has two columns for {name}. Keep one.", file=file, name=id))
