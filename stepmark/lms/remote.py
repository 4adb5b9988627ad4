"""What pulling and pushing need of an LMS."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, Protocol

from solver.text import Message, _
from stepmark.course.publishing.parcels import Parcel
from stepmark.course.storage.store import Store
from stepmark.lms.accounts import Account
from stepmark.lms.address import Address
from stepmark.lms.transport import LmsError

# Half of the last digit that is sent.
_SAME = 0.005


@dataclass(frozen=True)
class Work:
    """One attempt of one user. `links` holds the files' names and addresses, oldest first."""

    user: str
    time: datetime
    links: Sequence[tuple[str, str]] = field(repr=False)
    text: str = ""
    is_draft: bool = False
    # Whatever the student hands in after this, the teacher has asked for.
    invites: bool = False


@dataclass(frozen=True)
class Record:
    """One user's grade and feedback as the LMS has them.

    `files` holds by name what tells one version from another: an address, or an edition.
    """

    grade: float | None = None
    comment: str = ""
    files: Mapping[str, str] = field(default_factory=dict, repr=False)
    excused: bool = False
    # Feedback that the LMS does not show us could be wiped unseen, so none is sent.
    feedback_hidden: bool = False
    # Why the LMS does not show this user's record.
    closed: Message | None = None
    # The attempt that all the above is of, and that a change goes to; and the student's last.
    attempt: int = 0
    latest: int = 0
    state: Literal["submitted", "draft", "empty"] = "submitted"
    # By attempt, of those that have one.
    grades: Mapping[int, float] = field(default_factory=dict)
    gradebook: float | None = None
    # The gradebook's grade is locked or overridden.
    is_frozen: bool = False
    # The gradebook hides the grade from the student, and the feedback with it.
    hidden: bool = False
    unreleased: bool = False
    # A save on the latest attempt opens another: with a grade below this, or whatever is saved.
    reopens_below: float = 0
    always_reopens: bool = False
    # The LMS takes a late penalty of its own off this work.
    penalised: bool = False
    may_be_by_rubric: bool = False

    @property
    def is_latest(self) -> bool:
        return self.attempt == self.latest


@dataclass(frozen=True)
class Change:
    """None, and no files, stand for what is left as it is."""

    parcel: Parcel
    account: Account
    before: Record
    grade: float | None
    comment: str | None
    files: Mapping[str, bytes] = field(repr=False)

    @property
    def is_empty(self) -> bool:
        return self.grade is None and self.comment is None and not self.files

    @property
    def grade_after(self) -> float | None:
        return self.before.grade if self.grade is None else self.grade


class Remote(Protocol):
    address: Address
    title: str
    # What the teacher should know of the assignment's settings before pushing.
    cautions: list[Message]
    # The class's due date, and the grades' names, lowest first, if they are not points.
    due: datetime | None
    scale: Sequence[str]

    def require_safe(self, *, handing_out: bool) -> None:
        """Raises `InputError` if the assignment's settings let nothing be sent."""

    def maximum(self) -> float:
        """Raises `InputError` if the assignment takes no grade in points."""

    def accounts(self) -> list[Account]: ...

    def work(self) -> list[Work]:
        """Each user's attempts come oldest first."""

    def own_due_dates(self, users: Sequence[str]) -> dict[str, datetime | None]:
        """A date later than the class's, or None. Those of whom it is not known are left out."""

    def grades(self) -> dict[str, float]:
        """Everyone's who has one, at the cost of one request or a few."""

    def download(self, url: str) -> bytes: ...

    def records(
        self, store: Store, users: Sequence[str], *, handing_out: bool = False, drafts: bool = False
    ) -> Iterator[Record]:
        """In the order of `users`. With `drafts`, a draft counts as handed in."""

    def missing_feedback(
        self, store: Store, parcel: Parcel, record: Record
    ) -> tuple[str | None, Mapping[str, bytes]]:
        """The comment and the files that the LMS lacks."""

    def send(
        self, store: Store, changes: Sequence[Change], advance: Callable[[int], None]
    ) -> dict[str, Message]:
        """By user, the reason for each change that is known to have failed."""


def differs(grade: float, other: float | None) -> bool:
    return other is None or abs(grade - other) >= _SAME


def label_of(remote: Remote) -> str:
    return f"{remote.address.system}, {remote.address.site}: {remote.title}"


@contextmanager
def expected_shapes(address: Address) -> Iterator[None]:
    """A proxy or an unusual version may send JSON that lacks what is read from it."""
    try:
        yield
    except (KeyError, IndexError, TypeError, AttributeError, ValueError) as error:
        raise LmsError(
            _(
                "{site} sent an answer that Stepmark does not understand ({reason}). Use "
                "stepmark export with files from the LMS instead.",
                site=address.site,
                reason=type(error).__name__,
            )
        ) from None


def unsupported_assignment(title: str) -> LmsError:
    return LmsError(
        _(
            "“{title}” is graded by group or anonymously. Stepmark needs an assignment in which "
            "each student is graded alone and by name.",
            title=title,
        )
    )


def token_refused(site: str) -> Message:
    return _("{site} does not accept the token. It may have expired: get a new one.", site=site)


def plain(markup: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^<>]*>", " ", markup)).split())
