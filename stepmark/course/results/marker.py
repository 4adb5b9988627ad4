"""A student's standing in a task, worked out afresh from the stored work and the settings."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime

from solver.marks import Report
from solver.text import _
from stepmark.course.folder import CourseFolder, not_issued
from stepmark.course.results.adjustments import scored, with_score_override, with_step_overrides
from stepmark.course.results.copies import evidence_against
from stepmark.course.results.counted_attempts import Merged, candidates
from stepmark.course.results.deadlines import timetable_of
from stepmark.course.results.own_sheets import Basis, bases_of, best_report
from stepmark.course.results.standing import Standing, Standings
from stepmark.course.results.warnings import with_warnings
from stepmark.course.settings.dates import now
from stepmark.course.settings.model import AttemptRule
from stepmark.course.storage.records import IssuedPaper, Member, Submission
from stepmark.notes.marking import mark_with_note
from stepmark.reporting.faults import fault_message
from stepmark.reporting.progress import Progress, silent


def standings(course: CourseFolder, progress: Progress = silent) -> Standings:
    """Every student's standing in every task, in the order of the class list."""
    members, found = course.store.members(), []
    with progress(_("Marking"), len(members)) as advance:
        for member in members:
            found += [s for s in standings_of(course, member) if member.active or s.attempts]
            advance(1)
    return with_warnings(course, found)


def standings_of(
    course: CourseFolder, member: Member, at: datetime | None = None
) -> list[Standing]:
    """`at` is the moment by which parts count as overdue: by default, now."""
    papers = course.store.papers(member.number)
    by_task = {task: [p for p in papers if p.task == task] for task in course.schemes}
    return [_standing(course, member, own, at) for own in by_task.values() if own]


def standing_of(course: CourseFolder, member: Member, task: str) -> Standing:
    papers = [paper for paper in course.store.papers(member.number) if paper.task == task]
    if not papers:
        raise not_issued(member)
    return _standing(course, member, papers, None)


def latest_attempt(
    course: CourseFolder, standing: Standing, at: datetime | None = None
) -> Standing:
    """The last attempt as it would be marked, whichever attempt counts."""
    work = [one for one in standing.attempts if one.paper == standing.paper.token]
    if not work or standing.fault or work[-1] in standing.counted:
        return standing
    return _marked(course, standing, _candidates(course, standing.task, work, "latest")[0], at)


def _candidates(
    course: CourseFolder,
    task: str,
    work: list[Submission],
    rule: AttemptRule,
    picked: Submission | None = None,
) -> list[Merged]:
    in_parts = course.settings.tasks[task].in_parts
    return candidates(course.schemes[task].task, work, rule, picked, in_parts=in_parts)


def _standing(
    course: CourseFolder, member: Member, papers: list[IssuedPaper], at: datetime | None
) -> Standing:
    store, task = course.store, papers[0].task
    work = {p.token: [s for s in store.submissions(p.token) if not s.dismissed] for p in papers}
    attempts = [submission for paper in papers for submission in work[paper.token]]
    chosen = store.arrangement(member.number, task).attempt
    picked = next((one for one in attempts if one.id == chosen), None)
    # Work on an earlier variant counts until some comes for the new one.
    token = (picked or attempts[-1]).paper if attempts else papers[-1].token
    paper = next(one for one in papers if one.token == token)
    blank = Standing(member, paper, attempts, language=course.language)
    merged = _candidates(course, task, work[token], course.settings.attempt, picked)
    try:
        options = [_marked(course, blank, one, at) for one in merged]
    except Exception as error:
        options = [replace(blank, fault=fault_message(error))]
    best = max(reversed(options), key=lambda one: one.score or 0, default=blank)
    return with_score_override(best, store.overrides(member.number, task).get(""))


def _marked(course: CourseFolder, blank: Standing, merged: Merged, at: datetime | None) -> Standing:
    paper, counted = blank.paper, merged.counted
    today, bases = course.schemes[paper.task], bases_of(course, paper)
    timetable = timetable_of(course, paper.student, paper.task)
    parts = timetable.parts_to_mark(today.task, merged.sources, at or now())
    overrides = course.store.overrides(paper.student, paper.task)

    def marked(*, follow: bool) -> Report:
        def by(basis: Basis) -> Report:
            work = merged.answers, merged.note, course.language.code
            report = mark_with_note(basis.scheme, basis.solution, *work, parts=parts, follow=follow)
            return with_step_overrides(basis.honoured(report), overrides)

        reports = list(map(by, bases))
        return best_report(reports, by_parts=parts is not None)

    report = marked(follow=True)
    evidence, ruling = evidence_against(course, paper, report, counted), counted[-1].ruling
    if evidence and ruling != "cleared":
        report = marked(follow=False)
    standing = replace(
        blank,
        counted=counted,
        evidence=evidence,
        held=(bool(evidence) and not ruling) or any(one.waits for one in report.marks),
        moved=tuple(basis.moved[0] for basis in bases if basis.moved),
    )
    standing = scored(standing, report, merged.dated_by, timetable, course.settings.late)
    remarks = list(standing.remarks)
    if report.scheme is not today:
        remarks.append(_("Marked by the sheet as it was issued, before the task was changed."))
    if standing.unread:
        remarks.append(_("This is not the final score: your teacher has yet to check the reading."))
    return replace(standing, remarks=tuple(remarks))
