"""Making a course folder, or adding a new class list or new tasks to one."""

from __future__ import annotations

import re
import secrets
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

import tomlkit

from grader.files import File
from solver.errors import InputError, StepmarkError
from solver.task import Task
from solver.text import Message, _
from stepmark.catalogue import find_task
from stepmark.catalogue.labels import labels_of
from stepmark.catalogue.table_files import read_variants
from stepmark.course.class_list.enrolment import Enrolment, enrol, planned
from stepmark.course.class_list.reading import Roster
from stepmark.course.class_list.roster import read_roster
from stepmark.course.folder import CourseFolder
from stepmark.course.issuing.listed_variants import objections, refusal
from stepmark.course.issuing.variants import variant_table
from stepmark.course.paths import OWN_VARIANTS, SETTINGS_FILE, STORE_FILE
from stepmark.course.remembering import (
    recover_settings,
    remember_settings,
    stored_settings,
    zoned_settings,
)
from stepmark.course.settings import Settings, parse_settings, settings_text
from stepmark.course.settings.editing import change_settings
from stepmark.course.settings.new_file import course_text, task_text
from stepmark.course.settings.schemes import schemes_of
from stepmark.course.storage.records import IssuedPaper, Member
from stepmark.course.storage.store import Store
from stepmark.files.disk import write_file
from stepmark.reporting.user_language import user_language
from templates.language import Language


@dataclass(frozen=True)
class SetUp:
    roster: Roster
    enrolment: Enrolment
    language: Language
    tasks: list[str]
    class_size: int
    # The LMS's assignment, if the class list came from one.
    assignment: str = ""
    # If not, this is only what would be done.
    saved: bool = True
    # What came up only in saving it.
    notices: Sequence[Message] = ()

    @property
    def warnings(self) -> list[Message]:
        return [*self.notices, *self.roster.warnings, *self.enrolment.warnings]


def set_up_course(
    folder: Path,
    roster_file: File | None,
    task_ids: Sequence[str],
    *,
    language: str | None = None,
    variants: str | File | None = None,
    title: str | None = None,
    seed: str | None = None,
    dry_run: bool = False,
    confirm: Callable[[SetUp], bool] | None = None,
) -> SetUp:
    """All is checked before anything is written. What is not named stays as the course has it.

    `variants` is "table", "generated" or the teacher's own table. `confirm` is shown what would
    be done, and may decline it. A `dry_run` writes nothing, and needs no task.
    """
    text = settings_text(folder) if (folder / SETTINGS_FILE).is_file() else stored_settings(folder)
    if text is None and not dry_run:
        require_task(folder, task_ids)
    if text is None and roster_file is None:
        raise InputError(_("Name the file of the class list with --roster."))
    roster = read_roster(roster_file) if roster_file else Roster([], [], {})
    tasks = [find_task(id, folder) for id in dict.fromkeys(task_ids)]
    if text is None:
        first = Language(language) if language else _language_of(roster)
        text = course_text(first, secrets.token_hex(16))
    settings = parse_settings(text)
    added = [task_text(task, settings.language) for task in tasks if task.id not in settings.tasks]
    document = tomlkit.parse("\n".join([text, *added]))
    changes = {"language": language, "title": title, "seed": seed}
    document.update({key: value for key, value in changes.items() if value is not None})
    decimal_comma = parse_settings(document.as_string()).decimal_comma
    named = tasks or [find_task(id, folder) for id in settings.tasks]
    sources = _sources(named, variants, decimal_comma)
    for id, source in sources.items():
        document["tasks"][id]["variants"] = source
    settings = parse_settings(document.as_string())
    schemes = schemes_of(settings, folder) if settings.tasks or not dry_run else {}

    members, papers = _stored_class(folder)
    enrolment = (
        planned(members, papers, roster.entries) if roster_file else Enrolment([], [], [], members)
    )
    if variants and any(paper.task in sources for paper in papers):
        enrolment.warnings.append(
            _("Variants that were issued stay as they are. The new ones are for new students.")
        )
    own = dict.fromkeys(sources, variants) if isinstance(variants, File) else {}
    for scheme in schemes.values():
        enrolment.warnings.extend(
            _variant_warnings(
                scheme.task, own.get(scheme.task.id), settings, folder, enrolment.members, papers
            )
        )
    size = sum(member.active for member in enrolment.members)
    plan = SetUp(roster, enrolment, settings.language, list(settings.tasks), size, saved=False)
    if (confirm and not confirm(plan)) or dry_run:
        return plan

    notices = recover_settings(folder)
    for id, table in own.items():
        write_file(folder / sources[id], table.data)
    write_file(folder / SETTINGS_FILE, document.as_string().encode())
    with closing(Store(folder / STORE_FILE)) as store:
        if roster_file:
            # Someone else may have changed the class while the teacher was looking.
            enrolment = replace(enrol(store, roster.entries), warnings=enrolment.warnings)
        zoned_settings(store, document.as_string())
        remember_settings(store, document.as_string())
    return replace(plan, enrolment=enrolment, saved=True, notices=notices)


def _stored_class(folder: Path) -> tuple[list[Member], list[IssuedPaper]]:
    if not (folder / STORE_FILE).is_file():
        return [], []
    with closing(Store(folder / STORE_FILE)) as store:
        return store.members(), store.papers()


def _variant_warnings(
    task: Task,
    new_table: File | None,
    settings: Settings,
    folder: Path,
    members: list[Member],
    papers: list[IssuedPaper],
) -> list[Message]:
    """What `issue` would say of the variants that the list names."""
    if not any(member.variant for member in members):
        return []
    source = new_table or settings.tasks[task.id].variants
    try:
        table = variant_table(source, task, folder, settings.decimal_comma)
    except StepmarkError as error:
        return [error.message]
    found = objections(task, table, members, papers)
    return [refusal(found.faults)] if found.faults else found.warnings


def require_task(folder: Path, task_ids: Sequence[str]) -> None:
    if not task_ids and not (folder / SETTINGS_FILE).is_file():
        raise InputError(_("Name a task with --task. To see them all, run stepmark tasks."))


def set_tasks(course: CourseFolder, task_ids: Sequence[str]) -> None:
    """A task that has been issued stays, named or not."""
    kept = [*course.issued_tasks, *task_ids]
    set_up_course(course.folder, None, kept)
    dropped = dict.fromkeys(id for id in course.settings.tasks if id not in kept)
    change_settings(course.folder, {"tasks": dropped})


def _language_of(roster: Roster) -> Language:
    """A class with Cyrillic names is not taught in English, whatever the computer speaks."""
    names, own = " ".join(student.name for student in roster.students), Language(user_language())
    if len(re.findall("[а-яіїєґё]", names, re.IGNORECASE)) < len(names) / 2:
        return own
    ukrainian, russian = (len(re.findall(s, names, re.IGNORECASE)) for s in ("[іїєґ]", "[ыэёъ]"))
    if ukrainian == russian:
        return own if own.code != "en" else Language("uk" if len(names) < 150 else "ru")
    return Language("uk" if ukrainian > russian else "ru")


def _sources(tasks: list[Task], variants: str | File | None, decimal_comma: bool) -> dict[str, str]:
    if not isinstance(variants, File):
        return {task.id: variants for task in tasks if variants}
    suffix = re.sub(r"[^.\w]", "", Path(variants.name).suffix.lower())
    sources: dict[str, str] = {}
    problems: list[Message] = []
    for task in tasks:
        try:
            read_variants(variants, task, decimal_comma, labels_of(task))
            sources[task.id] = f"{OWN_VARIANTS}/{task.id}{suffix}"
        except StepmarkError as error:
            problems.append(error.message)
    if problems:
        raise InputError(
            problems[0]
            if len(tasks) == 1
            else _(
                "{problem} A table of variants serves one task: run init once for each.",
                problem=problems[0],
            )
        )
    return sources
