"""Dates as the teacher writes and reads them, by the course's wall clock.

A `zone` of None is this computer's. Moments carry a fixed offset, because Python compares and
subtracts two times of one named zone as if the clocks never changed.
"""

from __future__ import annotations

import math
from datetime import date, datetime, time, timedelta, timezone, tzinfo

from solver.errors import InputError
from solver.text import _
from templates.language import Language

END_OF_DAY = time(23, 59, 59)


def read_moment(value: object, zone: tzinfo | None = None) -> datetime | None:
    """A date stands for the end of that day, and a time with no zone is in `zone`."""
    if isinstance(value, str):
        value = _parsed(value.strip())
    if isinstance(value, date) and not isinstance(value, datetime):
        value = datetime.combine(value, END_OF_DAY)
    if not isinstance(value, datetime) or not 1971 < value.year < 3000:
        return None
    local = (value if value.tzinfo else value.replace(tzinfo=zone)).astimezone(zone)
    return local.replace(tzinfo=timezone(local.utcoffset() or timedelta()))


def _parsed(text: str) -> date | None:
    readers = (
        date.fromisoformat,
        datetime.fromisoformat,
        lambda text: datetime.strptime(text, "%d.%m.%Y").date(),
        lambda text: datetime.strptime(text, "%d.%m.%Y %H:%M"),
    )
    for read in readers:
        try:
            return read(text)
        except ValueError:
            continue
    return None


def now() -> datetime:
    return datetime.now().astimezone()


def is_late(moment: datetime, deadline: datetime) -> bool:
    """The whole of the deadline's minute is on time."""
    return moment.timestamp() // 60 > deadline.timestamp() // 60


def days_late(moment: datetime, deadline: datetime, zone: tzinfo | None = None) -> int:
    """The days begun since the deadline. One may have 23 or 25 hours."""
    if not is_late(moment, deadline):
        return 0
    came, due = (
        one.astimezone(zone).replace(tzinfo=None, second=0, microsecond=0)
        for one in (moment, deadline)
    )
    return max(math.ceil((came - due) / timedelta(days=1)), 1)


def moment_text(moment: datetime, language: Language, zone: tzinfo | None = None) -> str:
    local = moment.astimezone(zone)
    day = local.strftime("%Y-%m-%d" if language.code == "en" else "%d.%m.%Y")
    return day if local.time() == END_OF_DAY else f"{day} {local:%H:%M}"


def moment_of(written: str | date, zone: tzinfo | None = None) -> datetime:
    moment, text = read_moment(written, zone), str(written)
    if moment is None:
        raise InputError(
            _('“{text}” is not a date. Write it like 2027-01-20 or "2027-01-20 18:00".', text=text)
        )
    return moment
