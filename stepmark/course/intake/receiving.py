"""Taking work in. Every file is stored, and taking the same file in again changes nothing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import chain

from grader.files import Entry, File, Problem, read_work
from grader.reading import raw_text
from solver.errors import StepmarkError
from solver.text import Message, _
from stepmark.catalogue.labels import labels_of
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.dating import Dating, HandedIn, file_date, not_after, zip_of
from stepmark.course.intake.file_names import Sender, is_empty_text_box, sender_of, senders_of
from stepmark.course.intake.notes import note_entry
from stepmark.course.intake.ownership import Owners
from stepmark.course.settings.dates import now
from stepmark.course.storage.records import IssuedPaper, Submission
from stepmark.course.storage.store import Store
from stepmark.files.digests import digest
from stepmark.notes.opening import open_note
from stepmark.notes.record import Note
from stepmark.reporting.faults import fault_message
from stepmark.reporting.progress import Progress, silent
from templates.language import Language

# Files wait in memory only until this much has gathered, and are then stored together.
_BATCH_BYTES = 16 << 20


@dataclass(frozen=True)
class Delivery:
    """A file with what a trusted channel, such as an LMS's API, knows of it."""

    file: File
    student: int | None = None
    handed_in: datetime | None = None
    # The teacher asked for this correction.
    invited: bool = False


@dataclass
class Intake:
    new: list[Submission] = field(default_factory=list)
    seen_before: int = 0
    warnings: list[Message] = field(default_factory=list)

    @property
    def summary(self) -> Message:
        counts = {"new": len(self.new), "known": self.seen_before}
        return _("New submissions: {new}. Already stored: {known}.", **counts)


@dataclass(frozen=True)
class _Arrival:
    """The delivery's file is emptied once its content is in the store, under `key`."""

    delivery: Delivery
    key: str
    sender: Sender = field(default_factory=Sender)
    entry: Entry | None = None
    problem: Message | None = None
    # The file holds the work of several students.
    is_shared: bool = False
    note: Note | None = None


def take_in(
    course: CourseFolder,
    arrivals: Iterable[File | Problem | Delivery],
    language: Language,
    handed_in: HandedIn = None,
    progress: Progress = silent,
) -> Intake:
    """`language` is the teacher's. `handed_in` dates the work, or trusts the files' own dates."""
    stored = list(_stored(course.store, arrivals))
    reception = _Reception(course, language, handed_in, stored)
    read: list[_Arrival] = []
    with progress(_("Reading the files"), len(stored)) as advance:
        for arrival in stored:
            read += reception.read(arrival)
            advance(1)
    senders: defaultdict[str, set[str]] = defaultdict(set)
    for one in read:
        if one.entry is not None and one.entry.token and one.sender.label:
            senders[one.entry.token].add(one.sender.label)
    with course.store.transaction():
        for one in read:
            token = one.entry.token if one.entry else ""
            reception.store(one, form_is_shared=len(senders[token]) > 1)
    reception.intake.warnings += reception.dating.warnings
    return reception.intake


def _stored(store: Store, arrivals: Iterable[File | Problem | Delivery]) -> Iterator[_Arrival]:
    batch: list[tuple[Delivery, Message | None]] = []
    size = 0
    for one in chain(arrivals, [None]):
        if isinstance(one, Problem):
            batch.append((Delivery(File(one.name, one.data or b"")), one.message))
        elif one is not None:
            batch.append((one if isinstance(one, Delivery) else Delivery(one), None))
        size += len(batch[-1][0].file.data) if batch else 0
        if one is None or size > _BATCH_BYTES:
            with store.transaction():
                keys = [store.add_file(delivery.file.data) for delivery, _problem in batch]
            for key, (delivery, problem) in zip(keys, batch, strict=True):
                emptied = replace(delivery, file=replace(delivery.file, data=b""))
                yield _Arrival(emptied, key, problem=problem)
            batch, size = [], 0


def hand_in(
    course: CourseFolder,
    paper: IssuedPaper,
    answers: Mapping[str, str],
    file: File,
    note: Note | None = None,
) -> Submission:
    """A new attempt by a student who is known for certain. `file` is what they sent."""
    with course.store.transaction():
        moment, key = now(), course.store.add_file(file.data)
        submission = Submission(
            0, key, file.name, "", dict(answers), paper.task, paper.token, "", moment, moment
        )
        submission = replace(submission, note=note)
        count = len(course.store.submissions(paper.token))
        return course.store.add_submission(submission, digest(paper.token, str(count), str(moment)))


def answers_of(entry: Entry) -> dict[str, str]:
    return {id: text for id, raw in entry.answers.items() if (text := raw_text(raw))}


class _Reception:
    def __init__(
        self, course: CourseFolder, language: Language, said: HandedIn, stored: list[_Arrival]
    ) -> None:
        self.course, self.language, self.said = course, language, said
        self.owners, self.intake, self.received = Owners(course), Intake(), now()
        self.dating = Dating(course.settings.zone, language)
        unowned = (one.delivery for one in stored if not one.problem)
        names = [one.file.name for one in unowned if one.student is None]
        self.senders = senders_of(names, self.owners.people)
        self.files = {one.key for one in stored}
        self.tasks = [scheme.task for scheme in course.schemes.values()]
        self.labels = {task.id: labels_of(task) for task in self.tasks}

    def read(self, arrival: _Arrival) -> list[_Arrival]:
        if arrival.problem:
            return [arrival]
        delivery = arrival.delivery
        file = replace(delivery.file, data=self.course.store.file(arrival.key))
        if is_empty_text_box(file):
            return []
        if delivery.student is None:
            sender = self.senders.get(file.name) or sender_of(file.name, self.owners.people)
        else:
            sender = Sender(frozenset([delivery.student]), f"#{delivery.student}")
        arrival = replace(arrival, sender=sender)
        try:
            if opened := open_note(file, self.tasks):
                entry, note = note_entry(opened, sender, self.owners)
                return [replace(arrival, entry=entry, note=note)]
            entries = read_work(file, self.tasks, self.labels)
        except StepmarkError as error:
            return [replace(arrival, problem=error.message)]
        except Exception as error:
            problem = _("{place}: {problem}", place=file.name, problem=fault_message(error))
            return [replace(arrival, problem=problem)]
        filled = [entry for entry in entries if answers_of(entry)]
        if not filled:
            problem = _("{file} holds no answers. Is it the blank form?", file=file.name)
            return [replace(arrival, problem=problem)]
        if unused := [line[:80] for one in filled for line in one.unused]:
            self.intake.warnings.append(
                _("{file}: no answer was taken from: {lines}", file=file.name, lines=unused[:10])
            )
        people = {(one.name, one.email.lower(), one.student_id, one.variant) for one in filled}
        arrival = replace(arrival, is_shared=len(people) > 1)
        # A table that a student sends speaks for that student alone.
        return [
            replace(arrival, entry=one, sender=sender if one.own_file or sender.label else Sender())
            for one in filled
        ]

    def _handed_in(self, arrival: _Arrival) -> datetime | None:
        delivery, said = arrival.delivery, self.said
        if isinstance(said, datetime):
            said = not_after(said, self.received, self.course.settings.zone)
        known = delivery.handed_in or (self._own_date(delivery.file) if said == "files" else said)
        # A date in a student's own file is only what they typed there.
        name = delivery.file.name
        is_own = arrival.sender.label or (not arrival.is_shared and self._names_a_student(name))
        if arrival.entry is None or is_own:
            return known
        return self.dating.of_row(name, arrival.entry, known, is_shared=arrival.is_shared)

    def _own_date(self, file: File) -> datetime | None:
        """The dates inside a zip that a student made are the student's to set."""
        zone, archive = self.course.settings.zone, zip_of(file.name)
        sender = sender_of(archive, self.owners.people) if archive else Sender()
        if sender.label or sender.students:
            return file_date(archive, file.packed, zone)
        return file_date(file.name, file.modified, zone)

    def _names_a_student(self, name: str) -> bool:
        return name in self.senders and bool(self.senders[name].students)

    def store(self, arrival: _Arrival, *, form_is_shared: bool) -> None:
        store, file, entry = self.course.store, arrival.delivery.file, arrival.entry
        submission = Submission(
            id=0,
            file=arrival.key,
            name=file.name,
            place=entry.place if entry else "",
            answers=answers_of(entry) if entry else {},
            task="",
            paper="",
            form=entry.token.lower() if entry else "",
            received=self.received,
            handed_in=self._handed_in(arrival),
            modified=file_date(file.name, file.modified, self.course.settings.zone),
            invited=arrival.delivery.invited,
            note=arrival.note,
        )
        problem = arrival.problem
        if entry is not None:
            owner = self.owners.of(entry, arrival.sender, form_is_shared=form_is_shared)
            token, problem = owner.paper.token if owner.paper else "", owner.problem
            submission = replace(submission, task=owner.task, paper=token)
        if problem is not None:
            submission = replace(submission, problem=self.language.text(problem))
        self._keep(submission, arrival)
        # An earlier run may have failed to read this very file.
        whole = self._fingerprint(replace(submission, place=""), arrival.sender)
        if submission.place and (unread := store.submission_like(whole)) and not unread.answers:
            store.update_submission(replace(unread, dismissed=True))

    def _fingerprint(self, submission: Submission, sender: Sender) -> str:
        """The same from whatever folder the command is run, and different for each sender."""
        base_name = submission.name.replace("\\", "/").rpartition("/")[2]
        who = sender.label or f"{sorted(sender.students)} {base_name}"
        return digest(submission.file, submission.place, who)

    def _keep(self, new: Submission, arrival: _Arrival) -> None:
        store, fingerprint = self.course.store, self._fingerprint(new, arrival.sender)
        known = same_file = store.submission_like(fingerprint)
        work = store.submissions(new.paper) if new.paper else []
        if known is None:
            known = next((one for one in reversed(work) if _says_the_same(one, new)), None)
        if known and self._goes_back_to(known, new, work, arrival):
            fingerprint = digest(fingerprint, str(new.handed_in), str(new.modified))
            known = same_file = store.submission_like(fingerprint)
        if known is None:
            self.intake.new.append(store.add_submission(new, fingerprint))
            return
        self.intake.seen_before += 1
        if new.handed_in and known.handed_in == self.dating.stated(arrival.entry) != new.handed_in:
            # The file's word was taken for its date, and now the teacher has given theirs.
            known = replace(known, handed_in=None)
        if new.answers and not known.paper and not known.dismissed:
            # The class list may have been mended since.
            first = replace(new, id=known.id, name=known.name, received=known.received)
            store.update_submission(replace(first, handed_in=_redated(known, new)))
        elif new.handed_in and (same_file or known.handed_in is None):
            store.update_submission(replace(known, handed_in=_redated(known, new)))

    def _goes_back_to(
        self, known: Submission, new: Submission, work: list[Submission], arrival: _Arrival
    ) -> bool:
        """Whether the LMS shows that earlier answers were handed in again, in place of others."""
        last = next((one for one in reversed(work) if not one.dismissed), known)
        if last.answers == new.answers or last.file in self.files or not arrival.sender.label:
            return False
        if arrival.delivery.handed_in:
            return arrival.delivery.handed_in > last.order[0]
        if not (known.modified and last.modified and new.modified):
            return False
        return known.modified < last.modified < new.modified


def _redated(known: Submission, new: Submission) -> datetime | None:
    """An earlier date mends a mistyped one. Work cannot have come after it was stored."""
    if new.handed_in is None:
        return known.handed_in
    return min(new.handed_in, known.handed_in or known.received)


def _says_the_same(old: Submission, new: Submission) -> bool:
    """A class table that grows, or a file under another name, is no new attempt."""
    later = old.handed_in and new.handed_in and new.handed_in > old.handed_in
    is_same_note = old.file == new.file or not (old.note or new.note)
    return old.answers == new.answers and old.form == new.form and is_same_note and not later
