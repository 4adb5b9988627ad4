"""How well a number serves as a size that the student chooses."""

from __future__ import annotations

from grader.notes.matching.targets import Target
from grader.notes.mentions.context import NEAR
from grader.notes.mentions.mention import Mention
from solver.values import Value

_SIZE_ROLES = {
    "smaller": {"side", "width", "thickness", "smaller"},
    "larger": {"side", "depth", "length", "larger"},
    "side": {"side", "width", "depth", "length"},
}
_SIZES = frozenset().union(*_SIZE_ROLES.values())


def suits_role(mention: Mention, target: Target) -> bool:
    if mention.role in _SIZE_ROLES:
        is_a_size = target.is_choice or target.place is None
        return is_a_size and not target.terms.isdisjoint(_SIZES)
    if mention.role == "count":
        return "number" in target.terms and bool(target.terms & {"bar", "tendon"})
    return not mention.role or mention.role in target.terms


def as_choice(mention: Mention, target: Target, value: Value) -> float:
    weight = 0.8 * mention.is_adopted - 0.8 * bool(mention.operands) + 1.2 * bool(mention.role)
    if mention.is_bound or mention.is_compared:
        is_named = mention.symbol and not mention.symbol.is_a_bound
        weight -= 1.0 if is_named and not mention.letters else 3.0
    elif mention.letters and not mention.symbol:
        weight -= 2.0
    if target.sizes and isinstance(value, float):
        if target.admits(value):
            weight += 0.8
        else:
            low, high = target.options[0], target.options[-1]
            weight -= 1.0 if low * 0.7 <= value <= high * 1.4 else 3.5
    if mention.role in _SIZE_ROLES and target.terms.isdisjoint(_SIZE_ROLES[mention.role]):
        weight -= 0.5
    if mention.role in _SIZE_ROLES and "section" not in target.terms:
        weight += 1.2 * mention.terms.get("section", 0.0)
    if mention.terms.get("secondary", 0.0) >= NEAR and "secondary" not in target.terms:
        weight -= 3.0
    if "stirrup" in target.terms and mention.role and "stirrup" not in mention.terms:
        weight -= 3.5 if mention.is_of_a_set else 1.0
    return weight
