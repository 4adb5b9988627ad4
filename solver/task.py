"""A task: a graph of steps, written once, from which everything else is derived."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from operator import itemgetter
from typing import Any, TypeAlias, get_args

from solver.commentary import Advice, Figure, Leeway, Part, Place, Question, Schedule
from solver.domains import Catalogue, Domain
from solver.drawing import Drawing
from solver.errors import DefinitionError
from solver.expr import Const, Expr, Operand, as_expr, condition
from solver.graph import must_be_one_of, must_be_text
from solver.inputs import Inputs
from solver.origins import author_line
from solver.steps import (
    EXACT,
    Aliases,
    Choice,
    Formula,
    Mistake,
    Named,
    Requirement,
    Role,
    Rule,
    Setting,
    Step,
    Tolerance,
)
from solver.tables import Table
from solver.text import _
from solver.units import unit as resolve

Rules: TypeAlias = Callable[[Choice], Sequence[Rule | Expr]]
_COURSE_TOLERANCE = Tolerance()


class Task(Inputs):
    """Texts are English and are translated when shown; a task in one language keeps its own.

    `summary` tells the student what to do. `basis` names the code that the method follows.
    `limits` and `departures` (from the method as commonly printed) are for the teacher.
    """

    # The calculation

    def step(
        self,
        id: str,
        formula: Operand,
        unit: str = "",
        title: str = "",
        *,
        symbol: str | None = None,
        tolerance: Tolerance = _COURSE_TOLERANCE,
        also: Sequence[Operand] = (),
        note: str = "",
        role: Role = "answer",
    ) -> Formula:
        """A formula or a look-up; with a comparison for its formula, a check."""
        must_be_text(id, id, unit, title)
        tree = as_expr(formula)
        if symbol is None and tree.kind != "number":
            symbol = ""
        if not isinstance(tolerance, Tolerance) or not 0 <= (tolerance.relative or 0) < 1:
            raise DefinitionError(
                _("{step}: a tolerance of 2 % is written Tolerance(0.02).", step=id)
            )
        step = Formula(id, title, symbol, resolve(unit), tree.kind)
        step.formula = self._fitting(step, tree)
        step.also = tuple(self._fitting(step, other) for other in also)
        step.tolerance, step.role = tolerance, role
        self._add_step(step, note)
        return step

    def let(
        self, id: str, formula: Operand, unit: str = "", title: str = "", symbol: str | None = None
    ) -> Formula:
        """Name a part of a longer formula. It is shown in the working but never asked for."""
        return self.step(id, formula, unit, title, symbol=symbol, role="working")

    def check(self, id: str, test: Expr, title: str = "", *, note: str = "") -> Formula:
        """A yes or no that must follow from the student's own numbers."""
        return self.step(id, condition(test), "", title, note=note)

    def choose(
        self,
        id: str,
        among: Domain | Table,
        title: str = "",
        *,
        symbol: str | None = None,
        where: Rules | None = None,
        pick: Operand | None = None,
        prefer: Rules | None = None,
        usual: Domain | None = None,
        advised: Rules | None = None,
        order: Callable[[Choice], Expr | Sequence[Expr]] | None = None,
        cost: Callable[[Choice], Expr] | None = None,
        lightest: str = "",
        optional: bool = False,
        note: str = "",
        role: Role = "answer",
    ) -> Choice:
        """A design choice: any option that meets `where` and lets the design be finished.

        The reference tries `pick` first, then the options in rising `order`, and passes over
        those that fail `prefer`. When a later step fails it comes back for the next one.
        It keeps to the `usual` options, if they are named, and to the rules of thumb in
        `advised`; a student who breaks one of those is told so, and loses nothing.
        A student whose choice has several times the `cost` it needs is told so.
        `lightest` names a column that serves as both `order` and `cost`.
        """
        must_be_text(id, id, title)
        if not isinstance(among, Domain | Table):
            raise DefinitionError(
                _(
                    '{step}: choose among a table, Bars, Multiples or Sizes([10, 12], "mm").',
                    step=id,
                )
            )
        if lightest:
            order, cost = order or itemgetter(lightest), cost or itemgetter(lightest)
        domain = Catalogue(among) if isinstance(among, Table) else among
        if symbol is None and domain.kind != "number":
            symbol = ""
        choice = Choice(id, title, symbol, domain.unit, domain.kind)
        choice.domain, choice.tolerance, choice.role = domain, EXACT, role
        choice.rules = _rules(where, choice)
        thumb = _rules(advised, choice)
        choice.prefer, choice.usual = (*_rules(prefer, choice), *thumb), usual
        choice.pick = None if pick is None else self._fitting(choice, pick)
        keys = order(choice) if order else ()
        choice.order = (keys,) if isinstance(keys, Expr) else tuple(keys)
        choice.cost, choice.optional = cost(choice) if cost else None, optional
        self._add_step(choice, note)
        self._adopt(id, *choice.steering())
        self.advice += [Advice(choice, rule.condition, rule.text, True) for rule in thumb]
        return choice

    def require(
        self,
        test: Expr,
        text: str = "",
        *,
        safety: bool = False,
        on: Choice | None = None,
        reference_only: bool = False,
    ) -> Rule:
        """A rule that earlier choices must meet; where no choice bears on it, a limit on givens.

        It is printed with the choice `on`, by default the last one that it rests on.
        """
        must_be_text("require", text)
        if self._branch is not None:
            test = ~self._branch | test
        self._adopt(text or self.id, test)
        rule, behind = Rule(test, text, safety), self.behind(test)
        choices = [s for s in self.steps.values() if isinstance(s, Choice) and s.id in behind]
        if on is None and choices:
            on = choices[-1]
        self.program.append(Requirement(rule, on, reference_only))
        return rule

    @contextmanager
    def only_if(self, test: Expr) -> Iterator[None]:
        """The steps and requirements written inside apply only where `test` holds."""
        outer = self._branch
        self._branch = condition(test) if outer is None else outer & test
        try:
            yield
        finally:
            self._branch = outer

    def feasible(self, id: str, title: str) -> None:
        """Report a design that cannot be finished as a step with the value no, not as an error."""
        self.feasible_id = self.step(id, Const(True), "", title, role="key").id

    # Marking and variants

    def mistake(
        self,
        id: str,
        text: str,
        formulas: Mapping[Formula, Operand] | None = None,
        *,
        ignores: Sequence[Rule] = (),
    ) -> None:
        """Name a slip. `text` is the one sentence that the student reads.

        Naming it again extends it to more steps and rules.
        """
        pairs = {} if formulas is None else formulas
        if not isinstance(pairs, Mapping) or not all(isinstance(key, Formula) for key in pairs):
            raise DefinitionError(
                _(
                    "{step}: a mistake gives each step its wrong formula, as in {example}.",
                    step=id,
                    example="{M: q * L**2 / 12}",
                )
            )
        must_be_text(id, id, text)
        trees = {step.id: _unfolded(step, as_expr(formula)) for step, formula in pairs.items()}
        for step_id, tree in trees.items():
            order = list(self.steps)
            self._adopt(id, tree, later=order[order.index(step_id) :])
        earlier = self.mistakes.get(id, Mistake(id, text))
        trees, rules = {**earlier.formulas, **trees}, (*earlier.ignores, *ignores)
        self.mistakes[id] = Mistake(id, text, trees, rules)
        self.origins[self.mistakes[id]] = author_line()

    def alike(self, *quantities: Named) -> None:
        """Quantities that students mix up although their symbols differ."""
        self.look_alikes.append(quantities)

    def known_as(
        self,
        quantity: Named | str,
        *symbols: str,
        words: Sequence[str] = (),
        yes: Sequence[str] = (),
        no: Sequence[str] = (),
    ) -> None:
        """Other symbols and telling words by which a student's note may name a step or a given.

        `quantity` may be its id. `yes` and `no` are phrases that give a check's verdict.
        """
        id = quantity.id if isinstance(quantity, Named) else quantity
        must_be_one_of("known_as", "step", id, list(self.named))
        words, yes, no = ([one] if isinstance(one, str) else one for one in (words, yes, no))
        must_be_text(id, *symbols, *words, *yes, *no)
        old = self.named[id].aliases
        self.named[id].aliases = Aliases(
            (*old.symbols, *symbols), (*old.words, *words), (*old.yes, *yes), (*old.no, *no)
        )

    def advise(self, on: Step, test: Expr, text: str = "", *, followed: bool = False) -> None:
        """A comment where `test` fails. If it is `followed`, the reference keeps to it."""
        must_be_text(on.id, text)
        if followed:
            self.require(test, reference_only=True)
        self.advice.append(Advice(on, condition(test), text, followed))

    def allow(self, constant: Setting, *, least: Operand, most: Operand, text: str) -> None:
        """A student may work with their own value of `constant`, such as the cover for their bars.

        The limits may rest on later choices. The value is told from the answers.
        """
        must_be_text(constant.id, text)
        limits = self._fitting(constant, least), self._fitting(constant, most)
        self._adopt(constant.id, constant, *limits)
        self.leeways.append(Leeway(constant, *limits, text, self._part))

    def either_sign(self, *steps: Formula) -> None:
        """Steps that are right with either sign, as a hogging moment is."""
        for step in steps:
            step.either_sign = True

    def screen(self, test: Expr, text: str = "") -> None:
        """A condition that every generated variant meets."""
        must_be_text("screen", text)
        self._adopt(text or self.id, test)
        self.screens.append(Rule(test, text))

    def checkpoints(self, *steps: Step) -> None:
        """Once any are named, the form asks by default only for these and their choices."""
        for step in steps:
            must_be_one_of("checkpoints", "step", step.id, list(self.steps))
        self.checkpoint_ids.extend(step.id for step in steps)

    # Presentation

    def part(self, id: str, title: str) -> None:
        """Start a part: what is written next belongs to it. Naming it again resumes it."""
        must_be_text(id, id, title)
        if all(part.id != id for part in self.parts):
            self.parts.append(Part(id, title))
        self._part = id

    def note(self, text: str) -> None:
        """A convention that the method page prints."""
        must_be_text("note", text)
        self.notes.append((self._part, text))

    def show(self, *tables: Table) -> None:
        """Print tables that no formula reads, such as that of a function."""
        self._adopt(self.id, *tables)

    def figure(
        self, draw: Callable[[Mapping[str, Any]], Drawing], caption: str, place: Place = "sheet"
    ) -> None:
        must_be_text("figure", caption)
        must_be_one_of(f"“{caption}”", "place", place, get_args(Place))
        self.figures.append(Figure(draw, caption, place, self._part))

    def schedule(
        self,
        title: str,
        columns: Sequence[tuple[str, str]],
        rows: Sequence[Sequence[Expr | str | None]],
    ) -> None:
        must_be_text("schedule", title, *(text for column in columns for text in column))
        self.schedules.append(Schedule(title, columns, rows, self._part))

    def question(self, text: str, answer: str, *about: Step) -> None:
        """Asking the same question again ties it to more steps."""
        must_be_text("question", text, answer)
        steps = tuple(step.id for step in about)
        for index, earlier in enumerate(self.questions):
            if earlier.text == text:
                self.questions[index] = Question(text, earlier.answer, earlier.steps + steps)
                return
        self.questions.append(Question(text, answer, steps))


def _rules(rules: Rules | None, choice: Choice) -> tuple[Rule, ...]:
    if rules is None:
        return ()
    found = rules(choice)
    listed = [found] if isinstance(found, Rule | Expr) else found
    return tuple(rule if isinstance(rule, Rule) else Rule(rule) for rule in listed)


def _unfolded(step: Formula, wrong: Expr) -> Expr:
    """In `{M: M / 2}`, the second M stands for the right formula."""
    return wrong.replacing({step: step.formula}) if step.id in wrong.inputs else wrong
