"""Reads one file as `grade` would, in a process whose memory and time are capped."""

from __future__ import annotations

import sys
from pathlib import Path

from grader.files import File, gather, read_work
from solver.errors import InputError
from solver.tasks import load_task

# Address space, of which libraries reserve more than they touch. The peak is measured apart.
_CAP_BYTES, _CAP_SECONDS = 400_000_000, 30


def _cap() -> None:
    if sys.platform == "linux":  # macOS does not keep to this limit, and Windows has none.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_CAP_BYTES, _CAP_BYTES))
        resource.setrlimit(resource.RLIMIT_CPU, (_CAP_SECONDS, _CAP_SECONDS))


def _outcome(path: str) -> str:
    task = load_task("rc-column")
    read = refused = 0
    for file in gather([path]):
        try:
            is_read = isinstance(file, File) and bool(read_work(file, [task]))
        except InputError as error:
            if isinstance(error.__cause__, MemoryError):
                raise
            is_read = False
        read, refused = read + is_read, refused + (not is_read)
    return f"{read} read and {refused} refused"


if __name__ == "__main__":
    _cap()
    Path(sys.argv[2]).write_text(_outcome(sys.argv[1]), "utf-8")
