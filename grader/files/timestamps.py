"""The times in a column of a response sheet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from grader.files.grid import EPOCH
from grader.reading import Raw, raw_text

_MONTHS = [
    "jan січ янв",
    "feb лют фев",
    "mar бер мар",
    "apr кві апр",
    "may тра мая май",
    "jun чер июн",
    "jul лип июл",
    "aug сер авг",
    "sep вер сен",
    "oct жов окт",
    "nov лис ноя",
    "dec гру дек",
]
# Abbreviations that mean one offset. IST, CST and BST each mean several, and are not guessed.
_HOURS = {
    **dict.fromkeys(("z", "gmt", "utc", "wet"), 0),
    **dict.fromkeys(("cet", "west"), 1),
    **dict.fromkeys(("eet", "cest"), 2),
    **dict.fromkeys(("eest", "msk", "мск"), 3),
    **{"edt": -4, "est": -5, "cdt": -5, "mdt": -6, "mst": -7, "pdt": -7, "pst": -8},
}
_CITIES = {"kyiv|kiev|ки[їєе]в": "Europe/Kyiv", "moscow|москв|москов": "Europe/Moscow"}
_FILLER = re.compile(
    r"at|on|of|the|time|st|nd|rd|th|о|об|в|р|г|року|года?|за|по|часом|времени|час"
    r"|(?:mon|tue|wed|thu|fri|sat|sun|пон|вів|вто|чет|суб|нед|вос|п['’ʼ]?ят)\w*"
    r"|середа|середу|сред\w|пн|вт|ср|чт|пт|сб|нд|вс"
)
_SERIAL = re.compile(r"[4-6][0-9]{4}(?:[.,][0-9]{1,20})?")
_UNIX = re.compile(r"(1[0-9]{9})(?:[0-9]{3})?")
_CLOCK = re.compile(
    r"(?:(?<=\d)t)?(?<![\d:])(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?:\s?([ap])\.?m\b\.?|\s?(дп|пп))?"
    r"(?:\s?\(?(?:gmt|utc)?\s?([+−-])(\d\d?):?(\d\d)?(?![\d./-]))?"
)
_REGION = re.compile(r"\b[A-Z][a-z]+(?:/[A-Z][A-Za-z_-]+){1,2}")
_NUMERIC_DATE = re.compile(r"(\d{1,4})([./-])(\d\d?)\2(\d{1,4})")
_WORD = re.compile(r"[^\W\d_]+(?:['’ʼ][^\W\d_]+)?")
_LONGEST = 120


@dataclass(frozen=True)
class Stamp:
    """A cell and its time: None if it is not understood, and naive if it names no zone."""

    text: str
    moment: datetime | None
    # With the day and the month changed round, the whole column would be as possible.
    is_guessed: bool = False

    @property
    def local(self) -> datetime | None:
        if self.moment is None or self.moment.tzinfo is None:
            return self.moment
        return datetime.fromtimestamp(self.moment.timestamp())


def read_stamps(cells: Sequence[Raw], saved: datetime | None) -> list[Stamp]:
    """`2/3/2026` is read the way that fits the whole column.

    Where both ways fit, the one that ends nearer to when the file was `saved` is taken.
    """
    now = (saved or datetime.now()).replace(tzinfo=None)

    def misfit(times: list[datetime | None]) -> tuple[int, bool, timedelta]:
        latest = max((time.replace(tzinfo=None) for time in times if time), default=now)
        return times.count(None), latest - now > timedelta(days=1), abs(latest - now)

    readings = ([_read(cell, month_first) for cell in cells] for month_first in (True, False))
    best, other = sorted(readings, key=misfit)
    is_open = misfit(best)[:2] == misfit(other)[:2]
    return [
        Stamp(raw_text(cell), time, is_open and time != otherwise)
        for cell, time, otherwise in zip(cells, best, other, strict=True)
    ]


def read_timestamps(cells: Sequence[Raw], saved: datetime | None) -> list[datetime | None]:
    """In this computer's local time."""
    return [stamp.local for stamp in read_stamps(cells, saved)]


def _read(cell: Raw, month_first: bool) -> datetime | None:
    if isinstance(cell, datetime):
        return cell
    text = " ".join(raw_text(cell).split())
    if _SERIAL.fullmatch(text):  # A date that has lost its format.
        return EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
    if seconds := _UNIX.fullmatch(text):
        return datetime.fromtimestamp(int(seconds[1]), UTC)
    try:
        moment = _written(text, month_first) if len(text) <= _LONGEST else None
    except (ValueError, LookupError, OSError):
        return None
    return moment if moment and 1971 < moment.year < 3000 else None


def _written(text: str, month_first: bool) -> datetime:
    """Every word and number must have its meaning, or else the time is not understood."""
    region = _REGION.search(text)
    zone: tzinfo | None = ZoneInfo(region[0]) if region else None
    text = _REGION.sub(" ", text).lower()
    hour = minute = second = month = 0
    offset = None
    if clock := _CLOCK.search(text):
        text = f"{text[: clock.start()]} {text[clock.end() :]}"
        hour, minute, second = (int(clock[group] or 0) for group in (1, 2, 3))
        if (half := clock[4] or clock[5]) and hour <= 12:
            hour = hour % 12 + (12 if half in ("p", "пп") else 0)
        if clock[6]:
            shift = timedelta(hours=int(clock[7]), minutes=int(clock[8] or 0))
            offset = timezone(shift if clock[6] == "+" else -shift)
    if offset:  # A browser follows the offset with the zone's name.
        text = re.sub(r"\(.*\)", " ", text)
    for word in _WORD.findall(text):
        if word in _HOURS:
            zone = timezone(timedelta(hours=_HOURS[word]))
        elif city := next((name for start, name in _CITIES.items() if re.match(start, word)), ""):
            zone = ZoneInfo(city)
        elif not _FILLER.fullmatch(word):
            if month:
                raise ValueError(word)
            month = [word[:3] in names.split() for names in _MONTHS].index(True) + 1
    year, month, day = _date(text, month, month_first)
    year += 2000 if year < 100 else 0
    return datetime(year, month, day, hour, minute, second, tzinfo=offset or zone)


def _date(text: str, named_month: int, month_first: bool) -> tuple[int, int, int]:
    numbers = list(map(int, re.findall(r"\d+", text)))
    if named_month:
        day, year = numbers[::-1] if numbers[0] > 31 else numbers
        return year, named_month, day
    first, middle, last = numbers
    date = _NUMERIC_DATE.search(text)
    if date is None:
        raise ValueError(text)
    if len(date[1]) == 4:
        return first, middle, last
    return (last, first, middle) if date[2] == "/" and month_first else (last, middle, first)
