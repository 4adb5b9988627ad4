"""Sets of bars: `4Ø20`, `4d20 A400C`, `4 ф 20`, `4x20`, `Ø20 – 4 шт.`"""

import re
from functools import lru_cache

from grader.reading.numbers import result_of
from grader.reading.remarks import ADOPTS, REJECTS
from grader.reading.vocabulary import ADOPTED, DIAMETER, REFERENCE, STEEL_CLASS
from solver.domains import bar_set, mixed_bars
from solver.values import Item

_COUNT = r"(?<![0-9.,/^])(?<![^\W\d])(?P<n>[0-9]{1,3})"
_SIZE = r"(?P<d>[0-9]{1,3}(?:[.,][0-9])?)(?![0-9oо]|[.,][0-9])"
_PIECES = r"(?:шт|pcs|nos?|bars?|rods?|ст(?:ри|ер)ж\w{1,4})\.?(?: of| по)?"
_TAIL = rf" ?(?:mm|мм)? ?(?:{STEEL_CLASS})?"
_SIGNED = re.compile(rf"{_COUNT} ?(?:{_PIECES} ?|[xх×*-] ?)?{DIAMETER} ?=? ?{_SIZE}", re.I)
# These could be arithmetic, so they count only as the whole entry.
_WHOLE = [
    re.compile(rf"(?:{ADOPTED}:? )?{form}", re.IGNORECASE)
    for form in (
        rf"n ?= ?{_COUNT}[,; ]+{DIAMETER} ?=? ?{_SIZE}{_TAIL}",
        rf"{_COUNT} ?(?:[xх×*oоfthy -]|по|{_PIECES}) ?{_SIZE}{_TAIL}(?: ?\(.*)?",
        rf"{DIAMETER} ?{_SIZE}{_TAIL}[ ,(xх×*-]+{_COUNT} ?{_PIECES}\)?",
    )
]
_ONE_BAR = re.compile(rf"{DIAMETER} ?{_SIZE}{_TAIL}\.?", re.IGNORECASE)
# The area after them may be a sum too.
_AREA = re.compile(r"(?<=\w) ?[(,;] ?[^\W\d][\w,]{0,8} ?=[^øØ⌀∅фd]*$")
# Stirrups, and the set that this one replaces.
_OTHER_BARS = re.compile(
    r"(?<=\w)(?:[,;]? \(?(?:замість|вместо|instead of|хомут|поперечн|links|ties|stirrups).*"
    rf"| \([^()]*Ø[^()]*(?:{REJECTS.pattern})[^()]*\)\.?$)",
    re.IGNORECASE,
)
# In “2Ø28 і ставимо 2Ø22” both sets are meant.
_JOINED_ON = re.compile(r"(?:\+|\b(?:and|also|і|й|та|и|ще|ещ[её]|додатково|дополнительно)) ?$")
_JOINT = re.compile(r" ?[+&] ?|[,;] | (?:and|plus|і|й|та|и|плюс) ", re.IGNORECASE)
# They are only a part of the bars: `по 2Ø28 з кожного боку`, `2 rows of 3Ø20`.
_A_SHARE = re.compile(
    rf"(?:\bпо|\bof) [0-9]+ ?{DIAMETER}"
    r"|\b(?:each|per|every|both|кожн\w+|кажд\w+|обох|обеих|двух|двох)\b",
    re.IGNORECASE,
)
# A mesh is named by its bars each way, and `4Ø28, по 2 з кожного боку` only places them.
_ALL_COUNTED = re.compile(
    rf"\b(?:ways?|directions?|напрям\w*|направлени\w+|по (?:одн\w+|дв[аіе]|[0-9](?! ?{DIAMETER}))"
    r"|(?:one|two) (?:in|at|on|per))\b",
    re.IGNORECASE,
)
_NOT_A_SIZE = re.compile(
    rf"{REFERENCE}|{STEEL_CLASS}|[0-9.,]+ ?(?:[смcm][мm] ?\^?2|%|ряд|rows?|layers?)"
    r"|[=<>≤≥] ?[0-9.,]+|(?:крок|шаг|spacing|@)[^\W\d]* ?[0-9]+",
    re.IGNORECASE,
)
_A_SIZE = re.compile(r"(?<![\w.,^])(?:[68]|1[02468]|2[0258]|3[26]|40)(?![0-9]|[.,][0-9])")
_STIRRUP = re.compile(rf"{DIAMETER} ?[0-9]+", re.IGNORECASE)
_PLACE = re.compile(
    r"(?:(?:[ув]|in|at|по|ще|ещ[её]|also|(?:додатк|дополн|став)\w+) (?:[^\W\d]+ ){0,2})?", re.I
)


@lru_cache(maxsize=1024)
def find_bars(text: str) -> Item | None:
    """The bars named in tidied text."""
    text = _OTHER_BARS.sub("", text)
    *tried, adopted = ADOPTS.split(text)
    if tried and _SIGNED.search(adopted) and not _JOINED_ON.search(tried[-1]):
        text = adopted
    elif REJECTS.search(text):
        return None
    named = _AREA.sub("", text)
    terms, has_plus = _JOINT.split(named), "+" in named
    groups = [_one_set(term, in_sum=has_plus) for term in terms] if len(terms) > 1 else [None]
    if _A_SHARE.search(named) and not _ALL_COUNTED.search(named):
        return None
    if None not in groups and (has_plus or (len(set(groups)) > 1 and all(map(_adds, terms[1:])))):
        return mixed_bars(filter(None, groups))
    # Without a plus, a set named twice may be one set or two: “2Ø28 зверху і 2Ø28 знизу”.
    found = None if _leaves_a_size(named) else _one_set(text)
    return None if found is None else bar_set(*found)


def _adds(term: str) -> bool:
    """After other words, as in “можна 8Ø20”, a set may be offered in place of the first."""
    signed = _SIGNED.search(term)
    return signed is None or _PLACE.fullmatch(term[: signed.start()]) is not None


def _leaves_a_size(text: str) -> bool:
    """Whether, beside one set, a bare number could be another diameter."""
    rest, sets = _SIGNED.subn("#", text)
    return sets > 1 or (
        sets == 1 and bool(_A_SIZE.search(_NOT_A_SIZE.sub("#", _STIRRUP.sub("#", rest))))
    )


def _one_set(text: str, *, in_sum: bool = False) -> tuple[int, float] | None:
    if in_sum and (single := _ONE_BAR.fullmatch(text)):
        return 1, float(single["d"].replace(",", "."))
    matches = list(_SIGNED.finditer(text))
    for entry in (text.rstrip("."), result_of(text).rstrip(".")):
        matches = matches or [match for form in _WHOLE if (match := form.fullmatch(entry))]
    sets = [(int(match["n"]), float(match["d"].replace(",", "."))) for match in matches]
    return sets[0] if len(set(sets)) == 1 else None
