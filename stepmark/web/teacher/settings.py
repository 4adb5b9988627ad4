"""The settings that most courses change. They are written into `course.toml`, comments kept."""

from __future__ import annotations

from datetime import date

from flask import request
from flask.typing import ResponseReturnValue

from generator.documents.writer import Writer
from solver.errors import InputError
from solver.task import Task
from solver.text import _
from stepmark.api.opening import init_course, restore_course
from stepmark.course.paths import SETTINGS_FILE
from stepmark.course.settings.dates import END_OF_DAY
from stepmark.course.settings.web import MOST_ATTEMPTS, web_options
from stepmark.course.settings.zones import zone_names
from stepmark.web.rendering import language, page
from stepmark.web.site import site
from stepmark.web.teacher import fields
from stepmark.web.teacher.common import course, go, own_course, teacher, tell, uploads

_PERCENTAGES = {
    "tolerance_percent": _("Tolerance, %"),
    "carried_percent": _("Credit for steps carried from a slip, %"),
    "late_percent": _("Penalty for being late, %"),
    "late_percent_per_day": _("And for each day begun, %"),
}


@teacher.route("/settings", methods=["GET", "POST"])
def settings() -> ResponseReturnValue:
    opened, values = course(), _current()
    if request.method == "POST":
        try:
            _save()
        except InputError as error:
            tell([error.message], "bad")
            values = request.form.to_dict()
        else:
            tell([_("The settings are saved.")])
            if not opened.is_issued:
                return go("sheets")
            tell([_("If the sheets should show the change, issue them again.")], "warning")
            return go("settings")
    return page(
        "teacher/settings",
        values=values,
        labels=_PERCENTAGES,
        zones={name: name for name in zone_names()},
        writers=[Writer(scheme, language()) for scheme in opened.schemes.values()],
        file=str(site().folder.resolve() / SETTINGS_FILE),
    )


@teacher.route("/restore", methods=["GET", "POST"])
def restore() -> ResponseReturnValue:
    if site().has_course:
        return go("home")
    if request.method == "GET":
        return page("teacher/restore", file=SETTINGS_FILE)
    restore_course(site().folder)
    tell([_("The settings are as they last were.")])
    return go("settings")


def _current() -> dict[str, str]:
    """The form's fields as the course has them now."""
    settings, options = course().settings, web_options(course().settings)
    shares = {
        "tolerance_percent": settings.tolerance,
        "carried_percent": settings.carried_credit,
        "late_percent": settings.late.once,
        "late_percent_per_day": settings.late.per_day,
    }
    values = {name: f"{100 * share:g}" for name, share in shares.items()} | {
        "title": settings.title,
        "language": settings.language.code,
        "timezone": str(settings.zone),
        "attempt": settings.attempt,
        "attempts": str(options.attempts),
        "feedback": "at-once" if options.feedback_at_once else "after-deadline",
        "accept_late": "yes" if options.accept_late else "no",
        "address": options.address,
    }
    for id, own in settings.tasks.items():
        values[f"{id}:variants"] = own.variants
        values[f"{id}:ask"] = own.ask if isinstance(own.ask, str) else "own"
        for part, due in own.deadlines.items():
            values |= fields.moment_values(f"{id}:due:{part}", due)
    return values


def _save() -> None:
    form = request.form
    marking = {name: fields.number(name, label) for name, label in _PERCENTAGES.items()}
    changes = {
        "title": form["title"].strip(),
        "language": form["language"],
        "timezone": form.get("timezone") or str(course().settings.zone),
        "marking": {**marking, "attempt": form["attempt"]},
        "web": {
            "attempts": fields.number("attempts", _("Attempts"), MOST_ATTEMPTS),
            "feedback": form["feedback"],
            "accept_late": form["accept_late"] == "yes",
            "address": form["address"].strip(),
        },
        # A command may have added a task since the page was opened.
        "tasks": {
            id: _task_changes(scheme.task)
            for id, scheme in course().schemes.items()
            if f"{id}:ask" in form
        },
    }
    with own_course() as own:
        own.configure(changes)
    for id in course().schemes:
        if request.files.get(f"{id}:table"):
            made = init_course(site().folder, tasks=[id], variants=uploads(f"{id}:table")[0])
            tell(made.warnings, "warning")


def _task_changes(task: Task) -> dict[str, object]:
    """A list of steps, or a file of variants, that was written in by hand stays as it is."""
    changes: dict[str, object] = {"deadline": _deadline(f"{task.id}:due:")}
    for key, words in (("variants", ("table", "generated")), ("ask", ("default", "all"))):
        if (word := request.form.get(f"{task.id}:{key}")) in words:
            changes[key] = word
    if task.parts:
        changes["deadlines"] = {p.id: _deadline(f"{task.id}:due:{p.id}") for p in task.parts}
    return changes


def _deadline(field: str) -> date | None:
    due = fields.moment(field)
    if due is None:
        return None
    return due.date() if due.time() == END_OF_DAY else due.replace(tzinfo=None)
