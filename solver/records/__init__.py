"""A task's calculation as plain data, so that it can be marked by after the task has changed.

Courses store these records. A later release may add keys, and must go on reading the old ones.
"""

from solver.records.differences import changed_inputs, changed_steps
from solver.records.restoring import NotRestorableError, restored, with_recorded_inputs
from solver.records.writing import Record, record_of

__all__ = [
    "NotRestorableError",
    "Record",
    "changed_inputs",
    "changed_steps",
    "record_of",
    "restored",
    "with_recorded_inputs",
]
