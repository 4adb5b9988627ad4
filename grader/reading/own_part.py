"""The part of an entry that is the step's own, where it also gives or compares other values."""

from __future__ import annotations

import re

from grader.reading.numbers import result_of
from grader.reading.remarks import ADOPTS, closing_words
from grader.reading.roles import is_adopted
from grader.reading.spelling import spelt
from grader.reading.statements import Statement, is_one_statement, statements_in
from grader.reading.worded import may_replace
from solver.steps import Step
from solver.task import Task

# It stands for the label that the entry was given under.
_UNNAMED = "Ω_0"
_SIGN = re.compile("[=≈]")
_A_LIMIT = re.compile("m[ai][xn]|м[аиі](?:кс|н|х)|req|lim|adm|тр|доп|гр|більш|больш|мен[ьш]|than")
_LEADS_ON = re.compile(r"→|⇒|=>|->|\b(?:hence|звідси|звідки|отсюда|откуда)\b")


def own_parts(text: str, step: Step, task: Task) -> list[str]:
    """Of tidied text. Several have to agree, and with none nothing says which value is meant."""
    if not _SIGN.search(text) or is_one_statement(text):
        return [text]
    said = [one for one in statements_in(f"{_UNNAMED} = {text}") if re.search("[0-9∞]", one.text)]
    parts = _parts(text, said, step, task)
    words = closing_words(said[-1].text) if said and is_adopted(step) else ""
    if not words or len(parts) != 1 or words in parts[0]:
        return parts
    # The last words may go back to the step's value, past the one that they follow.
    is_past_a_limit = said[-1].is_limit and len(said) == 2
    if is_past_a_limit and words.rstrip(".").endswith(tuple(f" {one}" for one in said[-1].labels)):
        return []
    if not may_replace(words, parts[0], step, by_rounding=not is_past_a_limit):
        return parts
    return [f"{parts[0]}, {words}"] if is_past_a_limit else []


def _parts(text: str, said: list[Statement], step: Step, task: Task) -> list[str]:
    names = {spelt(step.id), spelt(step.symbol)}
    own = [one for one in said if names & set(map(spelt, one.labels))]
    if len(said) < 2 and not any(one.is_limit for one in own):
        return [text]
    if own:
        adopted = [one for one in own if ADOPTS.search(one.before)]
        return [one.text for one in adopted or own]
    others = {spelt(name) for id, named in task.named.items() for name in (id, named.symbol)}
    # Of a comparison, only the left side is ever taken unlabelled.
    left = [one for one in said if not one.is_limit]
    unknown = [one for one in said if not others & set(map(spelt, one.labels))]
    free = [one for one in unknown if not one.is_limit]
    if not free or len(said) > len(left) + 1 or _is_a_bound(free[0], unknown, step):
        return []
    first, last = free[0], free[-1]
    carries_on = not last.labels and last.text.startswith(result_of(first.text))
    is_alike = all(
        spelt(label[:1]).lower() == spelt(step.symbol[:1]).lower() for label in last.labels
    )
    if carries_on or _LEADS_ON.search(last.before) or (is_alike and ADOPTS.search(last.before)):
        return [last.text]
    if first.labels == (_UNNAMED,) or all(one.before.rstrip()[-1:] == "(" for one in free[1:]):
        # Further working with no name of its own may be where the answer is.
        return [one.text for one in free if one is first or not (one.labels or _is_aside(one))]
    return [one.text for one in free]


def _is_aside(statement: Statement) -> bool:
    return "(" in statement.before or _A_LIMIT.search(statement.before) is not None


def _is_a_bound(first: Statement, said: list[Statement], step: Step) -> bool:
    """For `N_Rd`, the 2075 of `2075 < N_сеч = 2325`: the right side may be the step's own."""
    letter = spelt(step.symbol[:1])
    limits = (one for one in said if one.is_limit and one.run == first.run)
    return first.labels == (_UNNAMED,) and any(
        spelt(label[:1]) == letter and (_A_LIMIT.search(step.id) or not _A_LIMIT.search(label))
        for one in limits
        for label in one.labels
    )
