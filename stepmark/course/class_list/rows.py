"""Which rows of a table are students, and what each says of them."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.files.class_lists import NUMBERING, PARTICIPANT, Block
from grader.files.class_lists.layout import DATE, ORDINAL
from grader.files.class_lists.lines import texts_of
from grader.files.class_lists.names import has_left, read_remarks, split_name
from grader.files.grid import Row, cell_at, text_at
from grader.files.headers import email_in, full_name, variant_number
from grader.files.spans import Spans
from stepmark.course.class_list.ids import id_in
from stepmark.course.class_list.reading import Student

DITTO = re.compile(r"[-–— ]*(?://|\\\\|[»\"”〃]|«»)[-–— ]*|те ж|то же|та сама|ditto", re.IGNORECASE)
_REMARKS = re.compile(
    r"приміт|примеч|прим\b|комент|коммент|статус|стан\b|состояние|відміт|отмет|наказ|приказ"
    r"|notes?\b|remark|comment|status",
    re.IGNORECASE,
)
_SHORT = 80


@dataclass(frozen=True)
class Line:
    """A row as a student's, whether or not it proves to be one."""

    number: int
    row: Row
    student: Student
    is_numbered: bool
    has_left: bool
    may_have_left: bool
    # The id as the file has it, if a spreadsheet has destroyed it.
    lost_id: str
    # A variant in a remark that is not the one in the column of variants.
    other_variant: str

    @property
    def text(self) -> str:
        return " ".join(texts_of(self.row))

    @property
    def is_identified(self) -> bool:
        student = self.student
        # A footer's words or its date may fall in the column of ids.
        is_footer = re.search(r"[^\W\d]{3} | [^\W\d]{3}", student.id) or DATE.fullmatch(student.id)
        is_id = re.search("[0-9]", student.id) and not is_footer
        return bool(is_id or student.email or student.lms_id or self.lost_id)


def remark_columns(block: Block) -> list[int]:
    """Those titled as remarks, and those with no title. An LMS's hold what students typed."""
    layout = block.layout
    if "lms_id" in layout.fields:
        return []
    used = {column for field, column in layout.fields.items() if field != "other"}
    width = min(max(map(len, block.grid.rows), default=0), 100)
    titles = {column: text_at(layout.header, column) for column in range(width)}
    return [
        c for c, title in titles.items() if c not in used and (not title or _REMARKS.search(title))
    ]


def lines_of(block: Block) -> list[Line]:
    spans, remarks = Spans(block.grid), remark_columns(block)
    return [_line(block, spans, remarks, number, row) for number, row in block.grid.filled()]


def _line(block: Block, spans: Spans, remark_columns: list[int], number: int, row: Row) -> Line:
    layout, fields = block.layout, block.layout.fields

    def shown(column: int | None) -> str:
        cell = None if column is None else spans.shown(number, column, layout.header_row)
        return text_at([cell], 0)

    written = full_name(row, fields)
    name, within = split_name(written)
    beside = [text for column in remark_columns if re.search(r"[^\W\d]", text := shown(column))]
    in_name, said = read_remarks(within), read_remarks(within + beside)
    id = id_in(cell_at(row, fields.get("id")))
    lms_id = text_at(row, fields.get("lms_id"))
    participant = PARTICIPANT.fullmatch(lms_id)
    variant = _variant(shown(fields.get("variant")))
    # The office writes it across whichever cells are free.
    others = [] if "lms_id" in fields else [t for t in texts_of(row) if t not in written]
    gone = [t for t in others if len(t) < _SHORT and has_left(t) and has_left(t[:20])]
    student = Student(
        name,
        id or in_name.id,
        email_in(row, fields) or in_name.email,
        shown(fields.get("group")) or said.group,
        participant[1] if participant else lms_id,
        variant or said.variant,
        "; ".join(dict.fromkeys(within + [text for text in beside if len(text) > 1] + gone)),
    )
    before = row[: min(layout.name_columns, default=0)]
    counted = [text_at(row, fields.get("ordinal")), *texts_of(before)]
    return Line(
        block.top + number,
        row,
        student,
        is_numbered=any(map(ORDINAL.fullmatch, counted)) or bool(NUMBERING.match(written)),
        has_left=said.has_left or (bool(gone) and not said.is_unclear),
        may_have_left=said.is_unclear,
        lost_id=text_at(row, fields.get("id")) if id is None else "",
        other_variant=said.variant if variant and said.variant not in ("", variant) else "",
    )


def _variant(cell: str) -> str:
    """The number, however it is written; what is no number stays, to be reported."""
    if DITTO.fullmatch(cell):
        return cell
    return variant_number(
        cell.strip("-–—_ ") and (read_remarks([cell]).variant or cell.rstrip(".)"))
    )
