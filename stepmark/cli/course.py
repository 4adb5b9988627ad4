"""The commands that take a course from a class list to a gradebook."""

from __future__ import annotations

from pathlib import Path

import click

from stepmark.cli.group import (
    EXISTING,
    PATH,
    engine_option,
    folder_argument,
    json_option,
    language_option,
    main,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from stepmark.course.settings import Engine

look_option = click.option(
    "--dry-run", is_flag=True, help="Show how the class list is read, and change nothing."
)
trust_option = click.option("--yes", is_flag=True, help="Do not ask about a doubtful class list.")


@main.command()
@click.argument("folder", metavar="[DIR]", type=PATH, required=False)
@click.option(
    "--students", type=click.IntRange(1, 2000), default=12, metavar="N", help="12 by default."
)
@click.option(
    "--task",
    "tasks",
    multiple=True,
    default=["rc-column"],
    metavar="TASK",
    help="One or several tasks.",
)
@language_option
@engine_option
@click.pass_context
def demo(
    context: click.Context,
    folder: Path | None,
    students: int,
    tasks: tuple[str, ...],
    lang: str | None,
    engine: Engine | None,
) -> None:
    """Run a whole course with simulated students."""
    from stepmark.cli.course_views import Demo

    run = Demo(folder, students, tasks, lang)
    course = {"folder": run.folder}
    run.found(tasks)
    context.invoke(issue, **course, engine=engine)
    context.invoke(grade, **course, submissions=(run.hand_in(),), engine=engine)


@main.command()
@folder_argument
@click.argument("more", nargs=-1, metavar="")
@click.option("--roster", type=EXISTING, metavar="FILE", help="The class list.")
@click.option("--task", "tasks", multiple=True, metavar="TASK", help="One or several tasks.")
@language_option
@click.option(
    "--variants",
    metavar="table|generated|FILE",
    help="The manual's table (the default), new variants, or your own table.",
)
@click.option("--title", help="The course's name, for the sheets.")
@click.option("--seed", help="The secret behind generated variants. Random by default.")
@look_option
@trust_option
def init(
    folder: Path,
    roster: Path | None,
    tasks: tuple[str, ...],
    more: tuple[str, ...] | None,
    lang: str | None,
    variants: str | None,
    title: str | None,
    seed: str | None,
    dry_run: bool,
    yes: bool,
) -> None:
    """Make a course folder, or give one a new class list or more tasks."""
    from stepmark.cli import course_views

    ids = [id for text in (*tasks, *(more or ())) for id in text.split(",") if id]
    course_views.init(folder, roster, ids, lang, variants, title, seed, dry_run=dry_run, yes=yes)


@main.command()
@folder_argument
@engine_option
@click.option("--no-solutions", is_flag=True, help="Leave the worked solutions for a later run.")
@json_option
def issue(folder: Path, engine: Engine | None, no_solutions: bool, as_json: bool) -> None:
    """Give out variants, and make the sheets, forms, key and solutions."""
    from stepmark.cli import course_views

    course_views.issue(folder, engine, as_json, solutions=not no_solutions)


@main.command()
@folder_argument
@click.argument("submissions", metavar="[SUBMISSION]...", nargs=-1, type=EXISTING)
@click.option(
    "--handed-in",
    metavar="DATE|files",
    help="When this work was handed in, for the late penalty; `files` trusts the files' dates.",
)
@engine_option
@json_option
def grade(
    folder: Path,
    submissions: tuple[Path, ...],
    handed_in: str | None,
    engine: Engine | None,
    as_json: bool,
) -> None:
    """Take in files, folders or zips of work, and mark the class.

    With no SUBMISSION, everyone is marked again from the stored work.
    """
    from stepmark.cli import course_views

    course_views.grade(folder, submissions, handed_in, engine, as_json)
