"""The closing summary of marking: what happened, what waits, and what to do next."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import mean

import click

from solver.text import _
from stepmark.api.course import Course
from stepmark.cli.console import Console
from stepmark.course.paths import CLASS_REPORT, DEFENCE, FEEDBACK, GRADEBOOK
from stepmark.course.results.standing import Standing
from stepmark.course.results.waiting import waiting
from stepmark.course.settings import Engine
from stepmark.files.names import quoted

_MOST_NAMED = 10


def publish_and_tell(course: Course, console: Console, engine: Engine | None = None) -> None:
    marked = course.publish(engine=engine, progress=console.progress)
    folder, percent = course.folder, console.language.percent
    if console.as_json:
        console.json([standing.to_dict() for standing in marked])
    tell_standings(course, console, marked)
    console.listing(
        _("Scores that moved:"),
        [f"{s.label}: {percent(old)} → {percent(s.score or 0)}" for s, old in marked.moved],
    )
    console.warn(marked.warnings)
    console.say("")
    places = [
        (_("Feedback for the students"), FEEDBACK),
        (_("Gradebook"), f"{GRADEBOOK}.xlsx"),
        (_("Class report"), CLASS_REPORT),
        (_("Questions for the defence"), DEFENCE),
    ]
    console.places(folder, places)
    command = f"stepmark export {quoted(folder)} --to moodle"
    console.say(_("To send the marks to an LMS: {command}", command=command))
    if marked.failures:
        raise click.exceptions.Exit(1)


def tell_standings(course: Course, console: Console, marked: Sequence[Standing]) -> None:
    scores = [one.released for one in marked if one.released is not None]
    counts = console.text(_("Marked: {count} of {total}.", count=len(scores), total=len(marked)))
    if scores:
        average = console.language.percent(mean(scores))
        counts += " " + console.text(_("Mean score: {score}.", score=average))
    console.say(counts)
    absent = [one.label for one in marked if one.status == "not submitted"]
    if 0 < len(absent) <= _MOST_NAMED and scores:
        console.listing(_("Not handed in:"), absent)
    console.listing(
        _("Handed in more than once (* counts; choose with stepmark attempt):"),
        [
            f"{one.label}: "
            + "; ".join(f"{a.id}{'*' * (a in one.counted)} {a.source}" for a in one.attempts)
            for one in marked
            if len(one.attempts) > 1
        ],
    )
    console.listing(_("Waiting for your decision:"), waiting(course, marked))
    folder = quoted(course.folder)
    if any(one.held and one.evidence for one in marked):
        console.say(
            _(
                "To release held work, run {command} with --clear (it is their own) or --uphold.",
                command=f"stepmark decide {folder} STUDENT",
            )
        )
    if course.pending():
        console.say(
            _(
                "To settle a submission by its number N, run {assign} or {dismiss}",
                assign=f"stepmark assign {folder} N STUDENT",
                dismiss=f"stepmark dismiss {folder} N",
            )
        )
