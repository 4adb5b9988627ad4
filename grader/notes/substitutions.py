"""Operands that are not the values that the student found above, or was given."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from grader.notes.findings import Remark, StepReading
from grader.notes.matching.note import MatchedNote
from grader.notes.matching.targets import Target
from grader.notes.mentions.mention import Mention, figures_of, is_rounding_of, same_figures
from grader.notes.naming.symbols import Symbol, symbol_of
from grader.notes.working import Number, operands_of
from solver.steps import Given, Named
from solver.text import _

# Changes of unit that are no power of ten.
_CONVERSIONS = (("N|Pa|kg", 9.81), (r"\b(h|min)\b", 60), (r"\bh\b", 3600), ("deg", 57.296))
_WELL_NAMED = 6.0


@dataclass(frozen=True)
class _Input:
    named: Named
    value: float
    text: str
    symbol: Symbol | None
    # None for a given.
    line: int | None


def operand_remarks(note: MatchedNote, readings: Mapping[str, StepReading]) -> Iterator[Remark]:
    if not note.document.keeps_formulas:
        return
    for id, outcome in note.outcomes.items():
        mention, target = outcome.version.best.mention, note.targets.by_id[id]
        if id not in readings or readings[id].doubt or target.is_look_up or not mention.chain:
            continue
        inputs = list(_inputs(note, target, mention, readings))
        for lost, operand in _replaced(note, mention, target, inputs):
            put_in = operand.text.replace("{", "").replace("}", "")
            if lost.line is None:
                message = _(
                    "{operand} is put in for {name}, but your given is {value}.",
                    operand=put_in,
                    name=lost.named.mention,
                    value=lost.text,
                )
            else:
                message = _(
                    "{operand} is put in for {name}, but above you found {value}.",
                    operand=put_in,
                    name=lost.named.mention,
                    value=lost.text,
                )
            yield Remark(mention.chain.numbers.line if mention.chain.numbers else 0, message, id)


def _inputs(
    note: MatchedNote, target: Target, mention: Mention, readings: Mapping[str, StepReading]
) -> Iterator[_Input]:
    for leaf in target.inputs:
        if isinstance(leaf, Given) and isinstance(value := note.known.get(leaf.id), float):
            number = leaf.unit.from_si(value)
            yield _Input(leaf, number, f"{number:g}", symbol_of(leaf.symbol), None)
        elif isinstance(leaf, Named) and leaf.id in note.outcomes and leaf.id in readings:
            outcome = note.outcomes[leaf.id]
            stated = outcome.version.best.mention
            # That this very line passes a value over puts it in doubt, however well it is named.
            is_named = outcome.version.weight > _WELL_NAMED and not outcome.others
            if (
                stated.number
                and stated.place < mention.place
                and (is_named or not readings[leaf.id].doubt)
            ):
                symbol = stated.symbol or symbol_of(leaf.symbol)
                yield _Input(leaf, stated.number.value, stated.text, symbol, stated.line)


def _replaced(
    note: MatchedNote, mention: Mention, target: Target, inputs: list[_Input]
) -> Iterator[tuple[_Input, Number]]:
    """Each input that is nowhere among the numbers, with the number that stands in its place."""
    assert mention.chain is not None
    pairs = operands_of(mention.chain)
    # Factors may be put in in another order than the formula's.
    numbers = [number for _symbol, number in pairs] or mention.operands
    lost = [x for x in inputs if not any(is_rounding_of(n, x.value) for n in numbers)]
    if mention.chain.numbers is None:
        return
    if pairs:
        for input in lost:
            put_in = [n for symbol, n in pairs if symbol_of(symbol.text) == input.symbol]
            is_elsewhere = any(
                same_figures(n, input.value) and figures_of(n) > 1 for n in mention.operands
            )
            if put_in and not is_elsewhere and not _is_converted(put_in[0], input):
                yield input, put_in[0]
        return
    # With no formula in symbols, only a value of an abandoned trial is told for certain.
    for input in lost:
        outcome = note.outcomes.get(input.named.id)
        trials = (
            [v.first.number for v in outcome.others if v.is_stale or v.is_rejected]
            if outcome
            else []
        )
        for operand in mention.operands:
            is_old = any(trial and is_rounding_of(operand, trial.value) for trial in trials)
            is_another = any(is_rounding_of(operand, other.value) for other in inputs)
            if is_old and not is_another and figures_of(operand) > 1 and not target.has_branches:
                yield input, operand


def _is_converted(operand: Number, input: _Input) -> bool:
    factors = (f for units, f in _CONVERSIONS if re.search(units, input.named.unit.name))
    return any(
        is_rounding_of(operand, input.value * f**power) for f in factors for power in (1, -1)
    )
