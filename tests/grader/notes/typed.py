"""Notes typed as text: `# ` begins a heading, and `|` a table's row."""

from collections.abc import Mapping

from grader.files.documents import Cell, Line, TextDocument
from grader.notes import NoteReading, read_note
from solver.task import Task
from solver.tasks import load_task
from stepmark.catalogue.labels import labels_of


def typed(text: str) -> TextDocument:
    lines: list[Line] = []
    table = row = 0
    for raw in filter(None, map(str.strip, text.splitlines())):
        if raw.startswith("|"):
            for column, cell in enumerate(raw[1:].split("|")):
                if cell.strip():
                    lines.append(Line(len(lines) + 1, cell.strip(), cell=Cell(table, row, column)))
            row += 1
        else:
            table, row = table + bool(row), 0
            is_heading = raw.startswith("# ")
            lines.append(Line(len(lines) + 1, raw.removeprefix("# "), is_heading=is_heading))
    return TextDocument(lines)


def read(task: Task | str, text: str, given: Mapping[str, object] | None = None) -> NoteReading:
    task = load_task(task) if isinstance(task, str) else task
    return read_note(typed(text), task, given, {task.id: labels_of(task)})


def texts(reading: NoteReading) -> dict[str, str]:
    return {id: step.adopted.text for id, step in reading.steps.items()}
