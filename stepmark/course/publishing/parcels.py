"""What is to reach each student through an LMS, whichever way it goes."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.document_data import handout_key, handout_of
from stepmark.course.issuing.papers import sheet_files
from stepmark.course.issuing.sheets import issue
from stepmark.course.outputs import Outputs
from stepmark.course.paths import TASK_FEEDBACK
from stepmark.course.publishing.class_files import publish
from stepmark.course.publishing.feedback import feedback_files, feedback_job
from stepmark.course.publishing.gradebook import by_student, total_score
from stepmark.course.publishing.marked_notes import marked_notes
from stepmark.course.results.marker import standings
from stepmark.course.results.standing import Standing, Standings
from stepmark.course.results.waiting import pending, unread_message
from stepmark.course.storage.records import Member
from stepmark.files.digests import digest
from stepmark.reporting.progress import Progress, silent


@dataclass(frozen=True)
class Parcel:
    """Marks, or with no `score` a hand-out. `files` are under the names that the student sees."""

    member: Member
    score: float | None = None
    comment: tuple[str, ...] = ()
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    # Changes when what the student is told changes, and not when a PDF is merely made again.
    edition: str = ""
    # A late penalty is in the score.
    is_late: bool = False
    is_set_by_teacher: bool = False


@dataclass(frozen=True)
class Dispatch:
    parcels: list[Parcel]
    warnings: list[Message]

    def addressed(self, accounts: Container[int]) -> tuple[list[Parcel], list[Message]]:
        """The parcels whose student's number is in `accounts`, and a warning about the rest."""
        sent = [parcel for parcel in self.parcels if parcel.member.number in accounts]
        names = [one.member.label for one in self.parcels if one.member.number not in accounts]
        message = _(
            "Left out, because the LMS lists nobody who is certainly this student: {names}. "
            "Check that it shows all groups, or give the student the e-mail address that the LMS "
            "has, with stepmark student and --email.",
            names=names,
        )
        return sent, [message] if names else []


def marks_of(
    course: CourseFolder, task: str | None, progress: Progress = silent, *, with_files: bool = True
) -> Dispatch:
    """The total, or one task's score. Nothing goes out for work that is held or not handed in."""
    task = course.only_task(task) if task else None
    # The published feedback covers every task, and another task's work may be held.
    is_whole = task is None or len(course.schemes) == 1
    if is_whole and with_files:
        published = publish(course, progress=progress)
        if published.failures:  # An old file would be sent with the new grade.
            raise InputError(published.failures[-1])
        everyone: Standings = published
    else:
        everyone = standings(course, progress)
    marked = [one for one in everyone if task in (None, one.task)]
    parcels, released = [], {}
    for member, own in by_student(course, marked).items():
        score = total_score(course, own) if is_whole else next((s.released for s in own), None)
        if score is not None:
            released[member] = own
            comment = tuple(_comment(course, one) for one in own)
            shown = [one.to_dict()["steps"] for one in own]
            shown += [work.file for one in own for work in one.counted if work.note]
            edition = digest(repr((comment, shown, course.settings.full_solutions)))
            by_hand = [s for s in own if "" in course.store.overrides(member.number, s.task)]
            is_late = any(_is_penalised(one) for one in own if one not in by_hand)
            parcels.append(Parcel(member, score, comment, {}, edition, is_late, bool(by_hand)))
    warnings = list(_waiting(course, marked))
    if not parcels:
        nothing = _("There are no marks to send yet. Take the work in with stepmark grade.")
        raise InputError(warnings[0] if warnings else nothing)
    if with_files:
        examined = {m: own for m, own in released.items() if any(one.report for one in own)}
        if is_whole:
            paths = {member: feedback_files(member)["pdf"] for member in examined}
        else:
            paths = _typeset_task_feedback(course, examined, progress)
        name = f"{course.language.text(_('Feedback'))}.pdf"
        files = {
            member: {name: (course.folder / path).read_bytes()}
            | marked_notes(course, examined[member])
            for member, path in paths.items()
        }
        parcels = [replace(parcel, files=files.get(parcel.member, {})) for parcel in parcels]
    return Dispatch(parcels, warnings + everyone.warnings)


def sheets_of(course: CourseFolder, progress: Progress = silent) -> Dispatch:
    issued, text = issue(course, progress=progress), course.language.text
    if issued.failures:
        raise InputError(issued.failures[-1])
    names = {"pdf": f"{text(_('Task sheet'))}.pdf", "form": f"{text(_('Answer form'))}.xlsx"}
    current, parcels = course.current_papers(), []
    for member in dict.fromkeys(paper.member for paper in issued):
        own = [current[member.number, task] for task in course.schemes]
        paths = {name: course.folder / sheet_files(member)[kind] for kind, name in names.items()}
        if all(path.is_file() for path in paths.values()):
            files = {name: path.read_bytes() for name, path in paths.items()}
            edition = handout_key(course, handout_of(course, member, own))
            parcels.append(Parcel(member, files=files, edition=edition))
    return Dispatch(parcels, issued.warnings)


def _is_penalised(standing: Standing) -> bool:
    report, score = standing.report, standing.score
    return report is not None and score is not None and score < report.score - 1e-6


def _comment(course: CourseFolder, standing: Standing) -> str:
    task = course.schemes[standing.task].task
    language = course.language.for_task(task)
    said: list[Message] = [_("Not handed in.")]
    if standing.score is not None:
        said = [_("Score: {score}.", score=language.percent(standing.score)), *_verdict(standing)]
    line = " ".join(map(language.text, (*said, *standing.remarks)))
    return f"{language.text(task.title)}. {line}" if len(course.schemes) > 1 else line


def _verdict(standing: Standing) -> Iterator[Message]:
    if standing.report is None:
        return
    marks, error = standing.report.counted, standing.report.first_error
    if error is not None:
        title = _(error.step.title) if error.step.title else error.step.id
        yield _("The first wrong step is {step}: {title}.", step=error.step.id, title=title)
    if unread := [mark.step.id for mark in marks if mark.status == "unreadable"]:
        yield _("Answers that cannot be read: {steps}.", steps=unread)
    if missing := sum(mark.status == "missing" for mark in marks):
        yield _("Steps with no answer: {count}.", count=missing)
    if error is None and not unread:
        yield _("No wrong step was found.")


def _waiting(course: CourseFolder, marked: Sequence[Standing]) -> Iterator[Message]:
    if held := list(
        dict.fromkeys(one.member.label for one in marked if one.held and not one.unread)
    ):
        yield _("Left out until you decide with stepmark decide: {names}.", names=held)
    yield from (unread_message(course, one) for one in marked if one.unread)
    if failed := list(dict.fromkeys(one.member.label for one in marked if one.fault)):
        yield _("Left out, because the work could not be marked: {names}.", names=failed)
    if count := len(pending(course)):
        yield _(
            "Submissions that have no owner or cannot be read, and so count for nobody: {count}. "
            "See them with stepmark status.",
            count=count,
        )


def _typeset_task_feedback(
    course: CourseFolder, examined: Mapping[Member, list[Standing]], progress: Progress
) -> dict[Member, str]:
    jobs = {}
    for member, (standing,) in examined.items():
        path = f"{TASK_FEEDBACK}/{standing.task}/{member.stem}.pdf"
        *_sources, jobs[member] = feedback_job(course, [standing], path)
    with Outputs(course) as outputs, progress(_("Typesetting feedback"), len(jobs)) as advance:
        outputs.run(jobs.values(), advance)
    if outputs.failures:
        raise InputError(outputs.failures[0])
    return {member: job.pdf for member, job in jobs.items()}
