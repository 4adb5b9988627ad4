"""Which rows of a new class list are students whom the course has already."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

from grader.files.class_lists.names import split_name
from solver.errors import InputError
from solver.text import _
from stepmark.course.class_list.ids import bare_id, better_id, may_be_one
from stepmark.course.class_list.name_search import People, name_words
from stepmark.course.class_list.reading import Student
from stepmark.course.storage.records import Member

_DETAILS = ("name", "email", "group", "lms_id", "variant")


def unmatched(old: Sequence[Member], matched: dict[int, Member]) -> list[Member]:
    taken = {member.number for member in matched.values()}
    return [member for member in old if member.number not in taken]


def updated(member: Member, student: Student) -> Member:
    details = {name: getattr(student, name) or getattr(member, name) for name in _DETAILS}
    return replace(member, active=True, id=better_id(member.id, student.id), **details)


def _conflict(student: Student, member: Member) -> bool:
    emails = {student.email.casefold(), member.email.casefold()} - {""}
    return len(emails) > 1 or not may_be_one(student.id, member.id)


def own_words(person: Student | Member) -> tuple[str, ...]:
    """Earlier releases kept the office's remarks in a name."""
    return name_words(split_name(person.name)[0])


def match_students(students: Sequence[Student], old: Sequence[Member]) -> dict[int, Member]:
    """Members by row of the new list. Moodle's numbers differ by assignment, so are no key."""
    matched: dict[int, Member] = {}

    def pair_by(
        key: Callable[[Student | Member], Hashable], fits: Callable[[Student, Member], bool]
    ) -> None:
        rows = [row for row in range(len(students)) if row not in matched]
        new_keys = Counter(key(students[row]) for row in rows)
        free: defaultdict[Hashable, list[Member]] = defaultdict(list)
        for member in unmatched(old, matched):
            if key(member):
                free[key(member)].append(member)
        for row in rows:
            found = [m for m in free[key(students[row])] if fits(students[row], m)]
            if len(found) == 1 and new_keys[key(students[row])] == 1:
                matched[row] = found[0]

    def shares_a_name(student: Student, member: Member) -> bool:
        # An id column may only number the rows, and then shifts when the list is sorted.
        return min(len(student.id), len(member.id)) > 3 or own_words(student) == own_words(member)

    def agrees(student: Student, member: Member) -> bool:
        return not _conflict(student, member)

    pair_by(lambda person: person.email.casefold(), lambda _student, _member: True)
    pair_by(lambda person: person.id.casefold(), shares_a_name)
    pair_by(lambda person: bare_id(person.id), shares_a_name)
    pair_by(lambda person: name_words(person.name), agrees)
    pair_by(own_words, agrees)
    pair_by(lambda person: (own_words(person), person.group), agrees)
    _pair_namesakes(students, old, matched)
    _pair_other_forms(students, old, matched)
    return matched


def _pair_other_forms(
    students: Sequence[Student], old: Sequence[Member], matched: dict[int, Member]
) -> None:
    """The same class with patronymics or with initials. One such likeness may be chance."""
    rows = [row for row in range(len(students)) if row not in matched]
    likenesses = alike([students[row] for row in rows], unmatched(old, matched))
    claims = Counter(member.number for members in likenesses for member in members)
    pairs = {
        row: members[0]
        for row, members in zip(rows, likenesses, strict=True)
        if len(members) == 1 == claims[members[0].number]
        and not _conflict(students[row], members[0])
    }
    if len(pairs) > 1 and 2 * len(pairs) > len(students):
        matched |= pairs


def alike(listed: Sequence[Student | Member], old: Sequence[Member]) -> list[list[Member]]:
    """For each of `listed`, those of `old` whose name is a longer or a shorter form of theirs."""
    people = People(old)
    new = People(Member(place, person.name) for place, person in enumerate(listed))
    found = [people.by_name(person.name) for person in listed]
    for member in old:
        for place in new.by_name(member.name):
            found[place].add(member.number)
    return [[people.members[number] for number in sorted(numbers)] for numbers in found]


def _pair_namesakes(
    students: Sequence[Student], old: Sequence[Member], matched: dict[int, Member]
) -> None:
    """Rows that add nothing can stand for either namesake. Rows that add something cannot."""
    free = unmatched(old, matched)
    for row, student in enumerate(students):
        if row in matched:
            continue
        words = name_words(student.name)
        same = [m for m in free if name_words(m.name) == words and not _conflict(student, m)]
        unchanged = [m for m in same if updated(m, student) == replace(m, name=student.name)]
        if unchanged:
            matched[row] = unchanged[0]
            free.remove(unchanged[0])
        elif same:
            raise InputError(
                _(
                    "The new list cannot be matched to the namesakes {names}. Say who is who with "
                    "stepmark student, giving each an --email or an --id; then load it again.",
                    names=[member.label for member in same],
                )
            )
