"""The words that follow a value: a remark on it, a doubt, or another value that is adopted."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.reading.arithmetic.tokens import tokens_of
from grader.reading.units import meanings
from grader.reading.vocabulary import ADOPTED, DIAMETER

ADOPTS = re.compile(
    rf"\b(?:{ADOPTED}|(?:прийм|прийня|принима|приня|примем|призна[чк]|назнач|округл|заокругл|беру"
    r"|візьм|возьм|остаточн|окончательн|став(?:имо?|лю)\b)[^\W\d]*|say|provided?|adopting|taken?"
    r"|taking|chosen|select(?:ed)?|round(?:ed|ing)?|finally)\b",
    re.IGNORECASE,
)
_WORDS = r"(?:[^\W\d]+[,:]? )"
# After any other word, as in “приймаємо захисний шар 30 мм”, the number is another quantity's.
_FILLER = (
    r"(?:(?:up|down|to|as|it|a|value|of|spacing|diameter|до|його|її|его|е[её]|вгору|вверх|вниз"
    r"|(?:рівн|равн|значен|остаточн|окончательн|конструктивн|крок|шаг|д[іи]аметр)[^\W\d]*):? )"
)
_ADOPTION = re.compile(
    rf"[\s,;.(#–—-]*(?:{_WORDS}{{0,5}}?{ADOPTS.pattern}[,:]? ?{_FILLER}{{0,4}}|(?:→|⇒|=>|->) ?)"
    rf"(?:{DIAMETER} ?)?(?=[0-9])",
    re.IGNORECASE,
)
_LINK = (
    r"(?:for|from|by|per|as|at|in|on|of|with|and|where|when|since|because|so|which|see|according"
    r"|для|за|з|із|по|при|де|бо|і|й|та|а|в|у|на|що|це|згідно|оскільки|отже|тому|див|после|після"
    r"|с|из|и|где|что|это|так|согласно|поскольку|поэтому|значит|is|was|ok|ок)\b"
)
_BREAK = re.compile(r"[,;.] | ?(?:#|//|\(|→|=>|->)|;| - ?|- |(?<=[^\W\d])-(?=[^\W\d]{4})| ")
_LINKED = re.compile(_LINK, re.IGNORECASE)
_LOOSE_END = re.compile(r"(?:[ ,;(]|(?<= )(?:and|і|й|та|и|а)\b)+$")
_OFFERS_ANOTHER = re.compile(
    r"\b(?:or|або|чи|или|либо)\b,? (?:[^\W\d]+ )?[0-9]|^(?:to|до)\b ?[0-9]|\?", re.IGNORECASE
)
REJECTS = re.compile(
    r"\bне ?(?:підход|подход|проход|достат|годит|задовол|удовлетвор|викону|выполня)|\b(?:за)?мало\b"
    r"|\b(?:fails?|insufficient|rejected|too (?:small|little|thin)|not (?:enough|ok|suffic))",
    re.IGNORECASE,
)
# A number that is plainly not offered as the answer.
_ASIDE_NUMBER = re.compile(
    r"(?:табл|table|рис|fig|п\.|clause|формул|кратн|multiple|модул|розрах|расч|calc|потріб|треб"
    r"|необх|requir|мін|мин|min|макс|max|менш|меньш|більш|больш|than|least|most"
    r"|from|замість|вместо|дбн|снип|\bсп\b|\ben\b)"
    r"[^0-9]{0,20}[0-9][0-9.,-]*|[^\W\d]-?[0-9][0-9/]*|[0-9]+ ?[Ø⌀∅] ?[0-9]+|[<>≤≥=] ?[0-9.,]+",
    re.IGNORECASE,
)
_MOST_BREAKS = 12


def adopted_in(after: str) -> str:
    """The `40 см` of `, приймаємо 40 см`, or nothing."""
    match = _ADOPTION.match(after[:300])
    if not match or re.search(r"\b(?:не|not)\b", match[0]):
        return ""
    rest = after[match.end() :]
    tokens = tokens_of(rest[:100])
    used = 2 if tokens[1:] and tokens[1].kind == "unit" else 1
    if following := tokens[used : used + 1]:
        is_class = following[0].kind == "name" and following[0].spaced
        if not (is_class and len(following[0].text) > 2 and not tokens[used + 1 :]) and (
            following[0].kind not in ("stop", "word", "close")
        ):
            return ""
        # `приймаємо 4 стрижні Ø20` adopts bars, not this value.
        if used == 1 and following[0].kind == "word" and not _LINKED.match(following[0].text):
            return ""
    return rest[: tokens[used - 1].end]


def could_replace(computed: float, adopted: float) -> bool:
    """The 5 of `40 см, округлено до 5 см` cannot. What comes out negative gives way to anything."""
    return computed <= 0 or computed / 5 <= adopted <= computed * 5


def without_loose_end(text: str) -> str:
    """`40 cm and`, cut from before the next value, as `40 cm`."""
    return text[:-40] + _LOOSE_END.sub("", text[-40:])


def splits(text: str, start: int) -> Iterator[tuple[str, str]]:
    """Each way to take tidied text as a value and words after it, the longest value first."""
    breaks = list(_BREAK.finditer(text, start + 1))[:_MOST_BREAKS]
    for found in reversed(breaks):
        value, words = text[: found.start()].rstrip(), text[found.end() :].strip()
        first = re.match(r"[^\W\d_]+|[Ø⌀∅]", words)
        is_marked = found[0].strip() in ("#", "//", "→", "=>", "->")
        if not (first or is_marked) or value.endswith((" in", " с", " г")):
            continue
        is_linked = bool(first and _LINKED.fullmatch(first[0]))
        if first and meanings(first[0]) and not is_linked and words != "c/c":
            continue
        if re.match(r"(?:на|by|per) [0-9]+(?:\^|00)", words):
            continue
        # Straight after a bare number, an unknown word may be its unit.
        if found[0] != " " or is_linked or not re.search(r"(?<![^\W\d])(?<!\^)[0-9]$", value):
            yield value, text[found.start() :]


def is_in_doubt(words: str) -> bool:
    return _OFFERS_ANOTHER.search(words.lstrip(" ,;(-")) is not None


def names_another_number(words: str, unit: str = "") -> bool:
    number = rf"[0-9] ?{re.escape(unit)}(?![\w/*^])" if unit else "[0-9]"
    return re.search(number, _ASIDE_NUMBER.sub("#", words)) is not None
