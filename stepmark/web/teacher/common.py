"""What the teacher's pages share: the course, notices, uploads and waiting for long work."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from flask import Blueprint, abort, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from grader.files import File
from solver.errors import InputError, StepmarkError
from solver.text import Message, _
from stepmark.api.course import Course
from stepmark.api.opening import open_course
from stepmark.course.folder import NotIssuedError
from stepmark.course.remembering import stored_settings
from stepmark.course.results.standing import Standings
from stepmark.course.storage.records import Member
from stepmark.reporting.progress import Progress
from stepmark.web.access import end_visit
from stepmark.web.jobs import Job
from stepmark.web.rendering import download, language, page
from stepmark.web.site import Tone, Visit, site

teacher = Blueprint("teacher", __name__, url_prefix="/teacher")
# Work that ends sooner than this needs no page of progress.
PATIENCE_SECONDS = 2.0


@dataclass(frozen=True)
class Outcome:
    """What a job has to tell. If it made files, they are offered with `steps` beside them."""

    told: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    steps: list[Message] = field(default_factory=list)


def visit() -> Visit:
    found: Visit = g.visit
    return found


def course() -> Course:
    """Until there is a course, every page that needs one leads to setting it up."""
    if "course" not in g:
        if not site().has_course:
            abort(go("restore" if stored_settings(site().folder) else "roster"))
        g.course = site().course()
    found: Course = g.course
    return found


def own_course() -> Course:
    """For a change of settings, which must not reach a request that another thread is serving."""
    return open_course(course().folder)


def member_numbered(number: int | None) -> Member:
    return next((m for m in course().members() if m.number == number), None) or abort(404)


def link_of(member: Member) -> str:
    return course().link(member, request.url_root)


def tell(messages: Iterable[Message], tone: Tone = "good") -> None:
    visit().notices += [(tone, message) for message in messages]


def go(endpoint: str, **values: object) -> Response:
    return redirect(url_for(f"teacher.{endpoint}", **values), 303)  # type: ignore[arg-type]


def back() -> Response:
    """To the teacher's page on which the form was."""
    came_from = urlsplit(request.referrer or "")
    if not came_from.path.startswith(f"{teacher.url_prefix}/"):
        return go("home")
    return redirect(came_from._replace(scheme="", netloc="").geturl(), 303)


def uploads(name: str) -> list[File]:
    files = [File(one.filename or "", one.read()) for one in request.files.getlist(name) if one]
    if not files:
        raise InputError(_("Choose a file first."))
    return files


def in_background(work: Callable[[Course, Progress], Outcome], then: str) -> Response:
    """`work` gets a connection of its own, so that its transactions hold up no reader."""
    folder = course().folder

    def run(progress: Progress) -> Outcome:
        with open_course(folder) as own:
            return work(own, progress)

    job = site().jobs.start(run, then, writes=True)
    job.ended.wait(PATIENCE_SECONDS)
    return go("progress", id=job.id)


def marked_class() -> Standings:
    """Every standing. If marking is slow, the page is put off for one that shows progress."""
    jobs, opened = site().jobs, course()
    job = jobs.find(request.args.get("job", ""))
    if job is None or not isinstance(job.result, Standings):
        here = url_for(str(request.endpoint), task=request.args.get("task"))
        job = jobs.start(lambda progress: opened.standings(progress=progress), here, writes=False)
    if not job.ended.wait(PATIENCE_SECONDS):
        abort(go("progress", id=job.id))
    jobs.drop(job)
    if job.error:
        raise InputError(job.error)
    marked: Standings = job.result
    return marked


@teacher.errorhandler(StepmarkError)
def _mendable(error: StepmarkError) -> ResponseReturnValue:
    # The course's own words name a command.
    message = _("Issue the sheets first.") if isinstance(error, NotIssuedError) else error.message
    if request.method != "POST":
        return page("failure", message=message), 400
    tell([message], "bad")
    return back()


@teacher.get("/")
def home() -> Response:
    return go("results" if course().is_issued else "sheets")


@teacher.post("/sign-out")
def sign_out() -> Response:
    end_visit()
    return redirect(url_for("entrance.sign_in"), 303)


@teacher.get("/jobs/<id>")
def progress(id: str) -> ResponseReturnValue:
    job = site().jobs.find(id)
    if job is None:
        return go("home")
    if not job.ended.is_set():
        return page("teacher/progress", job=job)
    if job.error or isinstance(job.result, Outcome):
        return _ended(job)
    return redirect(f"{job.then}{'&' if '?' in job.then else '?'}job={job.id}", 303)


@teacher.get("/jobs/<id>/state")
def job_state(id: str) -> dict[str, object]:
    job = site().jobs.find(id)
    if job is None or job.ended.is_set():
        return {"ended": True}
    text = language().text
    count = text(_("{count} of {total}", count=job.done, total=job.total)) if job.total else ""
    return {"stage": text(job.stage), "count": count, "done": job.done, "total": job.total}


def _ended(job: Job) -> ResponseReturnValue:
    if job.error:
        site().jobs.drop(job)
        return page("failure", message=job.error, way_back=job.then), 400
    tell(job.result.told)
    tell(job.result.warnings, "warning")
    if job.result.files:
        return page("teacher/files", job=job)
    site().jobs.drop(job)
    return redirect(job.then, 303)


@teacher.get("/jobs/<id>/<int:index>")
def job_file(id: str, index: int) -> Response:
    job = site().jobs.find(id)
    files = list(job.result.files.items()) if job and isinstance(job.result, Outcome) else []
    return download(*files[index]) if index < len(files) else abort(404)
