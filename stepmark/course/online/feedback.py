"""The feedback that a student may see now. It never holds a worked solution."""

from __future__ import annotations

from dataclasses import dataclass, replace

from generator.documents.papers import Result
from solver.text import Message, _
from stepmark.course.online.attempts import Attempts
from stepmark.course.results.marker import latest_attempt, standing_of
from stepmark.course.results.standing import Standing, results_of
from stepmark.course.storage.records import Member, Submission
from templates.language import Language


@dataclass(frozen=True)
class Shown:
    notes: tuple[Message, ...] = ()
    result: Result | None = None
    # The student's own note, if it can be given back whole, with the marks that it earned.
    marked: tuple[Standing, Submission] | None = None


def feedback_now(member: Member, attempts: Attempts, language: Language) -> Shown:
    course = attempts.course
    waiting = _("Feedback will appear here after the deadline.")
    if not any(stage.shows_feedback for stage in attempts.stages.values()):
        return Shown((waiting,))
    counted = standing_of(course, member, attempts.paper.task)
    latest = latest_attempt(course, counted)
    if counted.held or latest.held or counted.fault:
        return Shown((_("Your teacher will look at this work before it is marked."),))
    if latest.report is None or counted.score is None:
        return Shown()
    result, notes = results_of(course, [latest])[0], list[Message]()
    if not all(attempts.stage_of(mark.step.id).shows_feedback for mark in latest.report.marks):
        result = _released_parts(result, latest, attempts)
        if not result.report.marks:
            return Shown((waiting,))
        return Shown((_("Only the parts whose deadline has passed are shown."),), result)
    if counted.score != latest.score:
        score = language.percent(counted.score)
        notes.append(
            _("Below is your last attempt. The score that counts is {score}.", score=score)
        )
    own = [one for one in latest.counted if one.note]
    return Shown(tuple(notes), result, (latest, own[-1]) if own else None)


def _released_parts(result: Result, standing: Standing, attempts: Attempts) -> Result:
    """Not even the score or a safety warning may tell of the parts that are not due yet."""
    marks = [m for m in result.report.marks if attempts.stage_of(m.step.id).shows_feedback]
    report = replace(result.report, marks=tuple(marks), unsafe=(), working=())
    weights = [(report.scheme.weight(mark.step), mark) for mark in report.counted]
    earned = sum(weight * standing.part_scores.get(m.step.part, m.credit) for weight, m in weights)
    return replace(result, report=report, score=earned / (sum(w for w, _mark in weights) or 1))
