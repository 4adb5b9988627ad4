"""Which columns of a table hold names, ids and groups: by its header, or else by its cells."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import islice

from grader.files.class_lists.lines import (
    GROUP_CODE,
    NO_NAME,
    OFFICE,
    TOTAL,
    group_named,
    is_routine,
    is_signature,
    is_title,
    texts_of,
)
from grader.files.class_lists.names import is_full_name, is_person, split_name
from grader.files.grid import Grid, Row, text_at
from grader.files.headers import NAME_FIELDS, fields_in
from grader.files.spans import is_numbering, with_name_parts, with_whole_header

TOP = 40
PARTICIPANT = re.compile(r"(?:participant|учасник|участник) ?([0-9]+)", re.IGNORECASE)
ORDINAL = re.compile(r"[0-9]{1,3}[.)]?")
# For titles that are worded more freely than the headers of answers may be.
NAME_WORDS = re.compile(r"прізвище|фамилия|\bп\.? ?і\.? ?[бп]\b|\bф\.? ?и\.? ?о\b", re.IGNORECASE)
_LOOSE_TITLES = {
    "name": NAME_WORDS,
    "id": re.compile(
        r"заліков\w+ кн|зач[её]т\w*\.? кн|зал\. ?кн|зач\. ?кн|студ\w*\.? ?(?:кв|бил)", re.I
    ),
    "group": re.compile(r"^(?:\w+\.? )?(?:групп?[аиы]|group)(?: \w+)?$", re.IGNORECASE),
    "variant": re.compile(r"\bвар[іи]ант[ау]?\b|\bvariant\b", re.IGNORECASE),
}
DATE = re.compile(r"[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{2,4}|[0-9]{4}-[0-9]{2}-[0-9]{2}.*")


@dataclass(frozen=True)
class Layout:
    """`header` is whole, even if it took several rows. The students stand below `header_row`."""

    fields: dict[str, int]
    header: Row = ()
    header_row: int = 0

    @property
    def name_columns(self) -> list[int]:
        return sorted(self.fields[field] for field in NAME_FIELDS if field in self.fields)


def find_layout(grid: Grid) -> Layout:
    best = _known_header(grid)
    if best.header:
        grid = with_whole_header(grid, best.header_row)
        header = grid.rows[best.header_row - 1]
        best = Layout(titled_fields(header), header, best.header_row)
    rows = [row for _number, row in islice(grid.filled(best.header_row), 10 * TOP)]
    rows = [row for row in rows if not is_heading(row) and not is_numbering(row)]
    fields = _borne_out(best.fields, rows)
    if any(field in fields for field in NAME_FIELDS):
        fields = with_name_parts(fields, best.header, rows)
    else:
        fields = _by_content(rows, fields, best.header)
        best = best if best.header else _unknown_header(grid, fields)
    if "participant" in fields:
        numbered = any(PARTICIPANT.fullmatch(text_at(row, fields["participant"])) for row in rows)
        fields.setdefault("lms_id" if numbered else "id", fields["participant"])
    titles = [text_at(best.header, column) for column in range(len(best.header))]
    if "ID" in titles and "SIS Login ID" in titles:
        fields["canvas"] = fields["lms_id"] = titles.index("ID")
        fields.pop("id", None)
        if "SIS User ID" in titles:
            fields["id"] = titles.index("SIS User ID")
    return replace(best, fields=fields)


def titled_fields(row: Row) -> dict[str, int]:
    """The fields that a row names, if it is a header."""
    titles = {c: text for c in range(min(len(row), 10 * TOP)) if (text := text_at(row, c))}
    if any("@" in title for title in titles.values()):
        return {}
    others = {c: title for c, title in titles.items() if _is_anothers(title)}
    fields = fields_in(row, others)
    for field, words in _LOOSE_TITLES.items():
        if field in fields or (field == "name" and fields.keys() & NAME_FIELDS):
            continue
        for column, title in titles.items():
            is_free = column not in others and column not in fields.values()
            if is_free and words.search(title) and not re.search(r"^\(|___|[0-9]", title):
                fields.setdefault(field, column)
    return fields


def _is_anothers(title: str) -> bool:
    """Whether a column is about a supervisor or a parent. A tutor group is the student's own."""
    return bool(OFFICE.search(title)) and not title.lower().endswith("group")


def _known_header(grid: Grid) -> Layout:
    """The row that names most fields. One that names no person must not hold values."""
    best, most = Layout({}), (False, 0)
    for number, row in islice(grid.filled(), TOP):
        fields, texts = titled_fields(row), texts_of(row)
        is_named = any(field in fields for field in (*NAME_FIELDS, "email", "id"))
        is_bare = len(texts) > 1 and not any(map(_holds_a_value, texts))
        heads = is_named or (is_bare and fields.keys() & {"ordinal", "group", "variant"})
        if heads and (is_named, len(fields)) > most and not _is_numbered(row):
            best, most = Layout(fields, row, number), (is_named, len(fields))
    return best


def _holds_a_value(text: str) -> bool:
    return bool(re.search("[0-9]", text)) or (len(text) == 1 and text.isalpha() and text != "N")


def _is_numbered(row: Row) -> bool:
    return bool(ORDINAL.fullmatch(texts_of(row)[0])) if texts_of(row) else False


def _borne_out(titled: dict[str, int], rows: list[Row]) -> dict[str, int]:
    """Without a column of names that holds none: `Student` may head the ids."""
    fields = dict(titled)
    cells = [text for row in rows if (text := text_at(row, fields.get("name")))]
    has_parts = "first" in fields or "last" in fields
    if "name" in fields and not any(_kind(cell) in ("words", "email") for cell in cells):
        is_elsewhere = any(is_person(text) for row in rows for text in texts_of(row))
        if has_parts or (is_elsewhere and "email" not in fields and "id" not in fields):
            column = fields.pop("name")
            if cells and len(set(cells)) == len(cells) and _kind(cells[0]) != "small number":
                fields.setdefault("id", column)
    return fields


def _unknown_header(grid: Grid, fields: dict[str, int]) -> Layout:
    """A first row with words above the ids or the addresses is a header, whatever it says."""
    column = fields.get("id", fields.get("email"))
    for number, row in islice(grid.filled(), TOP):
        if (text := text_at(row, column)) and not is_heading(row):
            is_student = re.search(r"[0-9@]|^\W+$", text) or _is_numbered(row)
            return Layout({}) if is_student else Layout({}, row, number)
    return Layout({})


def _by_content(rows: list[Row], known: dict[str, int], header: Row) -> dict[str, int]:
    """What each column holds, judged by its cells."""
    fields = dict(known)
    words: dict[int, list[str]] = {}
    codes: list[int] = []
    for column in range(min(max(map(len, rows), default=0), TOP)):
        cells = [text for row in rows if (text := text_at(row, column))]
        if not cells or column in known.values() or _is_anothers(text_at(header, column)):
            continue
        kind, _count = Counter(map(_kind, cells)).most_common(1)[0]
        if kind == "words":
            words[column] = [split_name(cell)[0] for cell in cells]
        elif kind == "email":
            fields.setdefault("email", column)
        elif kind == "group" and (len(set(cells)) < len(cells) or "-" in cells[0]):
            fields.setdefault("group", column)
        elif kind in ("group", "code") and len(set(cells)) == len(cells):
            codes.append(column)
    if words:
        fields |= zip(NAME_FIELDS, _name_columns(words, len(rows)), strict=False)
    elif "group" in fields and "group" not in known and not header:
        fields["name"] = fields.pop("group")
    if codes and not (header and words):
        fields.setdefault("id", codes[0])
    return fields


def _name_columns(words: dict[int, list[str]], rows: int) -> list[int]:
    """Names differ from row to row, as faculties and cities do not."""
    for column in words:
        if 2 * len(set(filter(is_full_name, words[column]))) > rows:
            return [column]
    variety = {column: len(set(cells)) for column, cells in words.items()}
    people = {column: len(set(filter(is_person, cells))) for column, cells in words.items()}
    first = next(column for column in words if 3 * variety[column] > 2 * max(variety.values()))
    whole = next((c for c in words if 3 * people[c] > 2 * max(variety.values())), None)
    is_split = first + 1 in words and 2 * sum(" " in cell for cell in words[first]) <= rows
    if whole is not None and not (is_split and whole > first):
        return [whole]
    # Up to three columns of single words are one name; anything after a whole name is not.
    run = [first]
    while is_split and len(run) < 3 and (cells := words.get(run[-1] + 1)):
        is_alike = len(cells) > 2 and len(set(cells)) == 1
        if is_alike or 2 * sum(map(is_routine, cells)) > len(cells):
            break
        run.append(run[-1] + 1)
    return run


def _kind(cell: str) -> str:
    if "@" in cell and not is_person(cell):
        return "email"
    if re.fullmatch(r"[1-9][0-9]{0,2}[.)]?", cell):
        return "small number"
    if DATE.fullmatch(cell):
        return "date"
    if GROUP_CODE.fullmatch(cell):
        return "group"
    return "words" if sum(map(str.isalpha, cell)) > sum(map(str.isdigit, cell)) else "code"


def is_heading(row: Row) -> bool:
    """Whether a row is the office's own words: a title, a group's heading, a total, a signature."""
    texts = texts_of(row)
    line = " ".join(texts)
    if not any(map(str.isalpha, line)) or _is_numbered(row):
        return False
    if TOTAL.match(line) or (is_signature(line) and not is_person(texts[0])):
        return True
    if any(map(is_person, texts)):
        return False
    if all(map(group_named, texts)):
        return True
    is_short = len(texts) <= 2 and (is_title(texts[0]) or group_named(line))
    return bool(is_short or (NO_NAME.match(line) and line[0].isalpha()))
