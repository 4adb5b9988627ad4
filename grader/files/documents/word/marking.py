"""A student's Word file with a summary on a page before it, and comments in its margin."""

from __future__ import annotations

from collections.abc import Sequence

from grader.files.documents.model import Comment
from grader.files.documents.package import Element
from grader.files.documents.summary import bookmark_name
from grader.files.documents.word.body import Body, is_summary
from grader.files.documents.word.comments import Comments, Writer, legal, remove
from grader.files.documents.word.names import STRICT_WORD, child
from grader.files.documents.word.parts import WordFile

_SHADE = "FFF4CC"  # In a PDF, this is all that tells the summary from the note.
_HALF_POINTS = "22"


def mark(
    word: WordFile, summary: Sequence[str], comments: Sequence[Comment], author: str
) -> dict[str, Element]:
    """Changes `word.root`, and returns every part that has changed."""
    body = child(word.root, "body")
    if body is None:
        raise ValueError("the document has no body")
    places = dict(enumerate(Body(word).places, 1))
    for paragraph in [each for each in body.iter("{*}p") if is_summary(each)]:
        remove(paragraph)
    margin = Comments(word)
    lines = [line for text in summary for line in legal(text).split("\n")]
    if not lines and any(places.get(comment.line) is None for comment in comments):
        lines = [author]
    paragraphs = [_paragraph(margin.writer, at, line) for at, line in enumerate(lines)]
    body[:0] = paragraphs
    if paragraphs:
        # On a page of its own, it does not push the title page out of shape.
        make = margin.writer.element
        paragraphs[-1].append(make("r", make("br", type="page")))
    for comment in comments:
        place = places.get(comment.line)
        if place is None:
            place = (paragraphs[0][1], paragraphs[0][-1])
        margin.add(place, comment.text, author)
    return {word.main: word.root} | margin.changed_parts()


def _paragraph(writer: Writer, at: int, text: str) -> Element:
    make, id = writer.element, writer.new_id()
    # The schema fixes the order of these properties.
    layout = make(
        "pPr",
        make("shd", val="clear", color="auto", fill=_SHADE),
        make("spacing", before="0", after="80", line="240", lineRule="auto"),
        make("ind", firstLine="0"),
        make("jc", val="start" if writer.namespace == STRICT_WORD else "left"),
    )
    look = make(
        "rPr",
        make("b", val="false" if at else "true"),
        make("color", val="000000"),
        make("sz", val=_HALF_POINTS),
    )
    return make(
        "p",
        layout,
        make("bookmarkStart", id=id, name=bookmark_name(at, text)),
        make("r", look, writer.text(text)),
        make("bookmarkEnd", id=id),
    )
