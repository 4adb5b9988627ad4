"""The columns that say whose row it is, under their names in three languages."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from grader.files.grid import Row, text_at

_OF_STUDENT = (
    "(?:студент[аіо]?в?|здобувач(?:а|ів)(?:освіти|вищоїосвіти)?|обучающ(?:его|их)ся|учащегося"
    "|слухача|слушателя|курсанта)?"
)
_YOUR = "(?:your|student|ваш[аеі]?|твоє|введіть|введите|вкажіть|укажите)?"
# Matched against a header's letters and digits alone, in lower case.
_FIELDS = {
    "name": rf"{_YOUR}(?:(?:full)?names?|students?|піб|піп|фио|фі|фи|повнаназва|повнеімя|полноеимя"
    r"|студент[иы]?|здобувач(?:освіти|вищоїосвіти)?|обучающийся|учащийся|слухач|учень"
    r"|курсант|слушатель"
    r"|прізвище(?:та|і)?(?:(?:власне)?імя(?:та|і)?(?:побатькові)?|ініціали|іп|іб)"
    r"|(?:власне)?імя(?:та|і)?прізвище"
    r"|фамилияи?(?:имяи?(?:отчество)?|инициалы|ио)|имяи?фамилия|виконав|виконала|выполнила?"
    rf"|name(?:and)?surname|surname(?:and)?(?:first)?name|firstandlastnames?"
    rf"|nameofstudent){_OF_STUDENT}",
    "first": rf"{_YOUR}(?:firstnames?|givennames?|forenames?|(?:власне)?імя(?:(?:та|і)?побатькові)?"
    rf"|имя(?:и?отчество)?){_OF_STUDENT}",
    "last": rf"{_YOUR}(?:lastname|surname|familyname|прізвище|фамилия){_OF_STUDENT}",
    "middle": "middlename|patronymic|побатькові|отчество|initials|ініціали|инициалы",
    "email": rf"{_YOUR}(?:e?mail(?:address)?|(?:адреса?)?"
    r"(?:електронн[аоїі]+|электронн[аяойы]+|ел|эл)?"
    rf"(?:пошт[аи]|почт[аы])|(?:електронна|электронный|ел|эл)адреса?"
    rf"|[еэи]м[еэ]йл){_OF_STUDENT}",
    "id": r"(?:student|sisuser)?id(?:number)?|student(?:number|no)|matric(?:ulation)?(?:number|no)"
    r"|matriculation|(?:reg(?:istration)?|roll|candidate|enroll?ment)(?:number|no)|sprcode"
    r"|(?:номер)?(?:інп|індивідуального(?:навчального)?плану)|(?:номер)?личногодела"
    r"|(?:індивідуальний|индивидуальный|особовий|личный)номер|recordbook(?:number|no)?"
    r"|(?:номер)?(?:заліков|зач[её]т)\w{1,4}(?:книжк[аи])?"
    r"|(?:номер)?студ\w{0,10}(?:квит|билет)\w{1,2}"
    rf"|(?:id|ід|ид|код|шифр){_OF_STUDENT}|номерстудента",
    "participant": "identifier|ідентифікатор|идентификатор",
    "login": "username|sisloginid|login|логін|логин|імякористувача|имяпользователя",
    "group": rf"{_YOUR}(?:groups?|class|section|cohort"
    r"|(?:академічна|учебная|номер|шифр)?групп?[аиы])",
    "variant": rf"{_YOUR}(?:номер|no)?(?:variant|var|вар(?:[іи]ант[ау]?)?)(?:number|no)?",
    "role": "roles?|рол[ьіи]",
    "task": "task|assignment|завдання|задание|задача",
    "token": "token|stepmark|токен",
    "submitted": "timestamp|completiontime|submitted(?:at|on)?|позначкачасу|отметкавремени"
    "|час(?:завершення|виконання|закінчення)|время(?:завершения|выполнения|окончания)",
    "started": "starttime|часпочатку|времяначала",
    "ordinal": "no|nr|(?:номер|n|no)?(?:пп|зп)|номер|number",
    "other": "score|totalscore|totalpoints|quizfeedback|lastmodifiedtime|результат|бал[иы]|баллы"
    "|date|дата|comments?|notes?|примітк[аи]|примечани[ея]|коментар|комментарий"
    "|feedback|відгук|отзыв|status|статус|grade|оцінка|оценка",
}
_PATTERN = re.compile("|".join(f"(?P<{field}>{names})" for field, names in _FIELDS.items()))
_TO_CYRILLIC = str.maketrans("iaeopcx", "іаеорсх")

NAME_FIELDS = ("name", "first", "last", "middle")


@lru_cache(maxsize=4096)
def field_of(header: str) -> str | None:
    if header in ("№", "#"):
        return "ordinal"
    if len(header) > 100:
        return None
    letters = re.sub(r"\([^()]*\)|[\W_ʼ]", "", header.lower())
    match = _PATTERN.fullmatch(letters)
    if match is None and not letters.isascii():
        match = _PATTERN.fullmatch(letters.translate(_TO_CYRILLIC))
    return match.lastgroup if match else None


def fields_in(row: Row, taken: Mapping[int, object] | None = None) -> dict[str, int]:
    """The first column of each field in a header row, other than those `taken`."""
    found: dict[str, int] = {}
    for column in range(len(row)):
        field = None if taken and column in taken else field_of(text_at(row, column))
        if field is not None:
            found.setdefault(field, column)
    return found


def full_name(row: Row, fields: Mapping[str, int]) -> str:
    """The name from one column or from several, in the order of the columns."""
    columns = sorted(fields[field] for field in NAME_FIELDS if field in fields)
    words: list[str] = []
    for column in columns:
        # A list may have the full name beside its parts.
        said = {word.strip(",") for word in words} if len(words) > 1 else set()
        part = text_at(row, column).split()
        if set(words) < {word.strip(",") for word in part}:
            words = part
        elif not said.issuperset(part) and part != ["-"]:
            words += part
    return " ".join(words)


def email_in(row: Row, fields: Mapping[str, int]) -> str:
    addresses = (text_at(row, fields.get(field)) for field in ("email", "login"))
    return next((text.removeprefix("mailto:") for text in addresses if "@" in text), "")


def variant_number(text: str) -> str:
    """`№ 07` and `variant 7` are `7`. Anything else stays as it is."""
    match = re.fullmatch(r"[^\d-]{0,12}0*([0-9]{1,9})(?:[.,]0*)?", text)
    return match[1] if match else text
