"""Editions for the sheets of a format 1 course, from the little that was noted of them."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from grader.files import read_grids
from solver.errors import StepmarkError
from solver.records import Record
from solver.scheme import Scheme
from solver.tables import Table
from solver.task import Task
from stepmark.catalogue.fingerprints import fingerprints
from stepmark.course.editions.edition import edition_of
from stepmark.course.paths import SHEETS
from stepmark.course.storage.records import IssuedPaper, Sheet
from stepmark.course.storage.store import Store, edition_digest
from stepmark.files.digests import digest
from stepmark.files.disk import read_file


def adopt_printed_keys(folder: Path, store: Store, schemes: Mapping[str, Scheme]) -> None:
    for id, printed in store.printed_keys.all().items():
        if id in schemes:
            papers = [paper for paper in store.papers() if paper.task == id]
            edition = _edition(schemes[id], printed, _asked(folder, store, papers, schemes[id]))
            key = edition_digest(edition)
            with store.transaction():
                store.add_edition(key, edition)
                for paper in papers:
                    store.save_sheet(Sheet(paper.token, key, {}))
                store.printed_keys.drop(id)


def _edition(today: Scheme, printed: Mapping[str, str], asked: list[str]) -> Record:
    task, now = today.task, _printed(today.task)
    lost = []
    for name, text in printed.items():
        if now.get(name, text) != text:
            with suppress(KeyError, ValueError, StepmarkError):
                earlier = _with_earlier(task, name, text)
                task = earlier if _printed(earlier)[name] == text else task
            lost += [] if _printed(task)[name] == text else [name]
    edition = edition_of(replace(today, task=task, ask=tuple(asked) or today.ask))
    return edition | {"lost": lost} if lost else edition


def _with_earlier(task: Task, name: str, text: str) -> Task:
    if name in task.settings:
        return task.adapted({name: float(text) if task.settings[name].kind == "number" else text})
    # The data files stay as release 0.1.0 had them, even where a task has moved on from one.
    table = task.tables[name]
    return task.adapted(tables={name: Table(name, "", table.columns).rows})


def _asked(folder: Path, store: Store, papers: list[IssuedPaper], today: Scheme) -> list[str]:
    """The steps on the first of the blank forms that is still there, or else those last marked."""
    answers = [id for id, step in today.task.steps.items() if step.role == "answer"]
    for paper in papers:
        with suppress(StepmarkError, OSError):
            form = read_file(folder / SHEETS / f"{store.member(paper.student).stem}.xlsx")
            for grid in read_grids(form):
                first_column = [row[0] for _number, row in grid.filled()]
                if f"stepmark:{paper.token}" in first_column:
                    return [id for id in answers if id in first_column]
    task, marked = today.task, store.published_steps(today.task.id)
    parts = {task.steps[id].part for id in answers if id in marked}

    def may_be_absent(id: str) -> bool:
        steps = (task.steps[one] for one in (id, *task.ancestors[id]))
        return task.steps[id].part not in parts or any(step.when is not None for step in steps)

    return [id for id in today.asked if id in marked or may_be_absent(id)]


def _printed(task: Task) -> dict[str, str]:
    """As format 1 noted each setting, table and own formula."""
    settings = {id: str(named.plain(task.constants[id])) for id, named in task.settings.items()}
    formulas = fingerprints(task) if task.variant_table is not None else {}
    tables = {
        name: digest(repr([dict(row.properties) for row in task.constants[table.id]]))
        for name, table in task.tables.items()
        if table.standing != "computed"
    }
    return settings | formulas | tables
