"""The answers in a submitted file, whichever of the accepted layouts it has."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType

from grader.files.class_tables import read_class_table
from grader.files.entry import TASK_ID, Course, Draft, Entry
from grader.files.forms import read_form
from grader.files.grid import Grid
from grader.files.lines import read_json, read_lines
from grader.files.sources import File
from grader.files.tables import read_content, split_text
from grader.reading import raw_text
from solver.errors import InputError
from solver.task import Task
from solver.text import _


def read_work(
    file: File,
    tasks: Sequence[Task],
    labels: Mapping[str, Mapping[str, str]] = MappingProxyType({}),
) -> list[Entry]:
    """An entry for each student and task with any answer. Raises `InputError` if there is none.

    `labels` holds, for each task, the translated titles of its steps with their ids.
    """
    course = Course(tasks, labels)
    content = read_content(file)
    if isinstance(content, str):
        drafts = read_json(content, course, file.name) or _from_text(content, course, file)
    else:
        drafts = _from_sheets(content, course, file)
    answered = [draft for draft in drafts if course.count_steps(draft)]
    for draft in drafts:
        stated = "" if draft.about.get("token") else draft.about.get("task", "")
        if TASK_ID.fullmatch(stated) and not course.task_named(stated):
            raise InputError(
                _(
                    "{file} answers the task “{name}”, which is not one of these: {names}. "
                    "Check the file and the task named in it.",
                    file=file.name,
                    name=stated,
                    names=[task.id for task in tasks],
                )
            )
    if not answered:
        raise _no_answers(file, drafts, course, tasks)
    places: Counter[str] = Counter()
    for draft in answered:
        places[draft.place] += 1
        if places[draft.place] > 1:
            draft.place += f"#{places[draft.place]}"
    entries = [course.entry(draft) for draft in answered]
    owners = ({getattr(e, key) for e in entries} - {""} for key in ("name", "email", "student_id"))
    if any(len(distinct) > 1 for distinct in owners):
        return [replace(entry, own_file=False) for entry in entries]
    return entries


def _from_text(text: str, course: Course, file: File) -> list[Draft]:
    lines = read_lines(text, course)
    found = sum(map(course.count_steps, lines))
    try:
        grid = split_text(text, file.name)
        table, declared = _from_grid(grid, course, file)
    except InputError:
        if found:
            return lines
        raise
    in_table = sum(map(course.count_steps, table))
    if found and not declared and grid.delimiter == "," and _is_cut_at_decimals(table, course):
        return lines
    if in_table:
        # A table's cells may read as sentences too.
        found -= sum(len(draft.in_sentences) for draft in lines)
    return table if in_table > found or (in_table == found and (declared or not found)) else lines


def _is_cut_at_decimals(table: list[Draft], course: Course) -> bool:
    """Cut at its comma, `A = 4,8 м2` leaves `8 м2`, which passes for step M2 numbered 8."""
    labels = (label for draft in table for label, _raw, _unit in draft.values)
    return all(label[0].isdigit() for label in labels if course.steps_named(label))


def _from_sheets(grids: list[Grid], course: Course, file: File) -> list[Draft]:
    declared: list[Draft] = []
    others: list[Draft] = []
    refusal = None
    for grid in grids:
        try:
            drafts, is_declared = _from_grid(grid, course, file)
        except InputError as error:
            refusal = refusal or error
            continue
        if not any(map(course.count_steps, drafts)) and not is_declared:
            # Lines of `N = 2777` typed down a column.
            text = "\n".join(" ".join(map(raw_text, row)) for _number, row in grid.filled())
            drafts = [
                replace(d, sheet=grid.name, place=grid.name) for d in read_lines(text, course)
            ]
        (declared if is_declared else others).extend(drafts)
    # Beside a form, other sheets are the student's rough work.
    if any(course.count_steps(draft) or draft.about.get("token") for draft in declared):
        return declared
    if refusal is not None:
        raise refusal
    return declared + others


def _from_grid(grid: Grid, course: Course, file: File) -> tuple[list[Draft], bool]:
    rows = read_class_table(grid, course, file)
    return (rows, True) if rows is not None else read_form(grid, course, file.name)


def _no_answers(
    file: File, drafts: list[Draft], course: Course, tasks: Sequence[Task]
) -> InputError:
    labels = (label for draft in drafts for label, _raw, _unit in draft.values)
    if any(course.steps_named(label) for label in labels):
        return InputError(
            _(
                "{file} names the steps but holds no answers. Was it saved after filling in?",
                file=file.name,
            )
        )
    return InputError(
        _(
            "No answers were found in {file}. Use the answer form, lines like “{step} = 123.4”, "
            "or a table whose headers are the steps' ids.",
            file=file.name,
            step=next((id for task in tasks for id in task.steps), "N"),
        )
    )
