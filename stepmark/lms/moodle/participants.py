"""Who is in a Moodle course, and who of them is set the assignment."""

from __future__ import annotations

import html
from itertools import count
from typing import Any

from stepmark.lms.accounts import Account
from stepmark.lms.moodle.assignment import Assignment
from stepmark.lms.moodle.service import Service
from stepmark.lms.transport import LmsError

PARTICIPANTS = "mod_assign_list_participants"


def read_accounts(service: Service, assignment: Assignment, page_size: int) -> list[Account]:
    course = assignment.module["course"]
    try:
        users = _students(service, course, page_size, onlyactive=1)
    except LmsError as error:
        if error.code != "nopermissions":
            raise
        # A teacher who cannot edit sees only the active anyway.
        users = _students(service, course, page_size)
    admitted = _admitted(service, assignment)
    return [
        Account(
            id,
            user["fullname"],
            user.get("email", ""),
            user.get("idnumber", ""),
            ", ".join(html.unescape(group["name"]) for group in user.get("groups", ())),
            # The letter keeps it from ever being taken for a participant number.
            f"u{id}",
            has_access=not admitted or id in admitted,
        )
        for id, user in users.items()
    ]


def _admitted(service: Service, assignment: Assignment) -> set[str]:
    """Those whom “Restrict access” lets in. Empty if Moodle does not say."""
    if not service.allows(PARTICIPANTS):
        return set()
    listed = service.call(
        PARTICIPANTS,
        assignid=assignment.settings["id"],
        groupid=0,
        filter="",
        onlyids=True,
        includeenrolments=False,
    )
    return {str(user["id"]) for user in listed}


def _students(service: Service, course: int, page_size: int, **filters: int) -> dict[str, Any]:
    users: dict[str, Any] = {}
    for start in count(0, page_size):
        options = {
            **filters,
            "withcapability": "mod/assign:submit",
            "userfields": "id,fullname,email,idnumber,groups",
            "limitfrom": start,
            "limitnumber": page_size,
        }
        listed = [{"name": name, "value": value} for name, value in options.items()]
        page = service.call("core_enrol_get_enrolled_users", courseid=course, options=listed)
        # A page comes short when it holds users whom the teacher may not see.
        if all(str(user["id"]) in users for user in page):
            break
        users |= {str(user["id"]): user for user in page}
    return users
