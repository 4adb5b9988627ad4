"""Words reduced to terms, so that «шагом хомутов» meets “tie spacing”."""

from __future__ import annotations

import re
from functools import lru_cache

from grader.notes.naming.glossary import COMMON_WORDS, GLOSSARY, OPPOSITES

_FOLD = str.maketrans("іїыєэёґ", "иииееег", "ьъ'’ʼ")
_WORD = re.compile(r"[^\W\d_]+(?:[-'’ʼ][^\W\d_]+)*")
_ENDING = re.compile(r"(?:ого|его|ому|ему|ами|ями|ими|[аеиоуюя]{1,2}[хмйв]?|ing|ed|es|s|e)$")
_STEM, _SHORT_STEM, _LONGEST_ENDING = 6, 3, 3
_NUMBERED = r"(?:section|point|span|переріз|сечени|точ[кц]|проліт|прольот|прогон|прогін|прол[её]т)"
_NUMBER = r"([1-6]|[IІ]{1,3})"
_PLACES = re.compile(
    rf"{_NUMBERED}\w*\.? ?№? ?{_NUMBER}(?![\w]|[.,]\d| ?[×xх*·=]| ?(?:[мmсc]{{1,2}})\b)"
    rf"|(?<![\w,.]){_NUMBER} ?[-–—] ?\2(?![\w,.]\d|\w)",
    re.IGNORECASE,
)
_ORDINALS = {
    "#1": "перш|перв|first",
    "#2": "друг|втор|second",
    "#3": "трет|third",
}
_ORDINAL = {
    place: re.compile(rf"\b(?:{stems})\w* {_NUMBERED}", re.IGNORECASE)
    for place, stems in _ORDINALS.items()
}
_SUPPORT = re.compile(r"(?:[Оо]пор\w*|[Ss]upport|\bat|\bof) ([AАBВ])\b(?![-_\d])")

_BEGINNINGS: dict[str, str] = {}
for _term, _entries in GLOSSARY.items():
    for _entry in _entries.split():
        _BEGINNINGS.setdefault(_entry.translate(_FOLD), _term)
RIVALS: dict[str, frozenset[str]] = {}
for _group in map(str.split, OPPOSITES):
    for _term in _group:
        RIVALS[_term] = RIVALS.get(_term, frozenset()) | set(_group) - {_term}


@lru_cache(maxsize=8192)
def terms_in(text: str) -> frozenset[str]:
    """What the words mean, with `#2` for a numbered place such as “section 2–2”."""
    terms = {term for word in _WORD.findall(text) for term in _terms(word.lower())}
    if {"transverse", "steel"} <= terms or {"transverse", "bar"} <= terms:
        terms.add("stirrup")
    if {"transverse", "force"} <= terms:
        terms.add("shear")
    if "effective" in terms and terms & {"steel", "bar"} and "depth" not in terms:
        terms.add("longitudinal")
    if len(terms & {"dead", "live"}) == 1:
        # The total of the dead load is not the total load.
        terms.discard("total")
    for match in _PLACES.finditer(text):
        number = match[1] or match[2]
        terms.add(f"#{number if number.isdigit() else len(number)}")
    terms.update(place for place, pattern in _ORDINAL.items() if pattern.search(text))
    terms.update("#a" if letter in "AА" else "#b" for letter in _SUPPORT.findall(text))
    return frozenset(terms)


def spelt_words(text: str) -> list[str]:
    """The words in one spelling for Ukrainian and Russian."""
    return [folded(word) for word in _WORD.findall(text)]


def folded(word: str) -> str:
    return word.lower().translate(_FOLD)


@lru_cache(maxsize=16384)
def _terms(word: str) -> tuple[str, ...]:
    if len(word) < 3 or word in COMMON_WORDS:
        return ()
    word = folded(word)
    if whole := _BEGINNINGS.get(word + "."):
        return (whole,)
    for length in range(len(word), _SHORT_STEM - 1, -1):
        is_loose = length == _SHORT_STEM and len(word) - length > _LONGEST_ENDING
        if word[:length] in _BEGINNINGS and not is_loose and "-" not in word[length:]:
            return (_BEGINNINGS[word[:length]],)
    if "-" in word:
        return tuple(term for part in word.split("-") for term in _terms(part))
    return ("~" + (_ENDING.sub("", word) if len(word) > 3 else word)[:_STEM],)
