"""What kind of value a step is, as far as that settles which of two numbers answers it."""

from __future__ import annotations

import re

from solver.expr import Apply
from solver.steps import Choice, Formula, Named, Step

_LIMITING = ("min", "max", "round_up", "round_down", "floor", "ceil")
_A_REQUIREMENT = re.compile(
    r"(?:\b|_)(?:req|min|max|required|needed|least|greatest|minimum|estimate)(?:\b|_)", re.I
)
_DIAMETER = re.compile("diameter|д[іи]аметр", re.IGNORECASE)
_SPACING = re.compile(r"\b(?:spacing|pitch|крок|шаг)", re.IGNORECASE)
_A_TRIAL = re.compile(r"(?:\b|_)(?:trial|first|estimate|est|assumed|preliminary)(?:\b|_)", re.I)


def is_adopted(step: Step) -> bool:
    """A size is what was adopted, and so is a value that the method limits or rounds."""
    if not isinstance(step, Formula):
        return True
    node = step.formula
    while isinstance(node, Apply) and node.op.name == "with_unit":
        node = node.args[0]
    return isinstance(node, Apply) and node.op.name in _LIMITING


def is_a_requirement(step: Step) -> bool:
    """What is adopted after it, as after the steel required, is another quantity."""
    return isinstance(step, Formula) and bool(_A_REQUIREMENT.search(f"{step.id} {step.title}"))


def is_a_diameter(step: Step) -> bool:
    return (
        isinstance(step, Choice) and step.unit.name == "mm" and bool(_DIAMETER.search(step.title))
    )


def names_another_size(words: str, step: Step) -> bool:
    """Whether the words speak of a spacing or a diameter, and the step is not one."""
    return any(kind.search(words) and not kind.search(step.title) for kind in (_SPACING, _DIAMETER))


def is_a_trial(step: Named) -> bool:
    return bool(_A_TRIAL.search(f"{step.id} {step.title}"))
