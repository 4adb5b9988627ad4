"""Whole processes, timed as their user would time them."""

from __future__ import annotations

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import click


@dataclass(frozen=True)
class Cost:
    seconds: float
    # The peak of the process, or of its largest child. None where the system does not tell.
    megabytes: float | None = None
    # Of one process. Unlike `seconds`, it hardly grows when the machine is busy.
    processor_seconds: float | None = None

    def __add__(self, other: Cost) -> Cost:
        peaks = [peak for peak in (self.megabytes, other.megabytes) if peak is not None]
        return Cost(self.seconds + other.seconds, max(peaks, default=None))


def timed(*command: object, folder: Path | None = None, language: str = "en") -> Cost:
    arguments, megabytes, processor = list(map(str, command)), None, None
    environment = os.environ | {"STEPMARK_LANG": language}
    start = perf_counter()
    with subprocess.Popen(
        arguments, cwd=folder, env=environment, stdout=subprocess.DEVNULL
    ) as process:
        if sys.platform != "win32":
            _pid, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
            processor = usage.ru_utime + usage.ru_stime
    if process.returncode:
        raise click.ClickException(f"This failed: {' '.join(arguments)}")
    return Cost(perf_counter() - start, megabytes, processor)


def stepmark(*arguments: object, language: str = "en") -> Cost:
    return timed(sys.executable, "-m", "stepmark", *arguments, language=language)


def one_run_each(sources: list[Path], scratch: Path) -> Cost:
    """What a script that calls pdfLaTeX for each student would take."""
    options = ("-interaction=batchmode", "-halt-on-error", "-no-shell-escape")
    total = Cost(0)
    for source in sources:
        (scratch / "one.tex").write_bytes(source.read_bytes())
        total += timed("pdflatex", *options, "one.tex", folder=scratch)
    return total
