"""The words by which a file may name a task's givens and steps."""

from __future__ import annotations

from grader.notes.matching.targets import PART, TASK
from solver.task import Task
from templates.language import LANGUAGES, Language


def labels_of(task: Task) -> dict[str, str]:
    """Ids by their titles in every language, for files whose headers are words, and for notes.

    A title that several things share has their ids with spaces between, and so names no step.
    """
    languages = [Language(code).for_task(task) for code in LANGUAGES]
    titled = {id: named.title for id, named in (task.givens | task.steps).items()}
    wholes = {TASK: task.title} | {PART + part.id: part.title for part in task.parts}
    found: dict[str, dict[str, None]] = {}
    for id, title in (titled | wholes).items():
        for language in languages if title else ():
            # A part that is called as one of its steps is must not take the step's title from it.
            text = language.text(title) + ("\n" if id in wholes else "")
            found.setdefault(text, {})[id] = None
    return {title: " ".join(ids) for title, ids in found.items()}
