"""From a record back to a task that can be solved and marked. No stored text is ever run."""

from __future__ import annotations

import json
from fractions import Fraction
from typing import Any, TypeVar

from solver import expr, functions
from solver.commentary import Advice, Leeway, Part
from solver.domains import AnyNumber, Bars, Catalogue, Domain, Multiples, Sizes, Words
from solver.errors import StepmarkError
from solver.expr import Apply, Branch, Const, Expr, Op, Var
from solver.lookups import Reading, first_row, property_of, row_of
from solver.records.writing import Record, Recorder
from solver.steps import (
    Choice,
    Formula,
    Given,
    Mistake,
    Named,
    Requirement,
    Rule,
    Setting,
    Step,
    Tolerance,
)
from solver.tables import Column, Rows, Table
from solver.task import Task
from solver.units import Dimension, Unit

_N = TypeVar("_N", bound=Named)
_OPS = {
    op.name: op
    for op in (*vars(expr).values(), *vars(functions).values(), *functions.OF_PURE_NUMBER)
    if isinstance(op, Op)
}


class NotRestorableError(Exception):
    """The record needs a function or a kind of choice that today's task no longer has."""


def with_recorded_inputs(record: Record, today: Task) -> Task:
    """Today's method, figures and all, with the recorded settings and table rows."""
    settings, tables = record["settings"], record["tables"]
    rows = {name: _rows(today.tables[name], tables[name]) for name in tables.keys() & today.tables}
    values = {id: settings[id]["value"] for id in settings.keys() & today.settings}
    try:
        return today.adapted(values, rows)
    except StepmarkError as error:
        raise NotRestorableError from error


def restored(record: Record, today: Task) -> Task:
    """`today` lends what is code and so was not recorded, such as its Python functions."""
    try:
        return _Restored(record, today)
    except (LookupError, StepmarkError) as error:
        raise NotRestorableError from error


def _rows(table: Table, record: Record) -> Rows:
    header = [column[0] for column in record["columns"]]
    return table.parse([header, *record["rows"]], table.name)


def _dimension(text: str) -> Dimension:
    powers = (part.split() for part in text.split(",") if part)
    return Dimension(tuple((base, Fraction(power)) for base, power in powers))


def _unit(name: str, factor: float, dimension: str) -> Unit:
    return Unit(name, factor, _dimension(dimension))


class _Restored(Task):
    def __init__(self, record: Record, today: Task) -> None:
        super().__init__(record["id"], record["title"], today.summary, basis=today.basis)
        self.translations, self.variant_table = today.translations, today.variant_table
        self._today, self._recorder = today, Recorder(today)
        self._recorder.record()
        self._vars: dict[str, Var] = {}
        self._rules: dict[str, Rule] = {}
        self.parts = [Part(*part) for part in record["parts"]]
        self.checkpoint_ids, self.feasible_id = record["checkpoints"], record["feasible"]
        for name, table in record["tables"].items():
            self._restore_table(name, table)
        self._restore_inputs(record)
        for entry in record["program"]:
            if "rule" in entry:
                on = self.steps[entry["on"]] if entry["on"] else None
                assert on is None or isinstance(on, Choice)
                rule = self._rule(entry["rule"])
                self.program.append(Requirement(rule, on, entry["reference_only"]))
            else:
                self._restore_step(entry)
        self._restore_commentary(record)

    def _restore_table(self, name: str, record: Record) -> None:
        now = self._today.tables.get(name)
        self.tables[name] = table = Table(
            name,
            record["title"],
            [Column(*column) for column in record["columns"]],
            standing=record["standing"],
            rows=record["rows"],
            across=Column(*record["across"]) if record["across"] else None,
            aliases=None if now is None else now.aliases,
        )
        self._vars[table.id], self.constants[table.id] = table, table.rows

    def _restore_inputs(self, record: Record) -> None:
        for id, one in record["settings"].items():
            self.settings[id] = setting = self._register(self._named(Setting, id, one))
            setting.default, setting.fixed, setting.signed = one["value"], one["fixed"], True
            self.constants[id] = self.value_of(setting, one["value"])
        for id, one in record["givens"].items():
            self.givens[id] = given = self._register(self._named(Given, id, one))
            given.default, given.prescribes, given.signed = one["default"], one["prescribes"], True
            given.derived = self._optional(one["derived"])

    def _restore_step(self, record: Record) -> None:
        step: Step
        if "formulas" in record:
            step = self._named(Formula, record["id"], record)
            step.formula, *others = map(self._tree, record["formulas"])
            step.also, step.either_sign = tuple(others), record["either_sign"]
        else:
            step = self._named(Choice, record["id"], record)
            step.rules, step.optional = tuple(map(self._rule, record["rules"])), record["optional"]
            step.usual = self._domain(record["usual"], step.id, "usual")
            step.pick, step.cost = self._optional(record["pick"]), self._optional(record["cost"])
            step.prefer = tuple(map(self._rule, record["prefer"]))
            step.order = tuple(map(self._tree, record["order"]))
        step.role, step.tolerance = record["role"], Tolerance(*record["tolerance"])
        self._part, self._branch = record["part"], self._optional(record["when"])
        self._add_step(step, "")

    def _restore_commentary(self, record: Record) -> None:
        for id, one in record["mistakes"].items():
            formulas = {step: self._tree(tree) for step, tree in one["formulas"].items()}
            ignored = tuple(map(self._rule, one["ignores"]))
            self.mistakes[id] = Mistake(id, one["text"], formulas, ignored)
        self.look_alikes = [tuple(self.named[id] for id in group) for group in record["alike"]]
        for on, test, text, followed in record["advice"]:
            self.advice.append(Advice(self.steps[on], self._tree(test), text, followed))
        for id, least, most, text, part in record["leeways"]:
            limits = self._tree(least), self._tree(most)
            self.leeways.append(Leeway(self.settings[id], *limits, text, part))

    def _named(self, kind: type[_N], id: str, record: Record) -> _N:
        named = kind(id, record["title"], record["symbol"], _unit(*record["unit"]), record["kind"])
        named.domain = self._domain(record["domain"], id, "domain")
        self._vars[id] = named
        return named

    def _domain(self, record: list[Any] | None, id: str, attribute: str) -> Domain | None:
        match record:
            case ["Multiples" | "AnyNumber" as name, step, unit, between]:
                kind = Multiples if name == "Multiples" else AnyNumber
                return kind(step, unit, between=tuple(between))
            case ["Sizes", numbers, unit]:
                return Sizes(numbers, unit)
            case ["Words", words]:
                return Words(words)
            case ["Bars", counts, diameters]:
                return Bars(counts, diameters)
            case ["Catalogue", *names]:
                return Catalogue(*(self.tables[name] for name in names))
            case ["own", name]:
                now = getattr(self._today.named[id], attribute, None)
                if isinstance(now, Domain) and type(now).__name__ == name:
                    return now
                raise LookupError(name)
        return None

    def _rule(self, record: list[Any]) -> Rule:
        """A mistake names the rules that it ignores by identity."""
        key = json.dumps(record)
        if key not in self._rules:
            self._rules[key] = Rule(self._tree(record[0]), *record[1:])
        return self._rules[key]

    def _optional(self, record: Any) -> Expr | None:
        return None if record is None else self._tree(record)

    def _tree(self, record: Any) -> Expr:
        if isinstance(record, str):
            return self._vars[record]
        if record[0] == "const":
            return Const(record[1], _unit(*record[2]), record[3])
        name, detail, dimension, kind, *children = record
        args = tuple(map(self._tree, children))
        if name == "either":
            return Branch(*args)
        if name in _OPS:
            return Apply(_OPS[name], args, _dimension(dimension), kind)
        if name == "function":
            op = self._recorder.functions[detail[0]][detail[1]]
            return Apply(op, args, _dimension(dimension), kind)
        if isinstance(args[0], Table):
            return _read_in_table(name, detail, args[0], args, _dimension(dimension))
        if name == "root":
            symbol, residual = detail

            def with_unknown(unknown: Expr) -> Expr:
                assert isinstance(unknown, Var)
                self._vars[unknown.id] = unknown
                return self._tree(residual)

            return functions.root(with_unknown, args[0], args[1], symbol=symbol)
        if name == "property":
            return property_of(args[0], Column(*detail))
        return {"number_in": Expr.number_in, "with_unit": Expr.with_unit}[name](args[0], detail)


def _read_in_table(
    name: str, detail: Any, table: Table, args: tuple[Expr, ...], dimension: Dimension
) -> Expr:
    if name == "row":
        return row_of(table, args[1])
    if name == "first_row":
        return first_row(table, detail[0], detail[1], args[1], detail[2])
    along, result = (table.column(column) if column else None for column in detail[:2])
    reading = Reading(table, along, result, tuple(detail[2]), tuple(detail[3]))
    return Apply(reading.op(), args, dimension)
