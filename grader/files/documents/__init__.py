"""Word, OpenDocument and PDF texts, as lines that keep their formulas."""

from grader.files.documents.model import UNREAD, Cell, Line, TextDocument
from grader.files.documents.plain import plain_document, plain_text
from grader.files.documents.reader import read_document

__all__ = [
    "UNREAD",
    "Cell",
    "Line",
    "TextDocument",
    "plain_document",
    "plain_text",
    "read_document",
]
