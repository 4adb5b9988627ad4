"""How much of a text document is read. A 200-page thesis stays inside these."""

from __future__ import annotations

from grader.files.limits import MEGABYTE
from solver.errors import InputError
from solver.text import _

UNPACKED_BYTES = 30 * MEGABYTE  # All that is read, which leaves out the pictures.
COPIED_BYTES = 100 * MEGABYTE  # What unpacking may add to a file that is given back marked.
XML_NODES = 1_000_000  # Each takes some 130 bytes once parsed.
STEPS = 200_000  # Paragraphs, runs, cells and the parts of formulas.
CHARACTERS = 800_000
PARTS = 20_000


class Budget:
    """What one document may still use. Raises `InputError` when anything runs out."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._size, self._nodes = UNPACKED_BYTES, XML_NODES
        self._steps, self._characters = STEPS, CHARACTERS

    def unpack(self, size: int) -> None:
        self._size -= size
        if self._size < 0:
            raise too_long(self.name)

    def parse(self, nodes: int) -> None:
        self._nodes -= nodes
        if self._nodes < 0:
            raise too_long(self.name)

    def step(self, count: int = 1) -> None:
        self._steps -= count
        if self._steps < 0:
            raise too_long(self.name)

    def write(self, text: str) -> str:
        self._characters -= len(text)
        if self._characters < 0:
            raise too_long(self.name)
        return text

    def copy(self, text: str) -> str:
        """A part of a formula is gone through again for each part that it is inside."""
        self.step(len(text) // 20 + text.count("\n"))
        return text


def too_long(name: str) -> InputError:
    return InputError(
        _(
            "{file} holds too much text to be read. Hand in only the calculation, without "
            "appendices and program listings.",
            file=name,
        )
    )
