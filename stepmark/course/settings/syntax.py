"""Reading `course.toml` as TOML, with a remedy for each slip that Notepad invites."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping
from typing import Any

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.paths import SETTINGS_FILE

# A line added at the end of the file falls into a table of steps. These keys are no step's name.
_TOP = ("decimal_comma", "engine", "full_solutions", "timezone")
_MARKING = (
    *("tolerance_percent", "carried_percent", "attempt"),
    *("late_percent", "late_percent_per_day", "late_percent_most"),
)
_TASK = ("tolerance_percent", "deadline", "ask", "accept")


def read_toml(text: str) -> dict[str, Any]:
    try:
        entries = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_unreadable(text, str(error))) from None
    _refuse_strays(entries, ())
    return entries


def _unreadable(text: str, reason: str) -> Message:
    """Before Python 3.14 the line's number is only in the error's text."""
    lines, stated = text.rstrip().split("\n"), re.search(r"at line (\d+)", reason)
    number = min(int(stated[1]), len(lines)) if stated else len(lines)
    line = lines[number - 1].strip()
    if reason.startswith(("Cannot declare", "Cannot overwrite")):
        remedy = _("The file has this already. Change it where it stands, and delete the repeat.")
    elif re.search(r"=\s*\d+([./-])\d+\1\d+", line):
        remedy = _("Write a date like 2027-01-20 or 2027-01-20 18:00:00.")
    else:
        remedy = _("Text needs straight quotation marks, and numbers a decimal point.")
    return _(
        "{file}, line {number}, cannot be read: {line}. {remedy}",
        file=SETTINGS_FILE,
        number=str(number),
        # Errors get pasted into e-mails, so a secret is left out.
        line=line.partition("=")[0].strip() if re.match("seed|token|password", line) else line[:80],
        remedy=remedy,
    )


def _refuse_strays(table: Mapping[str, Any], path: tuple[str, ...]) -> None:
    task = path[1] if path[:1] == ("tasks",) and path[1:] else "…"
    homes = {(): _TOP, ("marking",): _MARKING, ("tasks", task): _TASK}
    for key, value in table.items():
        own = [home for home, keys in homes.items() if key in keys]
        if isinstance(value, Mapping):
            _refuse_strays(value, (*path, key))
        elif own and path not in own:
            raise InputError(
                _(
                    "{file}: {key} is in the wrong place. Move its line to just under [{section}].",
                    file=SETTINGS_FILE,
                    key=key,
                    section=".".join(own[0]),
                )
                if own[0]
                else _(
                    "{file}: {key} is in the wrong place. Move its line to the top of the file.",
                    file=SETTINGS_FILE,
                    key=key,
                )
            )
