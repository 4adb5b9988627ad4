"""Fetching the class list and the work from an LMS."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from grader.files import File, Problem, unpack
from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.arrivals import Delivery
from stepmark.course.intake.file_names import moodle_entry
from stepmark.course.intake.receiving import Intake, take_in
from stepmark.course.storage.records import Member
from stepmark.lms.accounts import Account, match
from stepmark.lms.corrections import excuse_corrections, latest_is_unread, takes_drafts, work_of
from stepmark.lms.deadlines import keep_own_dates, last_deadline, later_in_lms
from stepmark.lms.files import csv_bytes
from stepmark.lms.remote import Remote, Work, expected_shapes, label_of, plain
from stepmark.lms.transport import LmsError, OutOfReachError
from stepmark.reporting.progress import Progress, silent
from templates.language import Language


@dataclass(frozen=True)
class Pulled:
    intake: Intake
    warnings: list[Message]
    failures: list[Message]
    assignment: str


def class_list(remote: Remote) -> File:
    """In the columns of Canvas's gradebook, the one kind of list that carries user ids."""
    with expected_shapes(remote.address):
        accounts = [one for one in remote.accounts() if one.has_access]
    if not accounts:
        raise InputError(
            _("{site} shows you no students in this course.", site=remote.address.site)
        )
    rows = [[one.name, one.lasting_id, one.id, one.email, one.group] for one in accounts]
    header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    return File(remote.address.system, csv_bytes([header, *rows]))


def pull(
    course: CourseFolder,
    remote: Remote,
    language: Language,
    progress: Progress = silent,
    task: str = "",
) -> Pulled:
    """The LMS knows who handed each file in, and when. `language` is the teacher's."""
    with expected_shapes(remote.address):
        accounts, works = {one.key: one for one in remote.accounts()}, remote.work()
    matched = match(list(accounts.values()), course.store.members())
    students = {account.key: number for number, account in matched.items()}
    works = [w for w in works if w.user in accounts and _has_content(w)]
    withheld = [] if takes_drafts(course) else [work for work in works if work.is_draft]
    ready = [work for work in works if work.user in students and work not in withheld]
    warnings = note_terms(course, remote, task, matched, works)
    arrivals: list[Delivery | Problem] = []
    failures: list[Message] = []
    fetched = course.store.lms_pulls.get(remote.address.page) or {}
    with progress(_("Fetching the work"), len(ready)) as advance:
        for work in ready:
            member = course.store.member(students[work.user])
            try:
                found = [one for file in _files(remote, work, member.stem) for one in _opened(file)]
            except LmsError as error:
                failures.append(_("{place}: {problem}", place=member.label, problem=error.message))
                if isinstance(error, OutOfReachError):
                    break
            else:
                fetched[work.user] = work.time.timestamp()
                arrivals += [
                    Delivery(one, member.number, work.time) if isinstance(one, File) else one
                    for one in found
                ]
            advance(1)
    if strangers := {w.user: accounts[w.user].name for w in works if w.user not in students}:
        warnings.append(
            _(
                "Work was left in the LMS, because its authors are not certainly in the class "
                "list: {names}. Update the list with stepmark roster, and issue their variants.",
                names=list(strangers.values()),
            )
        )
    if drafts := [accounts[work.user].name for work in withheld]:
        warnings.append(_("Still a draft, and so not fetched: {names}.", names=drafts))
    intake = take_in(course, arrivals, language)
    course.store.lms_pulls.put(remote.address.page, fetched)
    excuse_corrections(course, _requests(course, remote, matched))
    return Pulled(intake, warnings + intake.warnings, failures, label_of(remote))


def note_terms(
    course: CourseFolder,
    remote: Remote,
    task: str,
    accounts: Mapping[int, Account],
    works: Sequence[Work],
) -> list[Message]:
    """Keeps who has more time, and who was asked for a correction. Marks depend on both."""
    tasks, store = [task] if task else list(course.schemes), course.store
    with store.transaction():
        for work in works:
            key = f"{remote.address.page} {work.user}"
            if work.invites and _has_content(work) and store.lms_requests.get(key) is None:
                store.lms_requests.put(key, work.time.timestamp())
    if last_deadline(course, tasks) is None:
        return []
    users = {account.key: student for student, account in accounts.items() if account.has_access}
    with expected_shapes(remote.address):
        dates = remote.own_due_dates(list(users))
    keep_own_dates(course, tasks, {users[user]: due for user, due in dates.items()})
    warnings = later_in_lms(course, tasks, remote.due)
    authors = {work.user for work in works} - dates.keys()
    if unknown := [store.member(one).label for user, one in users.items() if user in authors]:
        warnings.append(
            _(
                "Moodle does not show whether these have a due date of their own: {names}. In its "
                "table of submissions, set the filters to show everyone, and run this again.",
                names=unknown,
            )
        )
    return warnings


def _requests(
    course: CourseFolder, remote: Remote, accounts: Mapping[int, Account]
) -> dict[int, datetime]:
    known = course.store.lms_requests.all()
    times = {n: known.get(f"{remote.address.page} {one.key}") for n, one in accounts.items()}
    return {student: datetime.fromtimestamp(time, UTC) for student, time in times.items() if time}


def users_with_newer_work(course: CourseFolder, remote: Remote) -> set[str]:
    """Nobody if this assignment's work has never been pulled, since it then came by file."""
    if course.store.lms_pulls.get(remote.address.page) is None:
        return set()
    return not_taken_in(course, remote, {})


def not_taken_in(course: CourseFolder, remote: Remote, students: Mapping[str, int]) -> set[str]:
    """Users whose last work is later than any that was pulled, or came in one of Moodle's zips."""
    fetched, drafts = course.store.lms_pulls.get(remote.address.page), takes_drafts(course)

    def is_new(work: Work) -> bool:
        stored = work_of(course, students[work.user]) if work.user in students else []
        entries = [(one, entry) for one in stored if (entry := moodle_entry(one.name))]
        known = [(fetched or {}).get(work.user, 0)]
        for one, entry in entries:
            taken = (course.store.lms_entries.get(entry.number) or {}).get("taken")
            # A worksheet's times have no seconds.
            known.append(taken + 59 if taken else one.received.timestamp())
        return (fetched is not None or bool(entries)) and work.time.timestamp() > max(known)

    ready = (w for w in remote.work() if _has_content(w) and (drafts or not w.is_draft))
    return {work.user for work in ready if is_new(work)}


def last_is_unread(course: CourseFolder, remote: Remote, member: Member) -> bool:
    folder = f"{remote.address.system}/{member.stem}/"
    return latest_is_unread(course, member.number, lambda name: name.startswith(folder))


def _has_content(work: Work) -> bool:
    return bool(work.links or plain(work.text))


def _opened(file: File) -> list[File | Problem]:
    """Oldest first and undated, so that the order of upload alone decides which file counts."""
    found = list(unpack(file))
    files = [one for one in found if isinstance(one, File)]
    files.sort(key=lambda one: one.modified.timetuple()[:6] if one.modified else ())
    problems = [one for one in found if isinstance(one, Problem)]
    return [*(replace(one, modified=None) for one in files), *problems]


def _files(remote: Remote, work: Work, author: str) -> Iterator[File]:
    folder = f"{remote.address.system}/{author}"
    if plain(work.text):
        yield File(f"{folder}/text.html", f"<div>{work.text}</div>".encode(errors="replace"))
    for name, url in work.links:
        yield File(f"{folder}/{name}", remote.download(url))
