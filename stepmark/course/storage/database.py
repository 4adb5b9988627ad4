"""The course's SQLite file: its format, and transactions that survive a kill."""

from __future__ import annotations

import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from solver.errors import InputError
from solver.text import _
from stepmark.course.settings import newer_format

_WAIT_SECONDS = 60

# Entry n brings a file from format n to n + 1. A released entry never changes.
MIGRATIONS: tuple[str, ...] = (
    """
    CREATE TABLE students (
        number INTEGER PRIMARY KEY, name TEXT NOT NULL, id TEXT NOT NULL, email TEXT NOT NULL,
        "group" TEXT NOT NULL, lms_id TEXT NOT NULL, variant TEXT NOT NULL,
        place INTEGER NOT NULL, active INTEGER NOT NULL);
    CREATE TABLE papers (
        serial INTEGER PRIMARY KEY, token TEXT NOT NULL UNIQUE,
        student INTEGER NOT NULL REFERENCES students, task TEXT NOT NULL,
        variant INTEGER NOT NULL, given TEXT NOT NULL, generated INTEGER NOT NULL);
    CREATE INDEX papers_by_student ON papers (student, task);
    CREATE TABLE files (digest TEXT PRIMARY KEY, data BLOB NOT NULL);
    CREATE TABLE submissions (
        id INTEGER PRIMARY KEY, fingerprint TEXT NOT NULL UNIQUE,
        file TEXT NOT NULL REFERENCES files, name TEXT NOT NULL, place TEXT NOT NULL,
        answers TEXT NOT NULL, task TEXT NOT NULL, paper TEXT NOT NULL, form TEXT NOT NULL,
        received TEXT NOT NULL, handed_in TEXT, modified TEXT, problem TEXT NOT NULL,
        ruling TEXT NOT NULL, dismissed INTEGER NOT NULL);
    CREATE INDEX submissions_by_paper ON submissions (paper);
    CREATE TABLE overrides (
        student INTEGER NOT NULL REFERENCES students, task TEXT NOT NULL, step TEXT NOT NULL,
        credit REAL NOT NULL, reason TEXT NOT NULL, entry TEXT NOT NULL,
        PRIMARY KEY (student, task, step));
    CREATE TABLE arrangements (
        student INTEGER NOT NULL REFERENCES students, task TEXT NOT NULL,
        attempt INTEGER, extension TEXT, PRIMARY KEY (student, task));
    CREATE TABLE marks (
        student INTEGER NOT NULL REFERENCES students, task TEXT NOT NULL, score REAL NOT NULL,
        report TEXT NOT NULL, PRIMARY KEY (student, task));
    CREATE TABLE notes (
        topic TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (topic, key));
    """,
    """
    ALTER TABLE submissions ADD COLUMN invited INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE submissions ADD COLUMN note TEXT;
    CREATE TABLE editions (digest TEXT PRIMARY KEY, content BLOB NOT NULL);
    CREATE TABLE sheets (
        serial INTEGER PRIMARY KEY, paper TEXT NOT NULL REFERENCES papers (token),
        edition TEXT NOT NULL REFERENCES editions, key TEXT NOT NULL, withdrawn INTEGER NOT NULL,
        UNIQUE (paper, edition));
    """,
)


class Database:
    """One connection, shared by a server's threads. Other processes may use the file too.

    The rollback journal is kept in preference to WAL, so that the one file is the whole course
    when it is copied or lies on a network drive.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.RLock()
        with self._reporting():
            self._connection = sqlite3.connect(
                path, timeout=_WAIT_SECONDS, isolation_level=None, check_same_thread=False
            )
        self._connection.row_factory = sqlite3.Row
        try:
            self.run("PRAGMA foreign_keys = ON")
            self._upgrade()
        except InputError:
            self.close()
            raise

    def close(self) -> None:
        self._connection.close()

    def run(self, sql: str, *parameters: object) -> Sequence[sqlite3.Row]:
        with self._lock, self._reporting():
            return self._connection.execute(sql, parameters).fetchall()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing, with every other writer kept waiting. It can be nested."""
        with self._lock:
            if self._connection.in_transaction:
                yield
                return
            self.run("BEGIN IMMEDIATE")
            try:
                yield
                self.run("COMMIT")
            finally:
                self._connection.rollback()

    def _format(self) -> int:
        return int(self.run("PRAGMA user_version")[0][0])

    def _upgrade(self) -> None:
        if self._format() > len(MIGRATIONS):
            raise newer_format(str(self.path))
        try:
            if self._format() < len(MIGRATIONS):
                self._migrate()
        except InputError as error:
            if getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF != sqlite3.SQLITE_READONLY:
                raise
            self._read_from_a_copy()

    def _migrate(self) -> None:
        with self.transaction():
            for script in MIGRATIONS[self._format() :]:
                for statement in script.split(";"):
                    self.run(statement)
            self.run(f"PRAGMA user_version = {len(MIGRATIONS)}")

    def _read_from_a_copy(self) -> None:
        """An old course on a read-only disk can still be looked at."""
        copy = sqlite3.connect("", isolation_level=None, check_same_thread=False)
        copy.row_factory = sqlite3.Row
        with self._reporting():
            self._connection.backup(copy)
        self.close()
        self._connection = copy
        self._migrate()
        self.run("PRAGMA query_only = ON")

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
            raise
        except sqlite3.DatabaseError as error:
            raise InputError(
                _(
                    "{file} cannot be used: {reason}. If another program has it open or the disk "
                    "is full, mend that and try again; if it is damaged, restore it from a copy.",
                    file=str(self.path),
                    reason=str(error),
                )
            ) from error
