"""A student's own note, given back with the marks of their standing."""

from __future__ import annotations

from dataclasses import replace
from pathlib import PurePosixPath

from grader.files import File
from stepmark.course.folder import CourseFolder
from stepmark.course.results.standing import Standing
from stepmark.course.storage.records import Submission
from stepmark.notes.marked_file import marked_file


def marked_note(course: CourseFolder, standing: Standing, submission: Submission) -> File | None:
    """A note that counts, with comments in its margin. None if it cannot take them."""
    report, note = standing.report, submission.note
    if report is None or note is None:
        return None
    file = File(submission.name, course.store.file(submission.file))
    notes = [one for one in standing.counted if one.note]
    # A step may be stated in several of the notes, and is marked where its answer came from.
    steps = [
        mark.step.id
        for mark in report.marks
        if (own := note.steps.get(mark.step.id))
        and (own.source.line, own.source.quote) == (mark.line, mark.quote)
    ]
    report = report if submission.id == notes[-1].id else replace(report, working=())
    score, remarks = (None, ()) if standing.held else (standing.score, standing.remarks)
    data = marked_file(file, report, score, remarks, course.language, steps)
    return File(f"{PurePosixPath(file.name).stem}.docx", data) if data else None
