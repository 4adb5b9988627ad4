"""What the store keeps of `course.toml`: a copy to restore it from, and the time zone."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime, tzinfo
from functools import partial
from itertools import count
from pathlib import Path

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.paths import SETTINGS_FILE, STORE_FILE
from stepmark.course.settings import Settings, parse_settings
from stepmark.course.settings.dates import END_OF_DAY, read_moment
from stepmark.course.settings.zones import zone_in_use, zone_named
from stepmark.course.storage.store import Store
from stepmark.files.disk import write_file
from stepmark.files.names import quoted


def zoned_settings(store: Store, text: str) -> Settings:
    """A file that names no zone keeps the one that the course has had, wherever it is opened."""
    kept = store.remembered.get("zone")
    settings = parse_settings(text, kept or zone_in_use(store.arrival_times()))
    if settings.zone and settings.zone.key != kept:
        with suppress(InputError), store.transaction():  # An archive may be read-only.
            if earlier := zone_named(kept or ""):
                store.move_dates(partial(_same_day, earlier, settings.zone))
            store.remembered.put("zone", settings.zone.key)
    return settings


def _same_day(earlier: tzinfo, zone: tzinfo, moment: datetime) -> datetime:
    """What was given as a day stays that day. Any other time is an instant, and stays that."""
    local = moment.astimezone(earlier)
    return (local.time() == END_OF_DAY and read_moment(local.date(), zone)) or moment


def remember_settings(store: Store, text: str) -> None:
    """Call it once the settings have been found to work."""
    if store.remembered.get("settings") != text:
        with suppress(InputError):
            store.remembered.put("settings", text)


@contextmanager
def offering_the_copy(folder: Path, text: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if stored_settings(folder) in (None, text):
            raise
        offer = _(
            "Or go back to the last settings that worked: {command}",
            command=f"stepmark restore {quoted(folder)}",
        )
        raise InputError(_("{first} {second}", first=error.message, second=offer)) from None


def stored_settings(folder: Path) -> str | None:
    if not (folder / STORE_FILE).is_file():
        return None
    with closing(Store(folder / STORE_FILE)) as store:
        return store.remembered.get("settings")


def recover_settings(folder: Path) -> list[Message]:
    """Call it before making `course.toml` anew, which would drop the deadlines unseen."""
    if (folder / SETTINGS_FILE).is_file() or not (folder / STORE_FILE).is_file():
        return []
    if stored_settings(folder) is None:
        lost = _(
            "{file} was missing, and the store has no copy of it. Set the deadlines, the "
            "penalties and the tasks' settings again.",
            file=SETTINGS_FILE,
        )
        return [lost]
    restore_settings(folder)
    return [_("{file} was missing, and has been restored as it last was.", file=SETTINGS_FILE)]


def restore_settings(folder: Path) -> Path | None:
    """Bring back the last `course.toml` that worked. Returns where the one in its way was put."""
    text, path = stored_settings(folder), folder / SETTINGS_FILE
    if text is None:
        raise InputError(
            _(
                "{folder} holds no copy of {file}. Put the file back from a backup, or run "
                "stepmark init and then set the deadlines and penalties again.",
                folder=str(folder),
                file=SETTINGS_FILE,
            )
        )
    aside = None
    if path.is_file() and path.read_bytes() != text.encode():
        names = (folder / f"course-replaced-{number}.toml" for number in count(1))
        aside = next(name for name in names if not name.exists())
        write_file(aside, path.read_bytes())
    write_file(path, text.encode())
    return aside
