"""Showing how a class list was read, before it is used."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

import click

from solver.text import Message, _
from stepmark.cli.console import Console
from stepmark.cli.wording import COURSE_LANGUAGE
from stepmark.course.class_list.reading import Roster

if TYPE_CHECKING:
    from stepmark.api.opening import SetUp

_YES = ("y", "yes", "т", "так", "д", "да")


def review(*, yes: bool, dry_run: bool, columns: bool = True) -> Callable[[SetUp], bool]:
    """Shows the list. Only a doubtful one is asked about, and only of someone at a terminal."""

    def confirm(plan: SetUp) -> bool:
        click.get_current_context().meta[COURSE_LANGUAGE] = plan.language.code
        console = Console()
        if plan.roster.students:
            _show(console, plan.roster, columns)
        console.warn(plan.warnings)
        is_doubtful = bool(plan.roster.students and plan.warnings)
        if dry_run or yes or not (is_doubtful and _is_attended()):
            return True
        question = console.text(_("Use this list? (yes/no)"))
        return str(click.prompt(question, "", show_default=False)).strip().lower() in _YES

    return confirm


def tell_unsaved(plan: SetUp, dry_run: bool) -> None:
    """Ends the command, with a failure if the teacher turned the list down."""
    Console().say(
        _(
            "Nothing was changed. With this list the class would have {count} students, of whom "
            "new: {new}.",
            count=plan.class_size,
            new=len(plan.enrolment.added),
        )
    )
    raise click.exceptions.Exit(0 if dry_run else 1)


def _is_attended() -> bool:
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout))


def _show(console: Console, roster: Roster, columns: bool) -> None:
    labels = roster.labels
    rows: list[list[Message | str]] = [["№", *labels.values()]]
    for place, student in enumerate(roster.entries, 1):
        rows.append([str(place), *(getattr(student, key) for key in labels)])
    console.table(rows)
    if columns:
        taken = [
            _("{field}: column “{name}”", field=labels[key], name=title)
            for key, title in roster.columns.items()
            if key in labels
        ]
        console.listing(_("Columns used:"), taken)
        console.listing(_("Passed over:"), [one.message for one in roster.passed_over])
    console.say("")
