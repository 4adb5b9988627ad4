"""A student's explanatory note: its chains of working, and the steps that they state."""

from grader.notes.authorship import TitlePage, title_page
from grader.notes.findings import NoteReading, Remark, Statement, StepReading
from grader.notes.reader import read_note
from grader.notes.recognition import is_note, task_of

__all__ = [
    "NoteReading",
    "Remark",
    "Statement",
    "StepReading",
    "TitlePage",
    "is_note",
    "read_note",
    "task_of",
    "title_page",
]
