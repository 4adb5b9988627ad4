"""A passage, cut into its values and the words between them."""

from __future__ import annotations

from dataclasses import dataclass, field

from grader.files.documents.model import Cell
from grader.notes.mentions.mention import Mention
from grader.notes.working import Chain


@dataclass
class Stretch:
    """`words[n]` stands before `values[n]`, and the last of `words` after them all."""

    line: int
    text: str
    words: list[str]
    values: list[list[Mention]]
    is_heading: bool = False
    cell: Cell | None = None
    # What the table calls its row, its column and the group of rows.
    row: str = ""
    column: str = ""
    group: str = ""
    chains: list[Chain] = field(default_factory=list)
