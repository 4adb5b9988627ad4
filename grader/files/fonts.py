"""The two things in a font that change what a cell's text says."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

_POWER = re.compile(r"[-−–+]?[0-9]|[-−–]$")


@dataclass(frozen=True, slots=True)
class Font:
    struck: bool = False
    raised: bool = False


PLAIN = Font()

# Pieces of a cell's text. One without a font of its own has the cell's.
Runs: TypeAlias = list[tuple[str, Font | None]]


def joined(runs: Iterable[tuple[str, Font]]) -> str:
    """Without what is struck out, and with `^` before a power, or 10³ would read as 103."""
    pieces: list[str] = []
    was_raised = False
    for text, font in runs:
        if text and not font.struck:
            is_power = font.raised and not was_raised and pieces and _POWER.match(text)
            pieces.append(f"^{text}" if is_power else text)
            was_raised = font.raised
    return "".join(pieces)


def cut_at(text: str, starts: Sequence[tuple[int, Font]]) -> Runs:
    """The binary formats give a whole text, and the places where its font changes."""
    places = [0, *sorted(place for place, _font in starts), len(text)]
    fonts = [None, *(font for _place, font in starts)]
    return [(text[places[n] : places[n + 1]], font) for n, font in enumerate(fonts)]
