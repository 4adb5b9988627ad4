"""One student's answers to one task, and how labelled values become one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache

from grader.files.headers import NAME_FIELDS, variant_number
from grader.files.labels import Labels, Match, with_unit
from grader.files.timestamps import Stamp
from grader.reading import TWICE, Raw, raw_text
from grader.reading.answer import quoted
from solver.task import Task
from solver.values import fold

TASK_ID = re.compile(r"[a-z]+(?:-[a-z]+)+")
TOKEN = re.compile(r"\bstepmark: ?([^\s,;\"']+)", re.IGNORECASE)
_MOST_UNUSED = 50


@dataclass(frozen=True)
class Entry:
    """`answers` is keyed by step id, or by the label as written where that is no step's.

    `task` is None if the file fits several tasks equally. `place` is the sheet or the row,
    as a spreadsheet writes it, and differs between the entries of a file. `own_file` is False
    where the file holds several students' work.
    """

    answers: dict[str, Raw]
    task: str | None = None
    token: str = ""
    name: str = ""
    email: str = ""
    student_id: str = ""
    variant: str = ""
    submitted: datetime | None = None
    place: str = ""
    own_file: bool = True
    # `submitted` as it is written, with the zone if it names one.
    stamp: Stamp | None = None
    # The lines, or the labelled values, from which no answer was taken.
    unused: Sequence[str] = ()


@dataclass
class Draft:
    """Labelled values, each with the unit beside it, before it is known whose task they fit."""

    values: list[tuple[str, Raw, str]] = field(default_factory=list)
    # The student's particulars, by the fields of `headers`.
    about: dict[str, str] = field(default_factory=dict)
    sheet: str = ""
    place: str = ""
    submitted: datetime | None = None
    own_file: bool = True
    # The labels are a table's headers, which may be whole questions.
    questions: bool = False
    unused: list[str] = field(default_factory=list)
    # The labels that were found inside sentences.
    in_sentences: set[str] = field(default_factory=set)
    stamp: Stamp | None = None


class Course:
    """The tasks that a file may answer."""

    def __init__(self, tasks: Sequence[Task], titles: Mapping[str, Mapping[str, str]]) -> None:
        self._labels = {
            task.id: _labels_of(task, tuple(titles.get(task.id, {}).items())) for task in tasks
        }
        self._found: dict[tuple[str, bool], dict[str, Match]] = {}

    def steps_named(self, label: str, question: bool = False) -> dict[str, Match]:
        """The step that the label names in each task where it names one."""
        if (label, question) not in self._found:
            self._found[label, question] = {
                id: match
                for id, labels in self._labels.items()
                if (match := labels.find_in_question(label) if question else labels.find(label))
                and match.named.id in labels.task.steps
            }
        return self._found[label, question]

    def labels_in(self, task: str) -> Labels:
        return self._labels[task]

    def is_id(self, label: str) -> bool:
        return any(label in labels.task.named for labels in self._labels.values())

    def is_known(self, label: str) -> bool:
        """Whether it names a step, a given or a setting."""
        return any(labels.find(label) for labels in self._labels.values())

    def task_named(self, text: str) -> str | None:
        for id, labels in self._labels.items():
            if text and fold(text) in (fold(id), fold(labels.task.title)):
                return id
        return None

    def count_steps(self, draft: Draft) -> int:
        labels = {label for label, raw, _unit in draft.values if raw is not None}
        return sum(1 for label in labels if self.steps_named(label, draft.questions))

    def entry(self, draft: Draft) -> Entry:
        about = draft.about
        tasks = self._fitting_tasks(draft)
        readings = [self._answers(draft, task) for task in tasks]
        return Entry(
            readings[0] if all(r == readings[0] for r in readings) else self._answers(draft, ""),
            (tasks[0] or None) if len(tasks) == 1 else None,
            about.get("token", ""),
            " ".join(text for key, text in about.items() if key in NAME_FIELDS and text),
            about.get("email", ""),
            about.get("id", ""),
            variant_number(about.get("variant", "")),
            draft.submitted,
            draft.place,
            draft.own_file,
            unused=tuple(draft.unused or self._unknown_values(draft))[:_MOST_UNUSED],
            stamp=draft.stamp,
        )

    def _unknown_values(self, draft: Draft) -> list[str]:
        """A class table's other columns, such as a comment, are not a student's oversight."""
        return [
            quoted(f"{label} = {raw_text(raw)}")
            for label, raw, _unit in ([] if draft.questions else draft.values)
            if raw is not None and not self.is_known(label)
        ]

    def _fitting_tasks(self, draft: Draft) -> list[str]:
        if stated := self.task_named(draft.about.get("task", "")) or self.task_named(draft.sheet):
            return [stated]
        if draft.about.get("token") and TASK_ID.fullmatch(draft.sheet):
            # A form's sheet is named after its task, cut to the length that Excel allows.
            return [id for id in self._labels if id.startswith(draft.sheet)] or [""]
        counts = dict.fromkeys(self._labels, 0)
        for label in {label for label, _raw, _unit in draft.values}:
            for id, match in self.steps_named(label, draft.questions).items():
                counts[id] += 1 if match.doubt else 2
        return [id for id, count in counts.items() if count == max(counts.values())] or [""]

    def _answers(self, draft: Draft, task: str) -> dict[str, Raw]:
        matched = [
            (label, raw, unit, self.steps_named(label, draft.questions).get(task))
            for label, raw, unit in draft.values
        ]
        least: dict[str, int] = {}
        for _label, _raw, _unit, match in matched:
            if match:
                least[match.named.id] = min(match.doubt, least.get(match.named.id, match.doubt))
        said: dict[str, list[Raw]] = {}
        for label, raw, unit, match in matched:
            if raw is None:
                continue
            if match and match.doubt == least[match.named.id]:
                label, raw = match.named.id, with_unit(raw, unit or match.unit, match.named)
            said.setdefault(label, []).append(raw)
        return {label: _joined(raws) for label, raws in said.items()}


def _joined(raws: Iterable[Raw]) -> Raw:
    distinct = {raw_text(raw): raw for raw in raws}
    return TWICE.join(distinct) if len(distinct) > 1 else distinct.popitem()[1]


@lru_cache(maxsize=64)
def _labels_of(task: Task, titles: tuple[tuple[str, str], ...]) -> Labels:
    return Labels(task, dict(titles))
