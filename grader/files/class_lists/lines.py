"""The lines of a list that are not students: titles, headings, totals and signatures."""

from __future__ import annotations

import re

from grader.files.grid import Row, text_at
from grader.files.spans import PATRONYMIC

GROUP_HEADING = re.compile(r"(?:group|група|группа)[: ]+(.+)", re.IGNORECASE)
NO_NAME = re.compile(
    r"(?:список|списки|відомість|ведомость|журнал|всього|усього|разом|всего|итого|total|roster"
    r"|(?:class|student|group) list|list of|кафедра|факультет|дисципл[іи]на|course|курс)\b"
    r"|(?:викладач|преподаватель|teacher|декан|куратор|староста|дата|date) ?[:_]|#|(?!=)[\W\d_]*$",
    re.IGNORECASE,
)
GROUP_CODE = re.compile(r"[0-9]?[^\W\d]{1,6}[-–]?[0-9][\w/–-]{0,9}")
# Alone on a line among names, these are groups too.
BARE_GROUP = re.compile(
    rf"{GROUP_CODE.pattern}|[A-ZА-ЯІЇЄҐ]{{2,6}}[^\W\d]{{0,2}} ?[-–]? ?[0-9][\w/–-]{{0,9}}"
    r"|(?!20[0-9]{2}\b)[0-9]{2,4}(?:[-/][\w-]{1,9}|[^\W\d]{1,3})"
)
TOTAL = re.compile(
    r"(?:[ву]сього|разом|всего|итого|(?:sub|grand )?totals?|кількість|количество|кол-во|число"
    r"|number of|count(?= ?[:0-9])|average"
    r"|середн\w+ бал|средн\w+ балл|присутн\w+|присутств\w+|відсутн\w+"
    r"|отсутств\w+|[зі]{1,2} них|из них|[ув] т\. ?ч|в том числе|у тому числі|не з.явил\w+"
    r"|не явил\w+)\b|(?:[0-9]+ )?(?:students|студент[іо]в|осіб|чел(?:овек)?|чол)\b\W*[0-9]*$",
    re.IGNORECASE,
)
# Someone other than a student, in a column's title or before a signature.
OFFICE = re.compile(
    r"\b(?:декан|директор|методист|куратор|викладач|преподавател|секретар|завідува|заведующ"
    r"|начальни|[іи]нспектор|диспетчер|керівни|руководител|[еэ]кзаменатор|лектор|консультант"
    r"|председател|доцент|професс?ор|асс?истент|тьютор|(?:про)?ректор|наставник|рецензент"
    r"|батьк[аі]в?\b|матер[іи]\b|родител|teacher|tutor|lecturer|instructor|supervis|advis[eo]r"
    r"|examiner|registrar|leader|convenor|coordinator|professor|staff|parent|guardian)",
    re.IGNORECASE,
)
_SIGNATURE = re.compile(
    r"(?:(?:[ви]\. ?о|зав|заст|зам|ст)\.? ?|заступник |заместитель |старший |провідний |ведущий )?"
    r"(?P<office>(?:декан|директор|методист|куратор|староста|викладач|преподавател|секретар"
    r"|завідувач|заведующ|начальник|[іи]нспектор|диспетчер|керівник|руководител|[еэ]кзаменатор"
    r"|лектор|голова|председател|доцент|професс?ор|асс?истент|тьютор|(?:про)?ректор|наставник"
    r"|спеціаліст|специалист|фахівець|виконавець|исполнител|відповідальн|ответственн)"
    r"(?:[аьиіыя]|ка|ий|ый|ая)?)\b"
    r"|(?:зав\.? ?каф\w*|зав\.? відділ\w*|зав\.? отдел\w*|підписи?|подпис[ьи]|склав|склала"
    r"|составила?|перевіри(?:в|ла)|проверила?|затверджую|утверждаю|погоджено|согласовано|м\. ?п"
    r"|signed|signature|(?:approved|prepared|checked|compiled) by|head of|(?:module|course) "
    r"(?:leader|convenor|coordinator)|programme (?:leader|director)|registrar|lecturer|instructor"
    r"|examiner|(?:personal |group )?tutor)\b"
    r"|(?:(?:vice|associate|deputy)[ -])?(?:dean|head|teacher|professor|secretary)"
    r"(?: ?[:,_]| of | dr\b| prof\b|$)",
    re.IGNORECASE,
)
_TITLE = re.compile(
    r"\b(?:спис(?:ок|ки)|відомість|ведомость|факультет\w*|кафедр\w+|ун[іи]верситет\w*|[іи]нститут\w*"
    r"|академ[іи][яїи]|колл?едж\w*|техн[іи]кум\w*|м[іи]н[іи]стерство|спеціальн\w+|специальн\w+"
    r"|семестр\w*|курс[уа]?|навчанн\w|обучени\w|навчальн\w+|учебн\w+|освітн\w+|направлени\w"
    r"|п[іо]дгрупп?\w|бригада|бюджет(?:н\w+)?|контракт(?:н\w+)?|замовленн\w+|кошти|коштом"
    r"|(?:денна|заочна|очная|заочная|платная)|примітк\w|примечани\w|додаток|приложение|сторінка"
    r"|страница|станом на|по состоянию|продовження|продолжение|дисципл[іи]н\w|студенти|студенты"
    r"|university|faculty|department|school of|college|semester|academic year|module|subgroup"
    r"|(?:full|part)[- ]time|page [0-9]+|continued|printed|generated|attendance|enrol\w+|register"
    r"|students|year [0-9]|(?:spring|autumn|fall) 20[0-9]{2})\b"
    r"|^(?:резерв|ваканс\w+|вакантн\w+|vacant|tb[ac])$|^[^\W\d][\w .'’]{2,30}:(?: |$)"
    r"|^дата\b|^date of\b|^\([^()]*\)$"
    r"|^(?:notes?|nb|term|date|тел|стор|стр)\b ?[:.]|^\*+ ?[-–—]? ?[a-zа-яіїє]"
    r"|\b20[0-9]{2} ?(?:[/–-] ?(?:20)?[0-9]{2}\b|[рг]\.|року|года)",
    re.IGNORECASE,
)
_CODE = (
    r"(?:[0-9]?[A-ZА-ЯІЇЄҐ][^\W\d]{0,7}(?: ?[-–] ?| )?|[^\W\d]{1,6}[-–])?"
    r"[0-9](?:[\w/–-]|\.(?=\d)|\(\w{1,3}\))*"
)
_NAMED_GROUP = re.compile(
    rf"\b(?i:групп?[аиыіеу]\b|гр\b\.?|group\b|section\b|cohort\b)[ :№#«\"“_-]*({_CODE})"
    rf"|(?<!\S)({_CODE}) (?i:групп?а|group)$"
)
_CODE_IN_A_TITLE = re.compile(r"\b[А-ЯІЇЄҐ][^\W\d]{1,5}[-–][0-9][\w/–-]*")


def texts_of(row: Row) -> list[str]:
    return [text for column in range(len(row)) if (text := text_at(row, column))]


def is_signature(text: str) -> bool:
    """`Декан О. П. Ярошко` is one. `Голова Іван Петрович` and `Dean Walker` are students."""
    match = _SIGNATURE.match(text)
    if match is None or not match["office"] or match.start("office"):
        return match is not None or "___" in text
    rest = text[match.end() :]
    given = re.fullmatch(r" [А-ЯІЇЄҐ][а-яіїєґё'’ʼ]+(?: (\w+))?| (?:\w\. ?){1,2}", rest)
    return not given or bool(given[1] and not PATRONYMIC.fullmatch(given[1]))


def is_title(text: str) -> bool:
    return bool(NO_NAME.match(text) or _TITLE.search(text))


def is_routine(text: str) -> bool:
    """Whether the words are the office's own, and nobody's name."""
    return bool(is_title(text) or TOTAL.match(text) or is_signature(text) or group_named(text))


def group_named(line: str) -> str:
    """The one group that a heading names with the word for a group, or a title by its code."""
    if TOTAL.match(line) or _SIGNATURE.match(line):
        return ""
    codes = set(_CODE_IN_A_TITLE.findall(line))
    if len(codes) > 1:
        return ""
    if named := _NAMED_GROUP.search(line):
        return re.sub(" ?[-–] ?", "-", named[1] or named[2]).rstrip("_-")
    if (heading := GROUP_HEADING.fullmatch(line)) and len(line) < 40 and not NO_NAME.match(line):
        return heading[1] if heading[1].strip("_ ") else ""
    is_heading = _TITLE.search(line) or any(
        re.match(rf"{code}(?:$|:| ?[(,])", line) for code in codes
    )
    return codes.pop() if codes and is_heading else ""
