"""Each exchange with an LMS's API, from its address and a token to the result."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.publishing.parcels import marks_of, sheets_of
from stepmark.course.setting_up import SetUp, require_task, set_up_course
from stepmark.course.settings.parsing import settings_in
from stepmark.course.settings.sections import Section
from stepmark.lms import pulling, pushing
from stepmark.lms.accounts import match
from stepmark.lms.address import Address, address_of, remember_address
from stepmark.lms.canvas.api import Canvas
from stepmark.lms.moodle.api import Moodle
from stepmark.lms.remote import Remote, expected_shapes, label_of
from stepmark.lms.transport import Transport
from stepmark.reporting.progress import Progress
from templates.language import Language

# The token itself, or what asks the teacher for one if the environment has none.
Token: TypeAlias = str | Callable[[Address, Transport], str | None] | None

_SYSTEMS: dict[str, Callable[[Address, Transport], Remote]] = {"Moodle": Moodle, "Canvas": Canvas}


@dataclass(frozen=True)
class Pushed:
    plan: pushing.Plan
    sent: bool
    # One for each student whose change did not take, and then the `losses`.
    failures: list[Message]
    # Grades and attempts that were to stay as they were, and did not.
    losses: list[Message] = field(default_factory=list)


def fetch_roster(
    folder: Path,
    url: str | None,
    token: Token,
    tasks: Sequence[str],
    language: str | None,
    dry_run: bool = False,
    confirm: Callable[[SetUp], bool] | None = None,
) -> SetUp:
    settings = settings_in(folder)
    if not dry_run:
        require_task(folder, tasks)
    options = settings.lms if settings else Section({}, "lms")
    address = address_of(options, url)
    with _connected(address, options, token) as remote:
        made = set_up_course(
            folder,
            pulling.class_list(remote),
            tasks,
            language=language,
            dry_run=dry_run,
            confirm=confirm,
        )
    if made.saved:
        remember_address(folder, address)
    return replace(made, assignment=label_of(remote))


def pull_work(
    course: CourseFolder,
    url: str | None,
    token: Token,
    task: str | None,
    language: Language,
    progress: Progress,
) -> pulling.Pulled:
    address, task = _assignment(course, url, task)
    with _connected(address, course.settings.lms, token) as remote:
        pulled = pulling.pull(course, remote, language, progress, task)
    _remember(course, address, task)
    return pulled


def push_changes(
    course: CourseFolder,
    url: str | None,
    token: Token,
    task: str | None,
    *,
    sheets: bool,
    overwrite: bool,
    confirm: Callable[[pushing.Plan], bool] | None,
    progress: Progress,
) -> Pushed:
    address, task = _assignment(course, url, task)
    with _connected(address, course.settings.lms, token) as remote:
        with expected_shapes(address):
            remote.require_safe(handing_out=sheets)
            terms = [] if sheets else _note_terms(course, remote, task)
        dispatch = sheets_of(course, progress) if sheets else marks_of(course, task, progress)
        plan = pushing.plan(course, remote, dispatch, overwrite=overwrite, progress=progress)
        plan.warnings += terms
        if confirm and not confirm(plan):
            return Pushed(plan, False, [])
        _remember(course, address, task)
        outcome = pushing.deliver(course, remote, plan, progress)
        return Pushed(plan, True, outcome.failures + outcome.losses, outcome.losses)


def _note_terms(course: CourseFolder, remote: Remote, task: str) -> list[Message]:
    accounts = match(remote.accounts(), course.store.members())
    return pulling.note_terms(course, remote, task, accounts, remote.work())


def _assignment(course: CourseFolder, url: str | None, task: str | None) -> tuple[Address, str]:
    """With the task that the address belongs to, which is none if it stands for them all."""
    course.require_issued()
    task = course.only_task(task) if task else ""
    task = task if len(course.schemes) > 1 else ""
    return address_of(course.settings.lms, url, task), task


def _remember(course: CourseFolder, address: Address, task: str) -> None:
    if remember_address(course.folder, address, task):
        course.reload()


@contextmanager
def _connected(address: Address, options: Section, token: Token) -> Iterator[Remote]:
    with closing(Transport(address.site, options.number("timeout_seconds", 60) or 60)) as transport:
        transport.use_token(token if isinstance(token, str) else _found(token, address, transport))
        yield _SYSTEMS[address.system](address, transport)


def _found(ask: Token, address: Address, transport: Transport) -> str:
    variable = f"STEPMARK_{address.system.upper()}_TOKEN"
    if token := os.environ.get(variable, "").strip():
        return token
    asked = ask(address, transport) if callable(ask) else None
    if asked is None:
        raise InputError(
            _("No token was given. Type it when asked, or set {variable}.", variable=variable)
        )
    return asked
