"""The class list: uploading one, seeing how it was read, and the students that the course has."""

from __future__ import annotations

from flask.typing import ResponseReturnValue

from solver.text import _
from stepmark.api.opening import init_course
from stepmark.web.rendering import language, page
from stepmark.web.site import site
from stepmark.web.teacher.common import course, go, teacher, tell, uploads, visit


@teacher.get("/students")
def roster() -> str:
    members = course().members() if site().has_course else []
    return page("teacher/roster", members=members)


@teacher.post("/students")
def upload_roster() -> ResponseReturnValue:
    file = uploads("file")[0]
    init_course(site().folder, file, dry_run=True)
    visit().roster = file
    return go("check_roster")


@teacher.get("/students/new")
def check_roster() -> ResponseReturnValue:
    file = visit().roster
    if file is None:
        return go("roster")
    issued = site().has_course and course().is_issued
    plan = init_course(site().folder, file, dry_run=True)
    return page("teacher/roster_check", file=file, plan=plan, roster=plan.roster, issued=issued)


@teacher.post("/students/new")
def accept_roster() -> ResponseReturnValue:
    if not site().has_course:
        return go("tasks")
    take_roster([])
    return go("roster")


def take_roster(task_ids: list[str]) -> None:
    """A new course is made only now, when it has both its students and its tasks."""
    file = visit().roster
    if file is not None:
        code = None if site().has_course or language().code == "en" else language().code
        made = init_course(site().folder, file, task_ids, language=code)
        enrolment = made.enrolment
        visit().roster = None
        tell([_("The class list is saved. New students: {count}.", count=len(enrolment.added))])
        tell([*made.notices, *enrolment.warnings], "warning")
