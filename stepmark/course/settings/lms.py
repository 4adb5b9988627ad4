"""What `[lms]` in `course.toml` says."""

from __future__ import annotations

from solver.errors import InputError
from solver.text import _
from stepmark.course.paths import SETTINGS_FILE
from stepmark.course.settings.sections import Section


def lms_options(section: Section) -> Section:
    if "token" in section.entries or "password" in section.entries:
        raise InputError(
            _(
                "{file} is no place for a token or a password: delete it from [lms]. "
                "Stepmark will ask for it.",
                file=SETTINGS_FILE,
            )
        )
    return section.only(
        "assignment", "assignments", "allow_http", "timeout_seconds", "take_drafts", "headers"
    )
