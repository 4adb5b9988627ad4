"""From what the teacher names as the students' work to the files in it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import TypeAlias

from grader.files import File, Problem, gather, unpack, unpack_stream
from solver.errors import InputError
from solver.text import _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.arrivals import Delivery
from stepmark.course.intake.dating import HandedIn
from stepmark.course.intake.receiving import Intake, take_in
from stepmark.course.settings.dates import moment_of
from stepmark.files.disk import Stream
from stepmark.reporting.progress import Progress
from templates.language import Language

# A file, folder or zip by its path, or a file that has been uploaded.
Source: TypeAlias = str | os.PathLike[str] | File | Stream


def receive(
    course: CourseFolder,
    named: Iterable[Source | Iterable[Source]],
    handed_in: date | str | None,
    language: Language,
    progress: Progress,
    sift: Callable[[Iterator[File | Problem]], Iterable[File | Problem | Delivery]] = iter,
) -> Intake:
    """`sift` may drop files, or add what an LMS knows of them."""
    sources = listed(named)
    dated: HandedIn = None
    if handed_in:
        if not sources:
            raise InputError(_("--handed-in dates the files that are named with it. Name them."))
        dated = "files" if handed_in == "files" else moment_of(handed_in, course.settings.zone)
    course.require_issued()
    if not sources:
        return Intake()
    return take_in(course, sift(_files_in(course, sources)), language, dated, progress)


def listed(named: Iterable[Source | Iterable[Source]]) -> list[Source]:
    sources: list[Source] = []
    for one in named:
        sources += [one] if isinstance(one, str | os.PathLike | File | Stream) else one
    return sources


def _files_in(course: CourseFolder, sources: Sequence[Source]) -> Iterator[File | Problem]:
    paths = [Path(one) for one in sources if not isinstance(one, File | Stream)]
    for path in paths:
        if not path.exists():
            raise InputError(
                _("There is no file or folder {file}. Check the name.", file=str(path))
            )
        if course.folder.resolve().is_relative_to(path.resolve()):
            raise InputError(
                _("Name the folder of the students' work, not one that holds the course itself.")
            )
    yield from gather(paths)
    for source in sources:
        if isinstance(source, File):
            yield from unpack(source)
        elif isinstance(source, Stream):
            yield from unpack_stream(source.name, source.content)
