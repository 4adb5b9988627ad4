"""The files that Moodle's upload pages take."""

from __future__ import annotations

import io
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from grader.files import File
from solver.errors import InputError
from solver.text import Message, _
from stepmark.course.class_list.roster import read_roster
from stepmark.course.folder import CourseFolder
from stepmark.course.publishing.parcels import Dispatch, Parcel
from stepmark.course.settings.scales import Scale
from stepmark.files.names import safe_name
from stepmark.lms.accounts import Account, match
from stepmark.lms.files import (
    Export,
    csv_bytes,
    grade_text,
    left_out,
    replaced_warning,
    second_penalty_warning,
)
from stepmark.lms.moodle import comments
from stepmark.lms.moodle.history import is_filled_again, note_sent
from stepmark.lms.moodle.rows import objection, rows_for
from stepmark.lms.moodle.worksheet import Worksheet, accounts_in

WORKSHEET, FEEDBACK_ZIP = "moodle-worksheet.csv", "moodle-feedback.zip"
SHEETS_ZIP, GRADES = "moodle-sheets.zip", "moodle-grades.csv"

_SET_UP = _(
    "In the assignment's settings, under “Feedback types”, tick “Feedback comments”, "
    "“Offline grading worksheet” and “Feedback files”. In the table of submissions, show all "
    "groups."
)
_REOPENING = _(
    "If the assignment opens a new attempt after every grade, even a pass (Moodle 4.5 and later), "
    "do not upload this worksheet: its comments would empty the gradebook. Untick “Feedback "
    "comments”, download the worksheet again, and export again."
)
_UPLOAD_WORKSHEET = _(
    "First choose “Upload grading worksheet” and give it the CSV file, once only, and without "
    "saving it in Excel. Keep UTF-8 and the comma, and the language in which you downloaded it. If "
    "Moodle lists fewer changes than you expect, go back and tick the form's one checkbox, "
    "“Allow updating records…”."
)
_UPLOAD_ZIP = _(
    "Choose “Upload multiple feedback files in a zip”, give it the zip, and confirm. "
    "Moodle lists each file with its student."
)


def handout_zip(course: CourseFolder, sheet: Worksheet, sheets: Dispatch) -> Export:
    accounts = accounts_in(course, sheet)
    sent, warnings = sheets.addressed(accounts)
    warnings += sheets.warnings
    if not sent and warnings:
        raise InputError(warnings[0])
    shown = _(
        "Check that the assignment's column is not hidden in the gradebook: Moodle would hide the "
        "sheets with it."
    )
    steps, warnings = [_SET_UP, shown, _UPLOAD_ZIP], [*warnings, *_cautions(sheet)]
    return Export({SHEETS_ZIP: _zip(sent, accounts)}, len(sent), steps, warnings)


def filled_worksheet(
    course: CourseFolder, sheet: Worksheet, marks: Dispatch, scale: Scale
) -> Export:
    """Only rows with a mark are kept, since an empty comment cell erases the comment."""
    sheet.require("grade", "modified")
    accounts, rows, sent, locked, changes = accounts_in(course, sheet), [], [], [], []
    held: list[tuple[Message, str]] = []
    parcels, warnings = marks.addressed(accounts)
    for parcel in parcels:
        number = accounts[parcel.member.number].key
        if sheet.is_locked(number):
            locked.append(parcel.member.label)
        elif reason := objection(course, sheet, number, parcel):
            held.append((reason, parcel.member.label))
        else:
            own = rows_for(course, sheet, number, parcel, scale)
            grade = own[-1][sheet.columns["grade"]]
            changes.append((parcel.member, sheet.cell(number, "grade"), grade))
            rows += own
            sent.append(parcel)
    if locked:
        warnings.append(
            _(
                "Left out, because the grade is locked or overridden in Moodle's gradebook: "
                "{names}. Clear that there, and download the worksheet again.",
                names=locked,
            )
        )
    warnings += left_out(held)
    if not sent:
        raise InputError(warnings[0])
    steps = [_SET_UP, _UPLOAD_WORKSHEET, _UPLOAD_ZIP]
    if "comments" in sheet.columns:
        steps.insert(1, _REOPENING)
    else:
        warnings.append(
            _("{file} has no column for comments, so only grades are filled in.", file=sheet.file)
        )
    warnings += [*_cautions(sheet), *_used_before(course, sheet), *second_penalty_warning(sent)]
    _remember(course, sent)
    with course.store.transaction():
        for parcel in sent:
            note_sent(course, sheet, accounts[parcel.member.number].key)
    # A scale's item may be “+”, which Moodle must get as it is.
    verbatim = {"-", *(grade for _member, _old, grade in changes)}
    files = {WORKSHEET: csv_bytes([sheet.header, *rows], verbatim)}
    files[FEEDBACK_ZIP] = _zip(sent, accounts)
    return Export(files, len(sent), steps, [*warnings, *marks.warnings, *replaced_warning(changes)])


def _cautions(sheet: Worksheet) -> Iterator[Message]:
    if "workflow" in sheet.columns:
        yield _(
            "Marking workflow is on. Students see nothing until you release it, and a grade "
            "uploaded before release is taken out of the gradebook until then."
        )
    if "name" not in sheet.columns:
        yield _("Marking is anonymous. Grades reach the gradebook when you reveal the identities.")


def _used_before(course: CourseFolder, sheet: Worksheet) -> Iterator[Message]:
    if is_filled_again(course, sheet):
        yield _(
            "{file} has been filled in before. If you have uploaded anything since you downloaded "
            "it, download it again first: Moodle may have opened new attempts, and would give "
            "them these grades.",
            file=sheet.file,
        )


def _zip(parcels: Iterable[Parcel], accounts: Mapping[int, Account]) -> bytes:
    """Flat names suit every Moodle. It reads the number after the first underscore."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for parcel in parcels:
            who = safe_name(parcel.member.name.replace("_", " ").replace("~", " "))
            number = accounts[parcel.member.number].key
            for name, data in parcel.files.items():
                archive.writestr(f"{who}_{number}_assignsubmission_file_{name}", data)
    return output.getvalue()


def gradebook_import(
    course: CourseFolder, source: File | None, marks: Dispatch, scale: Scale, most: float
) -> Export:
    """One unknown user fails the whole import, so with Moodle's own list such are left out."""
    members = course.store.members()
    if source is None:
        accounts = {m.number: Account("", m.name, m.email, m.id) for m in members}
    else:
        listed = enumerate(read_roster(source).students)
        accounts = match([Account(str(n), s.name, s.email, s.id) for n, s in listed], members)
    by_email = any(account.email for account in accounts.values())
    keys = {number: one.email if by_email else one.id for number, one in accounts.items()}
    uses = Counter(key.casefold() for key in keys.values())
    accounts = {n: accounts[n] for n, key in keys.items() if key and uses[key.casefold()] == 1}
    sent, warnings = marks.addressed(accounts)
    warnings += marks.warnings
    if not sent:
        raise InputError(warnings[0])
    titles = (_("Email") if by_email else _("Student ID"), _("Student"), _("Grade"), _("Feedback"))
    header = [course.language.text(title) for title in titles]
    rows = [
        [
            keys[parcel.member.number],
            parcel.member.name,
            grade_text(scale.out_of(parcel.score or 0, most)),
            comments.paragraphs(parcel.comment),
        ]
        for parcel in sent
    ]
    steps = [
        _(
            "In the course's gradebook, add a manual grade item with a maximum of {most}. Do not "
            "import into an assignment's own column: that overrides its grades, and the "
            "worksheet and stepmark push then cannot change them.",
            most=most,
        ),
        _("Choose “Import”, “CSV file”, and give it the file. Keep UTF-8 and the comma."),
        _(
            "Identify users by mapping from “{key}” to {field}. Map “{grade}” to the grade item "
            "and “{comment}” to its feedback.",
            key=header[0],
            field=_("the e-mail address") if by_email else _("the ID number"),
            grade=header[2],
            comment=header[3],
        ),
    ]
    return Export({GRADES: csv_bytes([header, *rows])}, len(sent), steps, warnings)


def _remember(course: CourseFolder, parcels: Iterable[Parcel]) -> None:
    with course.store.transaction():
        for parcel in parcels:
            comments.remember(course.store, parcel)
