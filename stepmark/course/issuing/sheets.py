"""Issuing: the students' sheets and forms, and apart from them the teacher's papers."""

from __future__ import annotations

from functools import partial

from generator.documents.form import answer_form
from generator.documents.key import answer_key
from generator.documents.papers import Handout
from generator.documents.sheet import sheet
from generator.documents.solution import worked_solution
from generator.renderers.latex import to_latex
from generator.typesetting.pdf import merge
from solver.errors import StepmarkError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.document_data import handout_key, handout_of
from stepmark.course.issuing.key_changes import note_printed
from stepmark.course.issuing.papers import Issued, papers_of, sheet_files
from stepmark.course.issuing.variants import allot
from stepmark.course.outputs import Job, Outputs
from stepmark.course.paths import ANSWER_KEY, CLASS_PDF, SHEETS, SOLUTIONS
from stepmark.course.settings import Engine
from stepmark.course.storage.records import Member
from stepmark.files.digests import digest
from stepmark.reporting.progress import Progress, silent


def issue(
    course: CourseFolder,
    engine: Engine | None = None,
    progress: Progress = silent,
    *,
    solutions: bool = True,
) -> Issued:
    """Variants are stored before any file is written, so a kill changes nobody's givens.

    Without `solutions`, only the worked solutions that are there already are kept up to date.
    """
    outputs = Outputs(course, engine)
    warnings, current = allot(course), course.current_papers()
    handouts: dict[Member, Handout] = {}
    with course.store.transaction():
        for member in (member for member in course.store.members() if member.active):
            own = [current[member.number, task] for task in course.schemes]
            try:
                handouts[member] = handout_of(course, member, own)
            except StepmarkError as error:
                problem = _("{place}: {problem}", place=member.label, problem=error.message)
                outputs.failures.append(problem)
    warnings += note_printed(course)
    with outputs:
        _write(course, outputs, handouts, progress, solutions)
    return Issued(papers_of(course), outputs, warnings)


def _write(
    course: CourseFolder,
    outputs: Outputs,
    handouts: dict[Member, Handout],
    progress: Progress,
    all_solutions: bool,
) -> None:
    language = course.language
    keys = {member: handout_key(course, handout) for member, handout in handouts.items()}
    whole = digest(*keys.values())
    sheets = [_sheet_job(course, m, handout, keys[m]) for m, handout in handouts.items()]
    solutions = [
        Job(f"{SOLUTIONS}/{member.stem}.pdf", keys[member], partial(worked_solution, one, language))
        for member, one in handouts.items()
    ]
    solutions = [job for job in solutions if all_solutions or (course.folder / job.pdf).is_file()]
    key = Job(ANSWER_KEY, whole, partial(answer_key, list(handouts.values()), language))
    jobs = [*sheets, *solutions, key] if handouts else []
    waiting = {job.pdf for job in sheets}
    with progress(_("Typesetting sheets and solutions"), len(jobs)) as advance:
        for job in outputs.making(jobs):
            advance(1)
            if waiting == {job.pdf}:
                _write_class_pdf(outputs, sheets, whole)
            waiting.discard(job.pdf)
    kept = [path for job in jobs for path in job.paths]
    # A sheet that cannot be made again is still the one that its student holds.
    for member in course.store.members():
        if member.active and member not in handouts:
            kept += [*sheet_files(member).values(), f"{SOLUTIONS}/{member.stem}.pdf"]
    for folder in (SHEETS, SOLUTIONS):
        outputs.prune(folder, kept)


def _write_class_pdf(outputs: Outputs, sheets: list[Job], key: str) -> None:
    all_made = all(outputs.is_current(job.pdf, job.key) for job in sheets)
    if all_made and not outputs.is_current(CLASS_PDF, key):
        pdfs = ((outputs.course.folder / job.pdf).read_bytes() for job in sheets)
        outputs.write(CLASS_PDF, key, merge(pdfs))


def _sheet_job(course: CourseFolder, member: Member, handout: Handout, key: str) -> Job:
    files = sheet_files(member)
    return Job(
        files["pdf"],
        key,
        partial(sheet, handout, course.language),
        (
            (files["tex"], lambda document: to_latex(document, course.templates).encode()),
            (files["form"], lambda _document: answer_form(handout, course.language)),
        ),
    )
