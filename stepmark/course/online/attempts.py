"""When a student may hand in, and when they may see feedback."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from grader.files import File
from grader.reading import UnreadableError, read_answer
from solver.errors import StepmarkError
from solver.steps import Step
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.receiving import hand_in
from stepmark.course.results.deadlines import timetable_of
from stepmark.course.settings.dates import is_late, now
from stepmark.course.settings.web import web_options
from stepmark.course.storage.records import IssuedPaper
from stepmark.notes.record import Note


class RefusedError(StepmarkError):
    """The message is fit for the student to read."""


@dataclass(frozen=True)
class Stage:
    """What is handed in as one: a part, if parts have deadlines of their own, or else the task."""

    deadline: datetime | None
    overdue: bool
    # The answers last handed in.
    answers: Mapping[str, str]
    # None if there is no limit.
    left: int | None
    shows_feedback: bool
    # Why nothing more is taken.
    closed: Message | None


class Attempts:
    """One student's attempts at one paper, as they stand when this is made."""

    def __init__(self, course: CourseFolder, paper: IssuedPaper) -> None:
        self.course, self.paper = course, paper
        self.task = course.schemes[paper.task].task
        self.work = [one for one in course.store.submissions(paper.token) if not one.dismissed]
        self.timetable = timetable_of(course, paper.student, paper.task)
        self.in_parts = self.timetable.settings.in_parts
        parts = (self.stage_id(id) for id in self.task.steps)
        self.stages = {part: self._stage(part) for part in dict.fromkeys(parts)}

    def stage_id(self, step: str) -> str:
        return self.task.steps[step].part if self.in_parts else ""

    def stage_of(self, step: str) -> Stage:
        return self.stages[self.stage_id(step)]

    @property
    def is_open(self) -> bool:
        asked = self.course.schemes[self.paper.task].asked
        return any(not self.stage_of(id).closed for id in asked)

    @property
    def answers(self) -> dict[str, str]:
        return {id: text for stage in self.stages.values() for id, text in stage.answers.items()}

    def changed_by(self, answers: Mapping[str, str]) -> list[Stage]:
        """The stages at which handing these in would use an attempt."""
        stages = ((stage, self._within(part, answers)) for part, stage in self.stages.items())
        return [stage for stage, own in stages if own and own != stage.answers]

    def unreadable(self, answers: Mapping[str, str]) -> list[Step]:
        """Entries that the student can still mend, and so should not spend an attempt on."""
        scheme, found = self.course.schemes[self.paper.task], []
        for id, step in self.task.steps.items():
            if id in answers and not self.stage_of(id).closed:
                try:
                    read_answer(answers[id], step, scheme)
                except UnreadableError:
                    found.append(step)
        return found

    def _within(self, part: str, answers: Mapping[str, str]) -> dict[str, str]:
        known = (id for id in answers if id in self.task.steps)
        return {id: answers[id] for id in known if self.stage_id(id) == part}

    def _stage(self, part: str) -> Stage:
        course, paper, options = self.course, self.paper, web_options(self.course.settings)
        last: dict[str, str] = {}
        used = 0
        for submission in self.work:
            own = self._within(part, submission.answers)
            if own and own != last:
                last, used = own, used + 1
        extra = course.store.extra_attempts.get(paper.token) or 0
        left = max(options.attempts + extra - used, 0) if options.attempts else None
        deadline = self.timetable.deadline(part)
        overdue = deadline is not None and is_late(now(), deadline)
        # Feedback that waited for the deadline is not there to be used in one more attempt.
        too_late = not options.accept_late or (used > 0 and not options.feedback_at_once)
        closed = None
        if overdue and too_late:
            closed = _("The deadline has passed.")
        elif left == 0:
            closed = _("No attempts are left.")
        return Stage(deadline, overdue, last, left, options.feedback_at_once or overdue, closed)


def submit(
    course: CourseFolder,
    paper: IssuedPaper,
    answers: Mapping[str, str],
    file: File,
    note: Note | None = None,
) -> None:
    """Counting and storing are one transaction, so no number of requests can beat the limit.

    The same answers sent again, as after a double click or a lost reply, change nothing.
    """

    def count_and_store() -> None:
        changed = Attempts(course, paper).changed_by(answers)
        for stage in changed:
            if stage.closed:
                raise RefusedError(stage.closed)
        if changed:
            hand_in(course, paper, answers, file, note)

    course.store.write_together(count_and_store)


def grant_attempt(course: CourseFolder, paper: IssuedPaper) -> None:
    with course.store.transaction():
        granted = course.store.extra_attempts
        granted.put(paper.token, (granted.get(paper.token) or 0) + 1)
