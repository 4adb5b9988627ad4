"""Every file export behind one function, for the command line and the web pages alike."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from grader.files import File
from solver.errors import InputError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.paths import EXPORTS
from stepmark.course.publishing.gradebook import by_student, gradebook_csv, gradebook_xlsx
from stepmark.course.publishing.parcels import marks_of, sheets_of
from stepmark.course.results.marker import standings
from stepmark.course.settings.scales import SCALES, scale_of
from stepmark.files.disk import write_file
from stepmark.lms.canvas.gradebook import canvas_import, read_gradebook
from stepmark.lms.files import Export
from stepmark.lms.moodle.history import learn_from
from stepmark.lms.moodle.statuses import tasks_in
from stepmark.lms.moodle.uploads import filled_worksheet, gradebook_import, handout_zip
from stepmark.lms.moodle.worksheet import read_worksheet
from stepmark.reporting.progress import Progress, silent

TARGETS = ("csv", "xlsx", "moodle", "moodle-worksheet", "moodle-sheets", "canvas")
NEEDS_LMS_FILE = ("moodle-worksheet", "moodle-sheets", "canvas")


def export_files(
    course: CourseFolder,
    target: str,
    source: File | None = None,
    *,
    task: str | None = None,
    column: str | None = None,
    scale: str | None = None,
    maximum: float = 100,
    progress: Progress = silent,
) -> Export:
    """`source` is the teacher's download from the LMS, and `task` stands in for the total.

    `column` names Canvas's assignment, `scale` one of `SCALES` in place of the course's, and
    `maximum` is that of the grade item for the target "moodle".
    """
    if target not in TARGETS:
        raise InputError(_("Choose what to export: {targets}.", targets=TARGETS))
    if not 0 < maximum <= 1e6:
        raise InputError(_("The maximum grade must be a number above zero."))
    if task and target in ("csv", "xlsx", "moodle-sheets"):
        raise InputError(_("This export covers all of the course's tasks. Leave --task out."))
    if scale and scale not in SCALES:
        raise InputError(_("Choose one of the scales: {scales}.", scales=list(SCALES)))
    grades = SCALES[scale] if scale else scale_of(course.settings.gradebook)
    if target in ("csv", "xlsx"):
        marked = standings(course, progress)
        table = (gradebook_csv if target == "csv" else gradebook_xlsx)(course, marked, grades)
        return Export(
            {f"gradebook.{target}": table},
            len(by_student(course, marked)),
            warnings=marked.warnings,
        )
    if target == "moodle":
        marks = marks_of(course, task, progress, with_files=False)
        return gradebook_import(course, source, marks, grades, maximum)
    if source is None:
        raise InputError(
            _("This needs Canvas's gradebook. Export it from Grades, and give it with --from.")
            if target == "canvas"
            else _(
                "This needs the assignment's own worksheet. In Moodle's table of submissions, "
                "choose “Download grading worksheet”, and give that file with --from."
            )
        )
    if target == "canvas":
        book = read_gradebook(source, column)
        marks = marks_of(course, task, progress, with_files=False)
        return canvas_import(course, book, marks, grades)
    sheet = read_worksheet(course, source)
    if target == "moodle-sheets":
        return handout_zip(course, sheet, sheets_of(course, progress))
    tasks = [course.only_task(task)] if task else tasks_in(course, sheet)
    doubts = learn_from(course, sheet, tasks)
    made = filled_worksheet(course, sheet, marks_of(course, task, progress), grades)
    return replace(made, warnings=made.warnings + doubts)


def saved(course: CourseFolder, export: Export, out: Path | None, source: Path | None) -> Export:
    """`out` is a folder, or the name of the first file, with any other beside it."""
    paths = [(out or course.folder / EXPORTS) / name for name in export.files]
    if out and out.suffix and not out.is_dir():
        paths = [out, *(out.with_name(f"{out.stem}-{path.name}") for path in paths[1:])]
    if source and any(path.exists() and path.samefile(source) for path in paths):
        raise InputError(
            _("{file} would be written over. Name another place with --out.", file=str(source))
        )
    for path, data in zip(paths, export.files.values(), strict=True):
        write_file(path, data)
    return replace(export, paths=paths)
