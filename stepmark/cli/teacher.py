"""The commands by which the teacher looks at the class and overrules the marking."""

from __future__ import annotations

from pathlib import Path

import click

from stepmark.cli.group import (
    PATH,
    folder_argument,
    json_option,
    main,
    student_argument,
    task_option,
)


@main.command()
@folder_argument
@click.argument("student", required=False)
@json_option
def status(folder: Path, student: str | None, as_json: bool) -> None:
    """Show the class and what waits for you, or one student's work.

    Here and elsewhere, STUDENT is a name, an id, an e-mail or a number such as "#7".
    """
    from stepmark.cli import teacher_views

    teacher_views.status(folder, student, as_json)


@main.command()
@folder_argument
@student_argument
@task_option
@click.option("--step", metavar="STEP", help="Without it, the whole score is set.")
@click.option("--score", metavar="PERCENT", help="From 0 to 100. For a step, 100 by default.")
@click.option("--reason", help="The student reads it in the feedback.")
@click.option("--undo", is_flag=True, help="Remove the override.")
def override(
    folder: Path,
    student: str,
    task: str | None,
    step: str | None,
    score: str | None,
    reason: str | None,
    undo: bool,
) -> None:
    """Set the credit for a step, or a whole score."""
    from stepmark.cli import teacher_views

    teacher_views.override(folder, student, task, step or "", score, reason or "", undo)


@main.command()
@folder_argument
@student_argument
@task_option
@click.option("--clear", "ruling", flag_value="cleared", help="It is the student's own work.")
@click.option("--uphold", "ruling", flag_value="upheld", help="It is not: no carried credit.")
def decide(folder: Path, student: str, task: str | None, ruling: str | None) -> None:
    """Release work that was held as possibly copied."""
    from stepmark.cli import teacher_views

    teacher_views.decide(folder, student, task, ruling)


@main.command()
@folder_argument
@click.argument("submission", type=int)
@click.argument("student", required=False)
@task_option
@click.option("--save", type=PATH, metavar="FILE", help="Write its file out, to look at it.")
def assign(
    folder: Path, submission: int, student: str | None, task: str | None, save: Path | None
) -> None:
    """Give a submission, by its number, to a student."""
    from stepmark.cli import teacher_views

    teacher_views.assign(folder, submission, student, task, save)


@main.command()
@folder_argument
@click.argument("submissions", metavar="[SUBMISSION]...", type=int, nargs=-1)
@click.option("--unreadable", is_flag=True, help="Every file in which no answers could be read.")
def dismiss(folder: Path, submissions: tuple[int, ...], unreadable: bool) -> None:
    """Set submissions aside. They stay stored, and assign brings one back."""
    from stepmark.cli import teacher_views

    teacher_views.dismiss(folder, submissions, unreadable)


@main.command()
@folder_argument
@student_argument
@click.argument("submission", type=int, required=False)
@task_option
def attempt(folder: Path, student: str, submission: int | None, task: str | None) -> None:
    """Choose which attempt counts. With no SUBMISSION, the course's rule does."""
    from stepmark.cli.teacher_views import deciding

    with deciding(folder) as course:
        course.choose_attempt(student, submission, task)


@main.command()
@folder_argument
@student_argument
@click.argument("date", required=False)
@task_option
def extend(folder: Path, student: str, date: str | None, task: str | None) -> None:
    """Put off one student's deadline. With no DATE, restore it."""
    from stepmark.cli.teacher_views import deciding

    with deciding(folder) as course:
        course.extend(student, date, task)


@main.command()
@folder_argument
@student_argument
@task_option
def reissue(folder: Path, student: str, task: str | None) -> None:
    """Give one student a new variant."""
    from stepmark.cli import teacher_views

    teacher_views.reissue(folder, student, task)


@main.command("student")
@folder_argument
@student_argument
@click.option("--add", is_flag=True, help="STUDENT is the name of a new student.")
@click.option("--name", help="The corrected name.")
@click.option("--id", help="The student's id, such as a record-book number.")
@click.option("--email", help="The address that the LMS knows.")
@click.option("--group", help="The academic group.")
@click.option("--restore/--remove", "active", default=None, help="Their work is kept either way.")
def edit_student(
    folder: Path, student: str, add: bool, active: bool | None, **details: str | None
) -> None:
    """Add a late student, correct one's details, or take one off the list."""
    from stepmark.cli import teacher_views

    given = {name: value.strip() for name, value in details.items() if value is not None}
    teacher_views.edit_student(folder, student, add, given, active)


@main.command()
@folder_argument
@click.argument("students", metavar="[STUDENT]...", nargs=-1)
def solution(folder: Path, students: tuple[str, ...]) -> None:
    """Work the task with a student's own valid choices. With no STUDENT, for all."""
    from stepmark.cli import teacher_views

    teacher_views.own_solutions(folder, students)


@main.command()
@folder_argument
@click.argument("name")
def table(folder: Path, name: str) -> None:
    """Copy a reference table into the course, to edit it in Excel."""
    from stepmark.cli import teacher_views

    teacher_views.copy_table(folder, name)


@main.command()
@folder_argument
def restore(folder: Path) -> None:
    """Bring back a lost or spoilt course.toml, as it last worked."""
    from stepmark.cli import teacher_views

    teacher_views.restore(folder)


@main.command("earlier-sheets")
@folder_argument
@click.option("--task", metavar="TASK", help="By default, every task.")
@click.option("--keep/--withdraw", default=None, help="Whether work is still marked by them too.")
def earlier_sheets(folder: Path, task: str | None, keep: bool | None) -> None:
    """Show what has changed since the sheets were issued, or decide whether they count."""
    from stepmark.cli import teacher_views

    teacher_views.earlier_sheets(folder, task, keep)


@main.command()
@folder_argument
@student_argument
@task_option
@click.option("--set", "pairs", multiple=True, metavar="STEP=VALUE", help="Correct a reading.")
@click.option("--confirm", is_flag=True, help="The other doubtful readings are right.")
def note(
    folder: Path, student: str, task: str | None, pairs: tuple[str, ...], confirm: bool
) -> None:
    """Show what was read in a student's explanatory note, and confirm or correct it."""
    from stepmark.cli import note_views

    note_views.note(folder, student, task, pairs, confirm)
