"""Names as a title page declines them: «робота студентки Шевчук Олени»."""

from __future__ import annotations

from itertools import product

from stepmark.course.class_list.name_search import People

# A genitive's ending, and those of the nominatives that it can come from.
_ENDINGS = {
    "ого": ("ий", "ой", "ый"),
    "ої": ("а",),
    "ой": ("а", "ая"),
    "ії": ("ія",),
    "ии": ("ия",),
    "ця": ("ець",),
    "ка": ("ко", "ок"),
    "а": ("", "о"),
    "я": ("й", "ь", ""),
    **dict.fromkeys("иіыї", ("а", "я")),
}
_MOST_WORDS = 3


def by_declined_name(people: People, name: str) -> set[int]:
    words = name.split()[:_MOST_WORDS]
    forms = product(*map(_nominatives, words))
    return set().union(*(people.by_name(" ".join(form)) for form in forms))


def _nominatives(word: str) -> list[str]:
    endings = ((end, own) for end, own in _ENDINGS.items() if word.lower().endswith(end))
    return [word, *(word[: -len(end)] + one for end, own in endings for one in own)]
