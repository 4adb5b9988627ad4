"""Moodle's grading worksheet, as the teacher downloaded it."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from grader.files import File, read_grids
from grader.files.headers import fields_in
from grader.reading import raw_text
from solver.errors import InputError, StepmarkError
from solver.text import Message, _
from stepmark.course.class_list.name_search import People
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.file_names import MoodleEntry, moodle_entry
from stepmark.course.settings.lms import lms_options
from stepmark.lms.accounts import Account, match

_HEADERS = {
    "identifier": ("Identifier", "Ідентифікатор", "Идентификатор"),
    "name": ("Full name", "Повна назва", "Полное имя"),
    "status": ("Status", "Статус"),
    "due": ("Due date", "Кінцевий термін здачі", "Последний срок сдачи"),
    "group": ("Group", "Група", "Группы", "Группа"),
    "workflow": ("Marking workflow state", "Стан оцінювання", "Этап процесса оценивания"),
    "submitted": (
        "Last modified (submission)",
        "Востаннє змінювалося (здача)",
        "Последнее изменение (ответ)",
    ),
    "grade": ("Grade", "Оцінка", "Оценка"),
    "maximum": ("Maximum grade", "Максимальна оцінка", "Максимальная оценка"),
    "scale": ("Scale", "Шкала"),
    "changeable": (
        "Grade can be changed",
        "Оцінка може бути змінена",
        "Оценка может быть изменена",
    ),
    "modified": (
        "Last modified (grade)",
        "Востаннє змінювалося (оцінка)",
        "Последнее изменение (оценка)",
    ),
    "comments": ("Feedback comments", "Відгук - коментарем", "Отзыв в виде комментария"),
}
_NO = ("no", "ні", "нет")
_IDENTIFIER = re.compile(r"\D+([0-9]+)")


@dataclass(frozen=True)
class Worksheet:
    """`rows` are by participant number, each as wide as the header."""

    file: str
    header: list[str]
    columns: dict[str, int]
    rows: dict[str, list[str]]

    def cell(self, number: str, column: str) -> str:
        return self.rows[number][self.columns[column]] if column in self.columns else ""

    def name(self, number: str) -> str:
        return self.cell(number, "name") or self.cell(number, "identifier")

    def scale(self, number: str) -> list[str]:
        """Moodle writes three spaces for each line break between the items."""
        items = re.split(r"\s{3,}|\n", self.cell(number, "scale"))
        return [item.strip() for item in items if item.strip()]

    @property
    def is_by_group(self) -> bool:
        """A site may also list a profile field of that name, but before the status."""
        return self.columns.get("group", -1) > self.columns.get("status", len(self.header))

    def is_locked(self, number: str) -> bool:
        return self.cell(number, "changeable").casefold() in _NO

    def require(self, *columns: str) -> None:
        for column in columns:
            if column not in self.columns:
                raise InputError(
                    _(
                        "{file} has no column “{header}”. Download the assignment's grading "
                        "worksheet with Moodle in Ukrainian, Russian or English. If your site "
                        "has renamed the column, give its name as {key} under [lms.headers] in "
                        "course.toml.",
                        file=self.file,
                        header=" / ".join(_HEADERS[column]),
                        key=column,
                    )
                )


def read_worksheet(course: CourseFolder, file: File) -> Worksheet:
    sheet = _read(course, file)
    if sheet.is_by_group:
        raise InputError(group_work(file.name))
    return sheet


def worksheet_in(course: CourseFolder, file: File) -> Worksheet | None:
    """None for any other table, such as one of answers."""
    try:
        sheet = _read(course, file)
    except StepmarkError:
        return None
    if not {"status", "modified"} <= sheet.columns.keys():
        return None
    if sheet.is_by_group:
        raise InputError(group_work(file.name))
    return sheet


def group_work(file: str) -> Message:
    return _(
        "{file} is from an assignment in which students submit in groups. Each student has a "
        "variant of their own, and Moodle would give their files to the wrong people or to "
        "nobody. Use an assignment with “Students submit in groups” set to “No”.",
        file=file,
    )


def _read(course: CourseFolder, file: File) -> Worksheet:
    renamed = lms_options(course.settings.lms).section("headers").only(*_HEADERS)
    filled = [line for grid in read_grids(file)[:1] for line in grid.filled()]
    top = filled[0][1] if filled else ()
    header = [raw_text(cell) for cell in top]
    columns = {field: at for field, at in fields_in(top).items() if field in ("email", "id")}
    for key, names in _HEADERS.items():
        wanted = {name.casefold() for name in (*names, renamed.text(key)) if name}
        if found := [at for at, title in enumerate(header) if title.casefold() in wanted]:
            columns[key] = found[-1 if key == "group" else 0]
    sheet = Worksheet(file.name, header, columns, {})
    sheet.require("identifier")
    for place, row in filled[1:]:
        cells = [raw_text(cell) for cell in row] + [""] * (len(header) - len(row))
        identifier = _IDENTIFIER.fullmatch(cells[columns["identifier"]])
        if identifier is None or identifier[1] in sheet.rows or len(cells) > len(header):
            raise InputError(
                _(
                    "{file}, row {row} is not as Moodle wrote it. Download the worksheet again "
                    "and give it unchanged.",
                    file=file.name,
                    row=place,
                )
            )
        sheet.rows[identifier[1]] = cells
    return sheet


def accounts_in(course: CourseFolder, sheet: Worksheet) -> dict[int, Account]:
    """By student. An account's key is its participant number in this worksheet."""
    accounts = [
        Account(n, sheet.cell(n, "name"), sheet.cell(n, "email"), sheet.cell(n, "id"))
        for n in sheet.rows
    ]
    members = course.store.members()
    people, certain = People(members), match(accounts, members)
    work = _handed_in(course)
    listed = {(member.lms_id, member.number) for member in members if member.lms_id}
    named = {(entry.number, student) for entry, student in work if not entry.is_anonymous}
    hints = {}
    for known in (listed, named):
        for number, student in _confirmed(known, sheet, certain).items():
            if student in people.by_name(sheet.cell(number, "name")):
                hints[number] = student
    # Under anonymous marking, only the form that came under a number shows whose number it is.
    nameless = {(entry.number, student) for entry, student in work if entry.is_anonymous}
    if "name" not in sheet.columns:
        hints |= _confirmed(nameless, sheet, certain, witnesses_needed=False)
    return match(accounts, members, hints)


def _handed_in(course: CourseFolder) -> set[tuple[MoodleEntry, int]]:
    """The entries of Moodle's zips, each with the student whose work it turned out to be."""
    owners = {paper.token: paper.student for paper in course.store.papers()}
    return {
        (entry, owners[one.paper])
        for one in course.store.submissions()
        if one.paper and not one.dismissed and (entry := moodle_entry(one.name))
    }


def _confirmed(
    known: set[tuple[str, int]],
    sheet: Worksheet,
    certain: dict[int, Account],
    *,
    witnesses_needed: bool = True,
) -> dict[str, int]:
    """Numbers met elsewhere may be another assignment's. They count if classmates' agree."""
    here = {(number, student) for number, student in known if number in sheet.rows}
    witnesses = [certain[student].key == number for number, student in here if student in certain]
    if not all(witnesses) or (witnesses_needed and not witnesses):
        return {}
    students: defaultdict[str, list[int]] = defaultdict(list)
    for number, student in here:
        students[number].append(student)
    counts = Counter(student for _number, student in here)
    return {n: found[0] for n, found in students.items() if len(found) == 1 == counts[found[0]]}
