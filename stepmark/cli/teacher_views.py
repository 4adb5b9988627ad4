"""What the teacher's own commands do and print."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath

from solver.errors import InputError
from solver.text import Message, _
from stepmark.api.course import Course, Student
from stepmark.api.opening import open_course, restore_course
from stepmark.cli import course_views
from stepmark.cli.console import Console
from stepmark.cli.summary import publish_and_tell, tell_standings
from stepmark.cli.task_views import show_report
from stepmark.course.publishing.feedback import own_design_file
from stepmark.course.publishing.gradebook import by_student, status_text
from stepmark.course.results.standing import Standing
from stepmark.course.storage.records import Member
from stepmark.files.disk import write_file
from stepmark.files.names import quoted, safe_name

_REMOVED = _("Taken off the list.")


@contextmanager
def deciding(folder: Path) -> Iterator[Course]:
    """After a decision, the feedback and the gradebook are brought up to date."""
    with open_course(folder) as course:
        yield course
        publish_and_tell(course, Console())


def _share_of(percent: str) -> float:
    try:
        return float(percent.replace(",", ".").rstrip(" %")) / 100
    except ValueError:
        raise InputError(_("A score lies between 0 and 100 %.")) from None


def override(
    folder: Path,
    student: str,
    task: str | None,
    step: str,
    score: str | None,
    reason: str,
    undo: bool,
) -> None:
    if not undo and not step and score is None:
        raise InputError(_("Give --score, --step or both."))
    with deciding(folder) as course:
        if undo:
            course.undo_override(student, step=step, task=task)
        else:
            credit = 1.0 if score is None else _share_of(score)
            course.override(student, credit, reason, step=step, task=task)


def decide(folder: Path, student: str, task: str | None, ruling: str | None) -> None:
    if not ruling:
        raise InputError(_("Give --clear or --uphold."))
    with deciding(folder) as course:
        course.decide(student, copied=ruling == "upheld", task=task)


def status(folder: Path, student: str | None, as_json: bool) -> None:
    console = Console(as_json)
    with open_course(folder) as course:
        member = course.member(student) if student else None
        marked = course.standings(member)
        if as_json:
            console.json([standing.to_dict() for standing in marked])
        elif member:
            if not marked:
                console.say(_details(console, member))
            for standing in marked:
                _show_standing(course, console, standing)
        else:
            console.table(
                [
                    [
                        f"#{one.number}",
                        one.name,
                        one.id or one.email,
                        _results(console, own),
                        "" if one.active else _REMOVED,
                    ]
                    for one, own in by_student(course, marked).items()
                ]
            )
            console.say("")
            tell_standings(course, console, marked)
        console.warn(marked.warnings)
        if any(member in (None, one) for one in course.unissued()):
            command = f"stepmark issue {quoted(folder)}"
            console.say(_("Some variants are yet to be issued. Run: {command}", command=command))


def _details(console: Console, member: Member) -> str:
    removed = "" if member.active else console.text(_REMOVED)
    return "  ".join(filter(None, (member.label, member.id, member.email, member.group, removed)))


def _results(console: Console, own: list[Standing]) -> str:
    def result(one: Standing) -> Message | str:
        return status_text(one) if one.released is None else console.language.percent(one.released)

    return "  ".join(f"{s.task} ({s.paper.variant}): {console.text(result(s))}" for s in own)


def _show_standing(course: Course, console: Console, standing: Standing) -> None:
    member = standing.member
    console.say(f"{_details(console, member)}  {_results(console, [standing])}")
    paper = course.current_paper(member, standing.task)
    if paper.token != standing.paper.token:
        console.say(_reissued(member, paper.variant))
    if standing.report is not None:
        show_report(console, standing.report)
    console.say(*standing.remarks, *standing.evidence, *filter(None, [standing.fault]))
    console.listing(
        _("Attempts (* counts):"),
        [f"{one.id}{'*' * (one in standing.counted)} {one.source}" for one in standing.attempts],
    )
    console.say("")


def assign(folder: Path, id: int, student: str | None, task: str | None, save: Path | None) -> None:
    if not student and not save:
        raise InputError(_("Name the student, or write the file out with --save FILE."))
    console = Console()
    with open_course(folder) as course:
        if save is not None:
            file = course.submitted_file(id)
            if save.is_dir():
                save /= safe_name(PurePath(file.name).stem) + PurePath(file.name).suffix
            write_file(save, file.data)
            console.say(_("Written: {file}", file=str(save)))
        if student:
            course.assign(id, student, task)
            publish_and_tell(course, console)


def dismiss(folder: Path, ids: Sequence[int], unreadable: bool) -> None:
    if not ids and not unreadable:
        raise InputError(_("Name the submissions by number, or give --unreadable."))
    with deciding(folder) as course:
        course.dismiss(*ids, unreadable=unreadable)


def reissue(folder: Path, student: str, task: str | None) -> None:
    console = Console()
    with open_course(folder) as course:
        member, task = course.member(student), course.only_task(task)
        issued = course.reissue(member, task, progress=console.progress)
        console.say(_reissued(member, course.current_paper(member, task).variant))
    course_views.tell_issued(folder, console, issued)


def _reissued(member: Member, variant: int) -> Message:
    return _(
        "{name} now has variant {variant}. Work on the old one counts until new work comes.",
        name=member.label,
        variant=variant,
    )


def edit_student(
    folder: Path, student: str, add: bool, details: Mapping[str, str], active: bool | None
) -> None:
    with open_course(folder) as course:
        named: Student = student
        if add:
            named = course.add_student(student, **{k: v for k, v in details.items() if k != "name"})
        member = course.edit_student(named, active=active, **details)
    console = Console()
    console.say(_details(console, member))
    console.say(_("Next: {command}", command=f"stepmark issue {quoted(folder)}"))


def own_solutions(folder: Path, students: Sequence[str]) -> None:
    console = Console()
    with open_course(folder) as course:
        members = [course.member(one) for one in students] or course.members()
        published = course.publish(own_designs=members, progress=console.progress)
    console.warn(published.warnings)
    for member in members:
        path = folder / own_design_file(member)
        if path.is_file():
            console.say(_("Written: {file}", file=str(path)))
        else:
            console.warn([_("{name} has no marked work.", name=member.label)])


def copy_table(folder: Path, name: str) -> None:
    with open_course(folder) as course:
        path = course.copy_table(name)
    Console().say(
        _("Written: {file}", file=str(path)),
        _("Edit it, then run: {command}", command=f"stepmark issue {quoted(folder)}"),
    )


def restore(folder: Path) -> None:
    aside = restore_course(folder)
    console = Console()
    console.say(_("The settings are as they last were."))
    if aside:
        console.say(_("The file that was there is kept as {file}.", file=str(aside)))


def earlier_sheets(folder: Path, task: str | None, keep: bool | None) -> None:
    if keep is not None:
        with deciding(folder) as course:
            course.decide_sheets(keep=keep, task=task)
        return
    console = Console()
    with open_course(folder) as course:
        wanted = course.only_task(task) if task else None
        found = [one for one in course.changes() if wanted in (None, one.task)]
    for one in found:
        console.say(_("{first} {second}", first=one.statement, second=one.verdict))
    if not found:
        console.say(_("The sheets that were issued say what the course says now."))
