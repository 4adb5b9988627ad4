"""A student's answers before they are handed in, kept on the server so that they outlive a tab."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from grader.files import File, read_work
from grader.reading.reader import LONGEST_ENTRY
from solver.errors import StepmarkError
from solver.task import Task
from solver.text import _
from stepmark.course.intake.arrivals import answers_of
from stepmark.course.online.attempts import Attempts, RefusedError, submit
from stepmark.course.storage.records import Upload
from stepmark.files.digests import digest
from stepmark.notes.opening import open_note
from stepmark.notes.record import Note

_TYPED_FILE = "online.txt"


class Draft:
    """What was typed, laid over the last attempt. Only changed entries are ever sent, so a tab left
    open on another device overwrites nothing."""

    def __init__(self, attempts: Attempts) -> None:
        self.attempts = attempts
        self._store, self._token = attempts.course.store, attempts.paper.token

    @property
    def answers(self) -> dict[str, str]:
        changes = answers_among(self.attempts.task, self._typed())
        changes = {
            id: text for id, text in changes.items() if not self.attempts.stage_of(id).closed
        }
        found = answers_among(self.attempts.task, self.attempts.answers) | changes
        return {id: text for id, text in found.items() if text}

    def save(self, changes: Mapping[str, str]) -> None:
        def merge() -> None:
            self._store.drafts.put(self._token, self._typed() | dict(changes))

        if not changes.items() <= self._typed().items():
            self._store.write_together(merge)

    def _typed(self) -> dict[str, str]:
        return self._store.drafts.get(self._token) or {}

    @property
    def note(self) -> Note | None:
        """What was read in the file last uploaded, if that is a note."""
        kept = self._store.uploads.get(self._token)
        return kept.note if kept else None

    def upload(self, file: File) -> list[str]:
        """Takes the file's answers into the draft. Returns its labels that name no step."""
        note = self._note_in(file)
        found = note.answers if note else self._answers_in(file)
        answers = answers_among(self.attempts.task, found)
        # What was read in an earlier note must not pass for part of this one.
        earlier = self.note.steps if note and self.note else ()
        self._keep(Upload(file.name, file.data, answers, note))
        self.save(dict.fromkeys(earlier, "") | answers)
        return [label for label in found if label not in self.attempts.task.named]

    def hand_in(self, answers: Mapping[str, str], confirmed: Collection[str] = ()) -> bool:
        """False if they are empty or unreadable: they then stay a draft, and use no attempt.

        `confirmed` names the doubtful readings of a note that the student says are right.
        """
        if not answers or self.attempts.unreadable(answers):
            self.save(answers)
            return False
        kept = self._store.uploads.get(self._token)
        if kept and kept.note:
            ids = {*answers, *kept.answers}
            corrected = {id for id in ids if answers.get(id) != kept.answers.get(id)}
            settled = corrected | (kept.note.steps.keys() & set(confirmed))
            kept = replace(kept, note=kept.note.settled(sorted(settled), "student"))
            self._keep(kept)
            self.save({id: answers.get(id, "") for id in corrected})
            self._confirm_last(kept)
        if not kept or not (kept.note or kept.answers == answers):
            lines = "".join(f"{id} = {text}\r\n" for id, text in answers.items())
            kept = Upload(_TYPED_FILE, lines.encode("utf-8-sig"), answers)
        file = File(kept.name, kept.data)
        submit(self.attempts.course, self.attempts.paper, answers, file, kept.note)
        return True

    def _confirm_last(self, kept: Upload) -> None:
        """Readings may be confirmed after the note has been handed in, and that uses no attempt."""
        last = self.attempts.work[-1] if self.attempts.work else None
        if last and last.note and kept.note and last.file == digest(kept.data):
            ticked = [
                id
                for id, step in kept.note.steps.items()
                if step.settled_by and id in last.note.steps and last.note.steps[id].is_open
                if self.answers.get(id) == last.answers.get(id)
            ]
            settled = replace(last, note=last.note.settled(ticked, "student"))
            self._store.write_together(lambda: self._store.update_submission(settled))

    def _keep(self, upload: Upload) -> None:
        self._store.write_together(lambda: self._store.uploads.put(self._token, upload))

    def _note_in(self, file: File) -> Note | None:
        try:
            opened = open_note(file, [one.task for one in self.attempts.course.schemes.values()])
            if opened and opened.task.id != self.attempts.task.id:
                raise RefusedError(_("{file} holds no answers to this task.", file=file.name))
            return opened.read(self.attempts.paper.given) if opened else None
        except StepmarkError as error:
            raise RefusedError(error.message) from None

    def _answers_in(self, file: File) -> dict[str, str]:
        course, task = self.attempts.course, self.attempts.task
        tasks = [scheme.task for scheme in course.schemes.values()]
        try:
            entries = read_work(file, tasks, {one.id: course.editions.labels(one) for one in tasks})
        except StepmarkError as error:
            raise RefusedError(error.message) from None
        entries = [one for one in entries if one.task in (task.id, None) and answers_of(one)]
        if not entries:
            raise RefusedError(_("{file} holds no answers to this task.", file=file.name))
        own = [entry for entry in entries if entry.token.lower() == self._token]
        own = own or [entry for entry in entries if not entry.token]
        if not own:
            raise RefusedError(
                _("This form was issued for another variant. Download yours and fill that in.")
            )
        if len(own) > 1:
            raise RefusedError(
                _("{file} holds several sets of answers. Send a file with one.", file=file.name)
            )
        return answers_of(own[0])


def answers_among(task: Task, fields: Mapping[str, str]) -> dict[str, str]:
    """The fields that answer a step, blank ones included, each on one line."""
    return {
        id: " ".join(fields[id].split())[: LONGEST_ENTRY + 1]
        for id, step in task.steps.items()
        if id in fields and step.role == "answer"
    }
