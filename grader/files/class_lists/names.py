"""A person's name, and what the office has written in the same cell or beside it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from grader.files.class_lists.lines import GROUP_CODE, group_named, is_routine
from grader.files.spans import PATRONYMIC

NUMBERING = re.compile(r"[0-9]{1,4}(?:[.)] ?| )(?=[^\W\d])|[-•*] ")
_LONGEST = 300
_PARTICLE = re.compile(
    "d[aeiou]|del|della|dos|l[ae]|v[ao]n|de[nr]|ter|bin|binti|ibn|[ae]l|ap|y"
    "|огл[иы]|кизи|[кқ]ызы|улы|уулу|[іи]бн|бен|[аеэ]ль|де|фон|ван"
)
_LEFT = (
    r"відрах\w*|відр\.|отчисл\w*|отч\.|вибу(?:в|ла|ли)\b|выбы(?:л|ла|ли|вш\w+)\b|виключен\w+"
    r"|исключ[её]н\w*|забра(?:в|ла?) документ\w+"
    r"|академ(?:\w*\.? ?(?:відп|отп)\w*|ка\b|\b(?!\.? ?(?:різ|раз|заб|зад|моб|гр|стип)))"
    r"|акад?\.? ?(?:відп|отп)\w*|а/[во]\b|декрет\w*|expelled|withdr[ae]wn?\b"
    r"|(?:dropped|dismissed|interrupted)(?: out| studies|(?! [a-z]))|deregistered|unenrolled"
    r"|(?:academic|medical|on) leave|leave of absence"
    r"|intermitt\w+|transferred out|left the course"
)
_HAS_LEFT = re.compile(rf"\b(?:{_LEFT})", re.IGNORECASE)
_IS_BACK = re.compile(
    r"поновл|відновл|восстан|поверну|верну|вийш|выш[ел]|\b(?:після|после|з|із|из|с) (?:ак|а/|декр)"
    r"|\b(?:не|на|до|к|not|to be) (?:відрах|отчисл|expel|withdr)|return|reinstat|readmit|back from",
    re.IGNORECASE,
)
_MOVED = re.compile(
    r"\bперев\w*\.? (?:до|в|у|на)\b|transferred to|suspended|\b(?:на|до|к) (?:відрах|отчисл)|\?",
    re.IGNORECASE,
)
_VARIANT_WORD = r"вар[іи]ант|вар\b|в-н?т|variant|var\b"
_VARIANT = re.compile(
    rf"(?:\b(?:{_VARIANT_WORD}|вар|var)[ .:№#–-]*|(?<![\w.-])[вv](?:[№-] ?|\.?)"
    r"|(?:^|(?<=[,;] ))[вv]\.? )"
    rf"0*([0-9]{{1,4}})(?![\w/-]|\.\d)"
    rf"|\b0*([0-9]{{1,4}})(?:-?[иы]?й)? ?(?:{_VARIANT_WORD})",
    re.IGNORECASE,
)
# Kept as it is written, so that it is reported and not replaced.
_ODD_VARIANT = re.compile(rf"(?:{_VARIANT_WORD})[ .:№#–-]+(?:\w|[0-9]\S*)", re.IGNORECASE)
_REMARK = (
    rf"{_LEFT}|(?:(?:заст|зам)\w*\.? )?старост[аиы]\b|профорг\b"
    r"|контракт(?:ник|ниця|ница)?\b|контр\."
    r"|бюджет(?:ник|ниця|ница)?\b|бюдж\.|договір\b|договор\b|платн(?:ик|о|ое)\b|целев(?:ик|ое|ой)\b"
    r"|поновлен\w*|восстановлен\w*|переведен\w*|іноземець|иностранец"
    r"|заочн\w+|[іи]нд\w*\.? (?:гра|пла)"
    r"|(?:class|course|group|student) rep\w*|monitor\b|repeating|resit\b|auditing|exchange\b"
    rf"|erasmus\b|part[- ]time|(?:{_VARIANT_WORD}|вар|var)[ .:№#–-]*[0-9]|[вv][.№-]? ?[0-9]"
    rf"|[0-9]+(?:-?[иы]?й)? ?(?:{_VARIANT_WORD})|гр\. ?\w|групп?а \w"
)
_KNOWN = re.compile(_REMARK, re.IGNORECASE)
_BRACKETS = re.compile(r" ?[(\[<]([^()\[\]<>]*)(?:[)\]>]|$)")
_TAIL = re.compile(
    rf" ?[-–—] |[–—]| [-/]|[,;:/] ?| (?=(?i:{_REMARK})|[^\W\d]*[-\d]|\S+@|(?:[кб]|ст)\.?$)|-"
)
_EMAIL = re.compile(r"[\w.+-]+@[\w-]+\.[\w.-]+")


@dataclass(frozen=True)
class Remarks:
    """What the words beside a name say. `is_unclear` if the student may have gone."""

    variant: str = ""
    group: str = ""
    id: str = ""
    email: str = ""
    has_left: bool = False
    is_unclear: bool = False


def unnumbered(name: str) -> str:
    numbering = NUMBERING.match(name)
    return name[numbering.end() :] if numbering else name


@lru_cache(maxsize=4096)
def is_person(text: str) -> bool:
    """Whether a cell is written as a full name is. Many true names are not: `ivan`, `Student 2`."""
    return _is_name(split_name(text)[0])


def is_full_name(text: str) -> bool:
    """English titles are written as names are, but no title has a patronymic."""
    return is_person(text) and any(map(PATRONYMIC.fullmatch, text.split()[2:]))


def _is_name(text: str) -> bool:
    words = re.findall(r"[^\s.,]+", _BRACKETS.sub("", text))
    # A surname may be any word, and no title ends as a full name does.
    is_full = len(words) == 3 and PATRONYMIC.fullmatch(words[2]) and ":" not in text
    return (
        2 <= len(words) <= 7
        and not re.search(r"[\d@:_=№]", _BRACKETS.sub("", text))
        and all(_PARTICLE.fullmatch(word) or _is_capitalised(word) for word in words)
        and bool(is_full or not is_routine(text))
    )


def _is_capitalised(word: str) -> bool:
    stem = re.sub(r"^(?:[dl]['’]|[ae]l-|аль-)", "", word) or word
    return stem[0].isalpha() and not stem[0].islower()


def split_name(cell: str) -> tuple[str, list[str]]:
    """The name and the remarks. A former or a short name in brackets is part of the name."""
    name, remarks = unnumbered(cell), []
    if len(name) > _LONGEST:
        return name, []

    def without(bracket: re.Match[str]) -> str:
        inside = bracket[1].strip()
        if re.fullmatch(r"[A-ZА-ЯЁІЇЄҐ][^\W\d][\w'’ʼ.-]*|[0-9]{1,2}|мол\.?|мл\.?", inside) and not (
            _KNOWN.match(inside) or GROUP_CODE.fullmatch(inside)
        ):
            return bracket[0]
        remarks.append(inside)
        return ""

    if (
        _is_name(name)
        or _KNOWN.search(name)
        or re.fullmatch(r"[\w .,'’ʼ*–-]+", _BRACKETS.sub("", name))
    ):
        name = _BRACKETS.sub(without, name).strip() or name
    for cut in _TAIL.finditer(name):
        head, tail = name[: cut.start()].rstrip("* "), name[cut.end() :].strip()
        if _is_remark(tail, cut[0]) and (_is_name(head) or _is_loose_name(head, tail)):
            name, remarks = head, [tail, *remarks]
            break
    if (bare := name.strip("*+!✓;,–— ")) != name and _is_name(bare):
        name, remarks = bare, [*remarks, *re.findall(r"\*+", name)]
    return name, [remark for remark in remarks if remark]


def _is_loose_name(head: str, tail: str) -> bool:
    return " " in head and not is_routine(head) and bool(_KNOWN.match(tail)) and tail[0].islower()


def _is_remark(tail: str, mark: str) -> bool:
    if _KNOWN.match(tail):
        return True
    if mark == "-" or not tail:
        return False
    if mark == " ":
        first = tail.split()[0]
        return bool(
            re.fullmatch(r"(?:[кб]|ст)\.?|(?!20[0-9]{2}\b)[0-9][0-9/-]{3,}|\S+@\S+", first)
            or _group_in(first)
        )
    return not _is_capitalised(tail) or bool(re.search(r"[\d@]", tail))


def has_left(text: str) -> bool:
    return len(text) < _LONGEST and bool(_HAS_LEFT.search(text)) and not _IS_BACK.search(text)


def read_remarks(remarks: list[str]) -> Remarks:
    text = "; ".join(remarks)[:_LONGEST]
    pieces = [piece for remark in remarks for piece in re.split(r"[,;] ?", remark[:_LONGEST])]
    words = [word for piece in pieces if not _KNOWN.search(piece) for word in piece.split()]
    numbers = dict.fromkeys(one[1] or one[2] for one in _VARIANT.finditer(text))
    email, is_unclear = _EMAIL.search(text), bool(_MOVED.search(text))
    groups = [] if is_unclear or re.search("(?i)перев", text) else map(_group_in, pieces)
    return Remarks(
        variant=", ".join(numbers) or next((p for p in pieces if _ODD_VARIANT.fullmatch(p)), ""),
        group=next(filter(None, groups), ""),
        id=next((w for w in words if len(words) < 3 and re.fullmatch("[0-9]{5,12}", w)), ""),
        email=email[0] if email else "",
        has_left=any(map(has_left, remarks)) and "?" not in text,
        is_unclear=is_unclear,
    )


def _group_in(piece: str) -> str:
    if _VARIANT.search(piece):
        return ""
    return piece if GROUP_CODE.fullmatch(piece) and "-" in piece else group_named(piece)
