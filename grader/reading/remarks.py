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
    r"|taking|chosen|chose|used|взя[влт][аио]?|select(?:ed)?|round(?:ed|ing)?|finally)\b",
    re.IGNORECASE,
)
# What follows these is a result.
CONCLUDES = (
    r"\b(?:(?:вийшл|виход|вышл|выход|получ|отрим|одерж)[^\W\d]*|маємо|имеем|буде|будет|дорівнює"
    r"|равн[оа]|становить|составляет|разом|усього|всього|всего|итого|тобто|то есть|отже|тому"
    r"|значит|поэтому|gives|giving|get|got|equals|total|so|hence|therefore|i\.e)\b\.?"
)
_CLOSES = re.compile(rf"{ADOPTS.pattern}|{CONCLUDES}", re.IGNORECASE)
_WORDS = r"(?:[^\W\d]+[,:]? )"
# After any other word, as in “приймаємо захисний шар 30 мм”, the number is another quantity's.
_FILLER = (
    r"(?:(?:up|down|to|as|it|a|value|of|spacing|diameter|до|його|її|его|е[её]|вгору|вверх|вниз"
    r"|[ув] (?:менш|більш|меньш|больш)[^\W\d]+ (?:сторону|бік)"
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
    r"|с|из|и|где|что|это|так|согласно|поскольку|поэтому|значит|is|was|ok|ок"
    r"|or|або|или)\b"
)
_BREAK = re.compile(r"[,;.] | ?(?:#|//|\(|→|=>|->)|;| - ?|- |(?<=[^\W\d])-(?=[^\W\d]{4})| ")
_LINKED = re.compile(_LINK, re.IGNORECASE)
_LOOSE_END = re.compile(r"(?:[ ,;(]|(?<= )(?:and|і|й|та|и|а)\b)+$")
REJECTS = re.compile(
    r"\bне ?(?:підход|подход|проход|достат|годит|задовол|удовлетвор|викону|выполня|вистач|хвата)"
    r"|\b(?:за)?мало\b"
    r"|\b(?:fails?|insufficient|rejected|too (?:small|little|thin)|not (?:enough|ok|suffic))",
    re.IGNORECASE,
)
_RESTATED = re.compile(r"[0-9][0-9.,]* ?%?\)\.?")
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
            and not (following[0].text == "(" and following[0].spaced)
        ):
            return ""
        # `приймаємо 4 стрижні Ø20` adopts bars, not this value.
        if used == 1 and following[0].kind == "word" and not _LINKED.match(following[0].text):
            return ""
    return rest[: tokens[used - 1].end]


def closing_words(text: str) -> str:
    """The last clause, if it adopts or concludes something and gives it no symbol."""
    verb = _CLOSES.search(text, max(text.rfind("="), len(text) - 300, 0))
    return text[verb.start() :] if verb and verb.start() else ""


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
        is_marked = is_marked or (found[0] == " (" and _RESTATED.fullmatch(words) is not None)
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
    return "?" in words or re.match(r"[ ,;(-]*(?:to|до) ?[0-9]", words) is not None
