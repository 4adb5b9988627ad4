"""Who wrote a note, by its title page."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.files.documents.model import Line, TextDocument

_MOST_LINES, _STAFF_REACH = 45, 7
_AUTHOR = (
    r"викона[вл]\w*|виконавець|выполнил\w*|исполнител\w*|розроби[вл]\w*|разработал\w*|склав|склала"
    r"|студент\w*|ст-т|ст\.|курсант\w*|слухач\w*|слушател\w*|здобувач\w*|обучающ\w*|учащ\w*|автор\w*"
    r"|п\.? ?і\.? ?б\.?|ф\.? ?и\.? ?о\.?|student|author|name"
    r"|(?:prepared|submitted|written|done) by|by"
)
_STAFF = (
    r"перевіри[вл]\w*|проверил\w*|проверя\w*|керівни\w*|руководител\w*|викладач\w*|преподавател\w*"
    r"|прийня[вл]\w*|принял\w*|консультант\w*|рецензент\w*|нормоконтрол\w*|н\. ?контр\w*|затвер\w*"
    r"|утвер\w*|зав\.|завідувач\w*|заведующ\w*|декан\w*|доц(?:ент)?|проф(?:есс?ор)?|асс?ист(?:ент)?"
    r"|ст\. ?(?:викл|преп)\w*|[кд]\. ?т\. ?н|комісі\w*|комисси\w*|ім\.|им\.|імені|имени"
    r"|supervis\w*|(?:checked|marked|approved|reviewed) by|submitted to|tutor|lecturer|instructor"
    r"|teacher|examiner|advis[eo]r|prof(?:essor)?|dr"
)
_ROLE = re.compile(rf"(?<!\w)(?:(?P<staff>{_STAFF})|{_AUTHOR})(?!\w)", re.IGNORECASE)
_CAPITAL = "[A-ZА-ЯЁІЇЄҐ]"
_PART = rf"{_CAPITAL}(?:[^\W\d_]|['’ʼ](?=\w))+(?:-[^\W\d_]+)?"
_INITIALS = rf"{_CAPITAL}\. ?(?:{_CAPITAL}(?:\.|(?!\w)))?"
_NAME = re.compile(
    rf"(?<![\w-])(?:{_PART} {_INITIALS}(?: {_PART})?|{_INITIALS} ?{_PART}"
    rf"|{_PART}(?: {_PART}){{1,2}})(?![\w-])"
)
_NOT_A_NAME = re.compile(
    r"универс|універс|univers|[иі]нститут|institut|академ|academ|кол+едж|college|техн[иі]кум|school"
    r"|кафедр|department|факульт|faculty|м[иі]н[иі]стерст|ministry|записк|робот|работ|про[еє]кт"
    r"|завдан|задани|розрах|расч[её]т|design|calculat|course|structur|engineer|report|assignment"
    r"|україн|росси|федерац|вар[иі]ант|variant|груп|group|тема|дисципл|конструк|concrete|steel"
    r"|бетон|\b(?:january|february|march|april|june|july|september|october|november|december)",
    re.IGNORECASE,
)
_GROUP = re.compile(
    r"(?<!\w)(?:груп+[аиыі]?|гр|group|class)(?![^\W\d])[.:]? ?№? ?"
    r"((?:[^\W\d]{1,6} (?=\d))?[\w/-]*\d[\w/-]*)",
    re.IGNORECASE,
)
_RECORD_BOOK = re.compile(
    r"(?:шифр\w*|(?:залік|зач[её]т)\w*\.?(?: кн\w*\.?)?|record[- ]book|student (?:id|no|number)"
    r"|\bid\b|студ\w*\.? (?:квит|билет)\w*)(?: (?:no|number|номер))?[ .:№#]*([\w/-]*\d[\w/-]*)",
    re.IGNORECASE,
)
_VARIANT = re.compile(
    r"(?<!\w)(?:вар(?:[іи]ант\w*|\.)|variant)(?: (?:завдання|задания|no\.?))?[ :№#–—-]*"
    r"(\d{1,4}|(?-i:[IVXІ]{1,5}))(?!\w)|(?<![\w-])(\d{1,3})(?:-\w{1,2})? вар[іи]ант",
    re.IGNORECASE,
)
_ROMAN = {"I": 1, "І": 1, "V": 5, "X": 10}


@dataclass(frozen=True)
class TitlePage:
    """`names` are those that may be the author's, the likeliest first."""

    names: tuple[str, ...] = ()
    group: str = ""
    student_id: str = ""
    variant: str = ""


def title_page(document: TextDocument) -> TitlePage:
    lines = list(_first_page(document))
    text = "\n".join(line.text.replace("\t", " ") for line in lines)
    group, book, variant = (form.search(text) for form in (_GROUP, _RECORD_BOOK, _VARIANT))
    named = list(_names(lines))
    staff = {name for role, name in named if role == "staff"}
    authors = [name for role, name in named if role == "author"]
    names = authors or [name for role, name in named if not role]
    return TitlePage(
        tuple(name for name in dict.fromkeys(names) if name not in staff),
        group[1] if group else "",
        book[1] if book else "",
        _number(variant[1] or variant[2]) if variant else "",
    )


def _first_page(document: TextDocument) -> Iterator[Line]:
    for line in document.lines[:_MOST_LINES]:
        if "=" in line.text or len(line.text) > 250:
            return
        yield line


def _names(lines: list[Line]) -> Iterator[tuple[str, str]]:
    """Each name, after the role that was last named before it or that heads its column."""
    role, age = "", 0
    columns: dict[tuple[int, int], str] = {}
    tabs: list[str] = []
    for line in lines:
        age += 1
        text = _GROUP.sub(",", _RECORD_BOOK.sub(",", line.text)).replace("_", " ")
        pieces = [piece for piece in re.split(r"\t+| {3,}", text) if piece.strip()]
        roles = [_role_of(match) for piece in pieces if (match := _ROLE.search(piece))]
        tabs = roles if len(set(roles)) > 1 else tabs
        place = line.cell and (line.cell.table, line.cell.column)
        for number, piece in enumerate(pieces):
            if place and place in columns:
                role, age = columns[place], 0
            elif len(tabs) == len(pieces) and not roles:
                role, age = tabs[number], 0
            at = 0
            for match in [*_ROLE.finditer(piece), None]:
                for name in _NAME.findall(piece[at : match.start() if match else None]):
                    if not _NOT_A_NAME.search(name):
                        is_named = age <= (_STAFF_REACH if role == "staff" else 3)
                        # In capitals, with no role and no initials, it is more likely a heading.
                        if (role and is_named) or "." in name or not name.isupper():
                            yield role if is_named else "", name.strip()
                        age = _STAFF_REACH - 1 if role == "staff" else age
                        has_more = re.search(rf"{re.escape(name)} ?(?:,|та |і |и |and )", piece)
                        role = "" if role == "author" and not has_more else role
                if match:
                    role, age, at = _role_of(match), 0, match.end()
                    columns |= {place: role} if place else {}


def _role_of(match: re.Match[str]) -> str:
    return "staff" if match["staff"] else "author"


def _number(text: str) -> str:
    if text.isdigit():
        return str(int(text))
    values = [_ROMAN[letter] for letter in text]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return str(sum(-value if value < following else value for value, following in pairs))
