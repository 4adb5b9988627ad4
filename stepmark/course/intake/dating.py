"""When work was handed in. A late penalty may hang on it, so it is never the student's own word."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime, timedelta, tzinfo
from typing import Literal, TypeAlias

from grader.files import Entry
from solver.text import Message, _
from stepmark.course.settings.dates import moment_text, read_moment
from templates.language import Language

# What the teacher says of some files: their date, or that their own dates can be trusted.
HandedIn: TypeAlias = datetime | Literal["files"] | None
DatedBy: TypeAlias = Literal["lms", "teacher", "responses", "itself"]


@dataclass
class Dating:
    zone: tzinfo | None
    language: Language
    received: datetime
    # One for each file and kind of doubt.
    _doubts: dict[tuple[str, str], Message] = field(default_factory=dict)

    @property
    def warnings(self) -> list[Message]:
        return list(self._doubts.values())

    def stated(self, entry: Entry | None) -> datetime | None:
        """The time in the entry's own row, whether or not it can be trusted."""
        return read_moment(entry.stamp.moment, self.zone) if entry and entry.stamp else None

    def of_teacher(self, moment: datetime | None) -> datetime | None:
        """Today's date stands for the end of the day, but the work is here already."""
        if moment is None or moment <= self.received:
            return moment
        if moment.astimezone(self.zone).date() == self.received.astimezone(self.zone).date():
            return self.received
        self._doubts["", "future"] = _(
            "{date} has not come yet. If it is a slip, grade the files again with the true date.",
            date=moment_text(moment, self.language, self.zone),
        )
        return moment

    def of_row(
        self, file: str, entry: Entry, otherwise: datetime | None, *, is_shared: bool
    ) -> datetime | None:
        """For a table that no known student sent. `is_shared` tells that it holds several people.

        One person's table may be their own file, so what the teacher says comes before it.
        """
        stamp, time = entry.stamp, self.stated(entry)
        if stamp is None or not stamp.text or (otherwise and not is_shared):
            return otherwise
        place = f"{file}, {entry.place}"
        if time is None or time > self.received + timedelta(days=1):
            self._doubts[place, "unread"] = _(
                "{place}: the time “{text}” is not understood or has not come yet, and is not "
                "used. Write it like 2027-01-20 18:00, or give the date with --handed-in.",
                place=place,
                text=stamp.text[:80],
            )
            return otherwise
        facts = {"text": stamp.text, "date": moment_text(time, self.language, self.zone)}
        if stamp.is_guessed:
            guess = _(
                "{place}: “{text}” is taken as {date}. If the day and the month are the other way "
                "round, write the dates like 2027-01-20 18:00 and grade the file again.",
                place=place,
                **facts,
            )
            self._doubts.setdefault((file, "guessed"), guess)
        if otherwise:
            self._doubts[file, "overruled"] = _(
                "{file} holds several students' work, so it is dated by its own times, and not by "
                "--handed-in. Check that no student made the file.",
                file=file,
            )
        if not is_shared:
            self._doubts[file, "own"] = _(
                "{file} holds one student's work, and dates it {date}. If the student made the "
                "file, grade it again with --handed-in and the true date.",
                file=file,
                date=facts["date"],
            )
        return time


def zip_of(name: str) -> str:
    """The name of the zip that directly holds this file, if one does."""
    end = name.lower().rfind(".zip/")
    return name[: end + 4] if end >= 0 else ""


def file_date(name: str, moment: datetime | None, zone: tzinfo | None) -> datetime | None:
    """A zip keeps the time on somebody's wall clock, and a disk that on this computer's."""
    try:
        return read_moment(moment, zone if zip_of(name) else None)
    except (OSError, OverflowError, ValueError):  # Windows has no local time before 1970.
        return None
