"""Words and signs that surround or replace a value, in English, Ukrainian and Russian."""

import re

ADOPTED = (
    r"(?:прийма\w{1,4}|прийнят\w{1,3}|принима\w{1,3}|принят\w{0,3}|беремо|бер[её]м|обира\w{1,3}"
    r"|выбира\w{1,3}|відповідь|ответ|answer|adopt(?:ed)?|take|use|choose)\b"
)
# Æ is what the Symbol font's diameter sign becomes in plain text.
DIAMETER = r"(?:[øØ⌀∅фφϕθæ\uf0c6]|d(?:ia(?:m(?:eter)?)?)?\.?|д(?:[іи]ам(?:етр(?:ом|а)?)?)?\.?)"
STEEL_CLASS = r"\(?(?:[aаbв]|[bв][pр]|[aа][tт])[ -]?(?:[0-9]{3,4}[cсbв]?|[iіvш]{1,3})\)?"
# A table, a clause or a code, with its number.
REFERENCE = (
    r"\b(?:(?:табл|table|рис|fig|clause|формул|formula|додат(?:ок|ку|ком)\b|прилож|append|annex"
    r"|сторін|страниц|page|пункт|вар[іи]ант|variant|дбн|дсту|сн[иі]п|гост|snip|gost)[^\W\d]*\.?"
    r"|(?:п|с|стр|стор|дод|прил|p|eq|cl)\.|сп|en|sp)"
    r" ?№? ?\(?(?:[^\W\d]{1,3}[.-])?(?!0[.,])[0-9]+(?:[.:-][0-9]+)*"
    r"(?![0-9]|[.,][0-9]| ?(?:[смcm]?[мm]|кН|kN|МПа|MPa)\b)"
)

_INFINITE = re.compile(
    r"[+-]?(?:∞|inf(?:inity|inite)?\b)(?: ?[^\W\d]{1,3})?|(?:нескінченн|бесконечн|безмежн)\w+"
)
_ABSENT = re.compile(
    rf"{_INFINITE.pattern}|-{{1,3}}|n/?a|н/[ад]|none|null|never|no|ні|нет"
    r"|нема|немає|нету|ніколи|никогда"
    r"|необмежен\w+|неограничен\w+"
    r"|unlimited|absent|відсутн\w+|отсутств\w+|no (?:such )?(?:value|solution|limit|need)"
    r"|(?:(?:the )?limit |it )?(?:is |does |will )?(?:not|never) (?:be )?"
    r"(?:reached|required|needed|applicable|apply|exists?|defined|necessary|attained)"
    r"|(?:межа |предел )?(?:ніколи |никогда )?не ?(?:буде |будет )?"
    r"(?:досяга|досягн|достига|достигн|наста|наступ|потріб|потреб|треб|нуж|існу|существ"
    r"|застосов|примен|визнача|определя|обмежен|ограничен)\w*(?: межа| предел)?"
)


def says_absent(text: str) -> bool:
    """Whether tidied text says that the value does not exist."""
    return _ABSENT.fullmatch(text.lower().rstrip(".!")) is not None


def says_infinite(text: str) -> bool:
    return _INFINITE.fullmatch(text.lower().rstrip(".!")) is not None
