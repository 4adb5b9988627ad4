"""One long note, from its bytes to its marks. It writes the seconds and the score to a file."""

import sys
import time
from pathlib import Path

from grader.files.documents import read_document
from grader.files.sources import File
from grader.marking import mark
from grader.notes import is_note, read_note, task_of
from solver.scheme import Scheme
from solver.solution import solve
from solver.tasks import load_task
from stepmark.benchmark.word_writer import solution_note
from stepmark.catalogue.labels import labels_of
from templates.language import Language


def main(outcome: Path) -> None:
    task = load_task("frame-building")
    scheme, solution, labels = Scheme(task), solve(task, task.example), {task.id: labels_of(task)}
    file = File("note.docx", solution_note(scheme, solution, Language("uk")))
    start = time.perf_counter()
    document = read_document(file)
    score = 0.0
    if document and is_note(document) and task_of(document, [task], labels):
        steps = read_note(document, task, solution.given, labels).steps
        score = mark(scheme, solution, {id: one.adopted.text for id, one in steps.items()}).score
    outcome.write_text(f"{time.perf_counter() - start} {score}", "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
