"""How well notes are read: `python -m stepmark.benchmark.notes FOLDER`.

Beside each note lies a JSON file with its `task`, its `given`, the student's final `values` and
the steps that hold planted `slips`.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import click

from grader.files.documents import read_document
from grader.files.sources import File
from grader.marking import mark
from grader.marking.unsure_readings import mark_unsure
from grader.notes import NoteReading, read_note, task_of
from solver.marks import StepMark
from solver.scheme import Scheme
from solver.solution import solve
from solver.tasks import load_task, task_ids
from stepmark.catalogue.labels import labels_of

_ROWS = {
    "notes": "notes",
    "recognised": "  told as their own task among all the built-in ones",
    "stated": "stated steps",
    "rightly": "  judged rightly",
    "in doubt": "  waiting in doubt",
    "missed": "  missed",
    "misjudged": "  judged otherwise than on a form",
    "sound marked wrong": "sound steps marked wrong",
    "slips": "planted slips",
    "slip found": "  found",
    "slip in doubt": "  in doubt",
    "slip missed": "  missed",
    "not stated": "steps read that the note does not state",
    "not stated, waiting": "  of which wait in doubt",
}


def outcomes(case: Mapping[str, Any], reading: NoteReading) -> Iterator[tuple[str, str]]:
    """Each step with what became of it, against the same values entered on a form."""
    task = load_task(case["task"])
    scheme, solution = Scheme(task), solve(task, case["given"])
    entries = {id: step.adopted.text for id, step in reading.steps.items()}
    doubts = {id: step.doubt for id, step in reading.steps.items() if step.doubt}
    on_form = {one.step.id: one for one in mark(scheme, solution, case["values"]).marks}
    in_note = {one.step.id: one for one in mark_unsure(scheme, solution, entries, doubts).marks}
    for id in (id for id, step in task.steps.items() if step.role == "answer"):
        status, expected = _status(in_note.get(id)), _status(on_form.get(id))
        waits = in_note[id].waits if id in in_note else id in doubts
        if status in ("wrong", "unreadable") and not waits and expected != "wrong":
            yield id, "sound marked wrong"
        if id in case["values"]:
            yield id, "stated"
            if waits or id not in reading.steps:
                yield id, "in doubt" if waits else "missed"
            else:
                yield id, "rightly" if status == expected else "misjudged"
        elif id in reading.steps and id in scheme.asked:
            yield id, "not stated"
            yield from [(id, "not stated, waiting")] if waits else []
        if id in case["slips"]:
            yield id, "slips"
            yield (
                id,
                "slip " + ("in doubt" if waits else "found" if status == "wrong" else "missed"),
            )


def _status(step: StepMark | None) -> str:
    return step.status if step else "missing"


def measure(folder: Path) -> Iterator[tuple[str, str, str, str]]:
    """The note, the step, what became of it, and what was read."""
    tasks = [load_task(id) for id in task_ids()]
    labels = {task.id: labels_of(task) for task in tasks}
    for path in sorted(folder.iterdir()):
        if path.suffix == ".json" or not path.with_suffix(".json").is_file():
            continue
        case = json.loads(path.with_suffix(".json").read_text("utf-8"))
        document = read_document(File(path.name, path.read_bytes()))
        if document is None:
            raise click.ClickException(f"{path} is not a text document.")
        task = load_task(case["task"])
        yield path.name, "", "notes", ""
        told = task_of(document, tasks, labels)
        yield path.name, "", "recognised" if told is task else "mistaken", told.id if told else ""
        reading = read_note(document, task, case["given"], labels)
        for id, outcome in outcomes(case, reading):
            step = reading.steps.get(id)
            read = (
                f"“{step.adopted.text}”, line {step.adopted.line}. {step.doubt or ''}"
                if step
                else ""
            )
            yield path.name, id, outcome, f"{case['values'].get(id, '–')}; read {read or 'nothing'}"


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--steps", is_flag=True, help="List each step that is not judged rightly.")
def main(folder: Path, steps: bool) -> None:
    """Read the notes in FOLDER. The exit code is 1 if a target is missed."""
    counts: Counter[str] = Counter()
    usual = ("notes", "recognised", "stated", "rightly", "slips", "slip found")
    for name, id, outcome, detail in measure(folder):
        counts[outcome] += 1
        if steps and outcome not in usual:
            click.echo(f"{name}  {id}  {outcome}: {detail}")
    for outcome, title in _ROWS.items():
        click.echo(f"{counts[outcome]:6}  {title}")
    share = counts["rightly"] / max(counts["stated"], 1)
    click.echo(f"{share:.1%} of the stated steps are judged rightly.")
    raise SystemExit(share < 0.95 or counts["slip missed"] + counts["sound marked wrong"] > 0)


if __name__ == "__main__":
    main()
