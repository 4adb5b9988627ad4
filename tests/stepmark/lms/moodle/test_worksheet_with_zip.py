"""The zip with its worksheet. The worksheets are a real Moodle's, due on 18 December."""

import io

import pytest

from stepmark import open_course
from stepmark.files.disk import Stream
from tests.stepmark.lms.classroom import (
    ANDRII,
    EMAILS,
    IVAN,
    IVAN_TOO,
    MARIANA,
    NAMES,
    OLENA,
    sample,
    table,
)

FILLED = "moodle-worksheet.csv"
FIRST, AGAIN = (sample(f"moodle-worksheet-{name}.en.csv") for name in ("first", "again"))


def states(code="en"):
    """An extension, a draft, a reopened attempt, an override, and work eleven minutes late."""
    return sample(f"moodle-worksheet-states.{code}.csv")


def download(school, sheet, *people, **how):
    rows = [list(row.values()) for row in table(sheet.read_bytes())]
    numbers = {row[2]: "".join(filter(str.isdigit, row[0])) for row in rows}
    names = dict(zip(EMAILS, NAMES, strict=True))
    return school.zip(
        {
            f"{names[who]}_{numbers[who]}_assignsubmission_file/a.txt": school.lines(who, **how)
            for who in people
        }
    )


def uploaded(school):
    return {row["Email address"]: row["Grade"] for row in school.exported(FILLED)}


@pytest.mark.parametrize("code", ["en", "uk", "ru"])
def test_the_worksheet_dates_the_work_and_tells_drafts_extensions_and_namesakes(dated, code):
    work = download(dated, states(code), OLENA, MARIANA, IVAN, IVAN_TOO)
    said = dated.run("grade", work, states(code)).output
    assert "Still a draft, and so not taken in" in said
    assert "New submissions: 3." in said
    assert dated.points() == {OLENA: 100, IVAN: 100, IVAN_TOO: 70}


def test_an_uploaded_worksheet_serves_too(dated):
    work = download(dated, states(), MARIANA, IVAN_TOO)
    streams = [Stream(path.name, io.BytesIO(path.read_bytes())) for path in (work, states())]
    with open_course(dated.folder) as course:
        course.take_in(streams)
        assert not course.pending()
    assert dated.points() == {IVAN_TOO: 70}


def test_the_teachers_date_and_wish_for_drafts_come_first(dated):
    dated.set("lms", {"take_drafts": True})
    work = download(dated, states(), MARIANA, IVAN_TOO)
    dated.run("grade", work, states(), "--handed-in", "2026-12-18")
    assert dated.points() == {MARIANA: 100, IVAN_TOO: 100}


def test_without_the_worksheet_the_export_still_finds_extensions_drafts_and_reopenings(dated):
    work = download(dated, states(), OLENA, MARIANA, ANDRII)
    assert "does not tell drafts" in dated.run("grade", work, "--handed-in", "2026-12-20").output
    said = dated.export("moodle-worksheet", states())
    assert uploaded(dated) == {OLENA: "100"}
    assert "(#2). Their work is still a draft" in said
    assert "(#3). Their attempt has been reopened" in said
    assert "filled in before" not in said
    assert "filled in before" in dated.export("moodle-worksheet", states())


def test_another_assignments_worksheet_and_an_unread_date_are_reported(dated):
    work = download(dated, states(), OLENA)
    assert "does not list Коваленко Олена" in dated.run("grade", work, FIRST).output
    foreign = dated.edited(states().name, ("21 December", "21 Dezembro"))
    assert "“Monday, 21 Dezembro 2026, 1:00 PM” is not" in dated.run("grade", work, foreign).output


def test_a_new_attempt_is_an_invited_correction_and_changed_work_is_pointed_out(dated):
    dated.run("grade", download(dated, FIRST, OLENA, MARIANA, divisor=10), FIRST)
    dated.export("moodle-worksheet", FIRST)
    refusal = dated.refused("export", "--to", "moodle-worksheet", "--from", AGAIN)
    assert "They have handed in again" in refusal
    said = dated.run("grade", download(dated, AGAIN, OLENA, MARIANA), AGAIN).output
    assert "after the deadline: Мар'яна Лук’яненко. If you asked" in said
    assert "already taken off for: Лук’яненко" in dated.export("moodle-worksheet", AGAIN)
    assert uploaded(dated) == {OLENA: "100", MARIANA: "70"}


def test_a_grade_that_may_reopen_the_attempt_follows_its_comment(marked):
    marked.export("moodle-worksheet", sample("moodle-worksheet.en.csv"))
    rows = marked.exported(FILLED)
    assert [row["Grade"] for row in rows] == ["", "80", "100", "", "60"]
    assert rows[0]["Feedback comments"] == rows[1]["Feedback comments"]
    assert rows[0]["Last modified (grade)"][:4] < rows[1]["Last modified (grade)"][:4]


def test_group_work_is_refused_whichever_file_shows_it(marked):
    sheet, work = sample("moodle-worksheet-groups.ru.csv"), sample("moodle-submissions-groups.zip")
    marked.run("student", OLENA, "--group", "БЦ-31")
    default = marked.zip({"Типова група_assignsubmission_file/a.txt": marked.lines(OLENA)})
    for command in (
        ("export", "--to", "moodle-worksheet", "--from", sheet),
        ("export", "--to", "moodle-sheets", "--from", sheet),
        ("grade", sheet),
        ("grade", work),
        ("grade", default),
    ):
        assert "submit in groups" in marked.refused(*command)


def test_a_profile_field_named_group_is_not_group_work(marked):
    marked.export("moodle-sheets", marked.edited(FIRST.name, ('"Email address"', "Group")))
    assert (marked.folder / "export/moodle-sheets.zip").is_file()


def test_marking_workflow_is_pointed_out(marked):
    for target in ("moodle-sheets", "moodle-worksheet"):
        said = marked.export(target, sample("moodle-worksheet-workflow.en.csv"))
        assert "Marking workflow is on" in said


def test_a_grade_from_before_the_workflow_is_not_uploaded_over(marked):
    ungraded = "No submission - Not marked"
    source = sample("moodle-worksheet-workflow.en.csv")
    graded = marked.edited(source.name, (f'{OLENA},"{ungraded}",,', f'{OLENA},"{ungraded}",55.00,'))
    assert "(#1). Moodle would take their grade out" in marked.export("moodle-worksheet", graded)
    assert OLENA not in uploaded(marked)
    marked.export("moodle-worksheet", source)
    marked.export("moodle-worksheet", graded)
    assert uploaded(marked)[OLENA] == "80"
