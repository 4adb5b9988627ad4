"""Work that a library does in a process of its own, where its time and memory can be capped.

The scripts here import nothing of Stepmark, so that they start quickly.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Literal

from grader.files.documents.bounds import too_long
from grader.files.documents.workers import capped
from grader.files.limits import MEGABYTE
from grader.files.sources import File, locked
from solver.errors import InputError
from solver.text import Message, _

_LEAST_SECONDS, _MOST_SECONDS, _BYTES_A_SECOND = 1.2, 20, 100_000
_LEAST_MEMORY, _MEMORY_A_BYTE = 150 * MEGABYTE, 8
_LONGEST_WAIT = 120
_NOT_STARTED = 1


def run_worker(job: Literal["pdf_words", "doc_to_docx"], file: File) -> bytes:
    """What the job's `run` makes of the file. Raises `InputError`."""
    size = len(file.data)
    seconds = min(_LEAST_SECONDS + size / _BYTES_A_SECOND, _MOST_SECONDS)
    memory = _LEAST_MEMORY + _MEMORY_A_BYTE * size
    script = Path(capped.__file__)
    command: list[str | Path] = [
        sys.executable,
        "-P",
        script,
        script.with_name(job + ".py"),
        str(seconds),
        str(memory),
    ]
    try:
        # A worker that is stopped must leave no copy of a student's work behind.
        with tempfile.TemporaryDirectory(prefix="stepmark-", ignore_cleanup_errors=True) as folder:
            done = subprocess.run(
                command,
                input=file.data,
                env=os.environ | {"TMPDIR": folder},
                capture_output=True,
                timeout=_LONGEST_WAIT,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
    except subprocess.TimeoutExpired:
        raise too_long(file.name) from None
    if done.returncode == 0:
        return done.stdout
    if done.returncode == capped.LOCKED:
        raise InputError(locked(file.name))
    if done.returncode == capped.DAMAGED:
        raise InputError(_not_read(job, file.name))
    if done.returncode == _NOT_STARTED:
        reason = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise InputError(
            _(
                "{file} was not read, because a part of Stepmark did not start ({reason}). "
                "Install Stepmark again, or save the file as DOCX.",
                file=file.name,
                reason=reason,
            )
        )
    # A library that is refused memory may die in any way.
    raise too_long(file.name)


def _not_read(job: str, name: str) -> Message:
    if job == "pdf_words":
        return _("{file} is a PDF that is damaged or cut short. Ask for it again.", file=name)
    return _(
        "{file} is an old Word file that cannot be read. Open it and save it as DOCX.", file=name
    )
