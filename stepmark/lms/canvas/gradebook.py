"""Canvas's gradebook import, made from its gradebook export."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.files import File, read_grids
from grader.files.grid import text_at
from solver.errors import InputError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.publishing.parcels import Dispatch
from stepmark.course.settings.scales import Scale
from stepmark.lms.accounts import Account, match
from stepmark.lms.files import (
    Export,
    csv_bytes,
    excused_warning,
    grade_text,
    no_maximum,
    read_number,
    replaced_warning,
    second_penalty_warning,
)

GRADES = "canvas-grades.csv"
_ASSIGNMENT = re.compile(r"(?P<title>.*) \((?P<id>[0-9]+)\)")
_NOT_TO_BE_GRADED = ("EX", "N/A")


@dataclass(frozen=True)
class Gradebook:
    """The columns that say who a student is, and last the assignment's. `rows` are by user id."""

    header: list[str]
    most: float
    rows: dict[str, list[str]]

    def account(self, user: str) -> Account:
        cells = dict(zip(self.header, self.rows[user], strict=True))
        name, login = (
            " ".join(self.rows[user][: self.header.index("ID")]),
            cells.get("SIS Login ID"),
        )
        email = login if login and "@" in login else ""
        return Account(user, name, email, cells.get("SIS User ID", ""), lasting_id=user)


def read_gradebook(file: File, column: str | None) -> Gradebook:
    """`column` is the assignment's title or id. It may be left out if there is only one."""
    filled = [row for grid in read_grids(file)[:1] for _number, row in grid.filled()]
    header = [text_at(row, at) for row in filled[:1] for at in range(len(row))]
    if "ID" not in header[1:3] or "Section" not in header:
        raise InputError(
            _(
                "{file} is not Canvas's gradebook: it needs the columns Student, ID and Section. "
                "In Canvas, choose Grades, Export, Export Entire Gradebook.",
                file=file.name,
            )
        )
    kept = [*range(header.index("Section") + 1), _assignment_column(header, column, file.name)]
    rows, user = [[text_at(row, at) for at in kept] for row in filled[1:]], header.index("ID")
    # The row of points possible is the one that has a number and no student.
    most = next(filter(None, (read_number(row[-1]) for row in rows if not row[user])), None)
    if most is None:
        raise no_maximum(file.name)
    return Gradebook([header[at] for at in kept], most, {r[user]: r for r in rows if r[user]})


def _assignment_column(header: list[str], wanted: str | None, file: str) -> int:
    found = {at: title for at, text in enumerate(header) if (title := _ASSIGNMENT.fullmatch(text))}
    fitting = [
        at
        for at, title in found.items()
        if not wanted or wanted.strip().casefold() in map(str.casefold, title.group(0, 1, 2))
    ]
    if len(fitting) == 1:
        return fitting[0]
    if not found:
        raise InputError(
            _("{file} lists no assignment. Publish it in Canvas, and export again.", file=file)
        )
    raise InputError(
        _(
            "Say with --column which assignment of {file} takes the grades, by its title or "
            "number: {titles}.",
            file=file,
            titles=[title[0] for title in found.values()],
        )
    )


def canvas_import(course: CourseFolder, book: Gradebook, marks: Dispatch, scale: Scale) -> Export:
    """Only rows with a mark are kept, since an empty cell erases the grade."""
    accounts = match([book.account(user) for user in book.rows], course.store.members())
    rows, excused, changes, sent = [], [], [], []
    parcels, warnings = marks.addressed(accounts)
    for parcel in parcels:
        *identity, old = book.rows[accounts[parcel.member.number].key]
        if old.upper() in _NOT_TO_BE_GRADED:
            excused.append(parcel.member.label)
            continue
        new = grade_text(scale.out_of(parcel.score or 0, book.most))
        rows.append([*identity, new])
        changes.append((parcel.member, old, new))
        sent.append(parcel)
    warnings += excused_warning(excused)
    if not rows:
        raise InputError(warnings[0])
    possible = ["    Points Possible", *[""] * (len(book.header) - 2), grade_text(book.most)]
    steps = [
        _(
            "If the assignment shows its grade as a letter or on a GPA scale whose names are "
            "numbers, set “Display Grade as” to “Points” first: Canvas would take points for a "
            "grade's name."
        ),
        _("In Canvas, choose Grades, Import, and give it the file."),
        _(
            "Check that only “{title}” changes, and save. This file carries no comments and no "
            "feedback: stepmark push sends those.",
            title=book.header[-1],
        ),
    ]
    warnings += [*marks.warnings, *second_penalty_warning(sent), *replaced_warning(changes)]
    return Export({GRADES: csv_bytes([book.header, possible, *rows])}, len(rows), steps, warnings)
