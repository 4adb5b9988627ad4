"""Each student's own notes, marked, among their feedback."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from solver.errors import StepmarkError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.outputs import Outputs
from stepmark.course.paths import FEEDBACK
from stepmark.course.results.marked_note import marked_note
from stepmark.course.results.standing import Standing
from stepmark.course.storage.records import Submission
from stepmark.files.digests import digest


def write_marked_notes(outputs: Outputs, marked: Sequence[Standing]) -> list[str]:
    """Returns their paths. A note that cannot take comments still has its page of feedback."""
    course, paths = outputs.course, []
    for standing in marked:
        for submission, suffix in _notes(course, standing):
            path = f"{FEEDBACK}/{standing.member.stem}{suffix}.docx"
            key = digest(submission.file, repr(standing.to_dict()))
            if not outputs.is_current(path, key):
                try:
                    file = marked_note(course, standing, submission)
                except StepmarkError as error:
                    outputs.warnings.append(error.message)
                    continue
                if file is None:
                    continue
                outputs.write(path, key, file.data)
            paths.append(path)
    return paths


def marked_notes(course: CourseFolder, own: Sequence[Standing]) -> dict[str, bytes]:
    """One student's, under the names that they see."""
    title, files = course.language.text(_("Marked note")), {}
    for standing in own:
        for submission, suffix in _notes(course, standing):
            file = marked_note(course, standing, submission)
            if file is not None:
                files[f"{title}{suffix}.docx"] = file.data
    return files


def _notes(course: CourseFolder, standing: Standing) -> Iterator[tuple[Submission, str]]:
    """Each with what tells its file from the student's others."""
    notes = [one for one in standing.counted if one.note and standing.report]
    task = f" {standing.task}" if len(course.schemes) > 1 else ""
    for number, submission in enumerate(notes, 1):
        yield submission, f"{task} {number}" if len(notes) > 1 else task
