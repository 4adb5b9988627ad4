"""Taking work in. Every file is stored, and taking the same file in again changes nothing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from grader.files import File, Problem, read_work
from solver.errors import StepmarkError
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.arrivals import Arrival, Delivery, answers_of, stored_arrivals
from stepmark.course.intake.bundles import bundled, set_aside
from stepmark.course.intake.dating import DatedBy, Dating, HandedIn, file_date, zip_of
from stepmark.course.intake.file_names import Sender, is_empty_text_box, sender_of, senders_of
from stepmark.course.intake.notes import note_entry
from stepmark.course.intake.ownership import Owners
from stepmark.course.intake.repeats import Origin, Repeats
from stepmark.course.settings.dates import now
from stepmark.course.storage.records import IssuedPaper, Submission
from stepmark.files.digests import digest
from stepmark.notes.opening import open_note
from stepmark.notes.record import Note
from stepmark.reporting.faults import fault_message
from stepmark.reporting.progress import Progress, silent
from templates.language import Language


@dataclass
class Intake:
    new: list[Submission] = field(default_factory=list)
    seen_before: int = 0
    warnings: list[Message] = field(default_factory=list)

    @property
    def summary(self) -> Message:
        counts = {"new": len(self.new), "known": self.seen_before}
        return _("New submissions: {new}. Already stored: {known}.", **counts)


def take_in(
    course: CourseFolder,
    arrivals: Iterable[File | Problem | Delivery],
    language: Language,
    handed_in: HandedIn = None,
    progress: Progress = silent,
) -> Intake:
    """`language` is the teacher's. `handed_in` dates the work, or trusts the files' own dates."""
    stored = list(stored_arrivals(course.store, arrivals))
    reception = _Reception(course, language, handed_in, stored)
    read: list[Arrival] = []
    with progress(_("Reading the files"), len(stored)) as advance:
        for arrival in stored:
            read += reception.read(arrival)
            advance(1)
    read = bundled(read, reception.tasks)
    reception.intake.warnings += [set_aside(one) for one in read if one.gives_way]
    senders: defaultdict[str, set[str]] = defaultdict(set)
    for one in read:
        if one.entry is not None and one.entry.token and one.sender.label:
            senders[one.entry.token].add(one.sender.label)
    with course.store.transaction():
        for one in read:
            token = one.entry.token if one.entry else ""
            reception.store(one, form_is_shared=len(senders[token]) > 1)
    reception.intake.warnings += [*reception.dating.warnings, *reception.repeats.warnings]
    return reception.intake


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


class _Reception:
    def __init__(
        self, course: CourseFolder, language: Language, said: HandedIn, stored: list[Arrival]
    ) -> None:
        self.course, self.language, self.said = course, language, said
        self.owners, self.intake, self.received = Owners(course), Intake(), now()
        self.dating = Dating(course.settings.zone, language, self.received)
        unowned = (one.delivery for one in stored if not one.problem)
        names = [one.file.name for one in unowned if one.student is None]
        self.senders = senders_of(names, self.owners.people)
        self.repeats = Repeats(course, {one.key for one in stored})
        self.tasks = [scheme.task for scheme in course.schemes.values()]
        # An earlier sheet may have had steps that today's has not.
        self.former = {id for task in self.tasks for id in course.editions.former_steps(task)}
        self.labels = {task.id: course.editions.labels(task) for task in self.tasks}

    def read(self, arrival: Arrival) -> list[Arrival]:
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
                entry, author, note = note_entry(opened, sender, self.owners)
                return [replace(arrival, entry=entry, note=note, author=author)]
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
        unused = [line[:80] for one in filled for line in one.unused]
        if unused := [line for line in unused if line.partition("=")[0].strip() not in self.former]:
            self.intake.warnings.append(
                _("{file}: no answer was taken from: {lines}", file=file.name, lines=unused[:10])
            )
        # A table that a student sends speaks for that student alone.
        rows = [
            replace(arrival, entry=one, sender=sender if one.own_file or sender.label else Sender())
            for one in filled
        ]
        if len(rows) == 1:
            return rows
        papers = [self.owners.of(one, Sender()).paper for one in filled]
        named = [paper.student if paper else None for paper in papers]
        if sender.label and sender.students.intersection(named):
            problem = _("the row names another student than the one who sent the file")
            others = {None, *sender.students}
            return [
                r if n in others else replace(r, problem=problem)
                for r, n in zip(rows, named, strict=True)
            ]
        is_shared = len(set(named) - {None}) > 1 and not sender.students
        return [replace(row, is_shared=is_shared) for row in rows]

    def _handed_in(self, arrival: Arrival) -> tuple[datetime | None, DatedBy]:
        delivery, name = arrival.delivery, arrival.delivery.file.name
        if delivery.handed_in:
            return delivery.handed_in, "lms"
        said = self.said
        known = self._own_date(delivery.file) if said == "files" else self.dating.of_teacher(said)
        # A date in a student's own file is only what they typed there.
        is_own = arrival.sender.label or (name in self.senders and self.senders[name].students)
        time = known
        if arrival.entry is not None and not is_own:
            time = self.dating.of_row(name, arrival.entry, known, is_shared=arrival.is_shared)
        if time is known:
            return time, "itself" if said == "files" else "teacher"
        return time, "responses" if arrival.is_shared else "itself"

    def _own_date(self, file: File) -> datetime | None:
        """The dates inside a zip that a student made are the student's to set."""
        zone, archive = self.course.settings.zone, zip_of(file.name)
        sender = sender_of(archive, self.owners.people) if archive else Sender()
        if sender.label or sender.students:
            return file_date(archive, file.packed, zone)
        return file_date(file.name, file.modified, zone)

    def store(self, arrival: Arrival, *, form_is_shared: bool) -> None:
        store, file, entry = self.course.store, arrival.delivery.file, arrival.entry
        handed_in, dated_by = self._handed_in(arrival)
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
            handed_in=handed_in,
            modified=file_date(file.name, file.modified, self.course.settings.zone),
            invited=arrival.delivery.invited,
            note=arrival.note,
            dismissed=arrival.gives_way,
        )
        problem = arrival.problem
        if entry is not None and problem is None:
            owner = self.owners.of(
                entry, arrival.author or arrival.sender, form_is_shared=form_is_shared
            )
            token, problem = owner.paper.token if owner.paper else "", owner.problem
            submission = replace(submission, task=owner.task, paper=token)
        if problem is not None:
            submission = replace(submission, problem=self.language.text(problem))
        fingerprint, stated = (
            self._fingerprint(submission, arrival.sender),
            self.dating.stated(entry),
        )
        origin = Origin(fingerprint, bool(arrival.sender.label), dated_by, stated)
        if kept := self.repeats.keep(submission, origin):
            self.intake.new.append(kept)
        else:
            self.intake.seen_before += 1
        # An earlier run may have failed to read this very file.
        whole = self._fingerprint(replace(submission, place=""), arrival.sender)
        if submission.place and (unread := store.submission_like(whole)) and not unread.answers:
            store.update_submission(replace(unread, dismissed=True))

    def _fingerprint(self, submission: Submission, sender: Sender) -> str:
        """The same from whatever folder the command is run, and different for each sender."""
        base_name = submission.name.replace("\\", "/").rpartition("/")[2]
        who = sender.label or f"{sorted(sender.students)} {base_name}"
        return digest(submission.file, submission.place, who)
