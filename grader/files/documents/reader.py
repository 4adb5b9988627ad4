"""Telling what kind of text document a file is, by its bytes and never by its name."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from grader.files.documents.model import TextDocument
from grader.files.documents.package import Package
from grader.files.documents.word.body import Body
from grader.files.documents.word.parts import open_word
from grader.files.sources import ZIP_MARK, File, damaged
from solver.errors import InputError


def read_document(file: File) -> TextDocument | None:
    """None if the file is no text document. Raises `InputError` if it is one that is unreadable."""
    with refusing(file):
        if file.data.startswith(ZIP_MARK) and (word := open_word(Package(file))):
            return TextDocument(Body(word).lines)
    return None


@contextmanager
def refusing(file: File) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # The libraries fail in many unrelated ways.
        raise InputError(damaged(file.name)) from error
