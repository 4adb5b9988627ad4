"""What a cell means once its font and its number format are taken into account."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from grader.files.fonts import PLAIN, Font, Runs, joined
from grader.files.grid import EPOCH, as_shown, dated
from grader.reading import Raw

ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

# Those of Excel's numbered formats that change a number's meaning: ECMA-376, part 1, 18.8.30.
_BUILT_IN = (
    dict.fromkeys((9, 10), "0%")
    | dict.fromkeys((14, 15, 16, 17, 22), "d-mmm-yy")
    | dict.fromkeys((18, 19, 20, 21), "h:mm")
    | {45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0"}
)
_LONGEST_FORMAT = 255
_NOT_CODES = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|standard')
_EPOCH_1904 = datetime(1904, 1, 1)
_LAST_DAY = 2_900_000


@dataclass(frozen=True, slots=True)
class Style:
    number_format: str = ""
    font: Font = PLAIN
    from_1904: bool = False

    def value(self, stored: Raw | Runs) -> Raw:
        if isinstance(stored, list):
            return joined((text, font or self.font) for text, font in stored)
        if self.font.struck:
            return None
        if self.number_format and isinstance(stored, int | float) and not isinstance(stored, bool):
            return self._number(stored)
        return stored

    def _number(self, number: float) -> Raw:
        codes = _date_codes(self.number_format)
        if not codes or not 0 <= number < _LAST_DAY:
            return as_shown(number, self.number_format)
        since = timedelta(milliseconds=round(number * 86_400_000))
        if "[" in codes:
            return since
        if number < 1:
            return (EPOCH + since).time() if "h" in codes else round(number, 7)
        return dated((_EPOCH_1904 if self.from_1904 else EPOCH) + since, number)


NO_STYLE = Style()


def number_format(number: int, own: Mapping[int, str]) -> str:
    return own.get(number, _BUILT_IN.get(number, ""))[:_LONGEST_FORMAT]


def iso_date(text: str) -> Raw:
    try:
        return dated(datetime.fromisoformat(text[:19]).replace(tzinfo=None))
    except ValueError:  # A time of day.
        return text


@lru_cache(256)
def _date_codes(number_format: str) -> str:
    codes = _NOT_CODES.sub("", number_format.lower()).partition(";")[0]
    return codes if re.search("[dmyhs]", codes) else ""
