"""Giving out variants. Once stored, a paper never changes."""

from __future__ import annotations

import secrets
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from grader.files import File
from solver.errors import InputError
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain
from stepmark.catalogue.labels import labels_of
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.listed_variants import listed_number, objections, refusal
from stepmark.course.paths import SETTINGS_FILE
from stepmark.course.storage.records import IssuedPaper, Member
from stepmark.files.disk import read_file
from variants.assign import Variant, assign
from variants.manual import manual_table

# No 0, o, 1, i or l: a token may be copied by hand.
_TOKEN_LETTERS = "23456789abcdefghjkmnpqrstuvwxyz"
_TOKEN_LENGTH = 10


def allot(course: CourseFolder) -> list[Message]:
    """Give a variant of each task to each student who has none. Returns the warnings.

    A variant that the class list names is given as it is. If one cannot be, none is given.
    """
    warnings: list[Message] = []
    faults: list[Message] = []
    with course.store.transaction():
        members, papers = course.store.members(), course.current_papers()
        for task in course.schemes:
            waiting = [m for m in members if m.active and (m.number, task) not in papers]
            if not waiting:
                continue
            table = _table(course, task)
            found = objections(course.schemes[task].task, table, members, course.store.papers())
            faults += found.faults
            if not faults:
                named = {i: n for i, m in enumerate(waiting) if (n := listed_number(m)) is not None}
                places = [named.get(index, member.place) for index, member in enumerate(waiting)]
                warnings += found.warnings + _give(course, task, waiting, places, table, named)
        if faults:
            raise InputError(refusal(faults))
    return warnings


def new_variant(course: CourseFolder, member: Member, task: str) -> IssuedPaper:
    """A generated variant that nobody has. The student's old one, and their work on it, is kept."""
    with course.store.transaction():
        numbers = [paper.variant for paper in course.store.papers() if paper.task == task]
        members = course.store.members()
        numbers += filter(None, map(listed_number, members))
        last = max((*numbers, *_table(course, task), len(members)))
        _give(course, task, [member], [last + 1], {})
        return course.current_papers(member.number)[member.number, task]


def _give(
    course: CourseFolder,
    task: str,
    members: Sequence[Member],
    places: Sequence[int],
    table: Mapping[int, Mapping[str, Plain]],
    named: Collection[int] = (),
) -> list[Message]:
    if not course.settings.seed:
        raise InputError(
            _(
                '{file} has no seed. Add a line such as seed = "any secret text".',
                file=SETTINGS_FILE,
            )
        )
    scheme = course.schemes[task]
    taken = {
        paper.variant: {id: value for id, value in paper.given.items() if id in scheme.task.givens}
        for paper in course.store.papers()
        if paper.task == task
    }
    given = assign(scheme.task, places, table, taken, course.settings.seed, scheme.tolerance, named)
    for member, variant in zip(members, given.variants, strict=True):
        course.store.add_paper(_paper(member, task, variant))
    return given.warnings


def _paper(member: Member, task: str, variant: Variant) -> IssuedPaper:
    token = "".join(secrets.choice(_TOKEN_LETTERS) for _letter in range(_TOKEN_LENGTH))
    return IssuedPaper(token, member.number, task, variant.number, variant.given, variant.generated)


def _table(course: CourseFolder, id: str) -> Mapping[int, Mapping[str, Plain]]:
    source, task = course.settings.tasks[id].variants, course.schemes[id].task
    return variant_table(source, task, course.folder, course.settings.decimal_comma)


def variant_table(
    source: str | File, task: Task, folder: Path, decimal_comma: bool
) -> Mapping[int, Mapping[str, Plain]]:
    """`source` is "table", "generated", or the teacher's table or its path within `folder`."""
    if source in ("table", "generated"):
        return manual_table(task) if source == "table" else {}
    from stepmark.catalogue.table_files import read_variants

    file = source if isinstance(source, File) else read_file(folder / source)
    return read_variants(file, task, decimal_comma, labels_of(task))
