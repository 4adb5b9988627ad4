"""Units as people type them, in Latin or Cyrillic letters or a mix of both."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from functools import lru_cache

from solver.units import DIMENSIONLESS, Dimension

_LENGTH, _MASS, _TIME, _TEMPERATURE, _MONEY = (
    Dimension(((base, Fraction(1)),))
    for base in ("length", "mass", "time", "temperature", "currency")
)
_FORCE = _MASS * _LENGTH / _TIME**2
_STRESS = _FORCE / _LENGTH**2
_ENERGY = _FORCE * _LENGTH
_KGF, _LBF, _INCH = 9.80665, 4.4482216152605, 0.0254

# A spelling may have several meanings: `т` is a mass or a force, `с` a second or a degree.
# The step's dimension picks one; among equals, the first listed wins.
_UNITS: list[tuple[Dimension, float, str]] = [
    (_LENGTH, 1, "m м"),
    (_LENGTH, 1e-3, "mm мм"),
    (_LENGTH, 1e-2, "cm см sm"),
    (_LENGTH, 1e-1, "dm дм"),
    (_LENGTH, 1e3, "km км"),
    (_LENGTH, _INCH, "in inch inches"),
    (_LENGTH, 12 * _INCH, "ft foot feet"),
    (_MASS, 1, "kg кг"),
    (_MASS, 1e-3, "g г"),
    (_MASS, 1e3, "t т"),
    (_FORCE, 1, "n н"),
    (_FORCE, 10, "dan дан"),
    (_FORCE, 1e3, "kn кн"),
    (_FORCE, 1e6, "mn мн"),
    (_FORCE, _KGF, "kgf кгс kg кг"),
    (_FORCE, 1e3 * _KGF, "tf тс t т"),
    (_FORCE, _LBF, "lbf lb lbs"),
    (_FORCE, 1e3 * _LBF, "kip kips"),
    (_STRESS, _LBF / _INCH**2, "psi"),
    (_STRESS, 1e3 * _LBF / _INCH**2, "ksi"),
    (_STRESS, 1, "pa па"),
    (_STRESS, 1e3, "kpa кпа"),
    (_STRESS, 1e6, "mpa мпа"),
    (_STRESS, 1e9, "gpa гпа"),
    (_LENGTH**3, 1e-3, "l л"),
    (_TIME**-1, 1, "hz гц"),
    (_TIME, 1, "s с sec сек second seconds секунд секунди секунды"),
    (_TIME, 60, "min mins minute minutes хв хвилин хвилина хвилини мин минут минута минуты"),
    (_TIME, 3600, "h hr hrs hour hours год годин година години ч час часа часов"),
    (_TIME, 86400, "day days доба доби діб сут суток сутки"),
    (_TEMPERATURE, 1, "°c °с °k °к k к c с ° degc deg degrees град градусів градусов градуса"),
    (_ENERGY, 1, "j дж"),
    (_ENERGY, 1e3, "kj кдж"),
    (_ENERGY, 1e6, "mj мдж"),
    (_ENERGY, 4186.8, "kcal ккал"),
    (_ENERGY / _TIME, 1, "w вт"),
    (_ENERGY / _TIME, 1e3, "kw квт"),
    (_MONEY, 1, "rub руб р ₽ рублей рубля рублів roubles rubles крб грн uah ₴"),
    (DIMENSIONLESS, 1e-2, "% percent"),
    (DIMENSIONLESS, 1e-3, "‰"),
    (DIMENSIONLESS, math.pi / 180, "° deg degree degrees град градусів градусов градуса"),
    (DIMENSIONLESS, 1, "rad рад шт штук штуки pcs pc bars times раз раза рази разів"),
    (DIMENSIONLESS, 1e3, "thousand тис тыс"),
    (DIMENSIONLESS, 1e6, "million млн"),
]
_MEANINGS: dict[str, list[tuple[Dimension, float]]] = {}
for _dimension, _factor, _spellings in _UNITS:
    for _spelling in _spellings.split():
        _MEANINGS.setdefault(_spelling, []).append((_dimension, _factor))

_LATIN, _CYRILLIC = "aAcCHkKmMpPTxX", "аАсСНкКмМрРТхХ"
_ALPHABETS = (str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN))

# What is counted, without its ending.
_COUNTED = (
    "стриж|стерж|ряд|row|бал[ко]|beam|панел|panel|плит|slab|поверх|этаж|floor|storey|канат|strand"
    "|шар|сло|layer|болт|bolt|віт[ко]|ветв|leg|хомут|stirrup|крок|шаг|прол[іьеё]|span|course"
)
_LONGEST, _MOST_PARTS = 40, 5
_KILO, _MEGA, _METRE = "(?:kilo|к[іи]ло)", "(?:mega|мега)", "(?:met(?:re|er)|метр)"
_NEWTON, _PASCAL = "(?:newton|ньютон)", "(?:pascal|паскал)"
_IN_FULL = {
    "м": _METRE,
    "мм": f"(?:milli|м[іи]лл?[іи]){_METRE}",
    "см": f"(?:centi|санти){_METRE}",
    "дм": f"(?:deci|деци){_METRE}",
    "Н": _NEWTON,
    "кН": _KILO + _NEWTON,
    "МН": _MEGA + _NEWTON,
    "Па": _PASCAL,
    "кПа": _KILO + _PASCAL,
    "МПа": _MEGA + _PASCAL,
    "кг": f"{_KILO}(?:gram(?:me)?|грамм?)",
    "т": "tonne|ton|тонн?",
}
_ENDING = "(?:s|[аиыіуеья]|ів|ов|ей|[ая]х)?"
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\*\*", "^"),
        *((rf"\b(?:{word}){_ENDING}\b", sign) for sign, word in _IN_FULL.items()),
        (r"\b(т|кг)(?:[ -](?:force|сил[аиы]?)\b|\. ?с\b)", r"\1с"),
        (r"^(?:per ?cent|(?:відсот[ок]{1,2}|процент)[^\W\d]{0,3})$", "%"),
        (r" (?:squared|[ув] квадрат[іе])\b", "^2"),
        (r" (?:cubed|[ув] куб[іе])\b", "^3"),
        (r"\b(?:square|квадратн[^\W\d]+)", "кв"),
        (r"\b(?:cubic|куб[іи]ч[^\W\d]+)", "куб"),
        (r"\b(?:пог|п)\b\.? ?м\b|\bм\.? ?(?:пог|п)\b|\bпм\b", "м"),
        (r"\b(?:кв|sq)\b\.? ?([^\W\d]+)|\b([^\W\d]+)\.? ?кв\b", r"\1\2^2"),
        (r"\b(?:куб|cu)\b\.? ?([^\W\d]+)|\b([^\W\d]+)\.? ?куб\b", r"\1\2^3"),
        (r"(?:√|sqrt) ?\(?([^\W\d]+)", r"\1^0.5"),
        (r"(?:\^ ?[({]?|(?<=[^\W\d]))1/2", "^0.5"),
        (r"(?:°|\b(?:[oо]|deg|град)\.?) ?[cс]\b", "°C"),
        (r" (?:per|на) ", "/"),
        (rf"^(?:{_COUNTED})[^\W\d]{{0,4}}\.?$", "pcs"),
        (r"(?<=[^\W\d])(?:-| ?[xх] ?(?![вB]))(?=[mмcс])", "*"),
    )
]
_SCALE = re.compile(r"\(?(?:10 ?\^ ?[({]?([+-]?\d\d?)[)}]?|1e([+-]?\d\d?)|1(?= ?/))", re.ASCII)
_PART = re.compile(
    r"(?P<gap>[ *×./()\[\]{}]*)(?P<word>°?[^\W\d_]+|[°%‰₽₴])"
    r"(?: ?\^ ?[({]?(?P<power>[+-]?[0-9](?:[.,]5)?)|(?P<bare>-?[1-6]| [2-4]$))?"
)


@lru_cache(maxsize=2048)
def meanings(text: str) -> dict[Dimension, float]:
    """Each dimension that a tidied unit can have, with its factor to SI. Empty if it is no unit.

    Everything after a slash divides, so `W/m²·K` is `W/(m²·K)`.
    """
    if len(text) > _LONGEST:
        return {}
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    text = text.rstrip(" .)]}")
    found, at, side = {DIMENSIONLESS: 1.0}, 0, 1
    if scale := _SCALE.match(text):
        found, at = {DIMENSIONLESS: 10.0 ** int(scale[1] or scale[2] or 0)}, scale.end()
    for index in range(_MOST_PARTS):
        part = _PART.match(text, at)
        if part is None or (index and part["word"] in "%‰"):
            return {}
        if "/" in part["gap"]:
            side = -1
        power = float((part["power"] or part["bare"] or "1").replace(",", "."))
        product: dict[Dimension, float] = {}
        for dimension, factor in _word(part["word"], power):
            for so_far, scaled in found.items():
                product.setdefault(so_far * dimension**side, scaled * factor**side)
        found, at = product, part.end()
        if at == len(text):
            return found
    return {}


def scale_of(unit_name: str) -> float:
    """The power of ten in a unit such as `10⁻⁵/cm`, from its tidied name."""
    scale = _SCALE.match(unit_name.replace("**", "^"))
    return 10.0 ** int(scale[1] or scale[2] or 0) if scale else 1.0


def _word(word: str, power: float) -> list[tuple[Dimension, float]]:
    """One unit, or two run together as in `kNm` and `kgK`. The power belongs to the last."""
    spellings = dict.fromkeys(s.lower() for s in (word, *map(word.translate, _ALPHABETS)))
    found = [(d**power, f**power) for s in spellings for d, f in _MEANINGS.get(s, ())]
    for spelling in spellings:
        for cut in range(len(spelling) - 1, 0, -1):
            for first, first_factor in _MEANINGS.get(spelling[:cut], ()):
                for last, factor in _MEANINGS.get(spelling[cut:], ()):
                    if (first, last) == (_FORCE, _LENGTH) or (
                        first in (_LENGTH, _MASS) and last == _TEMPERATURE
                    ):
                        found.append((first * last**power, first_factor * factor**power))
    return found
