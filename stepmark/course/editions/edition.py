"""An edition of a task's sheets: the method, constants and tables, and what was asked."""

from __future__ import annotations

from dataclasses import astuple, dataclass, replace
from typing import Any

from solver.records import (
    NotRestorableError,
    Record,
    changed_inputs,
    changed_steps,
    record_of,
    restored,
    with_recorded_inputs,
)
from solver.scheme import NEAREST_ROW, Scheme
from solver.steps import Tolerance
from solver.text import Message, _

# A longer list of steps would hide the rest of the warning.
_MOST_NAMED = 8


@dataclass(frozen=True, eq=False)
class Earlier:
    """An edition that is not today's. With no `scheme`, it cannot be marked by any more."""

    digest: str
    differences: list[Message | str]
    # Each changed setting's value then and now.
    values: list[Message]
    scheme: Scheme | None
    # Some of it was never stored: release 0.1.0 kept only a digest of tables and formulas.
    is_lost: bool = False


def edition_of(scheme: Scheme) -> Record:
    """Weights, carried credit and penalties are the teacher's policy, and not the sheet's."""
    steps = scheme.task.steps.values()
    return {
        "task": record_of(scheme.task),
        "asked": list(scheme.asked),
        "tolerances": {
            step.id: list(astuple(scheme.tolerance_of(step)))
            for step in steps
            if step.role == "answer"
        },
        "accept": list(scheme.accept),
        "decimal_comma": scheme.decimal_comma,
    }


def compared(digest: str, then: Record, now: Record, today: Scheme) -> Earlier | None:
    """None if nothing has changed that could cost a student who followed the sheet."""
    steps = changed_steps(then["task"], now["task"])
    inputs = changed_inputs(then["task"], now["task"])
    settings = [name for name in inputs if name in then["task"]["settings"]]
    found: list[Message | str] = [*settings, *then.get("lost", ())]
    found += [_("the table {name}", name=name) for name in inputs if name not in settings]
    if steps:
        found.append(_("the method for {steps}", steps=_some(steps)))
    if added := [id for id in now["asked"] if id not in then["asked"]]:
        found.append(_("the steps asked (added: {steps})", steps=_some(added)))
    if dropped := [id for id in then["asked"] if id not in now["asked"]]:
        found.append(_("the steps asked (dropped: {steps})", steps=_some(dropped)))
    narrowed = [
        id
        for id, old in then["tolerances"].items()
        if any(a > b for a, b in zip(old, now["tolerances"].get(id, old), strict=True))
    ]
    if narrowed:
        found.append(_("the tolerance of {steps}", steps=_some(narrowed)))
    if refused := [id for id in then["accept"] if id not in now["accept"]]:
        found.append(_("accept (dropped: {names})", names=refused))
    if then["decimal_comma"] != now["decimal_comma"]:
        found.append("decimal_comma")
    if not found:
        return None
    values = [_values(name, then, now) for name in settings]
    return Earlier(digest, found, values, _scheme(then, today, bool(steps)), "lost" in then)


def _values(name: str, then: Record, now: Record) -> Message:
    old, new = (one["task"]["settings"][name]["value"] for one in (then, now))
    return _("{name} was {old} and is now {new}.", name=name, old=old, new=new)


def _some(ids: list[str]) -> list[str]:
    return ids if len(ids) <= _MOST_NAMED else [*ids[:_MOST_NAMED], "…"]


def _scheme(then: Record, today: Scheme, has_own_method: bool) -> Scheme | None:
    """What the teacher has allowed since, such as a wider tolerance, holds for it too."""
    try:
        task = (restored if has_own_method else with_recorded_inputs)(then["task"], today.task)
    except NotRestorableError:
        return None
    answers = then["tolerances"]

    def tolerance(id: str) -> Tolerance:
        step = today.task.steps.get(id)
        other: Any = answers[id] if step is None else astuple(today.tolerance_of(step))
        return Tolerance(*map(max, answers[id], other))

    accepted = dict.fromkeys((*then["accept"], *today.accept))
    return replace(
        today,
        task=task,
        ask=tuple(then["asked"]),
        tolerances={id: tolerance(id) for id in answers},
        weights={id: weight for id, weight in today.weights.items() if id in answers},
        accept=tuple(id for id in accepted if id in task.mistakes or id == NEAREST_ROW),
        decimal_comma=then["decimal_comma"],
    )
