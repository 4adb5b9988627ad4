"""One spelling for a symbol, whichever alphabet and separators it was typed with."""

import unicodedata

_GREEK = {
    letter: (str.lower if letter.islower() else str.capitalize)(
        unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    )
    for letter in "αβγδεζηθκλμνξπρστφχψωΔΣΦΘΩ"
}
_SPELLING = str.maketrans(
    dict(zip("АВЕКМНОРСТХІавекморстухі", "ABEKMHOPCTXIabekmopctyxi", strict=True))
    | _GREEK
    | {"ф": "phi", "∆": "Delta", "′": "'", "’": "'"}
    | dict.fromkeys(" _,.-{}$\\`*", "")
)


def spelt(name: str) -> str:
    return unicodedata.normalize("NFKC", name).translate(_SPELLING)
