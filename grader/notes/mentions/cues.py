"""Words that tell an adopted value from a bound, a trial and a failure."""

import re


def _any_of(beginnings: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d])(?:{beginnings})", re.IGNORECASE)


ADOPTS = _any_of(
    r"прийма|прийм[еі]м|прийнят[ои]\b|принима|принят[оы]?\b|прим[еу]м?\b|бер[еёу]|візьм|возьм"
    r"|[зн]азнач|признач|обира|обер|вибира|выбира|підбира|подбира|став[иля]|[ув]станов|встанов"
    r"|остаточн|окончател|округл|заокругл|задаю|зада[ёеє]м|уклада|армиру|арму[ює]|ввожу|вводи"
    r"|останав|останов|зупин|settle|governs"
    r"|adopt|tak(?:e|ing)\b|us(?:e|ing)\b|cho(?:o?se|osing)|select|provide\b|say\b|finally|round"
)
BOUNDS = _any_of(
    r"не (?:\w+ )?(?:мен[шеь]|біль?ш|бол[еь]|перевищ|превыш|ниж|вищ|выш|рідш|реж)|щонаймен"
    r"|повин|ма[єю](?:ть)? бути|долж|обмеж|огранич|в пределах|[ув] межах|від\s*$|от\s*$|^\s*до\s*$"
    r"|мен[ь]?ш(?:е|ий|а|ою|им)\b|біль?ш(?:е|ий|а|ою|им)\b|больше|менее|более|превыша|перевищу"
    r"|at (?:least|most)|(?:less|more|greater|smaller) than|exceed|must|should|limited|between"
    r"|up to|within|[<>≤≥]\s*$"
)
CONDITION = re.compile(r"\b(?:при|для|за|for|at|if|when)\s*$", re.IGNORECASE)
FAILS = _any_of(
    r"не ?(?:підход|подход|проход|прош|пройш|забезпеч|обеспеч|викон|выполн|задовол|удовлетв"
    r"|достат|вистач|хвата|витрим|выдерж|годит|вміщ|помещ|умещ|розміщ|размещ|допуст)"
    r"|замал|мал[оа]?\b|маловат|переарм|перенапр|перевантаж|перегруж|поруш|наруш|відкида|отброс"
    r"|fail|insufficient|inadequate|too (?:small|shallow|thin|weak|high|large|great|much|slender)"
    r"|(?:not|n't) (?:ok|okay|enough|met|satisf|suffic|adequate|pass|work|fit|hold|accept)"
    r"|overstress|over-reinforced|reject|no good|(?-i:NG)\b|violat"
)
RETRIES = _any_of(
    r"збільш|увелич|зменшу|уменьша|повтор|перерах|пересч|спроб|попыт|пробу|попроб|наступн|следующ"
    r"|переход|уточн|змін[юи]|измен[яи]|заміню|заменя|наближенн|приближени|ітерац|итерац"
    r"|increas|try|trial|attempt|repeat|recalc|revis|next|instead|iterat|again|second pass"
)
