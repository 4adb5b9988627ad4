"""Lines put together again where a formula runs over them."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from grader.files.documents.model import Line
from grader.reading.arithmetic.wrapping import joined

_EQUATION_NUMBER = re.compile(
    r"(?:^|(?<=[\t#])|(?<=[,.;] )|(?<=  )|(?<=[^-+−–·∙⋅*×/=≈\s] ))"
    r"\( ?[0-9]{1,2}(?:\.[0-9]{1,3}){0,2}[a-zа-я]? ?\)[.,;]?$"
)
_LONGEST = 5000


@dataclass
class Passage:
    text: str
    lines: list[Line]
    # Where each line begins in the text.
    starts: list[int] = field(default_factory=lambda: [0])

    def line_at(self, place: int) -> int:
        return self.lines[bisect_right(self.starts, place) - 1].number


def passages_of(lines: Iterable[Line]) -> Iterator[Passage]:
    passage = None
    for line in lines:
        text = line.text[:_LONGEST].strip()
        if text.rstrip(".,;").endswith(")"):
            text = _EQUATION_NUMBER.sub("", text).rstrip("# \t")
        if not text:
            continue
        if passage and _may_go_on(passage, line) and (whole := joined(passage.text, text)):
            passage.starts.append(max(len(whole) - len(text), passage.starts[-1]))
            passage.lines.append(line)
            passage.text = whole
            continue
        if passage:
            yield passage
        passage = Passage(text, [line])
    if passage:
        yield passage


def _may_go_on(passage: Passage, line: Line) -> bool:
    if line.is_heading or len(passage.text) > _LONGEST:
        return False
    # Among a table's cells, a lone sign means “none”.
    return line.cell == passage.lines[-1].cell or "=" in (line.text.strip()[:1], passage.text[-1])
