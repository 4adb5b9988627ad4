"""Yes or no, also as engineers put it: “the condition holds”, “міцність не забезпечена”."""

import re

_ALONE = dict.fromkeys(("1", "+", "y", "т", "д", "✓", "✔", "✅"), True) | dict.fromkeys(
    ("0", "n", "н", "✗", "✘", "❌", "never", "ніколи", "никогда", "немає", "нема"), False
)
_YES = re.compile("yes|true|так|да|tak|da|істина|истина")
_NO = re.compile("no|false|ні|нi|нет|ni|net|хибність|хибн[оае]|ложь|ложно")
_HOLDS = re.compile(
    r"(?:ok|okay|ок|holds?|met|pass(?:e[sd])?|satisfie[sd]|satisfactory|fulfilled|ensured|safe"
    r"|sufficient|adequate|enough|reached|correct|valid|acceptable|verified|provided|fits"
    r"|(?:викон|выполн|забезпеч|обеспеч|задовол|удовлетвор|достатн|достаточ|проход|пройд|пройш"
    r"|дотрим|соблюд|досяг|достиг|справдж|підход|подход|витрим|выдерж|допустим"
    r"|допуска)\w*"
    r"|вірн\w{1,2}|верн\w{1,2}|відповідає|соответствует)"
)
_FAILS = re.compile(r"fail(?:s|ed)?|violated|(?:поруш|наруш)\w+")
_NEEDED = re.compile(r"needed|needs?|required|necessary|(?:потріб|потреб|треб|нуж|необх)\w+")
_NEGATIONS = frozenset(("not", "never", "cannot", "isn't", "doesn't", "не", "ніколи", "никогда"))
_NEW_CLAUSE = frozenset(
    ("but", "so", "hence", "але", "отже", "тому", "тож", "но", "значит", "поэтому")
)
_WORD = re.compile(r"[^\W\d_]+(?:'t)?|[,;.:]")
_ASKS_NEED = re.compile(
    r"\bneeds?(?:\b|_)|\b(?:is|are) (?:needed|required|necessary)|\b(?:потрібн|нужн|требует)", re.I
)
_UNSURE = re.compile(
    r"\?|\b(?:не (?:повн|полн|зовсім|совсем)|частков|частичн|partly"
    r"|не знаю|не впевнен|не уверен|не певен|not sure|do(?:n't| not) know)"
)
_ABOVE = (
    r"перевищ\w+|превыш\w+|превосход\w+|більш\w*|больш\w+|вищ\w+|выше|в[иы]ход\w+ за|поза|вне"
    r"|exceed\w*|(?:greater|more|higher|larger) than|above|beyond|outside|out of"
)
_BELOW = r"менш\w*|меньш\w+|нижч\w+|ниже|(?:less|lower|smaller) than|below"
_MOST = (
    r"допус\w+|гранич\w+|предел\w*|меж\w+|норм\w*|максим\w+"
    r"|limits?|allow\w+|permi\w+|max\w*|range"
)
_LEAST = r"мінім\w+|миним\w+|потріб\w+|необх\w+|требу\w+|min\w*|required"
_BOUND = r"(?: (?:за|ніж|від|чем|the|its))* (?:{0})(?: (?:{0}|{1}))*\b"
# A value is above or below its limit. The limit's own name, “допустимого”, is no verdict.
_AGAINST_A_LIMIT = [
    (re.compile(rf"\b(?:{phrase})"), verdict)
    for phrase, verdict in (
        (
            r"(?:немає|нема|нет|без) (?:перевищ|превыш)[\w ]+"
            r"|no (?:exceed\w+|problems?)|not only",
            "holds",
        ),
        (f"(?:{_ABOVE}){_BOUND.format(_LEAST, _MOST)}", "holds"),
        (f"(?:{_BELOW}){_BOUND.format(_LEAST, _MOST)}", "fails"),
        (f"(?:{_ABOVE}){_BOUND.format(_MOST, _MOST)}", "fails"),
        (f"(?:{_BELOW}){_BOUND.format(_MOST, _MOST)}", "holds"),
        (r"(?:перевищ|превыш|exceed)\w*$", "fails"),
        (r"within|[ув] (?:\w+ )?(?:межах|пределах|норм[іе])\b", "holds"),
    )
]
_THERE_IS_NO = r"(?:немає|нема|нету?|відсутн\w+|отсутств\w+)"
_A_NOUN = r"\w+(?:ни[яйе]|ння|ень|ст[иіь]|реб[иа]|пас[ау])"
# “Порушень немає” denies a thing, and is not the answer “no”.
_DENIED = re.compile(rf"\b(?:{_THERE_IS_NO} ({_A_NOUN})|({_A_NOUN}) {_THERE_IS_NO})\b")
_AS_IT_IS = re.compile(r"\b[іий] так (?=\w)")
_WITH = re.compile(r"\b(?:з|із|зі|с|со|with|після|после|after)\b(?! (?:a )?(?:запас|margin))")
_WITHOUT = re.compile(r"\b(?:без|without)\b")
_STRENGTH = re.compile(r"\b(?:strength\b|capacity|міцн|прочн|несуч|несущ)")


def find_verdict(text: str, question: str) -> bool | None:
    """The verdict in tidied text, or None if there is none or there are both.

    In “holds, no jacket needed” the wording of the `question` says which half answers it.
    """
    text = text.lower().strip(" .!")
    last = text.rpartition("=")[2].strip()
    if last in _ALONE and not any(sign in text for sign in "<>≤≥"):
        return _ALONE[last]
    if _UNSURE.search(text):
        return None
    as_written = text
    for phrase, verdict in _AGAINST_A_LIMIT:
        # Where the question is whether a limit is reached, exceeding it is no failure.
        text = phrase.sub("" if "reached" in question else verdict, text)
    is_against_a_limit = text != as_written
    text = _DENIED.sub(_denial, _AS_IT_IS.sub("", text))
    plain: set[bool] = set()
    holds: set[bool] = set()
    needed: set[bool] = set()
    negated = False
    words = _WORD.findall(text)
    for word, following in zip(words, [*words[1:], "."], strict=False):
        if word in ",;.:" or word in _NEW_CLAUSE:
            negated = False
        elif word in _NEGATIONS or (word == "no" and following not in (*",;.:", "or", "yes")):
            negated = True
        elif _YES.fullmatch(word) and following not in ("як", "как"):
            plain.add(not negated)
        elif _NO.fullmatch(word):
            plain.add(False)
        elif _FAILS.fullmatch(word):
            holds.add(negated)
        else:
            for stems, verdicts in ((_HOLDS, holds), (_NEEDED, needed)):
                if stems.fullmatch(word):
                    verdicts.add(not negated)
                elif word.startswith(("не", "un", "in")) and stems.fullmatch(word[2:]):
                    verdicts.add(negated)
    if not _ASKS_NEED.search(question):
        verdicts = plain or holds or needed
    elif _WITH.search(text):
        verdicts = plain or needed
    elif _STRENGTH.search(text) or _WITHOUT.search(text) or is_against_a_limit:
        verdicts = plain or needed or {not enough for enough in holds}
    else:
        # What “holds” may be the need, or the check that shows there is none.
        verdicts = plain or needed
    return verdicts.pop() if len(verdicts) == 1 else None


def _denial(denied: re.Match[str]) -> str:
    noun = denied[1] or denied[2]
    if noun.startswith(("перевищ", "превыш")):
        return "not violated"
    return "fails strength" if _STRENGTH.match(noun) else f"not {noun}"
