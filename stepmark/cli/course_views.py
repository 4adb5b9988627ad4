"""What `demo`, `init`, `issue` and `grade` do and print."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from pathlib import Path

import click

from solver.errors import InputError
from solver.text import _
from stepmark.api.opening import SetUp, init_course, open_course
from stepmark.catalogue import find_task
from stepmark.cli.console import Console
from stepmark.cli.roster_views import review, tell_unsaved
from stepmark.cli.summary import publish_and_tell
from stepmark.cli.wording import COURSE_LANGUAGE
from stepmark.course.issuing.papers import Issued
from stepmark.course.paths import ANSWER_KEY, CLASS_PDF, SETTINGS_FILE, SHEETS, SOLUTIONS
from stepmark.course.settings import Engine
from stepmark.files.disk import write_file
from stepmark.files.names import quoted

_DEMO_FOLDER, _DEMO_ROSTER = "stepmark-demo", "demo-class.csv"


class Demo:
    def __init__(
        self, folder: Path | None, students: int, tasks: Sequence[str], lang: str | None
    ) -> None:
        from stepmark.demo import SEED, class_list

        for id in tasks:
            find_task(id, folder)
        self.language, self.seed = lang or Console().language.code, SEED
        names = (Path(f"{_DEMO_FOLDER}-{n}" if n > 1 else _DEMO_FOLDER) for n in count(1))
        self.folder = folder or next(path for path in names if not path.exists())
        self.roster, data = self.folder / _DEMO_ROSTER, class_list(students, self.language)
        is_this_demo = self.roster.is_file() and self.roster.read_bytes() == data
        if (self.folder / SETTINGS_FILE).exists() and not is_this_demo:
            raise InputError(
                _("{folder} already holds a course. Name a new folder.", folder=str(self.folder))
            )
        write_file(self.roster, data)

    def found(self, tasks: Sequence[str]) -> None:
        made = init_course(self.folder, self.roster, tasks, language=self.language, seed=self.seed)
        click.get_current_context().meta[COURSE_LANGUAGE] = made.language.code
        _tell_founded(self.folder, made)

    def hand_in(self) -> Path:
        from stepmark.demo import answer_the_forms

        console, inbox = Console(), self.folder / "submissions"
        with open_course(self.folder) as course:
            answer_the_forms(course, inbox, console.progress)
        console.say("", _("Simulated students have answered: {folder}", folder=str(inbox)), "")
        return inbox


def init(
    folder: Path,
    roster: Path | None,
    tasks: Sequence[str],
    lang: str | None,
    variants: str | None,
    title: str | None,
    seed: str | None,
    *,
    dry_run: bool = False,
    yes: bool = False,
) -> None:
    made = init_course(
        folder,
        roster,
        tasks,
        language=lang,
        variants=variants,
        title=title,
        seed=seed,
        dry_run=dry_run,
        confirm=review(yes=yes, dry_run=dry_run),
    )
    if not made.saved:
        tell_unsaved(made, dry_run)
    _tell_founded(folder, made)


def _tell_founded(folder: Path, made: SetUp) -> None:
    console, enrolment = Console(), made.enrolment
    console.warn(made.notices)
    console.say(
        _(
            "Students in the list: {count}, of whom new: {new}. Tasks: {tasks}. Language: {code}.",
            count=made.class_size,
            new=len(enrolment.added),
            tasks=made.tasks,
            code=made.language.code,
        ),
        _("The settings are in {file}.", file=str(folder / SETTINGS_FILE)),
        _("Next: {command}", command=f"stepmark issue {quoted(folder)}"),
    )


def issue(folder: Path, engine: Engine | None, as_json: bool, *, solutions: bool = True) -> None:
    console = Console(as_json)
    with open_course(folder) as course:
        issued = course.issue(solutions=solutions, engine=engine, progress=console.progress)
    if as_json:
        console.json([paper.to_dict() for paper in issued])
    tell_issued(folder, console, issued)


def tell_issued(folder: Path, console: Console, issued: Issued) -> None:
    console.warn(issued.warnings)
    console.say(
        _(
            "Variants issued: {count}. Files made or renewed: {files} (PDFs by {engine}).",
            count=len(issued),
            files=len(issued.written),
            engine={"latex": "LaTeX", "typst": "Typst"}[issued.engine],
        )
    )
    places = [
        (_("For the students: sheets and forms"), SHEETS),
        (_("All the sheets, to print"), CLASS_PDF),
        (_("For you alone: the key"), ANSWER_KEY),
        (_("For you alone: worked solutions"), SOLUTIONS),
    ]
    console.places(folder, places)
    console.say(_("Next: {command}", command=f"stepmark grade {quoted(folder)} SUBMISSIONS"))
    if issued.failures:
        raise click.exceptions.Exit(1)


def grade(
    folder: Path, paths: Sequence[Path], handed_in: str | None, engine: Engine | None, as_json: bool
) -> None:
    console = Console(as_json)
    with open_course(folder) as course:
        intake = course.take_in(paths, handed_in=handed_in, progress=console.progress)
        if paths:
            console.say(intake.summary)
        console.warn(intake.warnings)
        publish_and_tell(course, console, engine)
