"""All that a teacher can do with a course. The commands and the web pages do it through this.

Each method only finds its student and task, and calls the stage of `stepmark.course` that has the
rule. What typesets or talks to an LMS is imported when it is first needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from grader.files import File
from stepmark.course import own_tables, setting_up
from stepmark.course.class_list import edits
from stepmark.course.class_list.name_search import People
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.receiving import Intake
from stepmark.course.intake.sources import Source
from stepmark.course.issuing import links
from stepmark.course.issuing.key_changes import Change, changes, settle_changes
from stepmark.course.issuing.papers import Issued, Paper, papers_of, without_papers
from stepmark.course.issuing.variants import new_variant
from stepmark.course.online.attempts import grant_attempt
from stepmark.course.results import decisions, marker, readings, warnings
from stepmark.course.results.decisions import Decided
from stepmark.course.results.standing import Standing, Standings, moved_values
from stepmark.course.results.waiting import pending
from stepmark.course.settings import Engine
from stepmark.course.settings.dates import moment_of
from stepmark.course.settings.editing import change_settings
from stepmark.course.storage.records import Member, Ruling, Submission
from stepmark.files.disk import as_file
from stepmark.reporting.progress import Progress, silent
from stepmark.reporting.user_language import user_language
from templates.language import Language

if TYPE_CHECKING:
    from stepmark.course.publishing.class_files import Published
    from stepmark.lms.connection import Pushed, Token
    from stepmark.lms.files import Export
    from stepmark.lms.pulling import Pulled
    from stepmark.lms.pushing import Plan

# A name or enough of it, an id, an e-mail, a number, or what `members` gives.
Student: TypeAlias = str | int | Member


class Course(CourseFolder):
    """`task` may be left out if the course has only one. Scores run from 0 to 1.

    Decisions are stored at once and show in `standings`; `publish` brings the files up to date.
    """

    # The class list

    def members(self) -> list[Member]:
        """Everyone who was ever enrolled, in the order of the list. Some may not be `active`."""
        return self.store.members()

    def member(self, student: Student) -> Member:
        """The one student who fits. Refused if none does, or several."""
        if isinstance(student, Member):
            return self.store.member(student.number)
        return People(self.members()).one(student if isinstance(student, str) else f"#{student}")

    def add_student(self, name: str, *, id: str = "", email: str = "", group: str = "") -> Member:
        """Add a latecomer to the end of the list. `issue` then gives them their variants."""
        return edits.add_student(self.store, name, {"id": id, "email": email, "group": group})

    def edit_student(
        self,
        student: Student,
        *,
        name: str | None = None,
        id: str | None = None,
        email: str | None = None,
        group: str | None = None,
        active: bool | None = None,
    ) -> Member:
        """Correct what is given. `active=False` takes the student off the list; work is kept."""
        details = {"name": name, "id": id, "email": email, "group": group}
        given = {key: text for key, text in details.items() if text is not None}
        return edits.amend_student(self.store, self.member(student), given, active)

    def link(self, student: Student, address: str = "") -> str:
        """The student's private link. `address` serves if the course has no public one."""
        return links.link_for(self, self.member(student), address)

    def revoke_link(self, student: Student) -> None:
        """The link stops working, and the next one is new."""
        links.revoke(self, self.member(student))

    # Settings

    def configure(self, changes: Mapping[str, Any]) -> None:
        """Change `course.toml`, nested as it is there; None removes a key. All or nothing."""
        change_settings(self.folder, changes)
        self.reload()
        _remembered = self.schemes

    def set_tasks(self, tasks: Sequence[str]) -> None:
        """Keep just these tasks, and any that has been issued."""
        setting_up.set_tasks(self, tasks)
        self.reload()

    def copy_table(self, name: str) -> Path:
        """Copy a reference table into the course, where it can be edited."""
        return own_tables.copy_table(self, name.removesuffix(".csv"))

    # Issuing

    def issue(
        self, *, solutions: bool = True, engine: Engine | None = None, progress: Progress = silent
    ) -> Issued:
        """Give a variant to whoever has none, and bring the documents up to date."""
        from stepmark.course.issuing.sheets import issue

        return issue(self, engine, progress, solutions=solutions)

    def papers(self) -> list[Paper]:
        """The papers in force. Nothing is issued or written."""
        return papers_of(self)

    def unissued(self) -> list[Member]:
        """The students who are waiting for `issue`."""
        return without_papers(self)

    def reissue(
        self, student: Student, task: str | None = None, *, progress: Progress = silent
    ) -> Issued:
        """Give one student a new, generated variant, and then `issue`."""
        new_variant(self, self.member(student), self.only_task(task))
        return self.issue(progress=progress)

    def changes(self) -> list[Change]:
        """How the sheets that were issued differ from the course as it is today."""
        return changes(self, moved_values(self.standings()))

    def decide_sheets(self, *, keep: bool, task: str | None = None) -> None:
        """Let the earlier sheets go on counting, or withdraw them. By default in every task."""
        moved = moved_values(self.standings())
        settle_changes(self, self.only_task(task) if task else None, moved, keep=keep)

    # Taking work in

    def grade(
        self,
        *submissions: Source | Iterable[Source],
        handed_in: date | str | None = None,
        engine: Engine | None = None,
        progress: Progress = silent,
    ) -> Published:
        """`take_in` any number of files, folders or zips, and then `publish`."""
        intake = self.take_in(*submissions, handed_in=handed_in, progress=progress)
        published = self.publish(engine=engine, progress=progress)
        published.warnings[:0] = intake.warnings
        return published

    def take_in(
        self,
        *submissions: Source | Iterable[Source],
        handed_in: date | str | None = None,
        language: str | None = None,
        progress: Progress = silent,
    ) -> Intake:
        """Store work. `handed_in` is its date, or "files" to trust the files' own dates."""
        from stepmark.lms.moodle.downloads import receive_with_worksheets

        spoken = self._spoken(language)
        return receive_with_worksheets(self, submissions, handed_in, spoken, progress)

    def submissions(self) -> list[Submission]:
        """All that was ever taken in, oldest first."""
        return self.store.submissions()

    def pending(self) -> list[Submission]:
        """Work that has no owner, and files in which no answers could be read."""
        return pending(self)

    def submitted_file(self, submission: int) -> File:
        """The file as it came, with its `name` and `data`."""
        found = decisions.find_submission(self, submission)
        return File(found.name, self.store.file(found.file))

    def assign(self, submission: int, student: Student, task: str | None = None) -> None:
        """Give a submission to a student, whether it had no owner or the wrong one."""
        decisions.assign(self, submission, self.member(student), task)

    def dismiss(self, *submissions: int, unreadable: bool = False) -> None:
        """Set these aside, and with `unreadable` every file in which no answers were read."""
        decisions.dismiss(self, submissions, unreadable=unreadable)

    # Results

    def standings(
        self, student: Student | None = None, *, progress: Progress = silent
    ) -> Standings:
        """The class, or one student, marked afresh from the stored work. Nothing is written."""
        if student is None:
            return marker.standings(self, progress)
        return warnings.with_warnings(self, marker.standings_of(self, self.member(student)))

    def standing_with(self, submission: int) -> Standing | None:
        """The standing to which a submission belongs. None while it has no owner."""
        paper = self.store.paper(decisions.find_submission(self, submission).paper)
        if paper is None or paper.task not in self.schemes:
            return None
        return marker.standing_of(self, self.store.member(paper.student), paper.task)

    def publish(
        self,
        *,
        own_designs: Iterable[Student] = (),
        engine: Engine | None = None,
        progress: Progress = silent,
    ) -> Published:
        """Mark the class, and write the feedback, the gradebook and the class report.

        Each of `own_designs` also gets a worked solution around their own valid choices.
        """
        from stepmark.course.publishing.class_files import publish

        return publish(self, engine, progress, own_designs=list(map(self.member, own_designs)))

    # The teacher's decisions

    def override(
        self,
        student: Student,
        score: float,
        reason: str,
        *,
        step: str = "",
        task: str | None = None,
    ) -> None:
        """Set the credit of one step, or else the whole score. The student reads the reason."""
        decisions.override(self, self.member(student), self.only_task(task), step, score, reason)

    def undo_override(self, student: Student, *, step: str = "", task: str | None = None) -> None:
        """Let the marking stand again."""
        decisions.undo_override(self, self.member(student), self.only_task(task), step)

    def decide(self, student: Student, *, copied: bool, task: str | None = None) -> None:
        """Release held work. If it is `copied`, it earns no carried credit."""
        ruling: Ruling = "upheld" if copied else "cleared"
        decisions.rule_on(self, self.member(student), self.only_task(task), ruling)

    def note(self, student: Student, task: str | None = None) -> Submission:
        """The student's explanatory note that counts. Its `note` says what was read, and where."""
        return readings.note_of(self, self.member(student), self.only_task(task))

    def confirm_note(
        self, submission: int, answers: Mapping[str, str] | None = None, *, rest: bool = True
    ) -> None:
        """Correct these of a note's answers, and with `rest` confirm the other doubtful ones."""
        found = decisions.find_submission(self, submission)
        readings.settle_readings(self, found, answers or {}, rest=rest)

    def marked_note(self, submission: int) -> File | None:
        """A note with comments in its margin. None unless it counts and is a Word file."""
        from stepmark.course.results.marked_note import marked_note

        found, standing = (
            decisions.find_submission(self, submission),
            self.standing_with(submission),
        )
        return (
            marked_note(self, standing, found) if standing and found in standing.counted else None
        )

    def choose_attempt(
        self, student: Student, submission: int | None, task: str | None = None
    ) -> None:
        """Count this attempt. None goes back to the course's rule."""
        decisions.choose_attempt(self, self.member(student), self.only_task(task), submission)

    def extend(self, student: Student, until: date | str | None, task: str | None = None) -> None:
        """Put off every deadline before `until`. None restores them."""
        moment = moment_of(until, self.settings.zone) if until else None
        decisions.extend(self, self.member(student), self.only_task(task), moment)

    def grant_attempt(self, student: Student, task: str | None = None) -> None:
        """Allow one more attempt on the web pages."""
        grant_attempt(self, self.current_paper(self.member(student), self.only_task(task)))

    def decided(self, student: Student, task: str | None = None) -> Decided:
        """What has been decided for one student: overrides, the attempt and the extension."""
        return decisions.decided(self, self.member(student), self.only_task(task))

    # Sending the marks

    def export(
        self,
        to: str,
        source: Path | str | File | None = None,
        *,
        out: Path | str | None = None,
        write: bool = True,
        task: str | None = None,
        column: str | None = None,
        scale: str | None = None,
        maximum: float = 100,
        progress: Progress = silent,
    ) -> Export:
        """A gradebook, or files for an LMS. `source` is the LMS's worksheet or gradebook."""
        from stepmark.lms.exports import export_files, saved

        file = None if source is None else as_file(source)
        made = export_files(
            self,
            to,
            file,
            task=task,
            column=column,
            scale=scale,
            maximum=maximum,
            progress=progress,
        )
        kept = Path(source) if isinstance(source, Path | str) else None
        return saved(self, made, Path(out) if out else None, kept) if write else made

    def pull(
        self,
        url: str | None = None,
        token: Token = None,
        *,
        task: str | None = None,
        progress: Progress = silent,
    ) -> Pulled:
        """Store the work in the Moodle or Canvas assignment at `url`, which is remembered."""
        from stepmark.lms.connection import pull_work

        return pull_work(self, url, token, task, self._spoken(), progress)

    def push(
        self,
        url: str | None = None,
        token: Token = None,
        *,
        task: str | None = None,
        sheets: bool = False,
        overwrite: bool = False,
        confirm: Callable[[Plan], bool] | None = None,
        progress: Progress = silent,
    ) -> Pushed:
        """Send the marks, or the `sheets`. Nothing goes if `confirm` declines the plan."""
        from stepmark.lms.connection import push_changes

        return push_changes(
            self,
            url,
            token,
            task,
            sheets=sheets,
            overwrite=overwrite,
            confirm=confirm,
            progress=progress,
        )

    def _spoken(self, code: str | None = None) -> Language:
        """The teacher's language, in which the reason why a file waits is stored."""
        return Language(code or user_language(self.language.code))
