"""Prose and formulas cut into tokens, whether typed flat or in a document's linear notation."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.reading.answer import tidy
from grader.reading.units import meanings
from solver.units import DIMENSIONLESS

FUNCTIONS = {
    spelling: spellings.split()[0]
    for spellings in (
        "sin", "cos", "tan tg", "cot ctg", "asin arcsin", "acos arccos", "atan arctg arctan",
        "ln", "lg", "log", "exp", "erf", "sqrt", "abs", "min", "max",
    )
    for spelling in spellings.split()
}  # fmt: skip
RAISED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")

# Each stands for one character, so places in the text do not move.
_ONE_SPELLING = str.maketrans(
    dict.fromkeys("−–—‐‑‒―", "-")
    | dict.fromkeys("·∙⋅•∗", "*")
    | dict.fromkeys("\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f", " ")
    | dict.fromkeys("\u200b\u2060\u2061\u2062\ufeff", " ")
    | dict.fromkeys("’ʼ′`´ʹ", "'")
    | dict.fromkeys("º˚∘", "°")
    | dict.fromkeys("≅≃", "≈")
    | dict.fromkeys("⩽≦", "≤")
    | dict.fromkeys("⩾≧", "≥")
    | {"⁄": "/", "∕": "/", "＝": "=", "˂": "<", "˃": ">", "∆": "Δ", "∑": "Σ", "⨯": "×"}
)
_LETTER = r"[^\W\d_⁰¹²³⁴-⁹₀-₉½¼¾øØ]"
_BRACED = r"\{(?:[^{}]|\{[^{}]{0,40}\}){0,40}\}"
_UPPER = rf"\^\{{ ?(?:['*/]{{1,3}}|\(?{_LETTER}(?:{_LETTER}|[.,\d ]){{0,15}}\)?)\}}"
_FLAT_INDEX = rf"_(?:{_LETTER}|[0-9])+(?:,{_LETTER}+\b)?"
_WHOLE_POWER = (
    r"\^ ?\{ ?[+-]? ?[0-9]{1,3} ?\}|\^\([+-]?[0-9]{1,3}\)|\^[+-]?[0-9]{1,3}|[⁺⁻]?[⁰¹²³⁴-⁹]{1,3}"
)
NUMBER = re.compile(
    r"(?P<digits>[1-9][0-9]{0,2}(?:(?: [0-9]{3})+(?![0-9])(?:[.,][0-9]+)?"
    r"|(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,}(?![0-9]))|[0-9]+(?:[.,][0-9]+)?)"
    rf"(?:[eE](?P<exponent>[+-]?[0-9]{{1,3}})(?![0-9])| ?[*×xх] ?10(?P<tens>{_WHOLE_POWER}))?"
)
_RUN = (
    rf"{_LETTER}(?:{_LETTER}|[\u0300-\u036f]|'(?=[яюєї])|[0-9₀-₉](?![0-9]*[.,][0-9]))*"
    r"(?:[,.](?:min|max|req|prov|ult|ser|red|tot|lim|eff?|тр|потр|мін|мин|макс|факт)\b)?"
)
_KINDS = {
    "number": NUMBER.pattern,
    "times": r"(?<=[0-9)])[xх](?=[0-9(])|(?<=[0-9)] )[xх](?= [0-9(])|(?<=[\w}] )[xх](?= [0-9])",
    "name": rf"{_RUN}(?:_{_BRACED}|{_FLAT_INDEX}|{_UPPER}|['″](?:{_LETTER}\b)?)*",
    "arrow": "=>|->|[→⇒⟹⇔]",
    "relation": "<=|>=|[=≈<>≤≥≠]",
    "power": r"[⁺⁻]?[⁰¹²³⁴-⁹]+|(?:\^|\*\*) ?[+-]?[0-9]+(?:[.,][0-9]+)?",
    "operator": r"\*\*|[-+*×/÷^√∛]",
    "open": r"[(\[{⟨]",
    "close": r"[)\]}⟩]",
    "stop": "[,;.:]",
    "other": r"\S",
}
_TOKEN = re.compile(rf"\s*+(?:{'|'.join(f'(?P<{k}>{form})' for k, form in _KINDS.items())})")
_FUNCTION_FIRST = re.compile(r"(?:arc)?(?:sin|cos|tan|c?tg)|l[ng](?=[0-9])")
_UNIT_PART = re.compile(
    rf"(?: ?[*×/] ?|[.-]| ?⟩/⟨|(?<![^ ⟨(])| ?)[(⟨]?"
    rf"(?P<word>(?:°|\^\{{[0oо°]\}}) ?[CС]\b|\^\{{[0oо°]\}}|{_LETTER}+|[°%‰℃])"
    rf"(?:\^\{{(?:1/2|0[.,]5)\}}|{_WHOLE_POWER}|[2-4](?![0-9.,][0-9]))?(?![_'\w]|\^)\)?"
)
_ABBREVIATED = re.compile(
    rf"(?:(?:кв|куб|тис|тыс|млн|sq|cu)\b\.? ?{_LETTER}{{1,4}}|т\. ?с|град\.? ?[CС]"
    r"|[^\s/=]{1,12}/(?:(?:пог|п)\.? ?м|м\.? ?(?:пог|п)|(?:кв|куб)\.? ?[см]?м))\b"
    rf"|(?:(?<= )1/|⟨1⟩/⟨){_LETTER}{{1,3}}\b⟩?"
)
_RAISED_DEGREE = re.compile(r"\^\{[0oо°]\}")
# Other letters that could be units, such as `l`, `g` and `M`, are symbols far more often.
_ONE_LETTER_UNITS = frozenset("мmНNHтtсsчhКKг°%‰℃")
_SURELY_UNITS = re.compile(r"[°%‰℃^]|[а-яі]|[А-Я].|[cmd]?m$|[cm]m|k[NPg]|[MG]Pa")
_GOES_ON = re.compile(r" ?[-+*×/(⟨)⟩]")
_PROSE = (
    "an and are as at bar bars be but by for from gave get give has if in is it its let no not "
    "now of ok on or per put say see so take than that the then thus to try use was we when with "
    "also area both each from here link load less more only over same side size slab span this "
    "beam wide deep long mesh step web bay row rows top new net all one two"
)
_WORD = re.compile(r"[а-яёіїєґ][а-яёіїєґ']+|[А-ЯЁІЇЄҐ][А-ЯЁІЇЄҐа-яёіїєґ']{4,}|[A-Z]?[a-z]{5,}")
_CYRILLIC_PROSE = (
    "при для где де так як как що что то тоді тут або или если якщо из із по на від от до за це "
    "это отже тому його её ее их їх шаг крок вага вес сила маса дано має"
)
_SHORT_WORDS = frozenset(f"{_PROSE} {_CYRILLIC_PROSE}".split())


class Token(NamedTuple):
    """`kind` is a key of `_KINDS`, or `word`, `function` or `unit`. `text` is in one spelling."""

    kind: str
    text: str
    start: int
    end: int
    spaced: bool


def tokens_of(text: str, *, with_units: bool = True) -> list[Token]:
    plain = text.translate(_ONE_SPELLING)
    tokens: list[Token] = []
    at = 0
    while match := _TOKEN.match(plain, at):
        kind = match.lastgroup or "other"
        start, end = match.span(kind)
        said = match[kind]
        if kind == "name":
            kind = _kind_of_name(said)
            if kind == "name" and (function := _FUNCTION_FIRST.match(said)):
                kind, said, end = "function", function[0], start + function.end()
        elif kind == "times":
            kind, said = "operator", "×"
        tokens.append(Token(kind, said, start, end, start > at))
        at = end
        if (
            with_units
            and (kind in ("number", "power") or said in ")]⟩}")
            and (unit := _unit_at(plain, at))
        ):
            tokens.append(unit)
            at = unit.end
    return tokens


@lru_cache(maxsize=8192)
def _kind_of_name(name: str) -> str:
    if name.lower() in FUNCTIONS and name != "Ln":
        return "function"
    if name.lower() in _SHORT_WORDS and name not in ("As", "At", "An"):
        return "word"
    return "word" if _WORD.fullmatch(name) and not _FUNCTION_FIRST.fullmatch(name[:-1]) else "name"


def _unit_at(plain: str, at: int) -> Token | None:
    start = at
    while plain[start : start + 1] == " ":
        start += 1
    if plain[start : start + 1] in "*×/.-":
        return None
    if (short := _ABBREVIATED.match(plain, start)) and (unit := _as_unit(short[0])):
        return Token("unit", unit, start, short.end(), start > at)
    ends: list[int] = []
    first = ""
    while len(ends) < 5 and (part := _UNIT_PART.match(plain, ends[-1] if ends else start)):
        word = part["word"]
        if (
            len(word) == 1 and word not in _ONE_LETTER_UNITS and not (ends and word in "MМcCС")
        ) or (
            # In `5 кН м` the second word is a unit; in `5 см с шагом` and `5 m h = 2` it is not.
            ends
            and part[0].lstrip(" (") != part[0]
            and part[0].lstrip(" (")[0].isalpha()
            and not (first[-1] in "НN" and word in ("м", "m", "см", "мм", "cm", "mm"))
        ):
            break
        first = first or word
        ends.append(part.end())
    for end in reversed(ends):
        if plain[end - 1] == ")" and plain.count("(", start, end) < plain.count(")", start, end):
            end -= 1
        if plain.count("⟨", start, end) > plain.count("⟩", start, end) and plain[end:][:1] == "⟩":
            end += 1
        if not (unit := _as_unit(plain[start:end])):
            continue
        # With no space before them, these are a formula's symbols: `2N/φ`, `3Pa`.
        is_doubtful = start == at and not _SURELY_UNITS.match(first)
        if is_doubtful and (unit in ("t", "s", "h", "K", "Pa") or _GOES_ON.match(plain, end)):
            return None
        if unit == "in" and re.match(r" [^\W\d]", plain[end : end + 2]):
            return None
        if first in "сК" and re.match(r" [^\W\d]", plain[end : end + 2]) and len(unit) == 1:
            return None
        return Token("unit", unit, start, end, start > at)
    return None


@lru_cache(maxsize=4096)
def _as_unit(written: str) -> str:
    """The unit as `meanings` takes it, or nothing if it is no unit."""
    unit = _RAISED_DEGREE.sub("°", written).replace("⟨", "(").replace("⟩", ")")
    if unit.count("(") != unit.count(")"):
        return ""
    unit = tidy(re.sub(r"\(([^()*/]+)\)", r"\1", unit).replace("{", "").replace("}", ""))
    if unit.startswith("(") and unit.find(")") == len(unit) - 1:
        unit = unit[1:-1]
    return unit if meanings(unit) else ""


def unit_of(text: str) -> str:
    """The text as `meanings` takes it, if all of it is a unit."""
    tokens = tokens_of(f"1 {text}") if len(text) < 40 else []
    unit = tokens[1].text if len(tokens) == 2 and tokens[1].kind == "unit" else ""
    # Alone, “panels” or “slab” names a thing and does not count it.
    return "" if len(unit) > 3 and meanings(unit) == {DIMENSIONLESS: 1} else unit
