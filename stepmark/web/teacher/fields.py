"""Numbers and dates as the teacher types them into a form."""

from __future__ import annotations

import math
from datetime import datetime

from flask import request

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.settings.dates import END_OF_DAY, read_moment
from stepmark.web.rendering import zone


def number(name: str, label: Message, most: float = 100) -> int | float:
    try:
        value = float(request.form.get(name, "").replace(",", ".").rstrip(" %"))
    except ValueError:
        value = math.nan
    if not 0 <= value <= most:
        raise InputError(_("{field}: give a number from 0 to {most}.", field=label, most=most))
    return int(value) if value.is_integer() else value


def moment(name: str) -> datetime | None:
    """From the two fields that the `moment_fields` macro makes. A bare date means its end."""
    day, hour = (request.form.get(f"{name}:{half}", "").strip() for half in ("day", "time"))
    text = f"{day} {hour}".strip()
    found = read_moment(text, zone()) if day else None
    if text and found is None:
        raise InputError(_("“{text}” is not a date. Pick a day in the calendar.", text=text))
    return found


def moment_values(name: str, moment: datetime | None) -> dict[str, str]:
    if moment is None:
        return {}
    local = moment.astimezone(zone())
    hour = "" if local.time() == END_OF_DAY else f"{local:%H:%M}"
    return {f"{name}:day": local.date().isoformat(), f"{name}:time": hour}
