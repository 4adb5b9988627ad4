"""Reading a file, and writing one whole or not at all."""

from __future__ import annotations

import secrets
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TYPE_CHECKING

from grader.files import File
from solver.errors import InputError
from solver.text import _

if TYPE_CHECKING:
    from grader.files import File


def read_file(path: Path) -> File:
    from grader.files import File  # The readers are slow to load, and `issue` needs none.

    try:
        return File(str(path), path.read_bytes())
    except OSError as error:
        raise InputError(
            _(
                "{file} cannot be read: {reason}. Check the name, and that it is a file.",
                file=str(path),
                reason=error.strerror or str(error),
            )
        ) from None


def write_file(path: Path, data: bytes) -> None:
    """A kill leaves the old file or the new one, never half of one."""
    draft = path.with_name(f".{secrets.token_hex(4)}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            _(
                "{file} cannot be written: {reason}. If it is open in another program, "
                "close it and run the command again.",
                file=str(path),
                reason=error.strerror or str(error),
            )
        ) from None


def as_file(source: Path | str | File) -> File:
    """An upload is a file already."""
    return read_file(Path(source)) if isinstance(source, Path | str) else source


@dataclass(frozen=True)
class Stream:
    """An upload that is read where it lies, since a class's zip can be large."""

    name: str
    content: IO[bytes]
