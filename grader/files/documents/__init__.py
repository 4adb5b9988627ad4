"""Word, OpenDocument and PDF texts, as lines that keep their formulas."""

from grader.files.documents.annotation import annotated
from grader.files.documents.model import UNREAD, Cell, Comment, Line, TextDocument
from grader.files.documents.plain import plain_text
from grader.files.documents.reader import read_document

__all__ = [
    "UNREAD",
    "Cell",
    "Comment",
    "Line",
    "TextDocument",
    "annotated",
    "plain_text",
    "read_document",
]
