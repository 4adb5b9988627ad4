"""The commands that talk to Moodle and Canvas through their APIs."""

from __future__ import annotations

from pathlib import Path

import click

from stepmark.cli.course import look_option, trust_option
from stepmark.cli.export import one_task_option
from stepmark.cli.group import folder_argument, language_option, main

url_option = click.option(
    "--url", metavar="ADDRESS", help="The assignment's page in Moodle or Canvas. It is remembered."
)


@main.command()
@folder_argument
@url_option
@click.option("--task", "tasks", multiple=True, metavar="TASK", help="One or several tasks.")
@language_option
@look_option
@trust_option
def roster(
    folder: Path, url: str | None, tasks: tuple[str, ...], lang: str | None, **switches: bool
) -> None:
    """Make or update a course with the class list from Moodle or Canvas."""
    from stepmark.cli import lms_views

    ids = [id for text in tasks for id in text.split(",") if id]
    lms_views.roster(folder, url, ids, lang, **switches)


@main.command()
@folder_argument
@url_option
@click.option("--task", metavar="TASK", help="The task, if each has an assignment of its own.")
def pull(folder: Path, url: str | None, task: str | None) -> None:
    """Fetch the work from Moodle or Canvas, and mark the class."""
    from stepmark.cli import lms_views

    lms_views.pull(folder, url, task)


@main.command()
@folder_argument
@url_option
@one_task_option
@click.option("--sheets", is_flag=True, help="Hand out the sheets and forms, and send no marks.")
@click.option("--dry-run", is_flag=True, help="Show what would change, and send nothing.")
@click.option("--yes", is_flag=True, help="Do not ask before sending.")
@click.option("--overwrite", is_flag=True, help="Also replace grades changed in the LMS by hand.")
def push(folder: Path, url: str | None, task: str | None, **switches: bool) -> None:
    """Send grades, comments and feedback to Moodle or Canvas."""
    from stepmark.cli import lms_views

    lms_views.push(folder, url, task, **switches)
