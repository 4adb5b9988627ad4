"""Students' ids, and what a spreadsheet does to them."""

from __future__ import annotations

import re
from datetime import date

from grader.files.grid import text_at
from grader.reading import Raw

_POWER = re.compile(r"([1-9])(?:[.,]([0-9]+))?[EeЕ]\+([0-9]{1,2})")
# What Excel shows of a long number, and so saves in a CSV file.
_FIGURES_SHOWN = 6


def id_in(cell: Raw) -> str | None:
    """None if a spreadsheet has destroyed it: `1.2E+11` has lost digits, and a date was `21-04`."""
    text = text_at([cell], 0).removeprefix("'")
    if power := _POWER.fullmatch(text):
        digits = power[1] + (power[2] or "")
        return digits if len(digits) == int(power[3]) + 1 else None
    if isinstance(cell, date):
        return None
    if whole := re.fullmatch(r"([0-9]+)[.,]0{1,2}", text):
        return whole[1]
    return "" if re.fullmatch(r"[-–—_?]*|н/д|n/a|нема[є]?|нет|б/н", text, re.IGNORECASE) else text


def bare_id(id: str) -> str:
    """The same for all the ways in which a spreadsheet may save an id without losing it."""
    text = (id_in(id) or "").casefold()
    if re.fullmatch(r"[0-9]{1,3}(?:[ ,][0-9]{3})+|[0-9]+", text):
        return re.sub("[ ,]", "", text).lstrip("0") or "0"
    return text


def may_be_one(first: str, second: str) -> bool:
    """Whether two ids may be one, resaved. A lost id contradicts nothing."""
    one, other = bare_id(first), bare_id(second)
    return not one or not other or one == other or _rounds_to(one, other) or _rounds_to(other, one)


def better_id(old: str, new: str) -> str:
    """The new id, unless it is the old one with something lost."""
    is_resaved = bare_id(old) == bare_id(new) and not new.startswith("0")
    is_rounded = _rounds_to(bare_id(old), bare_id(new))
    return old if not new or (is_resaved and old.startswith("0")) or is_rounded else new


def _rounds_to(whole: str, rounded: str) -> bool:
    if not re.fullmatch("[0-9]{12,30}", whole):
        return False
    return str(round(int(whole), _FIGURES_SHOWN - len(whole))) == rounded
