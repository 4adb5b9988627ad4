"""Making a course, and opening one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from grader.files import File
from stepmark.api.course import Course
from stepmark.course.remembering import restore_settings
from stepmark.course.setting_up import SetUp, set_up_course
from stepmark.files.disk import as_file

if TYPE_CHECKING:
    from stepmark.lms.connection import Token

__all__ = ["SetUp", "init_course", "init_from_lms", "open_course"]

__all__ = ["SetUp", "init_course", "init_from_lms", "open_course", "restore_course"]


def open_course(folder: Path | str) -> Course:
    """The course in this folder. Use it in a `with` statement, or `close` it."""
    return Course(folder)


def restore_course(folder: Path | str) -> Path | None:
    """Bring back the last `course.toml` that worked. Returns where a spoilt one was put aside."""
    return restore_settings(Path(folder))


def init_course(
    folder: Path | str,
    roster: Path | str | File | None = None,
    tasks: Sequence[str] = (),
    *,
    language: str | None = None,
    variants: Path | str | File | None = None,
    title: str | None = None,
    seed: str | None = None,
    dry_run: bool = False,
    confirm: Callable[[SetUp], bool] | None = None,
) -> SetUp:
    """Make a course, or give one a new class list or more tasks.

    `variants` is "table", "generated" or a file of the teacher's own. The result's `roster`
    tells how the list was read. A `dry_run` returns it and changes nothing; `confirm` is shown
    it before anything is written, and may decline.
    """
    source: str | File | None = None
    if variants is not None:
        source = str(variants) if variants in ("table", "generated") else as_file(variants)
    listed = None if roster is None else as_file(roster)
    return set_up_course(
        Path(folder),
        listed,
        _ids(tasks),
        language=language,
        variants=source,
        title=title,
        seed=seed,
        dry_run=dry_run,
        confirm=confirm,
    )


def init_from_lms(
    folder: Path | str,
    url: str | None = None,
    token: Token = None,
    tasks: Sequence[str] = (),
    *,
    language: str | None = None,
    dry_run: bool = False,
    confirm: Callable[[SetUp], bool] | None = None,
) -> SetUp:
    """As `init_course`, with the class list of the Moodle or Canvas assignment at `url`."""
    from stepmark.lms.connection import fetch_roster

    return fetch_roster(Path(folder), url, token, _ids(tasks), language, dry_run, confirm)


def _ids(tasks: Sequence[str]) -> Sequence[str]:
    return [tasks] if isinstance(tasks, str) else tasks
