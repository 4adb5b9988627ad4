"""What a student is told about marked work."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.documents.papers import Handout, Paper, Result
from generator.documents.sheet import task_heading
from generator.documents.solution import Working
from generator.documents.writer import Writer, by_part, footer_for, listed, sentence, title_for
from generator.model.document import (
    Block,
    Bullets,
    Callout,
    Code,
    Document,
    Grid,
    Heading,
    Line,
    Paragraph,
    Section,
    Strong,
)
from solver.errors import StepmarkError
from solver.marks import StepMark
from solver.solution import solve
from solver.steps import Step
from solver.text import Message, _
from templates.language import Language

# A sign and a word for each, so that nothing is told by colour alone.
STATUSES: dict[str, tuple[str, Message]] = {
    "correct": ("✓", _("correct")),
    "carried": ("→", _("carried")),
    "wrong": ("×", _("wrong")),
    "missing": ("–", _("missing")),
    "unreadable": ("?", _("unreadable")),
}
_LONGEST_QUOTE = 120


def feedback(
    handout: Handout, results: Sequence[Result], language: Language, *, full_solution: bool = False
) -> Document:
    """No right value appears unless `full_solution` adds the worked solution."""
    title = title_for(handout, _("Feedback on your work"), language)
    blocks: list[Block] = [title]
    for result in results:
        blocks.extend(_result(result, Writer(result.paper.scheme, language)))
    if not results:
        blocks.append(Paragraph((language.text(_("No answers have been received.")),)))
    sections = [Section(footer_for(handout), tuple(blocks))]
    if full_solution:
        heading = title_for(handout, _("Worked solution"), language)
        workings = (Working(with_own_choices(result), language) for result in results)
        sections += [Section(footer_for(handout), (heading, *w.blocks())) for w in workings]
    return Document(f"{title.text}: {handout.name}", language.code, tuple(sections))


def with_own_choices(result: Result) -> Paper:
    """The paper solved around the student's valid choices, where they allow a design."""
    paper = result.paper
    if not result.report.valid_choices:
        return paper
    try:
        own = solve(paper.task, paper.solution.given, result.report.valid_choices)
    except StepmarkError:
        return paper
    return paper if own.obstacle else replace(paper, solution=own)


def _result(result: Result, writer: Writer) -> Iterator[Block]:
    report, text = result.report, writer.text
    yield task_heading(result.paper, writer)
    score = Strong(text(_("Score: {score}", score=writer.language.percent(result.score))))
    counts = [
        (f"{text(word)}: {count}",)
        for status, (_sign, word) in STATUSES.items()
        if (count := sum(mark.status == status for mark in report.marks))
    ]
    yield Paragraph((score, " (", *listed(counts), ")") if counts else (score,))
    yield from (Paragraph(writer.line(remark)) for remark in result.remarks)
    yield from _opening(result, writer)
    if report.unsafe:
        findings = tuple(sentence(writer.line(finding.message)) for finding in report.unsafe)
        yield Callout("! " + text(_("This design would be unsafe")), findings, "bad")
    yield from _part_scores(result, writer)
    groups = (
        (_("Steps to look at again"), ("wrong", "unreadable")),
        (_("Steps carried from an earlier slip"), ("carried",)),
        (_("Correct steps"), ("correct",)),
        (_("Steps with no answer"), ("missing",)),
    )
    for title, statuses in groups:
        if marks := [mark for mark in report.marks if mark.status in statuses]:
            yield Heading(text(title), 2)
            if statuses == ("carried",):
                yield Paragraph(writer.line(_carried_note(marks, writer)), "lead")
            yield _marks(marks, writer)
    shown = {mark.step.id for mark in report.marks}
    if remarks := [remark for remark in report.working if remark.step not in shown]:
        yield Heading(text(_("Remarks on the working, which cost no marks")), 2)
        yield Bullets(
            tuple((Code(_quote(one.quote)), " – ", *writer.line(one.message)) for one in remarks)
        )
    if report.unknown:
        yield Heading(text(_("Entries that match no step")), 2)
        entries = list(report.unknown.items())[:20]
        yield Bullets(tuple((Code(_quote(f"{name} = {entry}")),) for name, entry in entries))


def _opening(result: Result, writer: Writer) -> Iterator[Callout]:
    marks, text = result.report.marks, writer.text
    first = result.report.first_error or next((m for m in marks if m.status == "unreadable"), None)
    if first is not None:
        lines = [(*writer.name(first.step), " (", Code(first.step.id), ")")]
        if first.text:
            lines.append((text(_("You wrote:")), " ", Strong(_quote(first.text))))
        if first.quote:
            lines.append((text(_("In your note:")), " ", Code(_quote(first.quote))))
        lines.append(_diagnosis(first, writer))
        title = (
            _("The first wrong step") if first.status == "wrong" else _("An answer cannot be read")
        )
        yield Callout(f"{STATUSES[first.status][0]} {text(title)}", tuple(lines), "bad")
    elif all(mark.status == "missing" for mark in marks):
        yield Callout(text(_("No answers have been received.")), ())
    elif any(mark.status == "missing" for mark in marks):
        note = writer.line(_("Some steps have no answer yet. They are listed below."))
        yield Callout(text(_("No wrong step was found")), (note,))
    else:
        yield Callout("✓ " + text(_("No wrong step was found")), (), "good")


def _part_scores(result: Result, writer: Writer) -> Iterator[Grid]:
    marked = {mark.step.part for mark in result.report.marks}
    rows = [
        (
            (writer.part_title(part),),
            (writer.language.percent(result.report.score_of(part.id)),)
            if part.id in marked
            else writer.line(_("not marked yet")),
        )
        for part, steps in by_part(writer.task, writer.scheme.asked.values())
        if part.id and (part.id in marked or _any_applies(steps, result))
    ]
    if len(rows) > 1:
        yield Grid(writer.words(_("Part"), _("Steps right")), tuple(rows), ("left", "right"))


def _any_applies(steps: Sequence[Step], result: Result) -> bool:
    return any(result.paper.solution.values[step.id] is not None for step in steps)


def _carried_note(marks: Sequence[StepMark], writer: Writer) -> Message:
    if all(mark.credit >= 1 for mark in marks):
        return _(
            "These follow soundly from your own earlier values, named in brackets, and earn full "
            "credit. Their numbers will change when you mend the slip."
        )
    return _(
        "These follow soundly from your own earlier values, named in brackets, but "
        "do not earn full credit. Their "
        "numbers will change when you mend the slip."
    )


def _marks(marks: Sequence[StepMark], writer: Writer) -> Grid:
    rows: list[tuple[Line, ...]] = []
    for mark in marks:
        sign, word = STATUSES[mark.status]
        verdict = f"{sign}\u00a0{writer.text(word)}"
        comments = [sentence(writer.line(note.message)) for note in mark.notes]
        if mark.diagnosis is not None or mark.status in ("wrong", "unreadable"):
            comments.insert(0, _diagnosis(mark, writer))
        sources = listed((writer.short_name(writer.task.steps[id]) for id in mark.follows), ", ")
        if 0 < mark.credit < 1:
            share = writer.language.percent(mark.credit)
            comments.append(writer.line(_("Credit: {share}.", share=share)))
        rows.append(
            (
                (Code(mark.step.id),),
                writer.name(mark.step),
                (_quote(mark.text),),
                (
                    Strong(verdict) if mark.status in ("wrong", "unreadable") else verdict,
                    *((" (", *sources, ")") if sources else ()),
                ),
            )
        )
        if comments:
            rows.append(((), listed(comments, " ")))
    header = writer.words(_("Step"), _("Quantity"), _("Your answer"), _("Result"))
    return Grid(header, tuple(rows), ("left", "left", "left", "left"), wide=True)


def diagnosis_of(mark: StepMark) -> Message:
    if mark.diagnosis is not None:
        return mark.diagnosis.message
    return _("This does not follow from the data and your earlier answers. Work the step again.")


def _diagnosis(mark: StepMark, writer: Writer) -> Line:
    return sentence(writer.line(diagnosis_of(mark)))


def _quote(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
