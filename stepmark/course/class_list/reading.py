"""What was read from a class list, and what was not."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from solver.text import Message, _


@dataclass(frozen=True)
class Student:
    """`lms_id` is Moodle's participant number or Canvas's user id."""

    name: str
    id: str = ""
    email: str = ""
    group: str = ""
    lms_id: str = ""
    variant: str = ""
    # What the list says beside the name. It is shown, and not kept.
    remark: str = field(default="", compare=False)


@dataclass(frozen=True)
class PassedOver:
    """A row or a column that was not used. With neither, it is a whole sheet."""

    text: str
    reason: Message
    sheet: str = ""
    row: int | None = None
    column: str = ""

    @property
    def place(self) -> Message:
        if self.row is None and not self.column:
            return _("sheet “{sheet}”", sheet=self.sheet)
        place = (
            _("row {row}", row=self.row) if self.row else _("column {letter}", letter=self.column)
        )
        return _("sheet “{sheet}”, {place}", sheet=self.sheet, place=place) if self.sheet else place

    @property
    def message(self) -> Message:
        if not self.text:
            return _("{place}: {problem}", place=self.place, problem=self.reason)
        return _(
            "{place}, “{text}”: {reason}", place=self.place, text=self.text, reason=self.reason
        )


@dataclass(frozen=True)
class Roster:
    """`columns` maps each field of `Student` that was found to its header, or its number.

    `group` is the one that the list's title names, if the whole list is of one group.
    """

    students: list[Student]
    warnings: list[Message]
    columns: dict[str, str]
    passed_over: list[PassedOver] = field(default_factory=list)
    group: str = ""

    @property
    def entries(self) -> list[Student]:
        """The students as they are enrolled: in the title's group, if they have no other."""
        return [replace(student, group=student.group or self.group) for student in self.students]

    @property
    def labels(self) -> dict[str, Message]:
        """The fields that some student has, each with its title."""
        labels = {
            "name": _("Student"),
            "group": _("Group"),
            "variant": _("Variant"),
            "id": _("Student ID"),
            "email": _("Email"),
            "lms_id": _("Number in the LMS"),
            "remark": _("Remark"),
        }
        entries = self.entries
        return {key: text for key, text in labels.items() if any(getattr(s, key) for s in entries)}
