"""Reading one table of `course.toml`, with errors that name the key and the remedy."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from datetime import datetime, tzinfo
from difflib import get_close_matches
from typing import Any, TypeVar

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.paths import SETTINGS_FILE
from stepmark.course.settings.dates import read_moment

_Word = TypeVar("_Word", bound=str)


class Section:
    def __init__(self, entries: Mapping[str, Any], path: str = "") -> None:
        self.entries, self.path = entries, path

    def place(self, key: str) -> str:
        return f"{self.path}.{key}" if self.path else key

    def refuse(self, key: str, wanted: Message) -> InputError:
        return InputError(
            _(
                "{file}: {key} cannot be “{value}”. It must be {wanted}.",
                file=SETTINGS_FILE,
                key=self.place(key),
                value=str(self.entries[key]),
                wanted=wanted,
            )
        )

    def only(self, *keys: str) -> Section:
        """A misspelt key would otherwise be a setting that silently does nothing."""
        for key in self.entries:
            if key not in keys:
                raise InputError(
                    _(
                        "{file}: there is no setting {key}. Did you mean: {keys}?",
                        file=SETTINGS_FILE,
                        key=self.place(key),
                        keys=get_close_matches(key, keys, n=2) or list(keys) or "–",
                    )
                )
        return self

    def section(self, key: str) -> Section:
        entries = self.entries.get(key, {})
        if not isinstance(entries, Mapping):
            raise self.refuse(key, _("a section, headed [{name}]", name=self.place(key)))
        return Section(entries, self.place(key))

    def text(self, key: str, default: str = "") -> str:
        value = self.entries.get(key, default)
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise self.refuse(key, _("text in quotation marks"))
        return str(value)

    def word(self, key: str, options: Sequence[_Word]) -> _Word:
        """One of `options`; the first is the default."""
        value = str(self.entries.get(key, options[0]))
        for option in options:
            if option == value:
                return option
        raise self.refuse(key, _("one of: {words}", words=list(options)))

    def words(self, key: str) -> tuple[str, ...]:
        value = self.entries.get(key, [])
        if not isinstance(value, list) or not all(isinstance(word, str) for word in value):
            raise self.refuse(key, _('a list such as ["first", "second"]'))
        return tuple(value)

    def flag(self, key: str, default: bool) -> bool:
        value = self.entries.get(key, default)
        if not isinstance(value, bool):
            raise self.refuse(key, _("true or false"))
        return value

    def number(self, key: str, default: float, most: float = 1e6) -> float:
        value = self.entries.get(key, default)
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if not is_number or not math.isfinite(value) or not 0 <= value <= most:
            raise self.refuse(key, _("a number from 0 to {most}, with a decimal point", most=most))
        return float(value)

    def share(self, key: str, default: float) -> float:
        """A percentage in the file; `default` and the result are shares of one."""
        return self.number(key, default * 100, most=100) / 100

    def moment(self, key: str, zone: tzinfo | None = None) -> datetime | None:
        value = self.entries.get(key, "")
        if value == "":
            return None
        moment = read_moment(value, zone)
        if moment is None:
            raise self.refuse(key, _("a date such as 2027-01-20 or 2027-01-20 18:00:00"))
        return moment
