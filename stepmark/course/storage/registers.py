"""Small records of one kind, by key."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from stepmark.course.storage.database import Database

Record = TypeVar("Record")


class Register(Generic[Record]):
    """Every kind is in one table, as JSON under its `topic`.

    `read` makes a record of what JSON gives, and `write` does the reverse.
    """

    def __init__(
        self,
        database: Database,
        topic: str,
        read: Callable[[Any], Record],
        write: Callable[[Record], object] = lambda record: record,
    ) -> None:
        self._run, self._topic, self._read, self._write = database.run, topic, read, write

    def get(self, key: str | int) -> Record | None:
        sql = "SELECT value FROM notes WHERE topic = ? AND key = ?"
        rows = self._run(sql, self._topic, str(key))
        return self._read(json.loads(rows[0][0])) if rows else None

    def all(self) -> dict[str, Record]:
        rows = self._run("SELECT key, value FROM notes WHERE topic = ?", self._topic)
        return {key: self._read(json.loads(value)) for key, value in rows}

    def keys_of(self, record: Record) -> list[str]:
        sql = "SELECT key FROM notes WHERE topic = ? AND value = ?"
        return [key for (key,) in self._run(sql, self._topic, json.dumps(self._write(record)))]

    def put(self, key: str | int, record: Record) -> None:
        sql = "INSERT OR REPLACE INTO notes VALUES (?, ?, ?)"
        self._run(sql, self._topic, str(key), json.dumps(self._write(record)))

    def drop(self, key: str | int) -> None:
        self._run("DELETE FROM notes WHERE topic = ? AND key = ?", self._topic, str(key))

    def clear(self) -> None:
        self._run("DELETE FROM notes WHERE topic = ?", self._topic)
