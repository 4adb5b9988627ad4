"""Going down a sheet of a class list, with its headings in mind."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from grader.files.class_lists import Block
from grader.files.class_lists.layout import NAME_WORDS, is_heading, titled_fields
from grader.files.class_lists.lines import (
    BARE_GROUP,
    OFFICE,
    TOTAL,
    group_named,
    is_routine,
    is_signature,
    texts_of,
)
from grader.files.class_lists.names import has_left, is_full_name, is_person
from grader.files.grid import text_at
from grader.files.headers import field_of
from grader.files.spans import is_numbering
from solver.text import Message, _
from stepmark.course.class_list.reading import PassedOver, Student
from stepmark.course.class_list.rows import DITTO, Line, lines_of
from stepmark.course.class_list.verdicts import SHOWN, doubt, objection

_STAFF_HEADING = re.compile(
    r"(?:викладачі|преподаватели|(?:teaching )?staff|teachers|tutors):?", re.I
)
_CANVAS_TEST_STUDENT = re.compile(r"(?=.*\b(?:test|тестов\w+)\b).*\b(?:student|студент|уча\w+)\b")


@dataclass
class Sheet:
    """`name` is empty if the file has no other sheet."""

    file: str
    name: str = ""
    warnings: list[Message] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    # The groups that its headings name; the last is the one in force.
    groups: list[str] = field(default_factory=list)
    # Why the rows under the last heading are not of the class, if they are not.
    outside: Message | None = None
    # The same for the whole sheet, by its name.
    excluded: Message | None = None

    @property
    def title(self) -> str:
        return f"{self.file} ({self.name})" if self.name else self.file

    def students(self, block: Block) -> list[tuple[int, Student]]:
        """With their rows. A student's group is their own, or else that of their heading."""
        lines, layout = lines_of(block), block.layout
        first = block.top + layout.header_row + 1
        people = [line for line in lines if line.number >= first and _may_be_listed(line)]
        marked = [line.number for line in people if line.is_numbered or line.is_identified]
        is_marked = 2 * len(marked) > len(people)
        has_names = 2 * sum(is_person(line.student.name) for line in people) >= len(people) > 0
        lines = lines if is_marked else _with_monitors(lines, people)
        if is_marked and not layout.header:
            # What stands above the first line of a numbered list is its title.
            first = min(
                line.number for line in people if line.number >= marked[0] or _is_sure(line)
            )
        elif not layout.header:
            first = max(first, _below_a_title(people))
        found: list[tuple[int, Student]] = []
        is_signed = False
        for line in lines:
            if "canvas" in layout.fields and _is_canvas_own(line):
                continue
            if line.number < first:
                self._title(line, block)
            elif texts_of(line.row) == texts_of(layout.header) or (
                _is_part_of_header(line, block) and not found
            ):
                continue
            elif self._heading(line, has_names):
                is_signed = False
            elif (
                reason := objection(line, block, is_marked, is_signed)
                or self.excluded
                or self.outside
            ):
                is_quiet = not _may_be_listed(line) and (is_signed or not line.student.name)
                is_signed = is_signed and is_marked
                if _is_a_section(line):
                    self.outside = None
                self._pass(line, reason, warn=not is_quiet or bool(TOTAL.match(line.text)))
                if found and is_signature(line.text):
                    # With no numbers to go by, only the signer's own name is looked for below.
                    is_signed = is_marked or not re.search(r" [^\W\d_a-zа-яіїєґ]", line.text)
            else:
                self.warnings += filter(None, [doubt(self.title, line, is_marked, has_names)])
                found.append((line.number, self._student(line, found)))
        return found

    def _title(self, line: Line, block: Block) -> None:
        layout, texts = block.layout, texts_of(line.row)
        is_header = line.number == block.top + layout.header_row
        if is_header or (texts and set(texts) <= set(texts_of(layout.header))):
            # The names may be headed by their group.
            title = text_at(layout.header, min(layout.name_columns, default=None))
            self._enter(group_named(title))
        elif not self._heading(line, has_names=True, is_above=True) and texts:
            is_name = is_full_name if layout.header else is_person
            is_listed = any(map(is_name, texts)) and not OFFICE.search(line.text)
            self._pass(
                line, _("it stands above the list"), warn=is_listed and not is_heading(line.row)
            )

    def _heading(self, line: Line, has_names: bool, *, is_above: bool = False) -> bool:
        """Takes note of a row that says whose the next rows are."""
        texts, text = texts_of(line.row), line.text
        if line.student.email or is_signature(text) or TOTAL.match(text):
            is_staff = NAME_WORDS.search(text) and OFFICE.search(text) and "(" not in text
            if not (is_staff or _STAFF_HEADING.fullmatch(text)):
                return False
        if _STAFF_HEADING.fullmatch(text) or (NAME_WORDS.search(text) and OFFICE.search(text)):
            self.outside = _("it stands under “{heading}”", heading=text[:SHOWN])
            return True
        if len(texts) == 1 and has_left(text) and has_left(text[:25]) and not _names_someone(text):
            self.outside = _("it stands under “{heading}”", heading=text[:SHOWN])
            return True
        if is_person(line.student.name) or (line.is_numbered and len(texts) > 1):
            return False
        codes = [one for one in texts if not field_of(one)]
        is_code = len(codes) == 1 and has_names and bool(BARE_GROUP.fullmatch(codes[0]))
        is_code = is_code and codes[0] != line.student.id
        group = codes[0] if is_code else group_named(text)
        # A student's row names their group too, beside a name that may be oddly typed.
        name = line.student.name
        is_nameless = (
            not re.search(r"[^\W\d]", name) or BARE_GROUP.fullmatch(name) or field_of(name)
        )
        if group and (is_code or is_above or is_nameless or is_routine(name) or len(texts) == 1):
            self._enter(group)
            return True
        return False

    def _enter(self, group: str) -> None:
        if group:
            self.groups.append(group)
            self.outside = None

    def _pass(self, line: Line, reason: Message, *, warn: bool) -> None:
        text = line.text[:SHOWN]
        if any(map(str.isalpha, text)) or is_numbering(line.row):
            self.passed_over.append(PassedOver(text, reason, self.name, line.number))
        if warn and any(map(str.isalpha, text)):
            self.warnings.append(
                _(
                    "{file}, row {row}: “{text}” was not taken for a student: {reason}.",
                    file=self.title,
                    row=line.number,
                    text=text,
                    reason=reason,
                )
            )

    def _student(self, line: Line, earlier: list[tuple[int, Student]]) -> Student:
        student, last = line.student, earlier[-1][1] if earlier else Student("")
        group = last.group if DITTO.fullmatch(student.group) else student.group
        return replace(
            student,
            name=student.name or student.email or student.id or line.lost_id,
            group=group or (self.groups[-1] if self.groups else ""),
            variant=last.variant if DITTO.fullmatch(student.variant) else student.variant,
        )


@dataclass(frozen=True)
class Table:
    """The students of one block, each with their row."""

    sheet: Sheet
    block: Block
    rows: list[tuple[int, Student]]


def _with_monitors(lines: list[Line], people: list[Line]) -> list[Line]:
    """`Староста N` is a signature if N is listed elsewhere, and otherwise N's own line."""
    surnames = {word for line in people for word in line.student.name.split()[:1]}
    found = []
    for line in lines:
        marked = re.fullmatch(r"(?i)(староста)[ :–—-]+(.+)", line.student.name)
        is_own = marked and is_full_name(marked[2]) and marked[2].split()[0] not in surnames
        if marked and is_own:
            student = replace(line.student, name=marked[2], remark=marked[1])
            found.append(replace(line, student=student))
        else:
            found.append(line)
    return found


def _is_a_section(line: Line) -> bool:
    is_alone = len(texts_of(line.row)) == 1 and not line.is_numbered
    return is_alone and not is_person(line.text) and not TOTAL.match(line.text)


def _may_be_listed(line: Line) -> bool:
    name = line.student.name
    return is_person(name) or (any(map(str.isalpha, name)) and not is_heading(line.row))


def _below_a_title(people: list[Line]) -> int:
    """Where a list of full names begins, if lines with no patronymic stand apart above it."""
    full = [place for place, line in enumerate(people) if _is_sure(line)]
    if 3 * len(full) < 2 * len(people) or not full or not full[0]:
        return 0
    above, first = people[full[0] - 1].number, people[full[0]].number
    return first if first > above + 1 and len(full) == len(people) - full[0] else 0


def _is_sure(line: Line) -> bool:
    return is_full_name(line.student.name) and not is_heading(line.row)


def _names_someone(text: str) -> bool:
    return is_person(text) and not has_left(text.split()[0]) and not text.isupper()


def _is_part_of_header(line: Line, block: Block) -> bool:
    """The second row of a header, which has titles or nothing where the names belong."""
    named = [text_at(line.row, column) for column in block.layout.name_columns]
    is_titles = all(not text or titled_fields([text]) for text in named)
    is_near = line.number <= block.top + block.layout.header_row + 2 and block.layout.header
    is_own = line.is_identified or line.is_numbered or is_heading(line.row)
    return (
        bool(is_near) and is_titles and not is_own and (any(named) or len(texts_of(line.row)) > 1)
    )


def _is_canvas_own(line: Line) -> bool:
    """Canvas's gradebook has a row of points, and a student for trying the course out."""
    student = line.student
    is_test = not (student.id or student.email) and _CANVAS_TEST_STUDENT.match(student.name.lower())
    return not student.lms_id or bool(is_test)
