"""What the files for an LMS have in common."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.publishing.parcels import Parcel
from stepmark.course.settings.scales import Scale
from stepmark.course.storage.records import Member
from stepmark.files.spreadsheets import as_text_cell


@dataclass(frozen=True)
class Export:
    """`files` are by name, in the order of upload. `count` is of the students in them."""

    files: dict[str, bytes] = field(repr=False)
    count: int
    steps: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    # Where the files are, once they have been written.
    paths: list[Path] = field(default_factory=list)


def csv_bytes(rows: Iterable[Sequence[str]], verbatim: Container[str] = ("-",)) -> bytes:
    """UTF-8 and commas, which every upload form expects; the mark is for Excel."""
    output = io.StringIO()
    cells = ([cell if cell in verbatim else as_text_cell(cell) for cell in row] for row in rows)
    csv.writer(output).writerows(cells)
    return output.getvalue().encode("utf-8-sig")


def grade_text(grade: float) -> str:
    """Always a point: under an English interface Moodle reads 87,5 as 87."""
    return f"{grade:.2f}".rstrip("0").rstrip(".")


def read_number(text: str) -> float | None:
    """An LMS's number, whose last point or comma is the decimal mark."""
    found = re.fullmatch(r"(\d[\d.,']*?)(?:[.,](\d+))?", "".join(text.split()), re.ASCII)
    return float(f"{re.sub('[^0-9]', '', found[1])}.{found[2] or 0}") if found else None


def place_on_scale(items: Sequence[str], scale: Scale, score: float) -> int:
    """From 1: that of the LMS's item which has the name of the course's band."""
    names = [" ".join(item.casefold().split()) for item in items]
    band = " ".join(scale.grade(score).casefold().split())
    if band and band in names:
        return names.index(band) + 1
    raise InputError(
        _(
            "The assignment is graded on the scale {items}. Give each of these grades its "
            "least number of points under [gradebook.bands] in course.toml.",
            items=list(items),
        )
    )


def left_out(reasons: Iterable[tuple[Message, str]]) -> list[Message]:
    """One warning for each reason, with all the names that it came with."""
    return [
        _("Left out: {names}. {reason}", names=names, reason=reason)
        for reason, names in by_message(reasons)
    ]


def by_message(pairs: Iterable[tuple[Message, str]]) -> list[tuple[Message, list[str]]]:
    groups: dict[str, tuple[Message, list[str]]] = {}
    for message, name in pairs:
        groups.setdefault(str(message), (message, []))[1].append(name)
    return list(groups.values())


def second_penalty_warning(parcels: Iterable[Parcel]) -> list[Message]:
    """No file tells whether the LMS has a late penalty."""
    names = [parcel.member.label for parcel in parcels if parcel.is_late]
    message = _(
        "A late penalty is already taken off for: {names}. If the LMS has one of its own "
        "(Canvas's late policy, or grade penalties in Moodle 5), switch one of the two off "
        "before you upload.",
        names=names,
    )
    return [message] if names else []


def no_maximum(place: str) -> InputError:
    return InputError(
        _(
            "{place}: the assignment has no maximum grade. Set it to be graded in points.",
            place=place,
        )
    )


def replaced_warning(changes: Iterable[tuple[Member, str, str]]) -> list[Message]:
    """`changes` holds each student's grade in the LMS and the new one."""
    lines = [
        f"{member.label} {old} → {new}"
        for member, old, new in changes
        if old not in ("", "-", new)
        and (read_number(old) is None or read_number(old) != read_number(new))
    ]
    return [_("The upload will replace these grades: {changes}.", changes=lines)] if lines else []


def excused_warning(names: Sequence[str]) -> list[Message]:
    message = _("Left out, being excused from the assignment or not set it: {names}.", names=names)
    return [message] if names else []
