"""Values that stand in a sentence with no equals sign: `4Ø20`, «з кроком 200 мм», `40×50 см`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TypeAlias

from grader.notes.mentions.mention import Mention, measure
from grader.notes.naming.glossary import NUMERALS
from grader.notes.naming.symbols import Symbol, symbol_of
from grader.notes.naming.words import folded
from grader.notes.working import Number
from grader.reading.arithmetic.parser import number_of
from grader.reading.arithmetic.tokens import Token, tokens_of
from grader.reading.vocabulary import STEEL_CLASS

# Where in the text, and what stands there.
Found: TypeAlias = tuple[int, int, list[Mention]]
NAME_STEM = 6
ONE_IN = re.compile(r"(?<![\w,./])[⟨(]?1[⟩)]? ?/ ?[⟨(]?([1-9]\d{2,3})[⟩)]?(?![\d/]|[,.]\d)")

_SIGN = r"(?:[øØ⌀∅æ\uf0c6]|(?<![^\W\d])[фφϕΦd])"
_NAMED = r"(?-i:д[іи]аметр\w*|diameter|dia\.?)"
_COUNT = rf"(?<![\w,./])(\d{{1,2}}|{'|'.join(NUMERALS)})"
_PIECES = r"(?:(?:[^\W\d]+ )?(?:ст(?:ри|ер)ж\w+|bars?|канат\w+|tendons?)|шт\.?|nos?\.?)"
_MM = r"(?: ?(?:мм|mm)\b)"
_SIZE = r"(\d{1,2})(?![\d]|[.,]\d)"
_CLASS = rf"(?: ?(?:клас[су]а? |class )?{STEEL_CLASS}(?![^\W\d]))?"
_SET = re.compile(
    rf"{_COUNT} ?(?:(?:{_PIECES} ?(?:of |по )?|[×xх-] ?)?(?:{_SIGN}|{_NAMED}) ?|(?-i:[HT])"
    rf"|{_PIECES} (?:of |по )?(?=\d\d?{_MM})"
    rf"|(?<=[^\W\d] )(?=\d\d?{_MM} (?:dia\w*\.? )?bars)){_SIZE}{_MM}?{_CLASS}",
    re.IGNORECASE,
)
_JOINT = re.compile(r" ?\+ ?| (?:and|і|й|та|и) ")
_BAR = re.compile(
    rf"(?:{_SIGN} ?|\b(?-i:[HTR])(?=\d\d? ?@)){_SIZE}{_MM}?{_CLASS}"
    rf"(?: ?[@/-] ?(\d{{2,3}})(?![\d,.]\d|\d){_MM}?)?"
    r"(?:[ ,(–—-]{1,4}(\d{1,2}) ?(?:шт|pcs|nos?)\b)?",
    re.IGNORECASE,
)
_PLAIN = r"\d{1,5}(?:[.,]\d{1,3})?"
_SIDES = re.compile(
    rf"(?<![\d,.])({_PLAIN}) ?[×xх*] ?({_PLAIN})(?: ?[×xх] ?{_PLAIN})?(?![\d×]|[.,]\d)"
    r"(?: ?(мм|см|м|mm|cm|m)\b(?!\^))?"
)
_DESIGNATION = re.compile(
    r"(?:№|\bNo\.?|(?<![^\W\d])[IІ](?= ?\d\d)) ?\d{1,3}[^\W\d]?\d?(?!\w)"
    r"|(?<![\w,.])\d{2,3} ?[БBШК]\d(?!\w)|\d{2,3}/\d{2,3}/\d{1,2}/\d{1,2}"
    r"|(?<![\w-])(?<![АAВB] )[IVІ]{1,3}[аaбb]?(?![\w_^]|[-–—][IVІb]| (?!degree)[a-z])"
    r"|\b(?:пер[шв]|друг|втор|трет|четв[её]рт|first|second|third|fourth)\w*(?= (?:ст[уе]п|degree))"
)
_HOURS_AND_MINUTES = re.compile(r"(?<![\d,.])(\d\d?) ?(?:ч|год|h)\w*\.? (\d\d?) ?(?:хв|мин|min)\w*")
_REFERENCE = re.compile(
    r"(?:табл|table|рис|fig|формул|п\.|пункт|розд|разд|гост|дсту|снип|дбн|gost|сп\b|вар[іи]ант"
    r"|variant|додат|прилож|схем|scheme|част|part|clause|спроб|попыт|attempt|стор\.|стр\.|point"
    r"|точ[кц]|сечени|переріз|section"
    r"|прол[іьеё]|span|ярус|этап|етап)\w*\.? ?№? ?[\d.\-–]*$|\d[-–.]$",
    re.IGNORECASE,
)
_LINKS = re.compile(r"[-–—:]|is|равн\w*|равен|дорівню\w*|станов\w*|составл\w*|склада\w*|equals?|of")
_WORD = re.compile(r"[^\W\d_]+(?:['’ʼ][^\W\d_]+)?")
_BLANK = "\x00"


def found_in(text: str, line: int, option_stems: Collection[str]) -> list[Found]:
    """`option_stems` begin the words that are some choice's options."""
    found: list[Found] = []
    for finder in (_bar_sets, _single_bars, _designations, _times, _shares, _sides, _numbers):
        for start, end, mentions in list(finder(text, line)):
            found.append((start, end, mentions))
            text = text[:start] + _BLANK * (end - start) + text[end:]
    for word in _WORD.finditer(text):
        count = NUMERALS.get(word[0].lower().replace("’", "'").replace("ʼ", "'"))
        if count and text[word.end() : word.end() + 1] == " ":
            found.append((*word.span(), [_quantity(str(count), "", line)]))
        elif folded(word[0])[:NAME_STEM] in option_stems:
            found.append((*word.span(), [Mention(word[0], line, "name", name=word[0])]))
    return sorted(found, key=lambda one: one[0])


def _bar_sets(text: str, line: int) -> Iterator[Found]:
    runs: list[list[re.Match[str]]] = []
    for match in _SET.finditer(text):
        if runs and _JOINT.fullmatch(text, runs[-1][-1].end(), match.start()):
            runs[-1].append(match)
        else:
            runs.append([match])
    for run in runs:
        sets = [(int(NUMERALS.get(match[1].lower()) or match[1]), match[2]) for match in run]
        whole = Mention("+".join(f"{count}Ø{size}" for count, size in sets), line, "bars")
        count = replace(_quantity(str(sum(n for n, _size in sets)), "", line), role="count")
        sizes = [replace(_quantity(size, "mm", line), role="diameter") for _n, size in sets]
        for part in (count, *sizes):
            part.is_of_a_set = True
        yield run[0].start(), run[-1].end(), [count, whole, *sizes]


def _single_bars(text: str, line: int) -> Iterator[Found]:
    for match in _BAR.finditer(text):
        mentions = [replace(_quantity(match[1], "mm", line), role="diameter")]
        if match[2]:
            mentions.append(replace(_quantity(match[2], "mm", line), role="spacing"))
        if match[3]:
            mentions[0].is_of_a_set = True
            count = replace(_quantity(match[3], "", line), role="count", is_of_a_set=True)
            mentions = [count, Mention(f"{match[3]}Ø{match[1]}", line, "bars"), *mentions]
        yield *match.span(), mentions


def _designations(text: str, line: int) -> Iterator[Found]:
    for match in _DESIGNATION.finditer(text):
        if not _REFERENCE.search(text[max(match.start() - 20, 0) : match.start()]):
            yield *match.span(), [Mention(match[0], line, "name", name=match[0])]


def _times(text: str, line: int) -> Iterator[Found]:
    for match in _HOURS_AND_MINUTES.finditer(text):
        yield *match.span(), [_quantity(str(60 * int(match[1]) + int(match[2])), "min", line)]


def _shares(text: str, line: int) -> Iterator[Found]:
    for match in ONE_IN.finditer(text):
        yield *match.span(), [Mention(f"1/{match[1]}", line, number=one_in(match))]


def one_in(match: re.Match[str]) -> Number:
    share = 1 / int(match[1])
    return Number(f"1/{match[1]}", share, share**2)


def _sides(text: str, line: int) -> Iterator[Found]:
    for match in _SIDES.finditer(text):
        sides = [_quantity(size, match[3] or "", line) for size in (match[1], match[2])]
        first, second = (side.number.value if side.number else 0.0 for side in sides)
        sides[first > second].role = "side" if first == second else "smaller"
        sides[first <= second].role = "side" if first == second else "larger"
        yield *match.span(), [Mention(match[0], line, "name", name=match[0]), *sides]


def _numbers(text: str, line: int) -> Iterator[Found]:
    tokens = tokens_of(text) if re.search(r"\d", text) else []
    for at, token in enumerate(tokens):
        if token.kind != "number" or (at and tokens[at - 1].kind == "name" and not token.spaced):
            continue
        after = tokens[at + 1 : at + 3]
        unit = after.pop(0) if after and after[0].kind == "unit" else None
        before = text[max(token.start - 20, 0) : token.start]
        if before.endswith(("^{", "_{")):
            continue
        unit = unit if unit and measure(unit.text) else None
        is_in_a_sum = (after and after[0].kind == "operator" and after[0].text != "-") or (
            at and tokens[at - 1].kind == "operator" and tokens[at - 1].text != "-"
        )
        is_in_a_sum = is_in_a_sum or bool(re.search(r"[\d)][-−]$", before) and not unit)
        is_numbering = not unit and not before.strip(" (\t") and _BLANK not in before
        if is_in_a_sum or is_numbering or (not unit and _REFERENCE.search(before)):
            continue
        if not unit and after and after[0].text == "-" and not after[0].spaced:
            continue
        mention = _quantity(token.text, unit.text if unit else "", line)
        mention.symbol = _symbol_before(tokens[max(at - 2, 0) : at])
        if mention.number:
            yield token.start, (unit or token).end, [mention]


def _symbol_before(tokens: list[Token]) -> Symbol | None:
    """As in «момент M становить 252 кН·м»."""
    if tokens and _LINKS.fullmatch(tokens[-1].text):
        tokens = tokens[:-1]
    if not tokens or tokens[-1].kind != "name":
        return None
    name = tokens[-1].text
    return symbol_of(name) if "_" in name or re.fullmatch("[A-Zb-zα-ωА-Я]", name) else None


def _quantity(digits: str, unit: str, line: int) -> Mention:
    parsed = number_of(digits)
    digits = digits.replace("{", "").replace("}", "").replace("*", "·")
    number = parsed and Number(digits, parsed.value, parsed.resolution, unit)
    text = f"{digits} {unit.replace('*', '·')}".strip()
    return Mention(text, line, number=number, name="" if unit else digits)
