"""The words that follow a value."""

import re

from grader.reading.arithmetic.tokens import tokens_of
from grader.reading.vocabulary import ADOPTED

_ADOPTS = re.compile(
    rf"[\s,;.(–—-]*(?:(?:[^\W\d]+,? ){{0,2}}?{ADOPTED}(?: [^\W\d]+){{0,2}}?:?|→|⇒|=>|->)"
    r" ?(?=[0-9])",
    re.IGNORECASE,
)


def adopted_in(after: str) -> str:
    """The `40 см` of `, приймаємо 40 см`, or nothing."""
    if not (match := _ADOPTS.match(after)):
        return ""
    rest = after[match.end() :]
    tokens = tokens_of(rest[:100])
    used = 2 if tokens[1:] and tokens[1].kind == "unit" else 1
    if tokens[used:] and tokens[used].kind not in ("stop", "word", "close"):
        return ""
    return rest[: tokens[used - 1].end]
