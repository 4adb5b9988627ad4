"""Time zones by name, and the one that a course has when nobody has named it."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import datetime
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

# Tried first where only the clock's offsets are known.
_LIKELY = ("UTC", "Europe/Kyiv", "Europe/Moscow", "Europe/Warsaw", "Europe/London")


@cache
def zone_names() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def zone_named(name: str) -> ZoneInfo | None:
    """In any case of letters, which Windows would forgive and Linux would not."""
    if name in _LIKELY:  # Listing every zone takes longer than opening a course.
        return ZoneInfo(name)
    wanted = name.strip().casefold()
    return next((ZoneInfo(one) for one in zone_names() if one.casefold() == wanted), None)


def zone_in_use(recorded: Collection[datetime] = ()) -> str:
    """This computer's zone, unless the clock that `recorded` these moments kept another."""
    year = datetime.now().year
    here = [datetime(year, month, 15).astimezone() for month in range(1, 13)]
    for moments in ([*recorded, *here], recorded, here):
        for zone in filter(None, map(zone_named, _candidates())):
            if moments and all(m.astimezone(zone).utcoffset() == m.utcoffset() for m in moments):
                return zone.key
    return "UTC"


def _candidates() -> Iterator[str]:
    import tzlocal

    # A computer may be set up in ways that contradict each other. Its clock then decides.
    with suppress(LookupError, OSError, ValueError), warnings.catch_warnings(action="ignore"):
        tzlocal.reload_localzone()
        own = tzlocal.get_localzone_name()
        yield {"Europe/Kiev": "Europe/Kyiv", "Etc/UTC": "UTC"}.get(own, own) or "UTC"
    yield from _LIKELY
    yield from zone_names()
