"""From a task, as a course has adapted it, to what JSON can hold. Figures are left out."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import astuple
from typing import Any, TypeAlias

from solver.domains import AnyNumber, Bars, Catalogue, Domain, Multiples, Sizes, Words
from solver.expr import Apply, Const, Expr, Op, Var
from solver.functions import Equation
from solver.lookups import Reading
from solver.steps import Choice, Formula, Given, Named, Requirement, Rule, Step
from solver.tables import Column, Table
from solver.task import Task
from solver.units import Dimension, Unit
from solver.values import Item, Value

Record: TypeAlias = dict[str, Any]


def record_of(task: Task) -> Record:
    return Recorder(task).record()


class Recorder:
    def __init__(self, task: Task) -> None:
        self._task = task
        # What only Python can express is recorded by its symbol and its place among namesakes.
        self.functions: dict[str, list[Op]] = {}
        self._trees: dict[Expr, Any] = {}

    def record(self) -> Record:
        task, tree = self._task, self._tree
        return {
            "id": task.id,
            "title": task.title,
            "tables": {name: self._table(table) for name, table in task.tables.items()},
            "settings": {
                id: self._named(one) | {"value": one.plain(task.constants[id]), "fixed": one.fixed}
                for id, one in task.settings.items()
            },
            "givens": {id: self._given(one) for id, one in task.givens.items()},
            "program": [self._entry(one) for one in task.program],
            "mistakes": {
                id: {
                    "text": one.text,
                    "formulas": {step: tree(wrong) for step, wrong in one.formulas.items()},
                    "ignores": self._rules(one.ignores),
                }
                for id, one in task.mistakes.items()
            },
            "advice": [[a.on.id, tree(a.condition), a.text, a.followed] for a in task.advice],
            "leeways": [
                [one.constant.id, tree(one.least), tree(one.most), one.text, one.part]
                for one in task.leeways
            ],
            "alike": [[one.id for one in group] for group in task.look_alikes],
            "parts": [[part.id, part.title] for part in task.parts],
            "checkpoints": list(task.checkpoint_ids),
            "feasible": task.feasible_id,
        }

    def _table(self, table: Table) -> Record:
        return {
            "title": table.title,
            "standing": table.standing,
            "columns": [list(astuple(column)) for column in table.columns],
            "across": list(astuple(table.across)) if table.across else None,
            "rows": [_cells(table, row) for row in self._task.constants[table.id]],
        }

    def _named(self, named: Named) -> Record:
        return {
            "title": named.title,
            "symbol": named.symbol,
            "unit": _unit(named.unit),
            "kind": named.kind,
            "domain": _domain(named.domain),
        }

    def _given(self, given: Given) -> Record:
        own = {"default": given.default, "prescribes": given.prescribes}
        return self._named(given) | own | {"derived": self._tree(given.derived)}

    def _entry(self, entry: Step | Requirement) -> Record:
        tree = self._tree
        if isinstance(entry, Requirement):
            on = "" if entry.on is None else entry.on.id
            (rule,) = self._rules([entry.rule])
            return {"rule": rule, "on": on, "reference_only": entry.reference_only}
        record = self._named(entry) | {
            "id": entry.id,
            "part": entry.part,
            "role": entry.role,
            "when": tree(entry.when),
            "tolerance": list(astuple(entry.tolerance)),
        }
        if isinstance(entry, Formula):
            formulas = [tree(one) for one in (entry.formula, *entry.also)]
            return record | {"formulas": formulas, "either_sign": entry.either_sign}
        assert isinstance(entry, Choice)
        return record | {
            "rules": self._rules(entry.rules),
            "optional": entry.optional,
            "usual": _domain(entry.usual),
            "pick": tree(entry.pick),
            "prefer": self._rules(entry.prefer),
            "order": [tree(key) for key in entry.order],
            "cost": tree(entry.cost),
        }

    def _rules(self, rules: Iterable[Rule]) -> list[Any]:
        return [[self._tree(rule.condition), rule.text, rule.safety] for rule in rules]

    def _tree(self, node: Expr | None) -> Any:
        """An id, or a list: the kind of node, its detail, its dimension and kind, its children."""
        if node is None:
            return None
        if isinstance(node, Var):
            return node.id
        if isinstance(node, Const):
            return ["const", node.number, _unit(node.unit), node.symbol]
        if node not in self._trees:
            head = self._op(node.op) if isinstance(node, Apply) else ["either", None]
            about = [_dimension(node.dimension), node.kind]
            self._trees[node] = [*head, *about, *map(self._tree, node.args)]
        return self._trees[node]

    def _op(self, op: Op) -> list[Any]:
        detail: Any = op.detail
        if op.name == "function":
            namesakes = self.functions.setdefault(detail, [])
            namesakes += [] if op in namesakes else [op]
            detail = [detail, namesakes.index(op)]
        elif op.name == "first_row":
            detail = [detail[1].name, *detail[2:]]
        elif isinstance(detail, Reading):
            columns = [one.name if one else None for one in (detail.along, detail.result)]
            detail = [*columns, list(detail.clamp), list(detail.between)]
        elif isinstance(detail, Equation):
            detail = [detail.unknown.symbol, self._tree(detail.residual)]
        elif isinstance(detail, Column):
            detail = list(astuple(detail))
        elif isinstance(detail, Unit | Table):
            detail = detail.name
        return [op.name, detail]


def _cells(table: Table, row: Item) -> list[Value]:
    cells = ((column, row.properties[column.name]) for column in table.columns)
    return [c.unit.from_si(value) if isinstance(value, float) else value for c, value in cells]


def _unit(unit: Unit) -> list[Any]:
    return [unit.name, unit.factor, _dimension(unit.dimension)]


def _dimension(dimension: Dimension) -> str:
    return ",".join(f"{base} {power}" for base, power in dimension.powers)


def _domain(domain: Domain | None) -> list[Any] | None:
    if domain is None:
        return None
    name = type(domain).__name__
    if isinstance(domain, Multiples) and type(domain) in (Multiples, AnyNumber):
        return [name, domain.step, domain.unit.name, list(domain.between)]
    if type(domain) is Sizes:
        return [name, list(domain.numbers), domain.unit.name]
    if type(domain) is Words:
        return [name, {word: list(others) for word, others in domain.words.items()}]
    if type(domain) is Bars:
        return [name, list(domain.counts), list(domain.diameters)]
    if type(domain) is Catalogue:
        return [name, *(table.name for table in domain.tables)]
    return ["own", name]
