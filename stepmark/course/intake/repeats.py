"""Storing a submission, unless it is one that the course has already."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from solver.text import Message, _
from stepmark.course.folder import CourseFolder
from stepmark.course.intake.dating import DatedBy
from stepmark.course.settings.dates import END_OF_DAY
from stepmark.course.storage.records import Submission
from stepmark.files.digests import digest


@dataclass(frozen=True)
class Origin:
    """How a submission came, and on whose word it is dated."""

    fingerprint: str
    is_from_lms: bool
    dated_by: DatedBy
    # The time in its own row, whether or not that was used.
    stated: datetime | None


class Repeats:
    def __init__(self, course: CourseFolder, files: Collection[str]) -> None:
        """`files` are those that are being taken in together."""
        self._course, self._store, self._files = course, course.store, files
        self._not_redated: list[str] = []
        self._passed_over: list[str] = []

    @property
    def warnings(self) -> list[Message]:
        kept = _("These keep the earlier date that they have: {files}.", files=self._not_redated)
        behind = _(
            "These repeat an earlier attempt, and a later one still counts: {files}. If they were "
            "handed in anew, choose the attempt that counts.",
            files=self._passed_over,
        )
        return [one for one in (kept, behind) if one.arguments["files"]]

    def keep(self, new: Submission, origin: Origin) -> Submission | None:
        """The stored submission if it is new. One that is not may still mend what was stored."""
        store, fingerprint = self._store, origin.fingerprint
        known = same_file = store.submission_like(fingerprint)
        work = store.submissions(new.paper) if new.paper else []
        if known is None:
            known = next((one for one in reversed(work) if _says_the_same(one, new)), None)
        if known and self._goes_back_to(known, new, work, origin):
            fingerprint = digest(fingerprint, str(new.handed_in), str(new.modified))
            known = same_file = store.submission_like(fingerprint)
        if known is None:
            self._place_after_its_day(new, work)
            return store.add_submission(new, fingerprint)
        if new.handed_in and known.handed_in == origin.stated != new.handed_in:
            # The file's word was taken for its date, and now the teacher has given theirs.
            known = replace(known, handed_in=None)
        mended = known
        if new.answers and not known.paper and not known.dismissed:
            # The class list may have been mended since.
            mended = replace(new, id=known.id, name=known.name, received=known.received)
        elif same_file and new.answers and new.task == known.task and not known.note:
            # A later release may read more of it.
            steps = self._course.schemes[new.task].task.steps if new.task and not new.note else ()
            earlier = {id: text for id, text in known.answers.items() if id in steps}
            mended = replace(known, answers={**earlier, **new.answers}, note=new.note)
        date = known.handed_in
        if new.handed_in and (same_file or date is None or origin.dated_by != "itself"):
            # An earlier date mends a mistyped one. Work cannot have come after it was stored.
            date = min(new.handed_in, date or known.received)
            if origin.dated_by == "teacher" and known.handed_in and date < new.handed_in:
                self._not_redated.append(new.source)
        if (mended := replace(mended, handed_in=date)) != store.submission(known.id):
            store.update_submission(mended)
        return None

    def _goes_back_to(
        self, known: Submission, new: Submission, work: list[Submission], origin: Origin
    ) -> bool:
        """Whether earlier answers have been handed in again, in place of others."""
        last = next((one for one in reversed(work) if not one.dismissed), known)
        if last.id == known.id or last.answers == new.answers or last.file in self._files:
            return False
        if origin.dated_by == "lms" and new.handed_in:
            return new.handed_in > last.order[0]
        is_later = bool(new.handed_in and new.handed_in > last.order[0])
        is_newer = bool(known.modified and last.modified and new.modified) and (
            known.order[1] <= last.order[1] < new.order[1]
        )
        # Copying an old folder makes its files newer too, but does not put them in another's place.
        is_replacement = origin.is_from_lms or last.name == new.name
        if (is_later or is_newer) and not is_replacement:
            self._passed_over.append(new.source)
        return (is_later or is_newer) and is_replacement

    def _place_after_its_day(self, new: Submission, work: list[Submission]) -> None:
        """Work dated only by its day came before what is taken in later with a time in that day."""
        zone, came = self._course.settings.zone, new.handed_in
        if came is None:
            return
        day_end = datetime.combine(came.astimezone(zone).date(), END_OF_DAY, zone).timestamp()
        for one in work:
            if one.handed_in and came.timestamp() < one.handed_in.timestamp() == day_end:
                self._store.update_submission(replace(one, handed_in=came - timedelta(seconds=1)))


def _says_the_same(old: Submission, new: Submission) -> bool:
    """A class table that grows, or a file under another name, is no new attempt."""
    later = old.handed_in and new.handed_in and new.handed_in > old.handed_in
    is_same_note = old.file == new.file or not (old.note or new.note)
    return old.answers == new.answers and old.form == new.form and is_same_note and not later
