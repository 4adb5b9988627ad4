"""Each student's feedback files, and the teacher's papers that are made with them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from generator.documents.defence import defence
from generator.documents.feedback import feedback, with_own_choices
from generator.documents.papers import Handout, Result
from generator.documents.solution import worked_solution
from generator.model.document import Document
from generator.renderers.html import to_html
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.document_data import handout_key, handout_of
from stepmark.course.outputs import Job
from stepmark.course.paths import DEFENCE, FEEDBACK, OWN_DESIGNS
from stepmark.course.results.standing import Standing, results_of
from stepmark.course.storage.records import Member
from stepmark.files.digests import digest


def feedback_files(member: Member) -> dict[str, str]:
    return {kind: f"{FEEDBACK}/{member.stem}.{kind}" for kind in ("pdf", "html")}


def own_design_file(member: Member) -> str:
    return f"{OWN_DESIGNS}/{member.stem}.pdf"


def feedback_jobs(
    course: CourseFolder, marked: list[Standing], own_designs: Collection[Member]
) -> list[Job]:
    jobs = []
    examined: list[tuple[Handout, list[Result]]] = []
    for member, group in groupby(marked, key=lambda standing: standing.member):
        own = [one for one in group if one.report is not None]
        if not own:
            continue
        files = feedback_files(member)
        handout, results, job = feedback_job(course, own, files["pdf"])
        page = (files["html"], lambda document: to_html(document, course.templates).encode())
        jobs.append(replace(job, companions=(page,)))
        if member in own_designs or (course.folder / own_design_file(member)).is_file():
            jobs.append(_own_design_job(course, member, handout, results, job.key))
        examined.append((handout, results))
    if examined and any(scheme.task.questions for scheme in course.schemes.values()):
        whole = digest(*(job.key for job in jobs))
        jobs.append(Job(DEFENCE, whole, partial(defence, examined, course.language)))
    return jobs


def feedback_job(
    course: CourseFolder, own: Sequence[Standing], path: str
) -> tuple[Handout, list[Result], Job]:
    """One student's feedback on these tasks, with what it is made from."""
    results, full = results_of(course, own), course.settings.full_solutions
    handout = replace(handout_of(course, own[0].member, ()), papers=[r.paper for r in results])
    shown = repr([one.to_dict() | {"attempts": ()} for one in own])
    editions = (course.editions.digest(one.task) for one in own)
    key = digest(handout_key(course, handout), shown, str(full), *editions)
    document = partial(feedback, handout, results, course.language, full_solution=full)
    return handout, results, Job(path, key, document)


def _own_design_job(
    course: CourseFolder, member: Member, handout: Handout, results: list[Result], key: str
) -> Job:
    """A worked solution around the student's valid choices, to lay beside their own."""

    def document() -> Document:
        papers = [with_own_choices(result) for result in results]
        return worked_solution(replace(handout, papers=papers), course.language)

    return Job(own_design_file(member), key, document)
