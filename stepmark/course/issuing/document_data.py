"""From the course's records to what the documents are made from."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from generator.documents.papers import Handout, Paper
from solver.scheme import Scheme
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.links import link_for
from stepmark.course.storage.records import IssuedPaper, Member
from stepmark.files.digests import digest


def paper_of(course: CourseFolder, issued: IssuedPaper, scheme: Scheme | None = None) -> Paper:
    """By today's `scheme`, unless an earlier sheet's is given."""
    deadlines = course.settings.tasks[issued.task].deadlines
    return Paper(
        scheme or course.schemes[issued.task],
        course.solution(issued, scheme),
        str(issued.variant),
        issued.token,
        {part: course.date_text(due) for part, due in deadlines.items()},
    )


def handout_of(course: CourseFolder, member: Member, papers: Iterable[IssuedPaper]) -> Handout:
    return Handout(
        course.settings.title,
        member.name,
        member.id,
        member.group,
        [paper_of(course, paper) for paper in papers],
        link_for(course, member),
    )


def handout_key(course: CourseFolder, handout: Handout) -> str:
    """A digest of all in the course that a student's documents show."""
    settings = course.settings
    shared = settings.language, settings.decimal_comma, settings.carried_credit
    papers = [
        (paper.token, replace(settings.tasks[paper.task.id], variants="", weight=0))
        for paper in handout.papers
    ]
    return digest(repr((shared, replace(handout, papers=()), papers)))
