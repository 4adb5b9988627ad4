"""Marking the whole class from the stored work, and writing what comes of it."""

from __future__ import annotations

from collections.abc import Collection

from generator.renderers.html import to_html
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.outputs import Outputs
from stepmark.course.paths import CLASS_REPORT, FEEDBACK, GRADEBOOK, OWN_DESIGNS
from stepmark.course.publishing.class_report import class_report
from stepmark.course.publishing.feedback import feedback_jobs
from stepmark.course.publishing.gradebook import gradebook_csv, gradebook_xlsx
from stepmark.course.publishing.marked_notes import write_marked_notes
from stepmark.course.results.marker import standings
from stepmark.course.results.standing import Standing, Standings
from stepmark.course.settings import Engine
from stepmark.course.storage.records import Member
from stepmark.files.digests import digest
from stepmark.reporting.progress import Progress, silent


class Published(Standings):
    """The standings, with what came of writing their files."""

    def __init__(
        self, marked: Standings, outputs: Outputs, moved: list[tuple[Standing, float]]
    ) -> None:
        super().__init__(marked, [*marked.warnings, *outputs.warnings, *outputs.failures])
        # Those whose score has changed since it was last published, with the old score.
        self.moved = moved
        # Why some files are out of date. These are among the warnings too.
        self.failures = outputs.failures


def publish(
    course: CourseFolder,
    engine: Engine | None = None,
    progress: Progress = silent,
    *,
    own_designs: Collection[Member] = (),
) -> Published:
    """Bring the feedback, the gradebook and the class report up to date.

    A solution around a student's own choices is long, so it is made only for `own_designs`,
    and from then on kept up to date.
    """
    marked, before = standings(course, progress), course.store.scores()
    with Outputs(course, engine) as outputs:
        jobs = feedback_jobs(course, marked, own_designs)
        with progress(_("Typesetting feedback"), len(jobs)) as advance:
            outputs.run(jobs, advance)
        made = [*write_marked_notes(outputs, marked), *(path for job in jobs for path in job.paths)]
        for folder in (FEEDBACK, OWN_DESIGNS):
            outputs.prune(folder, made)
        report = to_html(class_report(course, marked), course.templates)
        if not outputs.is_current(CLASS_REPORT, digest(report)):
            outputs.write(CLASS_REPORT, digest(report), report.encode())
        _write_gradebook(course, outputs, marked)
    scored = {(s.member.number, s.task): s for s in marked if s.score is not None}
    # Last of all, so that a run that was killed still reports whose score moved.
    course.store.set_marks({key: one.to_dict() for key, one in scored.items()})
    moved = [(s, before[key]) for key, s in scored.items() if before.get(key, s.score) != s.score]
    return Published(marked, outputs, moved)


def _write_gradebook(course: CourseFolder, outputs: Outputs, marked: list[Standing]) -> None:
    table = gradebook_csv(course, marked)
    key = digest(table)
    if not outputs.is_current(f"{GRADEBOOK}.csv", key):
        outputs.write(f"{GRADEBOOK}.csv", key, table)
    if not outputs.is_current(f"{GRADEBOOK}.xlsx", key):
        outputs.write(f"{GRADEBOOK}.xlsx", key, gradebook_xlsx(course, marked))
