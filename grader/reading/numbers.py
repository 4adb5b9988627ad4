"""A number with or without a unit, perhaps at the end of a line of working."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from grader.reading.answer import Answer, Raw, WrongDimensionError, quoted, tidy
from grader.reading.units import meanings, scale_of
from grader.reading.vocabulary import ADOPTED, DIAMETER, STEEL_CLASS
from solver.text import _
from solver.units import DIMENSIONLESS, Unit
from solver.units import unit as resolve

EXAMPLE = 123.4

_PLAIN = re.compile(r"(-?[0-9]{1,15})(?:([.,])([0-9]{1,20}))?(?: (\D\S{0,15}))?")
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\ ?
    (?:
        10\ ?(?:\^|\*\*)\ ?[({]?(?P<only_power>[+-]?\d{1,3})[)}]?
      | (?:
            (?P<grouped>[1-9]\d{0,2}(?P<mark>[ ',.])\d{3}(?:(?P=mark)\d{3})+
                | [1-9]\d{0,2}(?:[ ']\d{3} | ,\d{3}(?=\.\d) | \.\d{3}(?=,\d)))(?!\d)
          | (?P<whole>\d+)
          | (?=[.,]\d)
        )
        (?:(?P<point>[.,]|,\ (?!1\ ?/))(?P<fraction>(?:\d{3}\ )+\d{1,3}(?![\d^/*e])|\d+))?
        (?:
            \ ?[eEеЕ](?P<exponent>[+-]?\d{1,3})
          | \ ?[*×xXхХ]\ ?10\ ?(?:(?:\^|\*\*)\ ?|(?=-))[({]?(?P<power>[+-]?\d{1,3})[)}]?
        )?
    )(?!\d)""",
    re.VERBOSE | re.ASCII,
)
_COMPARISON = re.compile(r"<=|>=|[<>≤≥]")
_EQUALS = re.compile(r"=>|->|[=≈≅→⇒]")
_LEAD = re.compile(
    rf"(?:{ADOPTED}|~|about|approx\.?|близько|около|примерно|приблизно"
    r"|@|крок(?:ом)?|шаг(?:ом)?|spacing|pitch|at|REI|EI|(?:RE|[REI])(?= ?\d))[ :]*",
    re.IGNORECASE,
)
_BAR = re.compile(rf"{DIAMETER} ?([0-9][0-9.,]{{0,4}}) ?(mm|мм)? ?(?:{STEEL_CLASS})?", re.I)
_BAR_WITH_CLASS = re.compile(rf"([0-9][0-9.,]{{0,4}}) ?(?:mm|мм)? ?{STEEL_CLASS}", re.I)
_SQUARE = re.compile(r"([0-9][0-9.,]{0,8}) ?[xх×*] ?\1(?![0-9.,^])", re.IGNORECASE)
_ONE_IN = re.compile(r"1 ?/ ?([1-9][0-9]{0,5})")
_HOURS_AND_MINUTES = re.compile(
    r"([0-9]{1,3}) ?([^\W\d]+)[.,]? ?(?:(?:and|і|й|та|и) )?([0-9]{1,2}) ?([^\W\d]+)"
)
_REMARK = re.compile(r"(?<=[\w%]) \(([^()]*)\)\.?$|(?<=[^\W\d]), ([^\W\d]{4,30})\.?$")


def plain_number(text: str, unit: Unit, decimal_comma: bool) -> Answer | None:
    """The quick way for the commonest entry: digits, a decimal mark and perhaps a unit."""
    match = _PLAIN.fullmatch(text)
    if match is None:
        return None
    whole, point, fraction, typed = match.groups("")
    factor = _usual_factor(typed, unit.name) if typed else unit.factor
    if factor is None or (point == "," and not decimal_comma and len(fraction) == 3):
        return None
    number = float(f"{whole}.{fraction}") + 0.0
    return Answer(number * factor, factor / 10 ** len(fraction), number)


@lru_cache(maxsize=1024)
def _usual_factor(typed: str, unit_name: str) -> float | None:
    try:
        return _factor(tidy(typed), resolve(unit_name), 0, typed)
    except WrongDimensionError:
        return None


def result_of(text: str) -> str:
    """What a line of working ends in. In `σ = 218 < R = 240` that is 218."""
    left, *limits = _COMPARISON.split(text.replace("=>", "→").replace("->", "→"))
    if len(limits) > 1 or (limits and "=" in limits[0] and "=" not in left):
        return ""  # Nothing says which side is the answer.
    return _EQUALS.split(left)[-1].rstrip(" ;,:").lstrip()


def find_number(text: str, unit: Unit, decimal_comma: bool, raw: Raw) -> Answer | None:
    """The number in tidied text, or None. Raises `WrongDimensionError`."""
    # Brackets at the end hold a unit, or a remark as in `218 (R = 240)`.
    text = text.rstrip(" ✓✔✅")
    remark = _REMARK.search(text)
    words = (remark[1] or remark[2] or "") if remark else ""
    if remark and not meanings(words) and re.search(r"[^\W\d]|[=<>≤≥]", words):
        text = text[: remark.start()]
    return _quantity(result_of(text), unit, decimal_comma, raw)


def _quantity(entry: str, unit: Unit, decimal_comma: bool, raw: Raw) -> Answer | None:
    entry = entry.removesuffix(".")
    for _word in range(2):
        if lead := _LEAD.match(entry):
            entry = entry[lead.end() :]
    is_length = unit.dimension in meanings("m")
    if bar := _BAR.fullmatch(entry) or (is_length and _BAR_WITH_CLASS.fullmatch(entry)):
        entry = f"{bar[1]} mm"
    elif is_length and (square := _SQUARE.match(entry)):
        entry = square[1] + entry[square.end() :]
    elif unit.dimension == DIMENSIONLESS and (one_in := _ONE_IN.fullmatch(entry)):
        share = 1 / int(one_in[1])
        return Answer(share, share**2, share)
    elif minutes := _minutes(entry):
        entry = minutes
    match = _NUMBER.match(entry)
    if match is None or (match["point"] and match["point"] == match["mark"]):
        return None
    exponent = int(match["exponent"] or match["power"] or match["only_power"] or 0)
    whole = re.sub(r"\D", "", match["grouped"] or match["whole"] or "0")
    fraction = (match["fraction"] or "").replace(" ", "")
    if match["only_power"]:
        whole = "1"
    elif (
        not decimal_comma
        and match["point"] == ","
        and not exponent
        and len(fraction) == 3
        and len(whole) <= 3
        and whole[0] != "0"
    ):
        whole, fraction = whole + fraction, ""
    factor = _factor(entry[match.end() :].strip(" ,"), unit, exponent, raw)
    if factor is None:
        return None
    number = float(f"{match['sign']}{whole}.{fraction}e{exponent}") + 0.0
    resolution = float(f"1e{exponent - len(fraction)}") * factor
    if not (math.isfinite(number * factor) and math.isfinite(resolution)):
        return None
    return Answer(number * factor, resolution, number)


def _minutes(entry: str) -> str:
    """`1 h 30 min` as `90 min`."""
    match = _HOURS_AND_MINUTES.fullmatch(entry)
    if match and 3600 in meanings(match[2]).values() and 60 in meanings(match[4]).values():
        return f"{int(match[1]) * 60 + int(match[3])} min"
    return ""


def _factor(typed: str, unit: Unit, exponent: int, raw: Raw) -> float | None:
    if not typed:
        # In a column headed 10⁻⁵/cm, `5·10⁻⁵` repeats the power; it does not apply it twice.
        scale = scale_of(tidy(unit.name)) if exponent else 1.0
        return unit.factor / scale if (scale - 1) * exponent > 0 else unit.factor
    if typed == unit.name:
        return unit.factor
    known = meanings(typed)
    if not known:
        return unit.factor if typed == tidy(unit.name) else None
    # Kelvins may be a temperature or a rise of one, and the two convert differently.
    kelvins = unit.name == "°C" and typed in ("K", "К")
    if unit.dimension in known and not kelvins:
        return known[unit.dimension]
    if unit.name.endswith("/m"):
        # A value per metre is often given for the one-metre strip.
        for length in meanings("m"):
            if unit.dimension * length in known:
                return known[unit.dimension * length]
    if not unit.name:
        raise WrongDimensionError(
            _(
                "“{entry}” has a unit, but this value has none. Write it like {example}.",
                entry=quoted(raw),
                example=EXAMPLE,
            )
        )
    raise WrongDimensionError(
        _(
            "The unit in “{entry}” does not fit this value. Write it like {example} {unit}.",
            entry=quoted(raw),
            example=EXAMPLE,
            unit=unit,
        )
    )
