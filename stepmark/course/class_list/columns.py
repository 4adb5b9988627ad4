"""What a table's columns were taken for, and which were passed over."""

from __future__ import annotations

import re

from openpyxl.utils import get_column_letter

from grader.files.class_lists import Block, Layout
from grader.files.class_lists.layout import ORDINAL
from grader.files.class_lists.lines import OFFICE
from grader.files.grid import text_at
from grader.files.headers import field_of
from grader.files.spans import PATRONYMIC, is_numbering
from solver.text import Message, _
from stepmark.course.class_list.reading import PassedOver
from stepmark.course.class_list.rows import remark_columns

_DETAILS = ("id", "email", "group", "lms_id", "variant")
_WIDEST = 100


def columns_used(layout: Layout) -> dict[str, str]:
    fields = layout.fields

    def title(column: int) -> str:
        return text_at(layout.header, column) or str(column + 1)

    # A name may run on under one title.
    named = [c for c in layout.name_columns if text_at(layout.header, c)] or layout.name_columns
    found = {"name": " + ".join(dict.fromkeys(map(title, named)))} if named else {}
    if "canvas" in fields and "login" in fields:
        fields = {"email": fields["login"]} | fields
    return found | {field: title(fields[field]) for field in _DETAILS if field in fields}


def columns_unused(
    block: Block, rows: list[int], file: str, sheet: str
) -> tuple[list[PassedOver], list[Message]]:
    """Those that hold something in the students' `rows`, with warnings of any that may matter."""
    layout, fields = block.layout, block.layout.fields
    used = {*layout.name_columns, *(fields.get(field) for field in (*_DETAILS, "role"))}
    if "email" not in fields:
        used.add(fields.get("login"))
    table = [block.grid.rows[number - block.top - 1] for number in rows]
    remarks, passed, warnings = remark_columns(block), [], []
    for column in range(min(max(map(len, table)), _WIDEST)):
        cells = [text for row in table if (text := text_at(row, column))]
        if column in used or not cells:
            continue
        title, letter = text_at(layout.header, column), get_column_letter(block.left + column + 1)
        is_numbers = all(map(ORDINAL.fullmatch, cells))
        is_first = column < min(layout.name_columns, default=0) and not title
        if column == fields.get("ordinal") or (is_numbers and is_first):
            reason = _("it numbers the rows")
        elif column in remarks and any(re.search(r"[^\W\d]", cell) for cell in cells):
            reason = _("it was read only for remarks")
        elif field_of(title) in fields and field_of(title) in ("name", *_DETAILS):
            reason = _("another column of this kind was taken")
        else:
            reason = _("its title names nothing that is needed") if title else _("it has no title")
        passed.append(
            PassedOver((title or ", ".join(cells[:3]))[:60], reason, sheet, column=letter)
        )
        facts = {"file": file, "letter": letter}
        if "variant" not in fields and is_numbers and _may_be_variants(block, column, cells, rows):
            warnings.append(
                _(
                    "{file}: the numbers in column {letter} were not used. If they are variants, "
                    "title the column “Variant”.",
                    **facts,
                )
            )
        elif "variant" in fields and re.search("(?i)вар[іи]ант|variant", title):
            warnings.append(
                _(
                    "{file}: column {letter} names variants too, and was not used. A list gives "
                    "each student one variant for all the tasks.",
                    **facts,
                )
            )
        elif _are_names(cells) and not OFFICE.search(title) and field_of(title) is None:
            warnings.append(
                _(
                    "{file}: the names in column {letter} were not used. If they are students', "
                    "title the column as the other names are.",
                    **facts,
                )
            )
    return passed, warnings


def _may_be_variants(block: Block, column: int, cells: list[str], rows: list[int]) -> bool:
    layout = block.layout
    title = text_at(layout.header, column)
    is_after = column > max(layout.name_columns, default=0) and 2 * len(cells) > len(rows)
    is_vague = re.fullmatch(r"(?i)|в\.?|в-т|№|.*(?:завданн|задани|task|option|version).*", title)
    return (
        is_after and bool(is_vague) and len(set(cells)) > 1 and not (title and is_numbering(cells))
    )


def _are_names(cells: list[str]) -> bool:
    return 2 * sum(any(map(PATRONYMIC.fullmatch, c.split())) for c in set(cells)) > len(cells)
