"""A note, taken apart."""

from __future__ import annotations

from collections.abc import Collection

from grader.files.documents.model import TextDocument
from grader.notes.mentions.context import in_context
from grader.notes.mentions.respelling import respelt
from grader.notes.mentions.stream import stretches_of
from grader.notes.mentions.tabbed import with_tables
from grader.notes.working import chains_of
from solver.errors import InputError
from solver.text import _

# Some ten times what a course project of 40 pages holds.
_MOST_CHARACTERS, _MOST_VALUES = 600_000, 8000


class NoteText:
    def __init__(self, document: TextDocument, option_stems: Collection[str] = ()) -> None:
        """`option_stems` begin the words that are some choice's options."""
        _must_be_within(sum(len(line.text) for line in document.lines), _MOST_CHARACTERS)
        self.document, self.source_lines = with_tables(respelt(document))
        self.chains = chains_of(self.document)
        self.stretches = stretches_of(self.document, self.chains, option_stems)
        self.mentions, self.failures = in_context(self.stretches)
        _must_be_within(len(self.mentions), _MOST_VALUES)


def _must_be_within(size: int, most: int) -> None:
    if size > most:
        raise InputError(
            _("The document is too long to be read as a note. Hand in the calculation alone.")
        )
