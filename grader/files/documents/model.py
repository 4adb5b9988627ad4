"""A text document as lines in one linear notation, however its formulas were stored.

An index is `_{...}`, a power `^{...}`, a fraction `⟨above⟩/⟨below⟩`, a root `√⟨...⟩` and an nth
root `√[n]⟨...⟩`. The angle brackets group what the page sets together; the author's own brackets
stay as written. So a line may read `A_{s} = ⟨M⟩/⟨R_{s}·ζ·h_{0}⟩ = 12,4 см^{2}`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

# It stands for a picture or an object that could not be read, and that may be a formula.
UNREAD = "\ufffc"


@dataclass(frozen=True)
class Cell:
    """A place in the document's tables, counted from 0, with the rows and columns that it spans."""

    table: int
    row: int
    column: int
    rows: int = 1
    columns: int = 1


@dataclass(frozen=True)
class Line:
    """`number` counts the lines that hold anything, from 1. One paragraph may give several."""

    number: int
    text: str
    paragraph: int = 0
    cell: Cell | None = None
    is_heading: bool = False


@dataclass(frozen=True)
class TextDocument:
    lines: Sequence[Line]
    kind: Literal["docx", "doc", "odt", "pdf"] = "docx"

    @property
    def keeps_formulas(self) -> bool:
        """A PDF holds only glyphs and their places: its values can be read, but not its sums."""
        return self.kind != "pdf"


@dataclass(frozen=True)
class Comment:
    """What is said in the margin, beside the line with this number."""

    line: int
    text: str
