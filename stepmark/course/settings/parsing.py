"""From the text of `course.toml` to its settings."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import tzinfo
from pathlib import Path
from typing import Literal

from solver.errors import InputError
from solver.scheme import DEFAULT_TOLERANCE
from solver.steps import Tolerance
from solver.text import _
from stepmark.course.paths import SETTINGS_FILE, STORE_FILE
from stepmark.course.settings.model import AttemptRule, Engine, LatePolicy, Settings, TaskSettings
from stepmark.course.settings.sections import Section
from stepmark.course.settings.syntax import read_toml
from stepmark.course.settings.zones import zone_named
from stepmark.files.names import quoted
from templates.language import LANGUAGES, Language

FORMAT = 1
_ENGINES: tuple[Engine, ...] = ("auto", "latex", "typst")
_ATTEMPT_RULES: tuple[AttemptRule, ...] = ("latest", "best", "first")


def settings_text(folder: Path) -> str:
    try:
        data = (folder / SETTINGS_FILE).read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        if (folder / STORE_FILE).is_file():
            raise InputError(
                _(
                    "{file} is missing. To bring it back as it last was, run: {command}",
                    file=str(folder / SETTINGS_FILE),
                    command=f"stepmark restore {quoted(folder)}",
                )
            ) from None
        raise InputError(
            _(
                "{folder} is not a course folder: it has no {file}. Make one with stepmark init.",
                folder=str(folder),
                file=SETTINGS_FILE,
            )
        ) from None
    # Notepad may add a byte order mark, or save as UTF-16 or in the Windows code page.
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1251", errors="replace")


def settings_in(folder: Path) -> Settings | None:
    """None if no course has been made there yet."""
    return parse_settings(settings_text(folder)) if (folder / SETTINGS_FILE).is_file() else None


def parse_settings(text: str, usual_zone: str = "") -> Settings:
    """`usual_zone` serves if the text names none."""
    top = Section(read_toml(text))
    if top.number("format", FORMAT) > FORMAT:
        raise newer_format(SETTINGS_FILE)
    top.only(
        *("format", "title", "language", "seed", "decimal_comma", "engine", "full_solutions"),
        *("timezone", "marking", "gradebook", "lms", "web", "tasks"),
    )
    marking = top.section("marking").only(
        *("tolerance_percent", "carried_percent", "attempt"),
        *("late_percent", "late_percent_per_day", "late_percent_most"),
    )
    language, tasks = Language(top.word("language", LANGUAGES)), top.section("tasks")
    tolerance = marking.share("tolerance_percent", DEFAULT_TOLERANCE)
    zone_name = top.text("timezone") or usual_zone
    zone = zone_named(zone_name) if zone_name else None
    if zone is None and top.text("timezone"):
        raise top.refuse("timezone", _('the name of a time zone, such as "Europe/Kyiv"'))
    return Settings(
        title=top.text("title"),
        language=language,
        seed=top.text("seed"),
        decimal_comma=top.flag("decimal_comma", language.decimal_comma),
        engine=top.word("engine", _ENGINES),
        full_solutions=top.flag("full_solutions", False),
        tolerance=tolerance,
        carried_credit=marking.share("carried_percent", 1),
        attempt=marking.word("attempt", _ATTEMPT_RULES),
        late=LatePolicy(
            marking.share("late_percent", 0),
            marking.share("late_percent_per_day", 0),
            marking.share("late_percent_most", 1),
            zone,
        ),
        tasks={id: _task(id, tasks.section(id), tolerance, zone) for id in tasks.entries},
        gradebook=top.section("gradebook"),
        lms=top.section("lms"),
        web=top.section("web"),
        zone=zone,
    )


def newer_format(file: str) -> InputError:
    return InputError(
        _("{file} was written by a newer Stepmark. Upgrade Stepmark to open it.", file=file)
    )


def _task(id: str, section: Section, tolerance: float, zone: tzinfo | None) -> TaskSettings:
    section.only(
        *("variants", "ask", "accept", "weight", "tolerance_percent", "deadline"),
        *("settings", "weights", "tolerances", "deadlines"),
    )
    weights, tolerances, parts = map(section.section, ("weights", "tolerances", "deadlines"))
    moments = {"": section.moment("deadline", zone)}
    moments |= {id: parts.moment(id, zone) for id in parts.entries}
    ask: Literal["default", "all"] | tuple[str, ...]
    if isinstance(section.entries.get("ask"), list):
        ask = section.words("ask") or "default"
    else:
        ask = "all" if section.word("ask", ("default", "all")) == "all" else "default"
    return TaskSettings(
        id=id,
        variants=section.text("variants", "table"),
        ask=ask,
        accept=section.words("accept"),
        weight=section.number("weight", 1),
        tolerance=section.share("tolerance_percent", tolerance),
        settings=section.section("settings").entries,
        weights={step: weights.number(step, 1) for step in weights.entries},
        tolerances={step: _tolerance(tolerances, step) for step in tolerances.entries},
        deadlines={part: moment for part, moment in moments.items() if moment is not None},
    )


def _tolerance(section: Section, step: str) -> Tolerance:
    if not isinstance(section.entries[step], Mapping):
        return Tolerance(section.share(step, 0))
    both = section.section(step).only("percent", "absolute")
    return Tolerance(both.share("percent", 0), both.number("absolute", 0))
