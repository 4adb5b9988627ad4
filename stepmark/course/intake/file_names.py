"""Who sent a file, as far as its name and its folders tell."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile

from grader.files import File
from grader.files.markup import plain_lines
from stepmark.course.class_list.name_search import People, words_in

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assign(?:submission|feedback)_(?:file|onlinetext)")
_CANVAS = re.compile(
    r"(?P<name>[^\W_]+)(?:_late)?_(?P<id>\d+)_(?:\d+_.|text\.html$|link\.html$)", re.IGNORECASE
)
_CANVAS_ANONYMOUS = re.compile(
    r"(?:late_)?(?P<id>anon_[^\W_]+)(?:_late)?_(?:\d+_.|text\.html$|link\.html$)", re.IGNORECASE
)
_DEFAULT_GROUP = re.compile(r"(?:Default group|Типова група|Группа по умолчанию)_assignsubmission_")
_ANONYMOUS = {tuple(words_in(word)) for word in ("Participant", "Учасник", "Участник")}
_EMAIL = re.compile(r"[\w.+-]+@[\w.-]+")
# Words that people put beside their name.
_FILLERS = frozenset(
    words_in(
        "answers answer form task work final copy variant var відповіді відповідь бланк завдання "
        "робота варіант вар копія ргр ответы ответ задание работа вариант копия"
    )
)


@dataclass(frozen=True)
class Sender:
    """`students` are all who fit. An LMS also gives a `label`, whether or not anyone fits it."""

    students: frozenset[int] = frozenset()
    label: str = ""
    # Among namesakes, the one whom the LMS's number points at. Enough for doubt, not for choice.
    numbered: frozenset[int] = frozenset()
    # The same, once classmates have shown that the download and the class list number alike.
    confirmed: frozenset[int] = frozenset()


@dataclass(frozen=True)
class MoodleEntry:
    """A name in "Download all submissions". The number holds within one assignment only."""

    name: str
    number: str

    @property
    def is_anonymous(self) -> bool:
        return tuple(words_in(self.name)) in _ANONYMOUS


def moodle_entry(path: str) -> MoodleEntry | None:
    found = next(filter(None, map(_MOODLE.match, _parts(path))), None)
    return MoodleEntry(found["name"], found["id"]) if found else None


def is_from_a_group(path: str, groups: Iterable[str]) -> bool:
    """Where students submit in groups, Moodle's zip has a group's name in place of a student's."""
    entry = moodle_entry(path)
    if entry is None:
        return any(map(_DEFAULT_GROUP.match, _parts(path)))
    return words_in(entry.name) in map(words_in, groups)


def is_empty_text_box(file: File) -> bool:
    """Moodle's zip has a page for every student's online text, even if nothing was typed."""
    is_page = re.search(r"_assignsubmission_onlinetext[_/]+onlinetext\.html$", file.name)
    return bool(is_page) and not plain_lines(file.data.decode("utf-8", "replace"))


def senders_of(paths: Iterable[str], people: People) -> dict[str, Sender]:
    """By path. The entries of one LMS download are weighed together."""
    senders = {path: sender_of(path, people) for path in paths}
    downloads: defaultdict[tuple[str, ...], dict[str, Sender]] = defaultdict(dict)
    for path, sender in senders.items():
        if sender.label:
            above = takewhile(lambda part: _from_lms(part, people) is None, _parts(path))
            downloads[tuple(above)][path] = sender
    for download in downloads.values():
        senders |= _weighed(download, people)
    return senders


def _weighed(download: dict[str, Sender], people: People) -> dict[str, Sender]:
    distinct = set(download.values())
    claims = Counter(number for sender in distinct for number in sender.students)
    witnesses = [
        bool(sender.numbered)
        for sender in distinct
        if len(sender.students) == 1 == claims[min(sender.students)]
        and people.members[min(sender.students)].lms_id
    ]

    def weighed(sender: Sender) -> Sender:
        if not all(witnesses):
            sender = replace(sender, numbered=frozenset())
        elif witnesses:
            sender = replace(sender, confirmed=sender.numbered)
        if any(claims[number] > len(sender.students) for number in sender.students):
            # The LMS has more people of this name than the class list has.
            return replace(sender, students=sender.confirmed)
        return sender

    return {path: weighed(sender) for path, sender in download.items()}


def sender_of(path: str, people: People) -> Sender:
    """An LMS's entry name outranks all else; then the outermost folder that names a student.

    A form keeps the name of the student it was issued to, whoever hands it in.
    """
    parts = _parts(path)
    for part in parts:
        found = _from_lms(part, people)
        if found is not None:
            return found
    stems = [re.sub(r"\.\w{2,5}$", "", part) for part in parts[-2:]]
    if len(stems) == 2 and len(words_in(stems[0])) < 2 and not people.by_id(stems[0]):
        del stems[0]  # One word in a folder's name, such as a user's, is no evidence.
    for stem in stems:
        students = _named_in(stem, people)
        if students:
            return Sender(frozenset(students))
    return Sender()


def _parts(path: str) -> list[str]:
    return [part for part in re.split(r"[/\\]", path) if part]


def _from_lms(part: str, people: People) -> Sender | None:
    if moodle := moodle_entry(part):
        # The number belongs to one assignment, and the class list may be from another.
        named = people.by_name(moodle.name) or people.by_joined_name(moodle.name)
        numbered = named & people.by_lms_id(moodle.number)
        return Sender(frozenset(named), f"{moodle.name} ({moodle.number})", frozenset(numbered))
    if anonymous := _CANVAS_ANONYMOUS.match(part):
        return Sender(label=anonymous["id"])
    if (canvas := _CANVAS.match(part)) and (named := people.by_joined_name(canvas["name"])):
        # Canvas's number is the user's own, the same in every assignment.
        known = frozenset(named & people.by_lms_id(canvas["id"]))
        label = f"{canvas['name']} ({canvas['id']})"
        return Sender(known or frozenset(named), label, known, known)
    return None


def _named_in(stem: str, people: People) -> set[int]:
    for email in _EMAIL.findall(stem):
        if found := people.by_email(email):
            return found
    words = words_in(stem)
    letters = [word for word in words if not word.isdigit() and word not in _FILLERS]
    named = people.named_within(stem) or people.by_name(" ".join(letters))
    codes = [stem, *(code for code in re.split(r"[\s_]+", stem) if len(code) > 3)]
    by_id = {
        number
        for code in codes
        for number in people.by_id(code)
        if people.members[number].id.casefold() == code.casefold()
    }
    if not named:
        return by_id
    listed = {n for n in named if words[:1] == [f"{n:02}"]}
    # A name and an id that disagree leave both in the running.
    return named & by_id or (listed or named) | by_id
