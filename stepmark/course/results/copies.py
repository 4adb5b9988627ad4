"""What suggests that work is not the student's own. It is for the teacher's eyes alone."""

from __future__ import annotations

from collections.abc import Sequence

from grader.copying import Match
from solver.marks import Report
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.storage.records import IssuedPaper, Submission

# A longer list of names would tell the teacher nothing.
_MOST_NAMED = 4


def evidence_against(
    course: CourseFolder, paper: IssuedPaper, report: Report, counted: Sequence[Submission]
) -> tuple[Message, ...]:
    store, found = course.store, []
    for token in dict.fromkeys(one.form for one in counted if one.form != paper.token):
        form = store.paper(token)
        if form is not None and form.student != paper.student:
            owner = store.member(form.student).label
            found.append(_("The form was issued to {name}.", name=owner))
    if match := course.copy_search(paper.task, report.scheme).source_of(report):
        found.append(_source(course, match, paper))
        if round(match.factor, 3) != 1:
            scaled = _(
                "The numbers seem to have been multiplied by {factor}.",
                factor=round(match.factor, 3),
            )
            found.append(scaled)
    return tuple(found)


def _source(course: CourseFolder, match: Match[str | int], paper: IssuedPaper) -> Message:
    """A classmate is named alone only if no other variant, at hand or not, is as likely."""
    facts = {"steps": list(match.steps), "own": paper.variant}
    # Students who share a variant are one source.
    peers = list({_number(course, one): one for one in (match.peer, *match.equals)}.values())
    if not match.is_source or len(peers) > _MOST_NAMED:
        return _(
            "The answers to {steps} do not fit the student's own variant {own}. They seem to be "
            "worked for other givens, but whose cannot be told.",
            **facts,
        )
    if len(peers) > 1:
        return _(
            "The answers to {steps} do not fit the student's own variant {own}. They fit these "
            "equally well: {variants}.",
            variants=[_variant(course, peer) for peer in peers],
            **facts,
        )
    if source := _paper(course, match.peer):
        return _(
            "The answers to {steps} fit variant {variant}, issued to {name}, "
            "and not the student's own variant {own}.",
            variant=source.variant,
            name=_holders(course, source),
            **facts,
        )
    return _(
        "The answers to {steps} fit row {row} of the manual's table, which nobody in the "
        "class was given, and not the student's own variant {own}.",
        row=match.peer,
        **facts,
    )


def _variant(course: CourseFolder, peer: str | int) -> Message:
    if source := _paper(course, peer):
        name = _holders(course, source)
        return _("variant {variant} of {name}", variant=source.variant, name=name)
    return _("row {row} of the manual's table", row=peer)


def _number(course: CourseFolder, peer: str | int) -> tuple[str | int, str]:
    source = _paper(course, peer)
    return (source.variant, str(source.given)) if source else (peer, "")


def _holders(course: CourseFolder, source: IssuedPaper) -> list[str]:
    same = (source.task, source.variant, source.given)
    papers = (one for one in course.store.papers() if (one.task, one.variant, one.given) == same)
    return [course.store.member(one.student).label for one in papers]


def _paper(course: CourseFolder, peer: str | int) -> IssuedPaper | None:
    return course.store.paper(peer) if isinstance(peer, str) else None
