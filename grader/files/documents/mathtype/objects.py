"""From an embedded object's bytes to its equation."""

from __future__ import annotations

import struct

from grader.files.compound import compound_stream
from grader.files.documents.mathtype.records import read_records
from grader.files.documents.mathtype.templates import written
from grader.files.documents.model import UNREAD
from grader.files.documents.package import Package
from solver.errors import InputError

_LARGEST_OBJECT = 100_000
_HEADER = struct.Struct("<H6xI")
_STREAM = "Equation Native"
_STEPS_TO_OPEN = 30


def equation_in(package: Package, part: str) -> str:
    """`UNREAD` unless the whole of it is understood: half a formula would read as a wrong one."""
    member = package.member(part)
    if member is None or member.file_size > _LARGEST_OBJECT:
        return UNREAD
    data, budget = package.read(part), package.budget
    budget.step(_STEPS_TO_OPEN + len(data) // 200)
    try:
        stream = compound_stream(data, _STREAM) or b""
        start, size = _HEADER.unpack_from(stream)
        return written(read_records(stream[start : start + size], budget))
    except InputError:
        raise
    except Exception:  # olefile fails in many unrelated ways.
        return UNREAD
