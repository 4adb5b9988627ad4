"""Sets of bars: `4Ø20`, `4d20 A400C`, `4 ф 20`, `4x20`, `Ø20 – 4 шт.`"""

import re
from functools import lru_cache

from grader.reading.numbers import result_of
from grader.reading.remarks import ADOPTS, REJECTS
from grader.reading.vocabulary import ADOPTED, DIAMETER, STEEL_CLASS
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
    # Without a plus, the same set named twice is one set: “4Ø20, і 4Ø20 досить”.
    if None not in groups and (has_plus or len(set(groups)) > 1):
        return mixed_bars(filter(None, groups))
    found = _one_set(text)
    return None if found is None else bar_set(*found)


def _one_set(text: str, *, in_sum: bool = False) -> tuple[int, float] | None:
    if in_sum and (single := _ONE_BAR.fullmatch(text)):
        return 1, float(single["d"].replace(",", "."))
    matches = list(_SIGNED.finditer(text))
    for entry in (text.rstrip("."), result_of(text).rstrip(".")):
        matches = matches or [match for form in _WHOLE if (match := form.fullmatch(entry))]
    sets = [(int(match["n"]), float(match["d"].replace(",", "."))) for match in matches]
    return sets[0] if len(set(sets)) == 1 else None
