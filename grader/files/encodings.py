"""Bytes to text. A code page leaves no mark, so the one that gives the likeliest words wins."""

from __future__ import annotations

import codecs
import re
from collections.abc import Sequence
from itertools import pairwise

TEXT_PAGES = ("cp1251", "koi8_u", "cp1252", "cp866", "mac_cyrillic")
ZIP_PAGES = ("cp866", "cp1251", "cp850")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 4096
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_STATED = re.compile(rb"<(?:meta|\?xml)[^<>]*(?:charset|encoding)=[\"']?([\w-]+)", re.IGNORECASE)
_CYRILLIC_PAGE = re.compile("(?:windows-|cp)1251|koi8-[ru]|(?:ibm|cp)866|iso-8859-5", re.IGNORECASE)
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_LETTER_SCORES = (
    dict.fromkeys("оаеиінтрсвлк", 1.0)
    | dict.fromkeys("мдпуяьбгзчйы", 0.5)
    | dict.fromkeys("хжшюцщфєїэёґ", 0.0)
    | {"ъ": -1.0}
)
_COMMON_PAIRS = re.compile(
    "ов|ен|ко|ан|на|ер|ин|ро|ни|ал|ол|ра|ар|ст|ет|ли|ле|ор|ва|ів|ич|ук|ев|ий|ма|ри|ре|то|ль|та|ка"
)
_IMPOSSIBLE = re.compile("^[ьъы]|[аеиоуяюіэы][ьъы]|[бвгджзклмнпрстфхцчшщ]й|[^аеиоуяюіїєэыё]{5}")
_KNOWN = re.compile("[кМ]?(?:Н|Па)(?:м|см)?|[смк]?м|кг|ф|Б|так|ні|да|нет|хв|мин|год")
_SIGNS = frozenset("№–—’«»“”·°\xa0")
_WESTERN_SIGNS = frozenset("Øø×²³µ")


def decode(data: bytes, stated: str | None = None) -> str | None:
    """The text, or None if the bytes are not text. `stated` is a code page that came with them."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = encoding or _unmarked_utf16(data[:_SAMPLE])
    if encoding is None:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.decode(likeliest(data, _pages(data, stated)), "replace")
    else:
        text = data.decode(encoding, "replace")
    text = text.rstrip("\x00\x1a")
    if len(_BINARY.findall(text[:_SAMPLE])) * 50 > len(text[:_SAMPLE]):
        return None
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def likeliest(data: bytes, pages: Sequence[str]) -> str:
    """The encoding under which the bytes read best. The first wins a tie."""
    start = re.search(rb"[\x80-\xff]", data)
    sample = data[max(start.start() - 20, 0) if start else 0 :][:_SAMPLE]
    as_utf8 = sample.decode("utf-8", "replace")
    if as_utf8.count("\ufffd") * 3 < len(sample) - len(as_utf8):
        return "utf-8"  # With a damaged or cut-off character.
    return max(
        pages, key=lambda page: sum(map(_score, _WORD.findall(sample.decode(page, "replace"))))
    )


def _pages(data: bytes, stated: str | None) -> Sequence[str]:
    """A page or an XML file may name its own. A Western one is often only a template's default."""
    if own := _STATED.search(data[:_SAMPLE]):
        stated = stated or own[1].decode()
    return (stated,) if stated and _CYRILLIC_PAGE.fullmatch(stated) else TEXT_PAGES


def _unmarked_utf16(sample: bytes) -> str | None:
    # The high byte of a Latin or Cyrillic character is 0 or 4.
    for high, name in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if high and high.count(0) + high.count(4) > 0.8 * len(high):
            return name
    return None


def _score(word: str) -> float:
    if word.isascii():
        return 0.0
    score = 0.0
    letters = ""
    latin = sum(char.isascii() for char in word)
    for char in word:
        if char in _SIGNS or char in _WESTERN_SIGNS:
            score += 1.0 if latin or len(word) == 1 or char in _SIGNS else -1.0
        elif char.lower() in _LETTER_SCORES:
            letters += char
        elif not char.isascii():
            score += 0.75 if char.isalpha() and char < "ɐ" and 2 * latin >= len(word) else -2.0
    if latin >= len(letters):
        return score - len(letters)
    if _KNOWN.fullmatch(letters):
        return score + 2.0 * len(letters)
    lower = letters.lower()
    score += sum(_LETTER_SCORES[char] for char in lower) + len(_COMMON_PAIRS.findall(lower))
    score -= 3 * len(_IMPOSSIBLE.findall(lower))
    return score - 3 * sum(a.islower() and b.isupper() for a, b in pairwise(letters))
