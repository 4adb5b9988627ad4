"""Whose work an entry is. When the evidence does not settle it, the teacher does."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from grader.files import Entry
from grader.files.headers import variant_number
from solver.text import Message, _
from stepmark.course.class_list.name_search import People
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.file_names import Sender
from stepmark.course.storage.records import IssuedPaper


@dataclass(frozen=True)
class Ownership:
    task: str
    paper: IssuedPaper | None = None
    problem: Message | None = None


class Owners:
    def __init__(self, course: CourseFolder) -> None:
        self.people = People(course.store.members())
        self._tasks = list(course.settings.tasks)
        self._current = course.current_papers()
        self._by_token = {paper.token: paper for paper in course.store.papers()}
        self._by_variant: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
        for paper in self._current.values():
            self._by_variant[paper.task, str(paper.variant)].add(paper.student)
        # A number that is shared also stands for whoever held it once, or is waiting for it.
        held = [
            (paper.task, str(paper.variant), paper.student) for paper in self._by_token.values()
        ]
        awaited = [
            (task, member.variant, member.number)
            for member in self.people.members.values()
            for task in self._tasks
            if member.active and (member.number, task) not in self._current
        ]
        for task, variant, student in (*held, *awaited):
            if (task, variant) in self._by_variant:
                self._by_variant[task, variant].add(student)

    def of(self, entry: Entry, sender: Sender, *, form_is_shared: bool = False) -> Ownership:
        """`form_is_shared` tells that several of an LMS's senders handed in this one form."""
        form = self._by_token.get(entry.token.lower())
        task = (
            form.task if form else entry.task or (self._tasks[0] if len(self._tasks) == 1 else "")
        )
        if entry.token and form is None:
            return Ownership(task, problem=_("the form was not issued by this course"))
        if task not in self._tasks:
            return Ownership("", problem=_("it is not clear which of the tasks it answers"))
        students = self._claimed(entry, sender)
        if form is not None:
            doubted = sender.numbered - {form.student} or (form_is_shared and not sender.confirmed)
            swapped = len(students or ()) > 1 and doubted
            if not swapped and (form.student in students if students else not form_is_shared):
                return Ownership(task, form)
        elif students is None:
            students = self._holders(entry, task)
        elif len(students) > 1:
            students = students & (sender.confirmed or self._holders(entry, task)) or students
        if not students:
            return Ownership(task, problem=_nobody(entry, sender))
        if len(students) > 1:
            names = self.people.labels(students)
            return Ownership(task, problem=_("it could belong to: {names}", names=names))
        paper = self._current.get((min(students), task))
        # Work may name the variant that its student had before they were given a new one.
        for one in self._by_token.values() if paper and entry.variant != str(paper.variant) else ():
            if (one.student, one.task, str(one.variant)) == (min(students), task, entry.variant):
                paper = one
        if paper is None:
            names = self.people.labels(students)
            return Ownership(task, problem=_("{names} has not been issued this task", names=names))
        return Ownership(task, paper)

    def _holders(self, entry: Entry, task: str) -> set[int]:
        return set(self._by_variant.get((task, variant_number(entry.variant.strip())), ()))

    def _claimed(self, entry: Entry, sender: Sender) -> set[int] | None:
        """Those who fit what is said of the author; None if nothing is said."""
        people = self.people
        # A form's own name and id are those of the token, and say nothing of who sent it.
        typed = [] if entry.token and entry.own_file else _typed(entry, people)
        if sender.label:
            fits = set(sender.students)
            return fits.intersection(*filter(None, typed)) or fits
        claims = [*typed, *([set(sender.students)] if sender.students else [])]
        known = [claim for claim in claims if claim]
        if not known:
            return set() if claims else None
        return set.intersection(*known) or set.union(*known)


def _typed(entry: Entry, people: People) -> list[set[int]]:
    searches = (
        (entry.student_id, people.by_id),
        (entry.email, people.by_email),
        (entry.name, people.by_name),
    )
    return [search(text) for text, search in searches if text.strip()]


def _nobody(entry: Entry, sender: Sender) -> Message:
    said = sender.label or entry.name or entry.email or entry.student_id
    if said:
        return _("“{name}” is not in the class list", name=said)
    return _("it names no student")
