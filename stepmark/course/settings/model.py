"""What `course.toml` says."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import Literal, TypeAlias
from zoneinfo import ZoneInfo

from solver.steps import Tolerance
from solver.values import Plain
from stepmark.course.settings.dates import days_late
from stepmark.course.settings.sections import Section
from templates.language import Language

Engine: TypeAlias = Literal["auto", "latex", "typst"]
AttemptRule: TypeAlias = Literal["latest", "best", "first"]


@dataclass(frozen=True)
class LatePolicy:
    """Shares of the score: `once` for being late at all, and `per_day` for each day begun."""

    once: float
    per_day: float
    most: float
    zone: tzinfo | None = None

    def penalty(self, handed_in: datetime | None, deadline: datetime | None) -> float:
        days = days_late(handed_in, deadline, self.zone) if handed_in and deadline else 0
        return min(self.once + self.per_day * days, self.most) if days else 0.0


@dataclass(frozen=True)
class TaskSettings:
    id: str
    # "table", "generated", or the teacher's own file within the course folder.
    variants: str
    ask: Literal["default", "all"] | tuple[str, ...]
    accept: tuple[str, ...]
    weight: float
    tolerance: float
    settings: Mapping[str, Plain]
    weights: Mapping[str, float]
    tolerances: Mapping[str, Tolerance]
    # By part; "" is the whole task.
    deadlines: Mapping[str, datetime]

    def deadline(self, part: str = "") -> datetime | None:
        return self.deadlines.get(part, self.deadlines.get(""))

    @property
    def in_parts(self) -> bool:
        """Whether each part is handed in by itself, as it is once any has its own deadline."""
        return any(self.deadlines)


@dataclass(frozen=True)
class Settings:
    title: str
    language: Language
    seed: str
    decimal_comma: bool
    engine: Engine
    full_solutions: bool
    tolerance: float
    carried_credit: float
    attempt: AttemptRule
    late: LatePolicy
    tasks: Mapping[str, TaskSettings]
    # These are read by the code that uses them.
    gradebook: Section
    lms: Section
    web: Section
    # None only where no course stands behind the text, and then it is this computer's.
    zone: ZoneInfo | None = None
