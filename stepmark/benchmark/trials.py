"""Each claim about speed, measured on `rc-column` in Ukrainian."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median

import click

from stepmark.benchmark.processes import Cost, one_run_each, stepmark, timed

_HELP_RUNS, _ISSUE_RUNS = 15, 3
_FILE_SECONDS, _FILE_MEGABYTES = 2, 200
_NOTE_SECONDS, _NOTE_RUNS = 2, 3
_CHECK_ALL = """
import json, sys, stepmark
for given, answers in json.load(open(sys.argv[1])):
    stepmark.check("rc-column", given, answers).to_dict()
"""


@dataclass(frozen=True)
class Finding:
    claim: str
    measured: str
    # None if nothing is claimed, or it could not be measured here.
    holds: bool | None


def _prepare(*arguments: object) -> None:
    timed(sys.executable, "-m", "stepmark.benchmark.preparation", *arguments)


class _Class:
    """A course that is issued and graded, once, when its cost is first asked for."""

    def __init__(self, home: Path, size: int) -> None:
        self.home, self.size, self.folder = home, size, home / f"course-{size}"

    def found(self, folder: Path) -> Path:
        roster, options = self.home / "class.csv", ("--seed", "speed", "--lang", "uk")
        _prepare("roster", roster, self.size)
        stepmark("init", folder, "--roster", roster, "--task", "rc-column", *options)
        return folder

    @cached_property
    def issued(self) -> Cost:
        return stepmark("issue", self.found(self.folder))

    @cached_property
    def graded(self) -> Cost:
        inbox = self.home / f"inbox-{self.size}"
        assert self.issued
        _prepare("forms", self.folder, inbox)
        return stepmark("grade", self.folder, inbox)


class Trials:
    def __init__(self, home: Path, students: int, sets: int) -> None:
        self._home, self._sets = home, sets
        self._small, self._large = _Class(home, students), _Class(home, 10 * students)

    def typesetting(self) -> Iterator[Finding]:
        course, sources = self._small, self._home / "feedback"
        if not shutil.which("pdflatex"):
            yield Finding("issue and grade against one pdfLaTeX run each", "no pdflatex", None)
            return
        runs = []
        for run in range(_ISSUE_RUNS):
            bare = course.found(self._home / f"sheets-only-{run}")
            runs.append(stepmark("issue", bare, "--no-solutions", "--engine", "latex").seconds)
        sheets = Cost(median(runs))
        issued, graded = course.issued, course.graded
        _prepare("feedback", course.folder, sources)
        each_sheet, each_feedback = (
            one_run_each(sorted(folder.glob("*.tex")), self._home).seconds
            for folder in (bare / "sheets", sources)
        )
        for what, cost, naive, least in (
            ("issue --no-solutions, against one pdfLaTeX run per sheet", sheets, each_sheet, 5),
            ("issue with the worked solutions too, against the same", issued, each_sheet, None),
            ("grade, against one pdfLaTeX run per feedback", graded, each_feedback, 5),
        ):
            ratio = naive / cost.seconds
            measured = f"{cost.seconds:.1f} s against {naive:.1f} s: {ratio:.1f} times"
            if least is None:
                yield Finding(what, measured, None)
            else:
                yield Finding(f"{what}: at least {least} times faster", measured, ratio >= least)

    def again(self) -> Iterator[Finding]:
        first, folder = self._small.issued, self._home / "again"
        shutil.copytree(self._small.folder, folder)
        # A late student's sheet, source, form and solution, the key, and the class's PDF.
        for claim, most in (("with nothing changed", 0), ("after one late student", 6)):
            if most:
                stepmark("student", folder, "Спізнилась Олена", "--add")
            before = _stamps(folder)
            seconds = stepmark("issue", folder).seconds
            files = len(_stamps(folder) - before)
            measured = f"{files} files in {seconds:.1f} s; the first took {first.seconds:.1f} s"
            yield Finding(f"issue {claim}: {most} files", measured, files == most)

    def marking(self) -> Iterator[Finding]:
        path = self._home / "sets.json"
        _prepare("sets", path, self._sets)
        rate = self._sets / timed(sys.executable, "-c", _CHECK_ALL, path).seconds
        measured = f"{rate:.0f} a second over {self._sets} sets, start-up included"
        yield Finding("stepmark.check: at least 500 answer sets a second", measured, rate >= 500)

    def scale(self) -> Iterator[Finding]:
        small, large = (one.issued + one.graded for one in (self._small, self._large))
        ratio, peak = large.seconds / small.seconds, large.megabytes
        claim = f"issue and grade {self._large.size} students"
        measured = f"{large.seconds:.1f} s against {small.seconds:.1f} s: {ratio:.1f} times"
        yield Finding(f"{claim}: at most 11 times {self._small.size}", measured, ratio <= 11)
        if peak is None:
            yield Finding(f"{claim}: within 500 MB", "not measured on this system", None)
        else:
            yield Finding(f"{claim}: within 500 MB", f"{peak:.0f} MB", peak <= 500)

    def help(self) -> Iterator[Finding]:
        commands: list[Callable[[], Cost]] = [
            lambda: timed(sys.executable, "-c", "import click"),
            lambda: stepmark("--help"),
            lambda: stepmark("--help", language="uk"),
        ]
        # Taken in turn, so that a busy moment weighs on all alike.
        rounds = [[command().seconds for command in commands] for _round in range(_HELP_RUNS)]
        bare, *helps = map(median, zip(*rounds, strict=True))
        for language, seconds in zip(("English", "Ukrainian"), helps, strict=True):
            ratio = seconds / bare
            measured = f"{1000 * seconds:.0f} ms against {1000 * bare:.0f} ms: {ratio:.1f} times"
            claim = f"--help in {language}: at most 3 times the import of Click"
            yield Finding(claim, measured, ratio <= 3)

    def files(self) -> Iterator[Finding]:
        folder = self._home / "swollen"
        timed(sys.executable, "-m", "stepmark.benchmark.swollen_files", folder)
        for path in sorted(folder.iterdir()):
            # A zip that is large in truth takes as long as it takes, but no more memory.
            is_small, size = path.stat().st_size < 1e6, f"{path.stat().st_size / 1000:,.0f} kB"
            limit = f"{_FILE_SECONDS} s and " * is_small + f"{_FILE_MEGABYTES} MB"
            claim, said = f"{path.name}, {size}: within {limit}", self._home / "outcome.txt"
            try:
                cost = timed(sys.executable, "-m", "stepmark.benchmark.capped", path, said)
            except click.ClickException:
                yield Finding(claim, "stopped by the cap, or crashed", False)
                continue
            peak = "memory not measured" if cost.megabytes is None else f"{cost.megabytes:.0f} MB"
            seconds = cost.processor_seconds or cost.seconds
            times = f"{seconds:.1f} s with start-up ({cost.seconds:.1f} s by the clock)"
            measured = f"{said.read_text('utf-8')} in {times}, {peak}"
            in_time = seconds <= _FILE_SECONDS or not is_small
            yield Finding(claim, measured, in_time and (cost.megabytes or 0) <= _FILE_MEGABYTES)

    def note(self) -> Iterator[Finding]:
        said, runs = self._home / "note.txt", []
        for _run in range(_NOTE_RUNS):
            timed(sys.executable, "-m", "stepmark.benchmark.long_note", said)
            runs.append(tuple(map(float, said.read_text("utf-8").split())))
        seconds, score = median(run[0] for run in runs), min(run[1] for run in runs)
        yield Finding(
            f"a Word note of 40 pages, from its bytes to its marks: under {_NOTE_SECONDS} s",
            f"{seconds:.2f} s without start-up, scoring {score:.0%}",
            seconds < _NOTE_SECONDS and score == 1,
        )


def _stamps(folder: Path) -> set[tuple[Path, int]]:
    files = (path for path in folder.rglob("*.*") if path.suffix != ".sqlite")
    return {(path, path.stat().st_mtime_ns) for path in files}
