"""A new `course.toml`, with every setting explained in the course's language."""

from __future__ import annotations

import textwrap

import tomlkit

from solver.task import Task
from solver.text import Message, _
from stepmark.course.settings.parsing import FORMAT
from stepmark.course.settings.zones import zone_in_use
from templates.language import Language


def course_text(language: Language, seed: str) -> str:
    return _lines(
        language,
        f"format = {FORMAT}",
        _("The course's name, printed on every sheet."),
        'title = ""',
        _("The language of the sheets and the feedback: uk, ru or en."),
        f'language = "{language.code}"',
        _("Deadlines and late days go by the clock of this time zone."),
        f'timezone = "{zone_in_use()}"',
        _("Generated variants come from this secret. Keep it from students."),
        f'seed = "{seed}"',
        _("Whether feedback includes the whole worked solution."),
        "full_solutions = false",
        "",
        "[marking]",
        _("How far an answer may lie from the right value."),
        "tolerance_percent = 1",
        _("The credit for sound work that follows from an earlier slip."),
        "carried_percent = 100",
        _("Which of several attempts counts: latest, best or first."),
        'attempt = "latest"',
        _("What is taken off late work: once, and for each day begun."),
        "late_percent = 0",
        "late_percent_per_day = 0",
        "",
        "[gradebook]",
        _('The scale of the gradebook: "100", "ects", "12" or "5".'),
        'scale = "100"',
    )


def task_text(task: Task, language: Language) -> str:
    language, key = language.for_task(task), f"tasks.{tomlkit.key(task.id).as_string()}"
    steps = [id for id, step in task.steps.items() if step.role == "answer"]
    lines: list[str | Message] = [
        f"[{key}]",
        _('Where variants come from: "table", "generated", or the name of your own table.'),
        'variants = "table"',
        _('The steps on the form: "default", "all", or a list of these: {steps}', steps=steps),
        'ask = "default"',
        _("The task's weight in the total."),
        "weight = 1",
        _("Remove the # from a line to put it in force."),
        "# deadline = 2030-01-20",
    ]
    if task.mistakes:
        lines += [
            _("Named mistakes to count as right. To see them, run: {command}",
              command=f"stepmark tasks {task.id}"),
            "accept = []",
        ]  # fmt: skip
    if task.parts:
        lines += [f"[{key}.deadlines]", *(f"# {_key(p.id)} = 2030-01-20" for p in task.parts)]
    lines += [f"[{key}.settings]"]
    for id, setting in sorted(task.settings.items(), key=lambda item: item[1].fixed):
        about = ", ".join(filter(None, (language.text(setting.title), language.unit(setting.unit))))
        lines.append(f"# {_key(id)} = {tomlkit.item(setting.default).as_string()}  # {about}")
    for example in map(_key, steps[:1]):
        lines += [f"[{key}.weights]", f"# {example} = 2"]
        lines += [f"[{key}.tolerances]", f"# {example} = {{ percent = 2, absolute = 0 }}"]
    return _lines(language, *lines)


def _key(id: str) -> str:
    return tomlkit.key(id).as_string()


def _lines(language: Language, *lines: str | Message) -> str:
    """A message becomes a comment."""

    def comment(message: Message) -> str:
        return textwrap.fill(
            language.text(message), 98, initial_indent="# ", subsequent_indent="# "
        )

    return "".join(f"{line if isinstance(line, str) else comment(line)}\n" for line in lines)
