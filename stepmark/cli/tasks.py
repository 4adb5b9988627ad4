"""Commands on a task by itself: tasks, solve, check."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import click

from stepmark.cli.group import EXISTING, PATH, json_option, language_option, main


def _variant_options(command: Callable[..., None]) -> Callable[..., None]:
    by_number = click.option(
        "--variant", type=int, metavar="N", help="A row of the manual's table."
    )
    by_value = click.option(
        "--set",
        "pairs",
        multiple=True,
        metavar="NAME=VALUE",
        help="A given or a setting. One --set can be followed by several.",
    )
    return by_number(by_value(command))


@main.command()
@click.argument("task", required=False)
@language_option
@json_option
def tasks(task: str | None, lang: str | None, as_json: bool) -> None:
    """List the tasks, or describe one."""
    from stepmark.cli import task_views

    task_views.show_tasks(task, lang, as_json)


@main.command()
@click.argument("task")
@click.argument("more", nargs=-1, metavar="")
@_variant_options
@click.option("--pdf", type=PATH, metavar="FILE", help="Write the worked solution.")
@language_option
@json_option
def solve(
    task: str,
    more: tuple[str, ...],
    variant: int | None,
    pairs: tuple[str, ...],
    pdf: Path | None,
    lang: str | None,
    as_json: bool,
) -> None:
    """Solve one variant."""
    from stepmark.cli import task_views

    task_views.show_solution(task, variant, (*pairs, *more), pdf, lang, as_json)


@main.command()
@click.argument("task")
@click.argument("more", nargs=-1, metavar="")
@click.argument("answers")
@_variant_options
@click.option("--accept", multiple=True, metavar="MISTAKE", help="Count a named mistake as right.")
@click.option("--marked", type=PATH, metavar="FILE", help="Write a Word note out with comments.")
@language_option
@json_option
def check(
    task: str,
    more: tuple[str, ...],
    answers: str,
    variant: int | None,
    pairs: tuple[str, ...],
    accept: tuple[str, ...],
    marked: Path | None,
    lang: str | None,
    as_json: bool,
) -> None:
    """Mark an explanatory note, a form, or lines such as `N = 2776,9 kN`."""
    from stepmark.cli import task_views

    # The file may stand before the values that follow --set, as well as after them.
    words = [*more, answers]
    files = (word for word in reversed(words) if "=" not in word or Path(word).is_file())
    name = next(files, answers)
    words.remove(name)
    file = Path(str(EXISTING.convert(name, None, click.get_current_context())))
    task_views.show_check(task, variant, (*pairs, *words), file, accept, lang, as_json, marked)
