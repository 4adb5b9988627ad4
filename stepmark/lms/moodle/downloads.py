"""Taking in Moodle's zip. Only the worksheet beside it tells drafts, true dates and extensions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from pathlib import Path

from grader.files import File, Problem
from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.class_list.name_search import People
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.arrivals import Delivery
from stepmark.course.intake.file_names import MoodleEntry, is_from_a_group, moodle_entry
from stepmark.course.intake.receiving import Intake
from stepmark.course.intake.sources import Source, listed, receive
from stepmark.course.settings.dates import now
from stepmark.files.disk import Stream
from stepmark.lms.corrections import takes_drafts
from stepmark.lms.moodle import history, statuses
from stepmark.lms.moodle.worksheet import Worksheet, accounts_in, group_work, worksheet_in
from stepmark.reporting.progress import Progress
from templates.language import Language

_LARGEST_WORKSHEET = 5 << 20


def receive_with_worksheets(
    course: CourseFolder,
    named: Iterable[Source | Iterable[Source]],
    handed_in: date | str | None,
    language: Language,
    progress: Progress,
) -> Intake:
    """Any work at all. What is not from Moodle passes unchanged."""
    sources = listed(named)
    download = _Download(course, sources, is_dated=bool(handed_in) and handed_in != "files")
    intake = receive(course, sources, handed_in, language, progress, download.sifted)
    intake.warnings += download.finish()
    return intake


def _tables(sources: Sequence[Source]) -> Iterator[File]:
    for source in sources:
        if isinstance(source, File | Stream):
            if _may_be_worksheet(source.name):
                yield source if isinstance(source, File) else _peeked(source)
            continue
        named = Path(source)
        for path in sorted(named.glob("*.csv")) if named.is_dir() else [named]:
            try:
                if _may_be_worksheet(str(path)) and path.stat().st_size < _LARGEST_WORKSHEET:
                    yield File(str(path), path.read_bytes())
            except OSError:
                continue  # It is reported with the rest of the work.


def _may_be_worksheet(name: str) -> bool:
    """What a student handed in is never trusted for dates."""
    return name.lower().endswith(".csv") and moodle_entry(name) is None


def _peeked(stream: Stream) -> File:
    start = stream.content.tell()
    data = stream.content.read(_LARGEST_WORKSHEET)
    stream.content.seek(start)
    return File(stream.name, data)


class _Download:
    def __init__(self, course: CourseFolder, sources: Sequence[Source], *, is_dated: bool) -> None:
        self._course, self._is_dated = course, is_dated
        read = ((file, worksheet_in(course, file)) for file in _tables(sources))
        self._sheets = {file.data: sheet for file, sheet in read if sheet}
        # Participant numbers are the whole site's, so no two assignments share one.
        self._rows = {number: sheet for sheet in self._sheets.values() for number in sheet.rows}
        members = course.store.members()
        self._people = People(members)
        self._groups = {group for one in members for group in one.group.split(", ") if group}
        self._students = {
            account.key: student
            for sheet in self._sheets.values()
            for student, account in accounts_in(course, sheet).items()
        }
        self._taken: dict[str, datetime | None] = {}
        self._unlisted: dict[MoodleEntry, None] = {}
        self._drafts: dict[str, None] = {}

    def sifted(self, arrivals: Iterable[File | Problem]) -> Iterator[File | Problem | Delivery]:
        for one in arrivals:
            if is_from_a_group(one.name, self._groups):
                raise InputError(group_work(one.name))
            entry = moodle_entry(one.name)
            if entry is None:
                if one.data not in self._sheets:
                    yield one
            elif (sheet := self._rows.get(entry.number)) is None:
                self._unlisted[entry] = self._taken[entry.number] = None
                yield one
            elif self._is_withheld(sheet, entry.number):
                self._drafts[sheet.name(entry.number)] = None
            else:
                time = statuses.submitted_at(self._course, sheet, entry.number)
                self._taken[entry.number] = time
                dated = None if self._is_dated else time
                yield Delivery(one, self._namesake(entry), dated) if isinstance(one, File) else one

    def _namesake(self, entry: MoodleEntry) -> int | None:
        """The student, where the entry's name does not tell but the worksheet's address does."""
        student = self._students.get(entry.number)
        is_plain = entry.is_anonymous or self._people.by_name(entry.name) == {student}
        return None if is_plain else student

    def _is_withheld(self, sheet: Worksheet, number: str) -> bool:
        return statuses.state_of(sheet, number) == "draft" and not takes_drafts(self._course)

    def finish(self) -> Iterator[Message]:
        course = self._course
        if self._drafts:
            yield _("Still a draft, and so not taken in: {names}.", names=list(self._drafts))
        if self._unlisted and self._sheets:
            yield _(
                "The worksheet does not list {names}, so their work is taken in undated, even if "
                "it is a draft. Download it from the same assignment, with all groups shown.",
                names=[entry.name for entry in self._unlisted],
            )
        elif self._unlisted:
            yield _(
                "Moodle's zip does not tell drafts from finished work, nor who has an extension. "
                "Give the assignment's grading worksheet together with the zip."
            )
        for sheet in self._sheets.values():
            yield from history.learn_from(course, sheet, statuses.tasks_in(course, sheet))
        with course.store.transaction():
            for number, time in self._taken.items():
                history.note(course, number, taken=(time or now()).timestamp())
        for number, sheet in self._rows.items():
            cell = sheet.cell(number, "submitted")
            if number in self._taken and self._taken[number] is None and cell.strip("-"):
                yield statuses.unread_date(sheet, number, cell)
