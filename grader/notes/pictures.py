"""Steps that may be in a picture."""

from __future__ import annotations

import re
from collections.abc import Mapping

from grader.files.documents.model import UNREAD
from grader.notes.findings import Statement, StepReading
from grader.notes.matching.note import MatchedNote
from solver.text import _

_CAPTION = re.compile(r"рис|мал\.|малюн|fig|схема|ескіз|эскиз", re.IGNORECASE)


def in_pictures(note: MatchedNote, readings: Mapping[str, StepReading]) -> dict[str, StepReading]:
    """Steps that are lacking just where the note has a picture or an object that cannot be read."""
    lines = note.document.lines
    pictures = [
        line.number
        for line, following in zip(lines, [*lines[1:], lines[-1]] if lines else [], strict=True)
        if UNREAD in line.text and not _CAPTION.match(following.text.strip(UNREAD + " "))
    ]
    asked = [target.id for target in note.targets.steps if target.is_asked]
    sure = {id: one.adopted.line for id, one in readings.items() if not one.doubt}
    found: dict[str, StepReading] = {}
    doubt = _("This step may be in a picture or an object that could not be read.")
    first = min((mention.line for mention in note.mentions if mention.chain), default=0)
    for at, id in enumerate(asked if pictures else ()):
        if id not in readings:
            low = next((sure[x] for x in asked[:at][::-1] if x in sure), first)
            high = next((sure[x] for x in asked[at:] if x in sure), 10**9)
            if line := next((n for n in pictures if min(low, high) <= n <= max(low, high)), None):
                found[id] = StepReading(Statement("", line), doubt)
    return found
