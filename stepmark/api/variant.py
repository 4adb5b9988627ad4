"""Solving and checking one variant, with no course."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from grader.copying import CopySearch
from grader.reading import Raw, UnreadableError, read_number
from solver import solution as solving
from solver.errors import InputError, UnsolvableError
from solver.marks import Report
from solver.scheme import DEFAULT_TOLERANCE, Scheme
from solver.solution import Solution
from solver.task import Task
from solver.text import _
from solver.values import Plain
from stepmark.catalogue import find_task
from stepmark.notes.marking import mark_with_note
from stepmark.notes.record import Note
from stepmark.reporting.report_json import report_dict
from templates.language import Language

if TYPE_CHECKING:
    from grader.files import File


@dataclass(frozen=True)
class Checked:
    report: Report
    language: Language

    @property
    def score(self) -> float:
        return self.report.score

    @property
    def first_error(self) -> str | None:
        error = self.report.first_error
        return error.step.id if error else None

    def to_dict(self) -> dict[str, Any]:
        return report_dict(self.report, self.language)


def solve(
    task: str | Task, given: Mapping[str, Plain], *, settings: Mapping[str, Plain] | None = None
) -> Solution:
    """Every step of one variant. `given` may hold course settings too, such as load factors."""
    return solving.solve(*_variant(task, given, settings))


def _variant(
    task: str | Task, given: Mapping[str, Plain], settings: Mapping[str, Plain] | None
) -> tuple[Task, dict[str, Plain]]:
    found = _found(task) if isinstance(task, str) else task
    if not isinstance(given, Mapping):
        raise InputError(_("The givens must map each name to its value."))
    values = {name: _plain(found, name, v) for name, v in {**(settings or {}), **given}.items()}
    changed = {n: v for n, v in values.items() if n in found.settings or n in (settings or ())}
    adapted = _adapted(found, tuple(changed.items())) if changed else found
    return adapted, {n: v for n, v in values.items() if n not in changed}


def check(
    task: str | Task,
    given: Mapping[str, Plain],
    answers: Mapping[str, Raw] | Note,
    *,
    settings: Mapping[str, Plain] | None = None,
    language: str = "en",
    decimal_comma: bool = True,
    tolerance: float = DEFAULT_TOLERANCE,
    ask: Literal["default", "all"] | Collection[str] = "default",
    accept: Collection[str] = (),
) -> Checked:
    """Mark `answers`, which map step ids to numbers or to text as a student writes it.

    `decimal_comma` settles only whether `1,250` is one and a quarter. `tolerance` is a share.
    Answers that belong to another row of the manual's table earn no carried credit.
    """
    adapted, own = _variant(task, given, settings)
    solution = _solved(adapted, **{str(name): value for name, value in own.items()})
    asked = ask if isinstance(ask, str) else tuple(ask)
    scheme = _scheme(solution.task, asked, tolerance, tuple(accept), decimal_comma)
    note = None
    if isinstance(answers, Note):
        note, answers = answers, answers.answers
    if not isinstance(answers, Mapping):
        raise InputError(_("The answers must map each step's id to its value."))
    report = mark_with_note(scheme, solution, answers, note, language)
    if _copy_search(solution.task).source_of(report):
        report = mark_with_note(scheme, solution, answers, note, language, follow=False)
    return Checked(report, Language(language))


def read_note(
    task: str | Task,
    given: Mapping[str, Plain],
    file: Path | str | File,
    *,
    settings: Mapping[str, Plain] | None = None,
) -> Note | None:
    """What an explanatory note states, for `check`. None if the file is a form or a list."""
    from stepmark.files.disk import as_file
    from stepmark.notes.opening import open_note

    adapted, own = _variant(task, given, settings)
    opened = open_note(as_file(file), [adapted])
    return opened.read(_solved(adapted, **own).given) if opened else None


_found = lru_cache(maxsize=None)(find_task)
_copy_search = lru_cache(maxsize=64)(CopySearch)


@lru_cache(maxsize=256, typed=True)
def _solved(task: Task, /, **given: Plain) -> Solution:
    """A class hands in many attempts at few variants."""
    try:
        return solving.solve(task, given)
    except UnsolvableError:
        # Someone else's calculation may have a design that the key would never reach.
        with suppress(UnsolvableError):
            return solving.solve(task, given, any_design=True)
        raise


@lru_cache(maxsize=64)
def _adapted(task: Task, settings: tuple[tuple[str, Plain], ...]) -> Task:
    return task.adapted(dict(settings))


@lru_cache(maxsize=64)
def _scheme(
    task: Task,
    ask: Literal["default", "all"] | tuple[str, ...],
    tolerance: float,
    accept: tuple[str, ...],
    decimal_comma: bool,
) -> Scheme:
    return Scheme(task, ask, tolerance, accept=accept, decimal_comma=decimal_comma)


def _plain(task: Task, name: str, value: object) -> Plain:
    """A number may come as text, with a decimal comma or a unit."""
    named = task.named.get(name)
    if named is None or named.kind != "number" or not isinstance(value, str):
        return value if value is None or isinstance(value, int | float | str) else str(value)
    try:
        answer = read_number(value, named.unit, decimal_comma=True)
    except UnreadableError as error:
        raise InputError(_("{place}: {problem}", place=name, problem=error.message)) from None
    return value if answer is None or answer.value is None else named.unit.from_si(answer.value)
