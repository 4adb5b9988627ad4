"""How much is read before a file is refused. Each limit is far above what a class sends."""

from typing import NamedTuple

from solver.errors import InputError
from solver.text import Message, _

MEGABYTE = 1_000_000

FILE_BYTES = 50 * MEGABYTE
TEXT_BYTES = 20 * MEGABYTE
WORKBOOK_BYTES = 100 * MEGABYTE  # Once unpacked, without its pictures.
ZIP_BYTES = 1000 * MEGABYTE
ZIP_EXPANDED_BYTES = 2000 * MEGABYTE
ZIP_MEMBERS = 20_000
ZIP_DEPTH = 4
# Real files shrink less than this in a zip. Those that shrink more share the excess.
ZIP_RATIO = 30
ZIP_EXCESS_BYTES = 100_000
ROWS = 50_000
COLUMNS = 2_000  # Filled cells in one row.
CELLS = 2_000_000


class Growing(NamedTuple):
    """What any file may unpack into, or so much for each of its bytes if that is more."""

    least: int
    per_byte: float

    def of(self, size: int) -> float:
        return max(self.least, self.per_byte * size)


UNPACKED = Growing(15 * MEGABYTE, 150)
NODES = Growing(800_000, 10)  # Tags and attributes, or what takes as long to read.
FILLED_ROWS = Growing(2_500, 0.25)
FILLED_CELLS = Growing(10_000, 1.5)
CHARACTERS = Growing(200_000, 15)
NODES_PER_ITEM = 4  # For a row, a style or a text, beside its own tags.
NODES_PER_SHEET = 500
NODES_AT_ONCE = 300_000  # In one row or one text, which is held whole.


def too_large(name: str, limit: int) -> InputError:
    return InputError(
        _(
            "{file} holds more than {size} MB, which is the limit. Split it, or take out pictures "
            "and other sheets.",
            file=name,
            size=limit // MEGABYTE,
        )
    )


def too_many_cells(name: str) -> InputError:
    return InputError(
        _(
            "{file} has more than {rows} rows, {columns} columns or {cells} cells, which is "
            "the limit. Split it, or delete what is not needed.",
            file=name,
            rows=ROWS,
            columns=COLUMNS,
            cells=CELLS,
        )
    )


def swollen(name: str) -> InputError:
    return InputError(
        _(
            "{file} is past the limit for a file of its size: it unpacks into too many cells, "
            "styles or texts. Copy the cells that are needed into a new file.",
            file=name,
        )
    )


def too_large_a_zip(name: str) -> Message:
    return _(
        "{file} is past the limits for a zip: {size} MB unpacked, {count} files, zips "
        "{depth} deep. Unpack it yourself and give the folder.",
        file=name,
        size=ZIP_EXPANDED_BYTES // MEGABYTE,
        count=ZIP_MEMBERS,
        depth=ZIP_DEPTH,
    )


def swollen_in_a_zip(name: str) -> Message:
    return _(
        "{file} would unpack to over {ratio} times its size, which is the limit. If you trust "
        "it, unpack it yourself.",
        file=name,
        ratio=ZIP_RATIO,
    )
