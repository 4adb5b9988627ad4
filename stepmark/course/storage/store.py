"""Reading and writing the course's records."""

from __future__ import annotations

import json
import sqlite3
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import asdict, astuple, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from stepmark.course.storage.commits import Commits
from stepmark.course.storage.database import Database
from stepmark.course.storage.records import (
    Arrangement,
    IssuedPaper,
    Member,
    Output,
    Override,
    Sheet,
    Submission,
    Upload,
)
from stepmark.course.storage.registers import Register
from stepmark.files.digests import digest
from stepmark.notes.record import note_from_json


class Store:
    def __init__(self, path: Path) -> None:
        self._database = database = Database(path)
        self._run, self._commits = database.run, Commits(database)
        # "settings" is the last valid text of course.toml, and "zone" the time zone last in force.
        self.remembered: Register[str] = Register(database, "course", str)
        # By student: the secret in their private link.
        self.links: Register[str] = Register(database, "links", str)
        # By paper: the entries typed online, the file last uploaded, and the attempts granted.
        self.drafts: Register[dict[str, str]] = Register(database, "web-drafts", dict)
        self.uploads = Register(database, "web-uploads", _upload, _upload_fields)
        self.extra_attempts: Register[int] = Register(database, "web-extra-attempts", int)
        # The changes to a task after which the teacher has let the earlier sheets count.
        self.kept_changes: Register[bool] = Register(database, "kept changes", bool)
        # By task: what format 1 noted of the sheets, until an edition has been made of it.
        self.printed_keys: Register[dict[str, str]] = Register(database, "printed", dict)
        # By path within the course folder.
        self.outputs = Register(database, "outputs", lambda pair: Output(*pair), astuple)
        # By student: every line that Stepmark has put into their comment in Moodle.
        self.lms_comments: Register[list[str]] = Register(database, "lms comments", list)
        # By assignment's page: the time of each user's work as last pulled, and Canvas's open job.
        self.lms_pulls: Register[dict[str, float]] = Register(database, "lms fetched", dict)
        # By page and user: the time of the work after which the teacher asked for more.
        self.lms_requests: Register[float] = Register(database, "lms requests", float)
        # By Moodle's participant number: what its zips and worksheets have shown so far.
        self.lms_entries: Register[dict[str, float]] = Register(database, "lms entries", dict)
        self.lms_jobs: Register[int] = Register(database, "lms jobs", int)
        # By student and task, as in "7 rc-column": their own later due date in the LMS.
        self.lms_deadlines = Register(
            database, "lms deadlines", datetime.fromisoformat, datetime.isoformat
        )

    def lms_grades(self, page: str) -> Register[float]:
        """By user: the grade in this assignment after the last push."""
        return Register(self._database, f"lms grades {page}", float)

    def close(self) -> None:
        self._database.close()

    def transaction(self) -> AbstractContextManager[None]:
        return self._database.transaction()

    def write_together(self, work: Callable[[], None]) -> None:
        """As a transaction, but sharing its commit with other threads. Call it outside any."""
        self._commits.write(work)

    def members(self) -> list[Member]:
        """In the order of the class list."""
        return [_member(row) for row in self._run("SELECT * FROM students ORDER BY place, number")]

    def member(self, number: int) -> Member:
        return _member(self._run("SELECT * FROM students WHERE number = ?", number)[0])

    def save_members(self, members: Iterable[Member]) -> None:
        with self.transaction():
            for member in members:
                self._save("students", asdict(member), key=("number",))

    def clear_members(self) -> None:
        """With all that goes by a student's number. Only while no paper has been issued."""
        with self.transaction():
            for table in ("arrangements", "overrides", "students"):
                self._run(f"DELETE FROM {table}")
            self.links.clear()

    def paper_count(self) -> int:
        return int(self._run("SELECT count(*) FROM papers")[0][0])

    def papers(self, student: int | None = None) -> list[IssuedPaper]:
        """Oldest first, so a student's last paper of a task is the one in force."""
        where, parameters = _only("student", student)
        rows = self._run(f"SELECT * FROM papers {where} ORDER BY serial", *parameters)
        return [_paper(row) for row in rows]

    def paper(self, token: str) -> IssuedPaper | None:
        rows = self._run("SELECT * FROM papers WHERE token = ?", token)
        return _paper(rows[0]) if rows else None

    def add_paper(self, paper: IssuedPaper) -> None:
        self._save("papers", asdict(paper))

    def add_edition(self, key: str, content: Mapping[str, Any]) -> None:
        if not self._run("SELECT 1 FROM editions WHERE digest = ?", key):
            packed = zlib.compress(json.dumps(content).encode())
            self._run("INSERT OR IGNORE INTO editions VALUES (?, ?)", key, packed)

    def edition(self, key: str) -> dict[str, Any]:
        packed = self._run("SELECT content FROM editions WHERE digest = ?", key)[0][0]
        return dict(json.loads(zlib.decompress(packed)))

    def save_sheet(self, sheet: Sheet) -> None:
        self._save("sheets", asdict(sheet), key=("paper", "edition"))

    def sheets(self, paper: str) -> list[Sheet]:
        """Oldest first."""
        rows = self._run("SELECT * FROM sheets WHERE paper = ? ORDER BY serial", paper)
        return list(map(_sheet, rows))

    def editions_issued(self) -> list[tuple[str, Sheet]]:
        """Each edition's task and one of its sheets, which is withdrawn only if all are."""
        rows = self._run(
            "SELECT task, paper, edition, key, min(withdrawn) AS withdrawn "
            "FROM sheets JOIN papers ON paper = token GROUP BY edition ORDER BY sheets.serial"
        )
        return [(row["task"], _sheet(row)) for row in rows]

    def add_file(self, data: bytes) -> str:
        key = digest(data)
        self._run("INSERT OR IGNORE INTO files VALUES (?, ?)", key, data)
        return key

    def file(self, key: str) -> bytes:
        return bytes(self._run("SELECT data FROM files WHERE digest = ?", key)[0][0])

    def submissions(self, paper: str | None = None) -> list[Submission]:
        """Oldest first. The paper "" gives those that have no owner."""
        where, parameters = _only("paper", paper)
        rows = self._run(f"SELECT * FROM submissions {where}", *parameters)
        return sorted(map(_submission, rows), key=lambda submission: submission.order)

    def arrival_times(self) -> list[datetime]:
        """Each by the clock of the computer that stored the work."""
        rows = self._run("SELECT DISTINCT received FROM submissions")
        return [datetime.fromisoformat(received) for (received,) in rows]

    def move_dates(self, moved: Callable[[datetime], datetime]) -> None:
        """Those of handing in, and of extensions."""
        for table, column in (("submissions", "handed_in"), ("arrangements", "extension")):
            for row, text in self._run(f"SELECT rowid, {column} FROM {table} WHERE {column} != ''"):
                moment = _cell(moved(datetime.fromisoformat(text)))
                self._run(f"UPDATE {table} SET {column} = ? WHERE rowid = ?", moment, row)

    def submission(self, id: int) -> Submission | None:
        rows = self._run("SELECT * FROM submissions WHERE id = ?", id) if 0 < id < 1 << 62 else ()
        return _submission(rows[0]) if rows else None

    def submission_like(self, fingerprint: str) -> Submission | None:
        rows = self._run("SELECT * FROM submissions WHERE fingerprint = ?", fingerprint)
        return _submission(rows[0]) if rows else None

    def add_submission(self, submission: Submission, fingerprint: str) -> Submission:
        """Its `id` is ignored; the stored one comes back."""
        with self.transaction():
            self._save("submissions", asdict(submission) | {"id": None, "fingerprint": fingerprint})
            return _submission(
                self._run("SELECT * FROM submissions WHERE id = last_insert_rowid()")[0]
            )

    def update_submission(self, submission: Submission) -> None:
        fields = asdict(submission)
        changes = ", ".join(f"{name} = ?" for name in fields)
        cells = map(_cell, fields.values())
        self._run(f"UPDATE submissions SET {changes} WHERE id = ?", *cells, submission.id)

    def overrides(self, student: int, task: str) -> dict[str, Override]:
        rows = self._run(
            "SELECT step, credit, reason, entry FROM overrides WHERE student = ? AND task = ?",
            student,
            task,
        )
        return {row["step"]: Override(*row) for row in rows}

    def set_override(self, student: int, task: str, override: Override) -> None:
        row = (student, task, *astuple(override))
        self._run("INSERT OR REPLACE INTO overrides VALUES (?, ?, ?, ?, ?, ?)", *row)

    def drop_override(self, student: int, task: str, step: str) -> None:
        self._run(
            "DELETE FROM overrides WHERE student = ? AND task = ? AND step = ?", student, task, step
        )

    def arrangement(self, student: int, task: str) -> Arrangement:
        rows = self._run("SELECT * FROM arrangements WHERE student = ? AND task = ?", student, task)
        if not rows:
            return Arrangement()
        return Arrangement(rows[0]["attempt"], _moment(rows[0]["extension"]))

    def set_arrangement(self, student: int, task: str, arrangement: Arrangement) -> None:
        fields = {"student": student, "task": task} | asdict(arrangement)
        self._save("arrangements", fields, key=("student", "task"))

    def scores(self) -> dict[tuple[int, str], float]:
        """By student and task, as they were last published."""
        rows = self._run("SELECT student, task, score FROM marks")
        return {(student, task): score for student, task, score in rows}

    def published_steps(self, task: str) -> set[str]:
        """Every step in the task's last published reports."""
        reports = self._run("SELECT report FROM marks WHERE task = ?", task)
        return {step["id"] for (text,) in reports for step in json.loads(text)["steps"]}

    def set_marks(self, marks: Mapping[tuple[int, str], Mapping[str, Any]]) -> None:
        with self.transaction():
            self._run("DELETE FROM marks")
            for (student, task), report in marks.items():
                row = {"student": student, "task": task, "score": report["score"]}
                self._save("marks", row | {"report": report})

    def _save(self, table: str, fields: Mapping[str, object], key: tuple[str, ...] = ()) -> None:
        names = [f'"{name}"' for name in fields]
        sql = f"INSERT INTO {table} ({', '.join(names)}) VALUES ({', '.join('?' * len(names))})"
        if key:
            changes = ", ".join(f"{name} = excluded.{name}" for name in names)
            sql += f" ON CONFLICT ({', '.join(key)}) DO UPDATE SET {changes}"
        self._run(sql, *map(_cell, fields.values()))


def edition_digest(content: Mapping[str, Any]) -> str:
    return digest(json.dumps(content))


def _only(column: str, value: object) -> tuple[str, tuple[object, ...]]:
    return ("", ()) if value is None else (f"WHERE {column} = ?", (value,))


def _cell(value: object) -> object:
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, str):  # A file name can hold bytes that are no characters.
        return value.encode("utf-8", "replace").decode("utf-8")
    return json.dumps(value) if isinstance(value, Mapping) else value


def _moment(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text) if text else None


def _member(row: sqlite3.Row) -> Member:
    return replace(Member(**dict(row)), active=bool(row["active"]))


def _paper(row: sqlite3.Row) -> IssuedPaper:
    given, generated = json.loads(row["given"]), bool(row["generated"])
    return IssuedPaper(row["token"], row["student"], row["task"], row["variant"], given, generated)


def _sheet(row: sqlite3.Row) -> Sheet:
    return Sheet(row["paper"], row["edition"], json.loads(row["key"]), bool(row["withdrawn"]))


def _submission(row: sqlite3.Row) -> Submission:
    fields = dict(row)
    del fields["fingerprint"]
    fields |= {name: _moment(row[name]) for name in ("received", "handed_in", "modified")}
    fields |= {"answers": json.loads(row["answers"])}
    fields |= {"note": note_from_json(json.loads(row["note"] or "null"))}
    fields |= {name: bool(row[name]) for name in ("dismissed", "invited")}
    return Submission(**fields)


def _upload(fields: Mapping[str, Any]) -> Upload:
    note = note_from_json(fields.get("note"))
    return Upload(fields["name"], b64decode(fields["data"]), fields["answers"], note)


def _upload_fields(upload: Upload) -> dict[str, object]:
    return asdict(upload) | {"data": b64encode(upload.data).decode()}
