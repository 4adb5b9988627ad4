"""A sheet with a row for each student: a teacher's table, or the responses to an online form."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice

from grader.files.entry import TOKEN, Course, Draft
from grader.files.forms import most_steps_in_a_column
from grader.files.grid import Grid, Row, cell_at, text_at
from grader.files.headers import NAME_FIELDS, email_in, field_of, fields_in, full_name
from grader.files.labels import is_number
from grader.files.sources import File
from grader.files.spans import is_numbering, with_name_parts, with_whole_header
from grader.files.timestamps import read_stamps
from grader.reading.answer import tidy
from grader.reading.units import meanings
from solver.errors import InputError
from solver.text import _

_TOP, _WIDEST = 30, 16_384
_OWNER_FIELDS = (*NAME_FIELDS, "email", "login", "id", "participant", "variant", "token")
_TOTAL = re.compile("(?:total|average|[ву]сього|разом|середнє|итого|всего|среднее):?", re.I)
# The columns that a quiz adds beside each question.
_QUIZ = re.compile(
    r"(?:points|feedback|бали|баллы|відгук|отзыв|оцінка|оценка) [-–—] .*"
    r"|.*\[(?:score|feedback|оцінка|оценка|бали|баллы|відгук|отзыв)\]",
    re.IGNORECASE,
)


def read_class_table(grid: Grid, course: Course, file: File) -> list[Draft] | None:
    """None if the sheet has no header that names steps."""
    candidates = [(_weight(row, course), -n) for n, row in islice(grid.filled(), _TOP)]
    weight, upwards = max(candidates, default=(0, 0))
    if weight < 2 or weight <= most_steps_in_a_column(grid, course):
        return None
    grid = with_whole_header(grid, -upwards)
    header = grid.rows[-upwards - 1]
    questions = _questions(header, course)
    fields = fields_in(header, questions)
    if "started" in fields and text_at(header, fields.get("id")).lower() in ("id", "ід", "ид"):
        # Microsoft Forms numbers its responses in this column.
        fields = fields_in(header, questions | {fields["id"]: ""})
    rows = [(number, row) for number, row in grid.filled(-upwards) if row != header]
    rows = [(n, row) for n, row in rows if not any(map(_TOTAL.fullmatch, map(str, row[:3])))]
    fields = with_name_parts(fields, header, [row for _number, row in rows])
    if any(field in fields for field in NAME_FIELDS):
        rows = [(n, row) for n, row in rows if not (is_numbering(row) and full_name(row, fields))]
    units: Row = ()
    if rows and is_units(rows[0][1], questions):
        owner = (text_at(rows[0][1], fields.get(field)) for field in _OWNER_FIELDS)
        units = () if any(text.strip("-–—") for text in owner) else rows.pop(0)[1]
    times = [cell_at(row, fields.get("submitted")) for _number, row in rows]
    # A form may ask for a name or an address that its own first columns leave empty.
    again = fields_in(header, questions | dict.fromkeys(fields.values(), ""))
    drafts = []
    for (number, row), time in zip(rows, read_stamps(times, file.modified), strict=True):
        check_width(grid, header, number, row, file.name)
        about = {field: text_at(row, fields.get(field)) for field in ("variant", "task", "token")}
        about["id"] = text_at(row, fields.get("id", fields.get("participant")))
        about["name"] = full_name(row, fields) or full_name(row, again)
        about["email"] = email_in(row, fields) or email_in(row, again)
        tokens = (TOKEN.search(cell) for cell in row if isinstance(cell, str))
        about["token"] = next((token[1] for token in tokens if token), about["token"])
        values = [(label, cell_at(row, c), text_at(units, c)) for c, label in questions.items()]
        place = f"{grid.name}!{number}" if grid.name else str(number)
        own_file = len(rows) == 1 and not any(field in fields for field in _OWNER_FIELDS)
        drafts.append(
            Draft(values, about, grid.name, place, time.local, own_file, questions=True, stamp=time)
        )
    return drafts


def check_width(grid: Grid, header: Row, number: int, row: Row, file: str) -> None:
    """Refuse a row whose cells a decimal comma has pushed out from under their headers."""
    if grid.delimiter == "," and len(row) > len(header):
        raise InputError(
            _(
                "{file}, row {row} has more cells than the header, probably because of a decimal "
                "comma. Put such numbers in quotation marks, or save the file as XLSX.",
                file=file,
                row=number,
            )
        )


def _questions(header: Row, course: Course) -> dict[int, str]:
    return {
        column: label
        for column in range(len(header))
        if (label := text_at(header, column))
        and (course.is_id(label) or not (field_of(label) or _QUIZ.fullmatch(label)))
    }


def _weight(row: Row, course: Course) -> int:
    """How many steps the row names, and one more if it also says whose they are."""
    if len(row) > _WIDEST or sum(map(is_number, row)) * 2 > len(row):
        return 0
    questions = _questions(row, course)
    steps = {
        min(match.named.id for match in matches.values())
        for label in questions.values()
        if (matches := course.steps_named(label, question=True))
    }
    fields = fields_in(row, questions)
    if any(field in fields for field in (*_OWNER_FIELDS, "submitted")):
        return len(steps) + 1 if steps else 0
    # Without an owner, `M | moment | N` is more likely one step with its title and unit.
    return len(steps) if 2 * len(steps) > len(questions) and not any(map(is_number, row)) else 0


def is_units(row: Row, columns: Iterable[int]) -> bool:
    """Whether the row under a header gives the units of these columns."""
    cells = [text_at(row, column) for column in columns]
    if not "".join(cells).strip("-–—:"):
        return True
    return not any(map(is_number, cells)) and any(meanings(tidy(cell)) for cell in cells)
