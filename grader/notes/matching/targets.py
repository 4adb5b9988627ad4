"""What a value in a note could be: a step, a given, a constant, or an entry of a table."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from grader.notes.mentions.prose import NAME_STEM
from grader.notes.naming.glossary import BY_THE_WAY
from grader.notes.naming.symbols import Symbol, symbol_of
from grader.notes.naming.words import RIVALS, folded, spelt_words, terms_in
from grader.reading.names import Names
from solver.domains import AnyNumber, Sizes, Words
from solver.expr import INEQUALITIES, Apply, Branch, Const, Expr
from solver.steps import EXACT, Choice, Formula, Given, Named, Requirement, Step
from solver.tables import Column
from solver.task import Task
from solver.units import unit

# Among `labels`, what stands in place of an id for the title of a part, and of the task.
PART, TASK = "part:", "task:"
_MOST_READERS = 12
_LOOK_UPS = frozenset(("property", "interpolate", "interpolate2", "root", "first_row"))


@dataclass(eq=False)
class Target:
    named: Named
    # The step's place in the task; None for a given, a constant or a table's column.
    place: int | None = None
    # Its own symbol first.
    symbols: list[Symbol] = field(default_factory=list)
    titles: list[frozenset[str]] = field(default_factory=list)
    title_weights: list[float] = field(default_factory=list)
    terms: frozenset[str] = frozenset()
    # Each of its terms that has opposites, with those.
    rivals: list[tuple[str, frozenset[str]]] = field(default_factory=list)
    words: frozenset[str] = frozenset()
    names: Names | None = None
    # The leaves of its formula: what is named, properties of what is named, and plain numbers.
    inputs: list[Expr] = field(default_factory=list)
    steps: list[str] = field(default_factory=list)
    input_symbols: list[Symbol] = field(default_factory=list)
    is_look_up: bool = False
    has_branches: bool = False
    has_root: bool = False
    subtracts: bool = False
    is_rounded: bool = False

    def __post_init__(self) -> None:
        self.id = self.named.id
        self.is_choice = isinstance(self.named, Choice)
        self.is_given = isinstance(self.named, Given)
        self.part = self.named.part if isinstance(self.named, Step) else ""
        self.is_asked = isinstance(self.named, Step) and self.named.role == "answer"
        is_exact = isinstance(self.named, Step) and self.named.tolerance == EXACT
        self.is_count = is_exact and not self.named.unit.name

        self.sizes = self.named.domain if isinstance(self.named.domain, Sizes) else None
        self.options = sorted(self.sizes.options({})) if self.sizes else []

    @property
    def may_be_settled(self) -> bool:
        """Whether a value that is worked out may then be rounded or capped, and adopted so."""
        return self.is_choice or self.has_branches or self.is_rounded

    def admits(self, value: float) -> bool:
        """Whether the size is one that may be chosen at all."""
        if isinstance(self.sizes, AnyNumber):
            return self.sizes.admits(value, {})
        at = bisect_left(self.options, value * (1 - 1e-9))
        return at < len(self.options) and math.isclose(self.options[at], value)


class Targets:
    def __init__(self, task: Task, labels: Mapping[str, str]) -> None:
        self.task = task
        titles: dict[str, list[str]] = defaultdict(list)
        for title, ids in labels.items():
            for id in ids.split():
                titles[id].append(title)
        places = {id: place for place, id in enumerate(task.steps)}
        self.by_id = {
            id: _target(task, named, places.get(id), titles[id]) for id, named in task.named.items()
        }
        self.steps = [self.by_id[id] for id in task.steps]
        self.all = [*self.by_id.values(), *_columns(task)]
        self.all += _by_the_way(self.all)
        self.titles = [terms_in(title) for title in (task.title, *titles[TASK])]
        self.parts = {
            part.id: [terms_in(title) for title in (part.title, *titles[PART + part.id])]
            for part in task.parts
        }
        counts = Counter(term for target in self.all for term in target.terms)
        scale = math.log(len(self.all) + 2)
        # A word that few titles share says more.
        self.weights = {term: 1.4 - math.log(n) / scale for term, n in counts.items()}
        for target in self.all:
            # Telling words that nothing else shares are as good as a title.
            told = map(terms_in, target.named.aliases.words)
            target.titles += [terms for terms in told if any(counts[term] == 1 for term in terms)]
            target.title_weights = [sum(map(self.weights.__getitem__, t)) for t in target.titles]
        self.dimensions = Counter(target.named.dimension for target in self.steps)
        # The steps that the task's rules and checks compare with each other.
        self.compared: dict[str, set[str]] = defaultdict(set)
        for one, other in _comparisons(task):
            self.compared[one].add(other)
            self.compared[other].add(one)
        # The steps whose formulas read each step.
        self.readers: dict[str, list[str]] = defaultdict(list)
        for target in self.steps:
            for id in task.parents[target.id]:
                self.readers[id].append(target.id)
        self.option_stems = frozenset(_option_stems(task))

    def nearest_readers(self, id: str, stated: Container[str]) -> list[str]:
        """The stated steps that read this one, directly or through the task's own working."""
        found, waiting, seen = [], list(self.readers.get(id, ())), set()
        while waiting:
            if (reader := waiting.pop()) in seen:
                continue
            seen.add(reader)
            if reader in stated:
                found.append(reader)
            elif not self.by_id[reader].is_asked and len(seen) < _MOST_READERS:
                waiting += self.readers.get(reader, ())
        return found


def targets_of(task: Task, labels: Mapping[str, Mapping[str, str]]) -> Targets:
    return _cached(task, tuple(labels.get(task.id, {}).items()))


@lru_cache(maxsize=64)
def _cached(task: Task, labels: tuple[tuple[str, str], ...]) -> Targets:
    return Targets(task, dict(labels))


def _target(task: Task, named: Named, place: int | None, titles: list[str]) -> Target:
    target = Target(named, place)
    spellings = [named.symbol, *named.aliases.symbols]
    target.titles = [terms for title in (named.title, *titles) if (terms := terms_in(title))]
    said = " ; ".join((named.title, *titles, *named.aliases.words))
    target.terms = frozenset().union(*target.titles, *map(terms_in, named.aliases.words))
    target.rivals = [(t, RIVALS[t] - target.terms) for t in sorted(target.terms & RIVALS.keys())]
    target.words = frozenset(spelt_words(said))
    if isinstance(named, Step) and named.kind in ("item", "text"):
        target.names = Names(named, task.constants)
    if isinstance(named, Formula):
        trees = (named.formula, *named.also)
        nodes = [node for tree in trees for node in tree.walk()]
        operators = {node.op.name for node in nodes if isinstance(node, Apply)}
        target.inputs = list({str(leaf): leaf for t in trees for leaf in _leaves(t)}.values())
        target.steps = [leaf.id for leaf in target.inputs if isinstance(leaf, Step)]
        target.is_look_up = _is_look_up(named.formula)
        target.has_branches = bool(operators & {"min", "max"}) or Branch in map(type, nodes)
        target.is_rounded = bool(operators & {"round_up", "round_down", "floor", "ceil"})
        target.subtracts = "sub" in operators
        target.has_root = bool(operators & {"sqrt", "cbrt"})
        if column := _column_of(named.formula):
            spellings.append(column.symbol)
        names = (name for leaf in target.inputs for name in _spellings(leaf))
        target.input_symbols = list(dict.fromkeys(filter(None, map(symbol_of, names))))
    if named.kind == "number":
        target.symbols = list(dict.fromkeys(filter(None, map(symbol_of, spellings))))
    return target


def _is_look_up(tree: Expr) -> bool:
    if isinstance(tree, Branch):
        return all(_is_look_up(arg) or not arg.args for arg in tree.args[1:])
    return isinstance(tree, Apply) and tree.op.name in _LOOK_UPS


def _leaves(node: Expr) -> Iterator[Expr]:
    if isinstance(node, Named | Const) or _column_of(node):
        if node.kind == "number":
            yield node
        return
    for arg in node.args[1:] if isinstance(node, Branch) else node.args:
        yield from _leaves(arg)


def _column_of(node: Expr) -> Column | None:
    detail = node.op.detail if isinstance(node, Apply) else None
    return detail if isinstance(detail, Column) else None


def _spellings(leaf: Expr) -> tuple[str, ...]:
    if isinstance(leaf, Named):
        return (leaf.symbol, *leaf.aliases.symbols)
    column = _column_of(leaf)
    return (column.symbol,) if column else ()


def _columns(task: Task) -> Iterator[Target]:
    """R_b and W_x are copied from tables, and must not be taken for steps that look like them."""
    seen = set()
    for table in task.tables.values():
        for column in table.columns:
            symbol = None if column.text else symbol_of(column.symbol)
            if symbol and symbol.indices and symbol not in seen:
                seen.add(symbol)
                named = Named(f"{table.name}:{column.name}", "", "", column.unit, "number")
                yield Target(named, symbols=[symbol])


def _by_the_way(targets: list[Target]) -> list[Target]:
    taken = {symbol for target in targets for symbol in target.symbols}
    return [
        Target(Named(f":{name}", "", "", unit(unit_name), "number"), symbols=[symbol])
        for name, unit_name in BY_THE_WAY
        if (symbol := symbol_of(name)) and symbol not in taken
    ]


def _comparisons(task: Task) -> Iterator[tuple[str, str]]:
    trees = [tree for step in task.steps.values() for tree in step.expressions()]
    trees += [entry.rule.condition for entry in task.program if isinstance(entry, Requirement)]
    for node in (node for tree in trees for node in tree.walk()):
        if isinstance(node, Apply) and node.op in INEQUALITIES:
            one, other = node.args
            if isinstance(one, Named) and isinstance(other, Named):
                yield one.id, other.id


def _option_stems(task: Task) -> Iterator[str]:
    for step in task.steps.values():
        if isinstance(step.domain, Words):
            for word, spellings in step.domain.words.items():
                yield from (folded(name)[:NAME_STEM] for name in (word, *spellings))
