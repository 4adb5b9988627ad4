"""What `export`, `roster`, `pull` and `push` ask and print."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import click

from solver.text import Message, _
from stepmark.api.opening import init_from_lms, open_course
from stepmark.cli.console import Console
from stepmark.cli.roster_views import review, tell_unsaved
from stepmark.cli.summary import publish_and_tell
from stepmark.files.names import quoted
from stepmark.lms.address import Address
from stepmark.lms.files import Export
from stepmark.lms.moodle.service import sign_in
from stepmark.lms.pushing import Plan
from stepmark.lms.transport import Transport

_YES = ("y", "yes", "т", "так", "д", "да")


def tell_export(console: Console, export: Export) -> None:
    console.say(*(_("Written: {file}", file=str(path)) for path in export.paths))
    console.warn(export.warnings)
    console.listing(
        _("Students included: {count}. To upload:", count=export.count),
        [f"{place}. {console.text(step)}" for place, step in enumerate(export.steps, 1)],
    )


def _token(address: Address, transport: Transport) -> str | None:
    console = Console()
    try:
        if address.system == "Canvas":
            return _ask(console, _("Access token for {site}", site=address.site), hidden=True)
        question = _("Token for {site} (or press Enter to sign in)", site=address.site)
        return _ask(console, question, hidden=True) or sign_in(
            transport, _ask(console, _("Username")), _ask(console, _("Password"), hidden=True)
        )
    except click.Abort:
        return None


def _ask(console: Console, question: Message, *, hidden: bool = False) -> str:
    return str(click.prompt(console.text(question), "", hide_input=hidden, show_default=False))


def roster(
    folder: Path,
    url: str | None,
    tasks: Sequence[str],
    lang: str | None,
    *,
    dry_run: bool = False,
    yes: bool = False,
) -> None:
    confirm = review(yes=yes, dry_run=dry_run, columns=False)
    made = init_from_lms(
        folder, url, _token, tasks, language=lang, dry_run=dry_run, confirm=confirm
    )
    console = Console()
    console.say(made.assignment)
    if not made.saved:
        tell_unsaved(made, dry_run)
    console.warn(made.notices)
    console.say(
        _(
            "Students in the LMS: {count}, of whom new to the course: {new}.",
            count=len(made.roster.students),
            new=len(made.enrolment.added),
        ),
        _("Next: {command}", command=f"stepmark issue {quoted(folder)}"),
    )


def pull(folder: Path, url: str | None, task: str | None) -> None:
    console = Console()
    with open_course(folder) as course:
        pulled = course.pull(url, _token, task=task, progress=console.progress)
        console.say(pulled.assignment, pulled.intake.summary)
        console.warn(pulled.warnings)
        publish_and_tell(course, console)
    command = f"stepmark push {quoted(folder)}" + (f" --task {task}" if task else "")
    console.say(_("To send them through its API: {command}", command=command))
    _end_with(console, _("Not fetched:"), pulled.failures)


def push(
    folder: Path,
    url: str | None,
    task: str | None,
    *,
    sheets: bool,
    dry_run: bool,
    yes: bool,
    overwrite: bool,
) -> None:
    console = Console()

    def confirm(plan: Plan) -> bool:
        _preview(console, plan)
        return not dry_run and (yes or not plan.changes or _agreed(console))

    with open_course(folder) as course:
        pushed = course.push(
            url,
            _token,
            task=task,
            sheets=sheets,
            overwrite=overwrite,
            confirm=confirm,
            progress=console.progress,
        )
    total = len(pushed.plan.changes)
    failures = [one for one in pushed.failures if one not in pushed.losses]
    if not pushed.sent:
        console.say(_("Nothing was sent."))
    elif total:
        console.say(
            _("Sent and read back: {count} of {total}.", count=total - len(failures), total=total)
        )
    if pushed.losses:
        console.listing(_("These did not take."), failures)
        heading = _(
            "These were to stay as they were, and did not. Put them right in the LMS, and check "
            "the assignment's settings before you push again."
        )
        _end_with(console, heading, pushed.losses)
    _end_with(console, _("These did not take. It is safe to run the command again."), failures)


def _preview(console: Console, plan: Plan) -> None:
    def grade(value: float | None) -> str:
        if value and value <= len(plan.scale):
            return plan.scale[round(value) - 1]
        return "–" if value is None else console.language.number(value, 6)

    rows: list[list[Message | str]] = [
        [
            change.parcel.member.label,
            change.account.email or change.account.name,
            grade(change.before.grade),
            grade(change.grade_after),
            ", ".join(
                [console.text(_("comment"))] * (change.comment is not None) + list(change.files)
            ),
        ]
        for change in plan.changes
    ]
    console.say(plan.assignment)
    if rows:
        header = [_("Student"), _("In the LMS"), _("Grade now"), _("New grade"), _("Also sent")]
        console.table([header, *rows])
    console.say(
        _("To change: {count}. Up to date: {same}.", count=len(rows), same=len(plan.settled))
    )
    console.warn(plan.warnings)


def _agreed(console: Console) -> bool:
    return _ask(console, _("Send these? [y/N]")).strip().casefold() in _YES


def _end_with(console: Console, heading: Message, failures: Sequence[Message]) -> None:
    console.listing(heading, failures)
    if failures:
        raise click.exceptions.Exit(1)
