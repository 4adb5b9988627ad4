"""The student's own Word file, with a comment at each slip and a summary at the top."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from generator.documents.feedback import STATUSES, diagnosis_of
from generator.documents.writer import Writer
from grader.files import File
from grader.files.documents import Comment, annotated
from solver.marks import Report, StepMark
from solver.text import Message, _
from templates.language import Language

_AUTHOR = "Stepmark"


def marked_file(
    file: File,
    report: Report,
    score: float | None,
    remarks: Sequence[Message],
    language: Language,
    steps: Collection[str] | None = None,
) -> bytes | None:
    """None for a kind of file that takes no comments. It holds no right value.

    `score` is None while the work waits. If only some `steps` come from this file, name them.
    """
    writer = Writer(report.scheme, language)
    marks = [one for one in report.marks if steps is None or one.step.id in steps]
    said: defaultdict[int, list[str]] = defaultdict(list)
    for one in marks:
        if one.line and (one.status in ("wrong", "unreadable") or one.notes):
            said[one.line].append(_comment(one, writer))
    commented = {(one.line, one.step.id) for one in marks}
    for remark in report.working:
        if (remark.line, remark.step) not in commented:
            said[remark.line].append(_sentence(writer, remark.message))
    comments = [Comment(line, " ".join(texts)) for line, texts in sorted(said.items())]
    summary = [_sentence(writer, one) for one in (*_summary(report, score, writer), *remarks)]
    return annotated(file, summary, comments, _AUTHOR)


def _summary(report: Report, score: float | None, writer: Writer) -> Iterator[Message]:
    if score is None:
        yield _("Your teacher will look at this work before it is marked.")
    else:
        yield _("Score: {score}.", score=writer.language.percent(score))
    titles = {
        "wrong": _("Steps to look at again"),
        "unreadable": _("Not read for certain"),
        "carried": _("Steps carried from an earlier slip"),
        "missing": _("Not found in the note"),
    }
    for status, title in titles.items():
        if steps := [_name(one, writer) for one in report.marks if one.status == status]:
            yield _("{title}: {steps}.", title=title, steps="; ".join(steps))
    if not any(one.status in ("wrong", "unreadable") for one in report.marks):
        yield _("No wrong step was found.")
    yield from (finding.message for finding in report.unsafe)


def _comment(mark: StepMark, writer: Writer) -> str:
    verdict = _(
        "{step}, read as {answer}: {verdict}.",
        step=_name(mark, writer),
        answer=mark.text or "–",
        verdict=STATUSES[mark.status][1],
    )
    cause = [diagnosis_of(mark)] if mark.status in ("wrong", "unreadable") else []
    messages = [*cause, *(note.message for note in mark.notes)]
    return " ".join([writer.text(verdict), *(_sentence(writer, one) for one in messages)])


def _name(mark: StepMark, writer: Writer) -> str:
    """With its title, since the student may have used another symbol."""
    return f"{writer.title(mark.step)} {mark.step.symbol}".strip()


def _sentence(writer: Writer, message: Message) -> str:
    text = writer.text(message)
    return text if text.endswith((".", "!", "?")) else f"{text}."
