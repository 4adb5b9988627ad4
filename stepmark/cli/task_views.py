"""What `tasks`, `solve` and `check` do and print."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solver.errors import InputError, StepmarkError
from solver.marks import Report
from solver.scheme import Scheme
from solver.solution import Solution
from solver.task import Task
from solver.text import Message, _
from solver.values import Plain
from stepmark import api
from stepmark.catalogue import catalogue_ids, find_task, open_task
from stepmark.catalogue.description import describe
from stepmark.cli.console import Console
from stepmark.cli.pairs import values_set
from templates.language import Language
from variants.manual import manual_table

if TYPE_CHECKING:
    from grader.files import Entry

_STANDINGS = {
    "verified": _("verified"),
    "computed": _("computed"),
    "unverified": _("unverified"),
    "teacher": _("the teacher's own"),
}
_STATUSES = {
    "correct": _("correct"),
    "carried": _("carried"),
    "wrong": _("wrong"),
    "missing": _("missing"),
    "unreadable": _("unreadable"),
}


def _console(lang: str | None, as_json: bool, task: Task | None = None) -> Console:
    console = Console(as_json, Language(lang) if lang else None)
    if task is not None:
        console.language = console.language.for_task(task)
    return console


def show_tasks(id: str | None, lang: str | None, as_json: bool) -> None:
    console = _console(lang, as_json)
    tasks = [open_task(id)] if id else _every_task(console)
    found = [describe(task, console.language) for task in tasks]
    if as_json:
        console.json(found[0] if id else found)
    elif id:
        _show_description(console, found[0])
    else:
        rows = [
            [t["id"], str(len(t["steps"])), str(t["variants"] or "–"), t["title"]] for t in found
        ]
        console.table([[_("Task"), _("Steps"), _("Variants"), ""], *rows])
        console.say("", _("For the details of one, run: {command}", command="stepmark tasks TASK"))


def _every_task(console: Console) -> Iterator[Task]:
    for id in catalogue_ids(Path()):
        try:
            yield find_task(id, Path())
        except StepmarkError as error:
            console.warn([error.message])


def _show_description(console: Console, task: dict[str, Any]) -> None:
    unit = console.language.unit
    console.say(f"{task['id']}: {task['title']}", task["summary"], task["basis"])
    console.listing(_("Limits:"), task["limits"])
    console.listing(_("Departures from the method as commonly printed:"), task["departures"])
    sections: list[tuple[Message, list[list[Message | str]]]] = [
        (_("Givens:"), [[g["id"], unit(g["unit"]), g["title"]] for g in task["givens"]]),
        (
            _("Settings:"),
            [[s["id"], f"{s['default']} {unit(s['unit'])}", s["title"]] for s in task["settings"]],
        ),
        (
            _("Constants of the method, which can be set in the same way:"),
            [[s["id"], f"{s['default']} {unit(s['unit'])}", s["title"]] for s in task["constants"]],
        ),
        (
            _("Steps (* is asked by default):"),
            [[s["id"] + "*" * s["asked"], unit(s["unit"]), s["title"]] for s in task["steps"]],
        ),
        (_("Named mistakes:"), [[m["id"], m["text"]] for m in task["mistakes"]]),
        (
            _("Tables (a file of this name in the course's tables folder replaces one):"),
            [[f"{t['name']}.csv", _STANDINGS[t["standing"]], t["source"]] for t in task["tables"]],
        ),
    ]
    for heading, rows in sections:
        if rows:
            console.say("", heading)
            console.table([["", *row] for row in rows])


def _given(task: Task, variant: int | None, pairs: Sequence[str]) -> dict[str, Plain]:
    table = manual_table(task)
    if variant is None and not pairs:
        raise InputError(
            _("Name a variant with --variant N, or give values with --set NAME=VALUE.")
        )
    if variant is not None and variant not in table:
        raise InputError(
            _(
                "{task} has no variant {number}: its table has {count} rows. "
                "Other givens can be set with --set NAME=VALUE.",
                task=task.id,
                number=variant,
                count=len(table),
            )
        )
    given = {} if variant is None else dict(table[variant])
    return {**given, **values_set(pairs)}


def show_solution(
    id: str,
    variant: int | None,
    pairs: Sequence[str],
    pdf: Path | None,
    lang: str | None,
    as_json: bool,
) -> None:
    task = open_task(id)
    console, solution = _console(lang, as_json, task), api.solve(task, _given(task, variant, pairs))
    if as_json:
        console.json(solution.to_dict())
    else:
        language = console.language
        steps = {id: step for id, step in task.steps.items() if step.role != "working"}
        console.table(
            [
                [id, language.value(named, solution.values[id]), _(named.title)]
                for id, named in (task.givens | steps).items()
            ]
        )
    console.warn([solution.obstacle] if solution.obstacle else [])
    if pdf is not None:
        _write_worked(solution, str(variant or "–"), pdf, console)


def _write_worked(solution: Solution, variant: str, pdf: Path, console: Console) -> None:
    from generator.documents.papers import Handout, Paper
    from generator.documents.solution import worked_solution
    from generator.typesetting.pdf import Typesetter
    from stepmark.files.disk import write_file

    handout = Handout("", "", "", "", [Paper(Scheme(solution.task), solution, variant, "")])
    typesetter = Typesetter()
    write_file(pdf, typesetter.pdfs([worked_solution(handout, console.language)])[0])
    console.warn(typesetter.problems)
    console.say(_("Written: {file}", file=str(pdf)))


def show_check(
    id: str,
    variant: int | None,
    pairs: Sequence[str],
    file: Path,
    accept: Sequence[str],
    lang: str | None,
    as_json: bool,
    marked: Path | None = None,
) -> None:
    task = open_task(id)
    console, given = _console(lang, as_json, task), _given(task, variant, pairs)
    note = api.read_note(task, given, file)
    entry = None if note else _entry_in(file, task)
    checked = api.check(
        task,
        given,
        entry.answers if entry else note or {},
        language=console.language.code,
        decimal_comma=lang != "en",
        accept=accept,
    )
    if as_json:
        console.json(checked.to_dict())
    else:
        show_report(console, checked.report)
        console.say("", _("Score: {score}", score=console.language.percent(checked.score)))
    # A line whose label is no step's has been named with the report.
    named = () if as_json else tuple(checked.report.unknown)
    unused = (line for line in (entry.unused if entry else ()) if not line.startswith(named))
    console.warn([_("No answer was taken from the line “{line}”.", line=line) for line in unused])
    if waiting := [mark.step.id for mark in checked.report.marks if mark.waits]:
        console.warn(
            [_("Not read for certain, and so far given no credit: {steps}.", steps=waiting)]
        )
    if marked is not None:
        _write_marked(file, checked if note else None, marked, console)


def _write_marked(note: Path, checked: api.Checked | None, out: Path, console: Console) -> None:
    from stepmark.files.disk import read_file, write_file
    from stepmark.notes.marked_file import marked_file

    if out.exists() and out.samefile(note):
        raise InputError(_("That would replace the student's own file. Name another."))
    data = checked and marked_file(
        read_file(note), checked.report, checked.score, (), checked.language
    )
    if not data:
        raise InputError(_("Only an explanatory note in Word can be given back with comments."))
    write_file(out, data)
    console.say(_("Written: {file}", file=str(out)))


def _entry_in(path: Path, task: Task) -> Entry:
    from grader.files import read_work
    from stepmark.catalogue.labels import labels_of
    from stepmark.files.disk import read_file

    entries = read_work(read_file(path), [task], {task.id: labels_of(task)})
    entries = [entry for entry in entries if entry.task == task.id] or entries
    if len(entries) != 1:
        raise InputError(
            _(
                "{file} holds {count} sets of answers. Check one at a time, or use stepmark grade.",
                file=str(path),
                count=len(entries),
            )
        )
    return entries[0]


def show_report(console: Console, report: Report) -> None:
    rows: list[list[Message | str]] = []
    for mark in report.marks:
        findings = [one for one in (mark.diagnosis, *mark.notes) if one is not None]
        said = " ".join(console.text(finding.message) for finding in findings)
        rows.append([mark.step.id, " ".join(mark.text.split())[:24], _STATUSES[mark.status], said])
    console.table(rows)
    console.say(*(finding.message for finding in report.unsafe))
    failed = (mark for mark in report.marks if mark.line and mark.status in ("wrong", "unreadable"))
    console.listing(_("In the note:"), [f"{mark.step.id}: {mark.quote}" for mark in failed])
    console.listing(
        _("Remarks on the working, which cost no marks"),
        [f"{one.quote} – {console.text(one.message)}" for one in report.working if not one.step],
    )
    if report.unknown:
        console.warn([_("These are not steps of the task: {names}.", names=list(report.unknown))])
