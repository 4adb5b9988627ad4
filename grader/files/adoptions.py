"""A value that is adopted with no symbol, after the line or the value that it replaces."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.files.entry import Course
from grader.files.sentences import Said, Weight
from grader.reading import raw_text
from grader.reading.remarks import ADOPTS, REJECTS, closing_words
from grader.reading.worded import may_replace
from solver.steps import Step

_GOES_ON = re.compile(r"(?:[→⇒(]|[=-]>|(?:[^\W\d]+,? ){1,3}[0-9.,]+ ?[^\W\d]{1,3}\.?$)")
_OF_SEVERAL = re.compile(r"[0-9] ?[xх×*] ?[0-9]|\b(?:по|both|each|об[аи]\w{0,3})\b")
# How many values and lines may stand between a value and what is adopted for it.
_REACH = 2


def with_adoptions(all_said: Iterable[Said], course: Course) -> list[Said]:
    """Each value with the later words that may replace it, for its reader to weigh.

    `Приймаємо 40 см`, on a line of its own, belongs to the `b = 38,5 см` above it.
    """
    kept: list[Said] = []
    for said in all_said:
        text = raw_text(said.value)
        recent = [at for at in range(max(len(kept) - _REACH, 0), len(kept)) if kept[at].label]
        if said.label:
            words, rest = closing_words(text), f"{said.label} = {text}"
        else:
            words = rest = text if ADOPTS.search(text) or _GOES_ON.match(text) else ""
        is_taken = False
        # Words that one value claims are another's too only if they are said of several.
        own = text.removesuffix(words).rstrip(" ,.;") if said.label and words else ""
        claimed = own if own and _is_replaced(said._replace(value=own), words, course, True) else ""
        for at in reversed(recent if words else []):
            above, value = kept[at], raw_text(kept[at].value)
            is_next = at == len(kept) - 1 and not (said.label and said.weight > Weight.MENTIONED)
            is_sure = is_next and ADOPTS.search(words) is not None
            is_free = not claimed or claimed == value or _OF_SEVERAL.search(words)
            if is_free and words not in value and _is_replaced(above, words, course, is_sure):
                kept[at] = above._replace(value=f"{value.rstrip('.,;')}, {rest}")
                is_taken, claimed = not said.label, value
            # The value further up gets this one too, which shows that the words may not be its own.
            rest = f"{above.label} = {value}, {rest}"
        if not is_taken:
            kept.append(said)
    return kept


def _is_replaced(above: Said, words: str, course: Course, is_sure: bool) -> bool:
    steps = [match.named for match in course.steps_named(above.label).values()]
    if steps and is_sure and REJECTS.match(words):
        return True
    value = raw_text(above.value)
    return any(
        isinstance(step, Step) and may_replace(words, value, step, by_rounding=not is_sure)
        for step in steps
    )
