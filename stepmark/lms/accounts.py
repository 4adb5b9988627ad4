"""Which student an LMS's account is. Where that is not certain, it is nobody."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from stepmark.course.class_list.name_search import People
from stepmark.course.storage.records import Member


@dataclass(frozen=True)
class Account:
    """`key` is what the LMS takes the grade under."""

    key: str
    name: str
    email: str = ""
    id: str = ""
    group: str = ""
    # A user id that holds in every assignment, as the class list would record it.
    lasting_id: str = ""
    # False for a student of the course who is not set this assignment.
    has_access: bool = True


def match(
    accounts: Sequence[Account], members: Iterable[Member], hints: Mapping[str, int] | None = None
) -> dict[int, Account]:
    """Accounts by student number. `hints` gives, by key, the student that other evidence shows."""
    people, hinted = People(members), hints or {}
    matched: dict[int, Account] = {}

    def named(account: Account) -> set[int]:
        return people.by_name(account.name)

    def by_id(account: Account) -> set[int]:
        # An id column may only number the rows.
        found = people.by_id(account.id)
        return found & named(account) if len(account.id.lstrip("0")) < 4 else found

    def by_hint(account: Account) -> set[int]:
        found = {hinted[account.key]} if account.key in hinted else set()
        return {n for n in found if not _contradicts(account, people.members[n])}

    def by_name(account: Account) -> set[int]:
        return {n for n in named(account) if not _contradicts(account, people.members[n])}

    searches: list[Callable[[Account], set[int]]] = [
        lambda account: people.by_email(account.email),
        by_id,
        lambda account: people.by_lms_id(account.lasting_id) & named(account),
        by_hint,
        by_name,
    ]
    for search in searches:
        taken = set(matched.values())
        fits = {one: search(one) - matched.keys() for one in accounts if one not in taken}
        claims = Counter(number for numbers in fits.values() for number in numbers)
        for account, numbers in fits.items():
            if len(numbers) == 1 == claims[min(numbers)]:
                matched[min(numbers)] = account
    return matched


def _contradicts(account: Account, member: Member) -> bool:
    """Another address or id may well be a namesake from another group."""
    pairs = ((account.email, member.email), (account.id.lstrip("0"), member.id.lstrip("0")))
    return any(theirs and ours and theirs.casefold() != ours.casefold() for theirs, ours in pairs)
