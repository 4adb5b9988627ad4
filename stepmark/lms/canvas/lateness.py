"""When Canvas takes work to be due, and whether it has a late penalty of its own."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from stepmark.lms.canvas.service import Service
from stepmark.lms.transport import LmsError


def moment(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text) if text else None


def own_due_date(submission: Mapping[str, Any], general: datetime | None) -> datetime | None:
    """Work is on time if its student has no due date, or the teacher has lifted its lateness."""
    due = moment(submission.get("cached_due_date"))
    is_lifted = general and "cached_due_date" in submission and due is None
    if is_lifted or submission.get("late_policy_status") in ("none", "extended"):
        due = moment(submission.get("submitted_at"))
    return due if due and (general is None or due > general) else None


def has_late_policy(service: Service, course: str) -> bool:
    try:
        policy = service.call("GET", f"{course}/late_policy")["late_policy"]
    except LmsError as error:
        if error.code not in ("401", "403", "404"):
            raise
        return False  # A deduction will still show when the grades are read back.
    is_on = policy.get("late_submission_deduction_enabled")
    return bool(is_on and float(policy.get("late_submission_deduction") or 0))
