"""The records of MTEF 3 and 5 as a tree, without those that only set fonts, sizes and colours."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum

from grader.files.documents.bounds import Budget
from grader.files.documents.notation import Level


class Kind(IntEnum):
    END = 0
    LINE = 1
    CHARACTER = 2
    TEMPLATE = 3
    PILE = 4
    MATRIX = 5
    EMBELLISHMENT = 6


@dataclass(slots=True)
class Record:
    """`code` is the character, the template's selector, the embellishment, or a matrix's width.

    `variation` is a template's, or a character's typeface. A character has a `level` if it was
    made small and nudged off the line by hand.
    """

    kind: int
    code: int = 0
    variation: int = 0
    level: Level = ""
    inner: list[Record] = field(default_factory=list)


@dataclass(frozen=True)
class Equation:
    version: int
    records: list[Record]


_RULER, _FONT, _SIZE = 7, 8, 9
_NAMED_SIZES = range(10, 15)
_COLOUR, _COLOUR_DEFINITION, _FONT_DEFINITION, _PREFERENCES, _ENCODING = range(15, 20)
_SMALL_SIZES = (11, 12)
_SUBSCRIPT = 27
_LEAST_SHIFT = 48
_FUTURE = 100
_IS_EMPTY, _HAS_RULER, _HAS_SPACING, _IS_NUDGED = 0x1, 0x2, 0x4, 0x8
_HAS_BYTE, _HAS_WORD, _LACKS_CODE = 0x4, 0x10, 0x20
_DEEPEST = 60


def read_records(data: bytes, budget: Budget) -> Equation:
    """Raises `ValueError` if the data is damaged or of another version."""
    # Some converters put an END after an empty slot. Only the right reading ends with the data.
    for closes_empty_slots, padding in ((False, b""), (True, b""), (False, b"\0")):
        with suppress(ValueError, IndexError):
            reader = _Reader(data, budget, closes_empty_slots)
            records = reader.records(0, 0)
            if not reader.rest().strip(padding):
                return Equation(reader.version, records)
    raise ValueError("the records do not fit the data")


class _Reader:
    def __init__(self, data: bytes, budget: Budget, closes_empty_slots: bool) -> None:
        self._data, self._budget = data, budget
        self._closes_empty_slots = closes_empty_slots
        self._is_small = False
        self.version, self._at = data[0], 5
        if self.version == 5:
            self._skip_name()
            self._at += 1
        elif self.version != 3:
            raise ValueError("another version")

    def rest(self) -> bytes:
        return self._data[self._at :]

    def records(self, depth: int, selector: int) -> list[Record]:
        if depth > _DEEPEST:
            raise ValueError("nested too deeply")
        found: list[Record] = []
        is_script = self._is_small
        while kind := self._byte():
            self._budget.step()
            options = 0
            if self.version == 3:
                options, kind = divmod(kind, 16)
            elif kind < _RULER:
                options = self._byte()
            if kind >= _RULER:
                self._skip_setting(kind)
                continue
            drop = self._nudge() if options & _IS_NUDGED else 0
            found.append(self._record(kind, options, depth + 1))
            if (
                kind == Kind.CHARACTER
                and self._is_small
                and not is_script
                and abs(drop) >= _LEAST_SHIFT
            ):
                found[-1].level = "_" if drop > 0 else "^"
            is_empty_slot = kind == Kind.LINE and options & _IS_EMPTY
            is_closed = is_empty_slot and self._closes_empty_slots and selector != _SUBSCRIPT
            if is_closed and self._byte() != Kind.END:
                raise ValueError("an empty slot is not closed")
        return found

    def _nudge(self) -> int:
        """How far down it was moved, in 32nds of a point."""
        across, down = self._byte() - 128, self._byte() - 128
        if across or down:
            return down
        self._at += 2
        return (self._word() ^ 0x8000) - 0x8000

    def _record(self, kind: int, options: int, depth: int) -> Record:
        record, has_inner = Record(kind), True
        if kind == Kind.CHARACTER:
            record.variation = (self._number() if self.version == 5 else self._byte()) - 128
            if options & _LACKS_CODE:
                raise ValueError("a character is known only by its place in a font")
            record.code = self._word()
            if self.version == 5:
                self._at += bool(options & _HAS_BYTE) + 2 * bool(options & _HAS_WORD)
            has_inner = bool(options & (0x1 if self.version == 5 else 0x2))
        elif kind == Kind.LINE:
            self._at += 2 * bool(options & _HAS_SPACING)
            self._skip_ruler(options)
            has_inner = not options & _IS_EMPTY
        elif kind == Kind.TEMPLATE:
            record.code, record.variation = self._byte(), self._byte()
            if self.version == 5 and record.variation & 0x80:
                record.variation = record.variation & 0x7F | self._byte() << 8
            self._at += 1
        elif kind == Kind.PILE:
            self._at += 2
            self._skip_ruler(options)
        elif kind == Kind.MATRIX:
            self._at += 3
            rows, record.code = self._byte(), self._byte()
            # Two bits for each rule that may be drawn between and around them.
            self._at += rows // 4 + record.code // 4 + 2
        elif kind == Kind.EMBELLISHMENT:
            record.code, has_inner = self._byte(), False
            self._at += self.version == 3 and self._data[self._at] == Kind.END
        else:
            raise ValueError("an end with options")
        if has_inner:
            record.inner = self.records(depth, record.code)
        return record

    def _skip_ruler(self, options: int) -> None:
        if options & _HAS_RULER:
            # The description gives the ruler a tag here, which MathType itself leaves out.
            self._at += self._data[self._at] == _RULER
            self._skip_setting(_RULER)

    def _skip_setting(self, kind: int) -> None:
        size = 0
        if kind == _RULER:
            size = 3 * self._byte()
        elif kind == _SIZE:
            size = {100: 3, 101: 2}.get(self._byte(), 1)
            self._is_small = False
        elif kind in _NAMED_SIZES:
            self._is_small = kind in _SMALL_SIZES
        elif self.version == 3:
            if kind != _FONT:
                raise ValueError("an unknown record")
            self._at += 2
            self._skip_name()
        elif kind in (_FONT, _COLOUR):
            self._number()
            size = int(kind == _FONT)
        elif kind == _COLOUR_DEFINITION:
            options = self._byte()
            self._at += 8 if options & 0x1 else 6
            if options & 0x4:
                self._skip_name()
        elif kind in (_FONT_DEFINITION, _ENCODING):
            if kind == _FONT_DEFINITION:
                self._number()
            self._skip_name()
        elif kind == _PREFERENCES:
            self._skip_preferences()
        elif kind >= _FUTURE:
            size = self._number()
        else:
            raise ValueError("an unknown record")
        self._at += size

    def _skip_preferences(self) -> None:
        start = self._at
        self._at += 1
        for _sizes_then_spaces in range(2):
            # Each dimension is a string of half-bytes that ends in 15.
            left = self._byte()
            while left > 0:
                left -= divmod(self._byte(), 16).count(15)
        for _style in range(self._byte()):
            if self._number():
                self._at += 1
        self._budget.step((self._at - start) // 10)

    def _skip_name(self) -> None:
        self._at = self._data.index(0, self._at) + 1

    def _byte(self) -> int:
        self._at += 1
        return self._data[self._at - 1]

    def _word(self) -> int:
        return self._byte() | self._byte() << 8

    def _number(self) -> int:
        first = self._byte()
        return self._word() if first == 255 else first
