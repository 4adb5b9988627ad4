"""Who may ask for what. A route is the teacher's alone unless this module says otherwise."""

from __future__ import annotations

import secrets
import time

from flask import abort, g, redirect, request, session, url_for
from werkzeug import Response

from grader.files.limits import MEGABYTE
from solver.errors import StepmarkError
from stepmark.course.issuing.links import holder_of
from stepmark.web.site import Visit, site

TEACHER_UPLOAD, STUDENT_UPLOAD, STRANGER_UPLOAD = 200 * MEGABYTE, 5 * MEGABYTE, 20_000
# An explanatory note has drawings in it.
NOTE_UPLOAD = 30 * MEGABYTE

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # A student's address is their secret.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
}


def guard() -> Response | None:
    if request.endpoint in (None, "static"):
        return None
    writes = request.method == "POST"
    if writes and request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
        abort(403)
    if request.blueprint == "student":
        # The secret is in the address and in no cookie, so another site has nothing to ride on.
        _admit_student()
        return None
    g.visit = _visit()
    if request.blueprint != "entrance":
        if g.visit is None:
            return redirect(url_for("entrance.sign_in"), 303)
        request.max_content_length = TEACHER_UPLOAD
    if writes:
        sent = request.form.get("csrf", "").encode()
        if not secrets.compare_digest(sent, csrf_token().encode()):
            abort(403)
    return None


def protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response


def csrf_token() -> str:
    return str(session.setdefault("csrf", secrets.token_urlsafe(24)))


def begin_visit() -> None:
    visit = Visit()
    site().visits[visit.id] = visit
    session.clear()
    session["visit"] = visit.id


def end_visit() -> None:
    site().visits.pop(session.get("visit", ""), None)
    session.clear()


def _visit() -> Visit | None:
    visit = site().visits.get(session.get("visit", ""))
    return visit if visit and visit.ends > time.time() else None


def _admit_student() -> None:
    try:
        course = site().course()
    except StepmarkError:
        course = site().last_course or abort(503 if site().has_course else 404)
    member = holder_of(course, g.secret)
    if member is None:
        # Only misses are counted by address: a whole class may share one.
        site().bad_links.count(request.remote_addr)
        abort(404)
    site().student_requests.count(member.number)
    request.max_content_length = STUDENT_UPLOAD
    g.course, g.member = course, member
