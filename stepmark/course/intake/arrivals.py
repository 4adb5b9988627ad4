"""Files on their way in. Each is stored at once, so that a large zip is never all in memory."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import chain

from grader.files import Entry, File, Problem
from grader.reading import raw_text
from solver.text import Message
from stepmark.course.intake.file_names import Sender
from stepmark.course.storage.store import Store
from stepmark.notes.record import Note

# Files wait in memory only until this much has gathered, and are then stored together.
_BATCH_BYTES = 16 << 20


@dataclass(frozen=True)
class Delivery:
    """A file with what a trusted channel, such as an LMS's API, knows of it."""

    file: File
    student: int | None = None
    handed_in: datetime | None = None
    # The teacher asked for this correction.
    invited: bool = False


@dataclass(frozen=True)
class Arrival:
    """The delivery's file is emptied once its content is in the store, under `key`."""

    delivery: Delivery
    key: str
    sender: Sender = field(default_factory=Sender)
    entry: Entry | None = None
    problem: Message | None = None
    # The file holds the work of several students.
    is_shared: bool = False
    note: Note | None = None
    # Who the sender is once a note's title page has been read.
    author: Sender | None = None
    # A note that came with it counts in its place.
    gives_way: bool = False


def stored_arrivals(
    store: Store, arrivals: Iterable[File | Problem | Delivery]
) -> Iterator[Arrival]:
    batch: list[tuple[Delivery, Message | None]] = []
    size = 0
    for one in chain(arrivals, [None]):
        if isinstance(one, Problem):
            batch.append((Delivery(File(one.name, one.data or b"")), one.message))
        elif one is not None:
            batch.append((one if isinstance(one, Delivery) else Delivery(one), None))
        size += len(batch[-1][0].file.data) if batch else 0
        if one is None or size > _BATCH_BYTES:
            with store.transaction():
                keys = [store.add_file(delivery.file.data) for delivery, _problem in batch]
            for key, (delivery, problem) in zip(keys, batch, strict=True):
                emptied = replace(delivery, file=replace(delivery.file, data=b""))
                yield Arrival(emptied, key, problem=problem)
            batch, size = [], 0


def answers_of(entry: Entry) -> dict[str, str]:
    return {id: text for id, raw in entry.answers.items() if (text := raw_text(raw))}
