"""The class report: the scores, the steps that the class failed, and why."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import mean, median

from generator.documents.writer import Writer
from generator.model.document import (
    Block,
    Bullets,
    Callout,
    Code,
    Document,
    Grid,
    Heading,
    Paragraph,
    Picture,
    Section,
    Title,
)
from generator.model.plate import plate
from solver.drawing import Axis, Chart, Drawing
from solver.drawing.shapes import Fill
from solver.marks import Report, Status
from solver.steps import Step
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.key_changes import changed_key_warnings
from stepmark.course.publishing.gradebook import status_text
from stepmark.course.results.common_slips import (
    common_causes,
    key_warnings,
    marks_by_step,
    reports_by_task,
)
from stepmark.course.results.standing import Standing, moved_values
from stepmark.course.results.waiting import waiting
from stepmark.course.results.warnings import doubt_warnings

_MOST_CAUSES = 12
_MOST_BARS = 30
# The width of a bar of scores, in percent.
_BIN = 5
_FILLS: dict[Status, Fill] = {"wrong": "black", "carried": "hatch", "missing": "light"}


def class_report(course: CourseFolder, marked: Sequence[Standing]) -> Document:
    language = course.language
    title = Title(course.settings.title, language.text(_("Class report")))
    blocks: list[Block] = [title]
    for heading, messages in (
        (
            _("Check the key"),
            [*changed_key_warnings(course, moved_values(marked)), *key_warnings(marked)],
        ),
        (_("Waiting for your decision"), [*waiting(course, marked), *doubt_warnings(marked)]),
    ):
        if messages:
            blocks.append(
                Callout(language.text(heading), tuple(map(language.spans, messages)), "bad")
            )
    reports = reports_by_task(marked)
    for id, scheme in course.schemes.items():
        writer, own = Writer(scheme, language), [one for one in marked if one.task == id]
        blocks.append(Heading(writer.text(scheme.task.title)))
        blocks += _scores(own, writer)
        if id in reports:
            blocks += [*_steps(reports[id], writer), *_causes(reports[id], writer)]
        blocks += _students(own, writer)
    return Document(title.text, language.code, (Section(title.text, tuple(blocks)),))


def _scores(own: Sequence[Standing], writer: Writer) -> Iterator[Block]:
    scores = [one.released for one in own if one.released is not None]
    count = writer.line(_("Marked: {count} of {total}.", count=len(scores), total=len(own)))
    if not scores:
        yield Paragraph(count)
        return
    percent = writer.language.percent
    averages = _(
        "Mean {mean}, median {median}.", mean=percent(mean(scores)), median=percent(median(scores))
    )
    yield Paragraph((*count, " ", *writer.line(averages)))
    bins = Counter(min(int(round(score * 100, 1) // _BIN), 100 // _BIN - 1) for score in scores)
    step = max(bins.values()) // 6 + 1
    top = (max(bins.values()) // step + 1) * step
    chart = Chart(Axis(_("Score, %"), 0, 100, 10, 1), Axis(_("Students"), 0, top, step, 1), 130, 50)
    for index, students in bins.items():
        width, height, *_shift = chart.at(_BIN, students)
        chart.rectangle(chart.at(_BIN * index, 0), width, height, style="thin", fill="dark")
    yield Picture(plate(chart, writer.language), writer.text(_("How the scores are spread")))


def _steps(reports: Sequence[Report], writer: Writer) -> Iterator[Block]:
    tallies: dict[Step, Counter[Status]] = {
        marks[0].step: Counter("missing" if m.status == "unreadable" else m.status for m in marks)
        for marks in marks_by_step(reports)
    }
    failed = [step for step, tally in tallies.items() if tally.keys() != {"correct"}]
    if not failed:
        return
    worst = set(sorted(failed, key=lambda step: -tallies[step]["wrong"])[:_MOST_BARS])
    shown = [step for step in failed if step in worst]
    drawing, each = Drawing(110, 6 * len(shown)), 110 / len(reports)
    for share in (0.25, 0.5, 0.75, 1):
        drawing.rectangle((110 * (share - 0.25), 0), 110 / 4, 6 * len(shown), style="grid")
        drawing.label((110 * share, 0), writer.language.percent(share), "below", small=True)
    for row, step in enumerate(reversed(shown)):
        drawing.label((0, 6 * row + 3), step.id, "left", small=True)
        left = 0.0
        for status, fill in _FILLS.items():
            if width := tallies[step][status] * each:
                drawing.rectangle((left, 6 * row + 1), width, 4, style="thin", fill=fill)
                left += width
    caption = _(
        "The share of the class at each step: wrong (black), carried (hatched), missing (grey)"
    )
    yield Heading(writer.text(_("Where the class went wrong")), 2)
    yield Picture(plate(drawing, writer.language), writer.text(caption))
    yield Grid(
        writer.words(_("Step"), _("Quantity"), _("Wrong"), _("Carried"), _("Missing")),
        tuple(
            ((Code(step.id),), writer.name(step), *((str(tallies[step][s]),) for s in _FILLS))
            for step in failed
            if tallies[step]["wrong"] or tallies[step]["missing"]
        ),
        ("left", "left", "right", "right", "right"),
    )


def _causes(reports: Sequence[Report], writer: Writer) -> Iterator[Block]:
    causes = common_causes(reports)[:_MOST_CAUSES]
    if causes:
        yield Heading(writer.text(_("The commonest causes")), 2)
        yield Bullets(
            tuple(
                (Code(one.step.id), f" × {one.students}: ", *writer.line(one.finding.message))
                for one in causes
            )
        )


def _students(own: Sequence[Standing], writer: Writer) -> Iterator[Block]:
    def cells(one: Standing) -> tuple[object, ...]:
        error = one.report.first_error if one.report else None
        score = "–" if one.released is None else writer.language.percent(one.released)
        unsafe = [_("Unsafe design.")] if one.report and one.report.unsafe else []
        notes = " ".join(map(writer.text, (status_text(one), *one.remarks, *unsafe)))
        return (
            one.member.label,
            str(one.paper.variant),
            score,
            error.step.id if error else "",
            notes,
        )

    yield Heading(writer.text(_("Students")), 2)
    yield Grid(
        writer.words(_("Student"), _("Variant"), _("Score"), _("First wrong step"), _("Status")),
        tuple(tuple(map(writer.line, cells(one))) for one in own),
        ("left", "right", "right", "left", "left"),
    )
