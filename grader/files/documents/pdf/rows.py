"""Words gathered into rows, with the smaller ones beside them as indices and powers."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from grader.files.documents import notation
from grader.files.documents.bounds import Budget
from grader.files.documents.model import UNREAD
from grader.files.documents.notation import Level

# Distances are in sizes of the type.
_SAME_LINE = 0.25
_SPACE, _CELL_GAP, _COLUMN_GAP = 0.2, 0.5, 2.0
_SMALLER = 0.87
_BAND = 10  # Points.
_STRETCHED = set("()[]{}|√∑∫" + UNREAD)


@dataclass(eq=False, slots=True)
class Word:
    """`y` is its baseline. A fraction or a root `is_built`.

    A word `is_by_a_wall` if a table's upright rule is just to its left.
    """

    text: str
    left: float
    right: float
    y: float
    size: float
    is_by_a_wall: bool = False
    top: float = field(init=False)
    bottom: float = field(init=False)
    is_built: bool = False

    def __post_init__(self) -> None:
        self.top, self.bottom = self.y + 0.7 * self.size, self.y

    @property
    def is_stretched(self) -> bool:
        """A tall bracket or a picture has no baseline or size to speak of."""
        return self.text.strip() in _STRETCHED


@dataclass(eq=False)
class Row:
    y: float
    size: float
    right: float
    words: list[Word] = field(default_factory=list)
    levels: dict[Word, Level] = field(default_factory=dict)

    @property
    def left(self) -> float:
        return self.words[0].left

    def add(self, word: Word, level: Level = "") -> None:
        self.words.append(word)
        self.levels[word] = level
        self.right = max(self.right, word.right)

    def take(self, other: Row) -> None:
        for word in other.words:
            self.add(word, other.levels[word])
        self.words.sort(key=lambda word: word.left)

    def text(self) -> str:
        pieces: list[tuple[Level, str]] = []
        right, spaced = self.left, False
        for word in self.words:
            gap, level = (word.left - right) / self.size, self.levels[word]
            if gap > _COLUMN_GAP or (word.is_by_a_wall and gap > _CELL_GAP):
                pieces.append(("", "\t"))
            elif not level and (gap > _SPACE or (spaced and gap > 0.05)):
                pieces.append(("", " "))
            pieces.append((level, word.text.strip()))
            right, spaced = max(right, word.right), word.text.endswith(" ")
        return notation.finished(notation.joined(pieces))


def rows_of(words: list[Word], budget: Budget) -> list[Row]:
    """From the top down."""
    runs = _runs([word for word in words if not word.is_stretched], budget)
    rows: list[Row] = []
    for run in sorted(runs, key=lambda run: -run.y):
        if rows and rows[-1].y - run.y <= _SAME_LINE * max(run.size, rows[-1].size):
            budget.step(len(rows[-1].words) // 20)
            rows[-1].take(run)
            rows[-1].size = max(run.size, rows[-1].size)
        else:
            rows.append(run)
    for word in (word for word in words if word.is_stretched):
        budget.step(len(rows) // 20)
        _place(word, rows, budget)
    return sorted(_with_strays_placed(rows, budget), key=lambda row: -row.y)


def _runs(words: list[Word], budget: Budget) -> list[Row]:
    """Going from left to right, each word carries on the run that it stands next to."""
    runs: list[Row] = []
    bands: defaultdict[int, list[Row]] = defaultdict(list)
    for word in sorted(words, key=lambda word: word.left):
        band = int(word.y // _BAND)
        near = [run for at in range(band - 1, band + 2) for run in bands[at]]
        budget.step(len(near) // 10)
        fits = [(*fit, run) for run in near if (fit := _fit(run, word))]
        if fits:
            _distance, level, run = min(fits, key=lambda fit: fit[0])
        else:
            level, run = "", Row(word.y, word.size, word.right)
            runs.append(run)
            bands[band].append(run)
        run.add(word, level)
        if not level and not word.is_built:
            run.size = word.size if word.text[0].isalnum() else max(run.size, word.size)
    return runs


def _fit(run: Row, word: Word) -> tuple[float, Level] | None:
    gap, rise = (word.left - run.right) / run.size, (word.y - run.y) / run.size
    if gap > 1.3:
        return None
    is_small = word.size < _SMALLER * run.size
    is_off_the_line = 0.2 < rise < 0.75 or (-0.5 < rise < -0.06 and not word.is_built)
    if is_small and is_off_the_line and gap < 0.75:
        return abs(rise), "^" if rise > 0 else "_"
    return (abs(rise), "") if abs(rise) <= _SAME_LINE and gap > -0.6 else None


def _place(word: Word, rows: list[Row], budget: Budget) -> None:
    def distance(row: Row) -> float:
        return abs(row.y - word.y)

    reach = 0.6 * word.size
    near = [
        row for row in rows if distance(row) <= reach and _is_beside(row, word.left, word.right)
    ]
    budget.step(sum(len(row.words) for row in near) // 20)
    own = Row(word.y, word.size, word.right)
    own.add(word)
    if near:
        min(near, key=distance).take(own)
    else:
        rows.append(own)


def _with_strays_placed(rows: list[Row], budget: Budget) -> list[Row]:
    """What hangs over or under a gap in an equation is a part of it that was not understood.

    Left on a line of its own, it would leave `M = 1,03` of `M = 1,03·(ql²/8)`.
    """
    equations = [row for row in rows if any(word.text.strip() == "=" for word in row.words)]
    budget.step(len(rows) * len(equations) // 20)
    for row in equations:
        close = [other for other in rows if other is not row and abs(other.y - row.y) < row.size]
        own = list(row.words)
        for word in (word for other in close if other not in equations for word in other.words):
            budget.step(1 + len(own) // 10)
            middle = (word.left + word.right) / 2
            is_over_gap = not any(each.left < middle < each.right for each in row.words)
            gaps = (max(word.left - each.right, each.left - word.right) for each in own)
            if is_over_gap and min(gaps) < row.size:
                row.add(Word(UNREAD, word.left, word.right, row.y, row.size))
        row.words.sort(key=lambda word: word.left)
    return rows


def _is_beside(row: Row, left: float, right: float) -> bool:
    return row.left - 3 * row.size < right and left < row.right + 3 * row.size
