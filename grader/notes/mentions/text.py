"""A note, taken apart."""

from __future__ import annotations

from collections.abc import Collection

from grader.files.documents.model import TextDocument
from grader.notes.mentions.context import in_context
from grader.notes.mentions.respelling import respelt
from grader.notes.mentions.stream import stretches_of
from grader.notes.working import chains_of


class NoteText:
    def __init__(self, document: TextDocument, option_stems: Collection[str] = ()) -> None:
        """`option_stems` begin the words that are some choice's options."""
        self.document = respelt(document)
        self.chains = chains_of(self.document)
        self.stretches = stretches_of(self.document, self.chains, option_stems)
        self.mentions, self.failures = in_context(self.stretches)
