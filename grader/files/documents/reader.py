"""Telling what kind of text document a file is, by its bytes and never by its name."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from grader.files import limits
from grader.files.compound import COMPOUND_MARK, compound_names
from grader.files.documents.model import TextDocument
from grader.files.documents.opendocument import read_odt
from grader.files.documents.package import Package
from grader.files.documents.pdf import read_pdf
from grader.files.documents.word.body import Body
from grader.files.documents.word.parts import open_word
from grader.files.documents.workers import run_worker
from grader.files.sources import ZIP_MARK, File, damaged, locked
from solver.errors import InputError

_PDF_MARK = b"%PDF-"


def read_document(file: File) -> TextDocument | None:
    """None if the file is no text document. Raises `InputError` if it is one that is unreadable."""
    is_pdf = file.data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(_PDF_MARK)
    if not is_pdf and not file.data.startswith((ZIP_MARK, COMPOUND_MARK)):
        return None
    if len(file.data) > limits.FILE_BYTES:
        raise limits.too_large(file.name, limits.FILE_BYTES)
    with refusing(file):
        if is_pdf:
            return read_pdf(file)
        package = open_package(file)
        if package is None:
            return None
        if word := open_word(package):
            return TextDocument(
                Body(word).lines, "docx" if file.data.startswith(ZIP_MARK) else "doc"
            )
        return read_odt(package)


def open_package(file: File) -> Package | None:
    """An old `.doc` is converted first."""
    if file.data.startswith(COMPOUND_MARK):
        streams = compound_names(file.data)
        if "encryptedpackage" in streams:
            raise InputError(locked(file.name))
        if "worddocument" in streams:
            return Package(File(file.name, run_worker("doc_to_docx", file)))
    return Package(file) if file.data.startswith(ZIP_MARK) else None


@contextmanager
def refusing(file: File) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # The libraries fail in many unrelated ways.
        raise InputError(damaged(file.name)) from error
