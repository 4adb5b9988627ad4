import csv
import io
from datetime import UTC, datetime

import pytest

from tests.stepmark.lms.classroom import (
    ANDRII,
    IVAN,
    IVAN_TOO,
    MARIANA,
    OLENA,
    sample,
    table,
    text_of,
    unzipped,
)

UK, EN = "moodle-worksheet.uk.csv", "moodle-worksheet.en.csv"
FILLED = "moodle-worksheet.csv"
SLIP = "<p>Score: 80\xa0%. The first wrong step is M: moment.</p>"


def grades(school):
    return {row["Identifier"].split()[1]: row["Grade"] for row in school.exported(FILLED)}


def without_columns(path, *titles):
    rows, output = table(path.read_bytes()), io.StringIO()
    kept = csv.DictWriter(output, [t for t in rows[0] if t not in titles], extrasaction="ignore")
    kept.writeheader()
    kept.writerows(rows)
    return output.getvalue()


@pytest.mark.parametrize("code", ["uk", "ru", "en"])
def test_the_teachers_own_worksheet_is_filled_for_released_work_alone(marked, code):
    source, start = sample(f"moodle-worksheet.{code}.csv"), datetime.now(UTC).replace(microsecond=0)
    said = marked.export("moodle-worksheet", source)
    before, after = table(source.read_bytes()), marked.exported(FILLED)
    assert list(after[0]) == list(before[0])
    cells = [list(row.values()) for row in after if list(row.values())[4]]
    assert [row[:3] for row in cells] == [list(before[n].values())[:3] for n in (0, 1, 4)]
    assert [row[4] for row in cells] == ["80", "100", "60"]
    assert cells[0][9] == SLIP
    assert all(datetime.fromisoformat(row[8]) >= start for row in cells)
    assert said.index("Upload grading worksheet") < said.index("Upload multiple feedback files")
    assert "until you decide with stepmark decide: Гнатюк" in said


def test_the_zips_carry_each_students_own_files_under_this_worksheets_numbers(marked):
    other = marked.edited(UK, ("Учасник3", "Учасник14"), ("Учасник4", "Учасник3"))
    marked.run("student", OLENA, "--name", "~Коваленко_Олена")
    marked.export("moodle-worksheet", other)
    files = unzipped(marked.folder / "export/moodle-feedback.zip")
    assert [name.split("_", 1)[1] for name in files] == [
        f"{number}_assignsubmission_file_Feedback.pdf" for number in (2, 5, 3)
    ]
    assert "Score: 60" in text_of(files["Шевчук Іван_3_assignsubmission_file_Feedback.pdf"])
    assert not any(name.startswith(("~", ".")) for name in files)
    marked.export("moodle-sheets", other)
    files = unzipped(marked.folder / "export/moodle-sheets.zip")
    form = next(marked.folder.glob("sheets/04 *.xlsx")).read_bytes()
    assert files["Шевчук Іван_14_assignsubmission_file_Answer form.xlsx"] == form
    assert len(files) == 10


def test_a_grade_has_a_point_and_fits_the_maximum_and_text_stays_text(marked):
    marked.override(OLENA, 87.5)
    source = marked.edited(UK, ('"100,00"', '"30,00"'), ("Здано на оцінення", "=1+1"))
    marked.export("moodle-worksheet", source)
    row = marked.exported(FILLED)[1]
    assert row["Оцінка"] == "26.25"
    assert row["Відгук - коментарем"].endswith("σ &lt; R &amp; &lt;b&gt;defended&lt;/b&gt;</p>")
    assert row["Статус"].startswith("'=")


def test_locked_grades_are_named_and_replaced_ones_are_shown(marked):
    said = marked.export("moodle-worksheet", sample("moodle-worksheet-graded.uk.csv"))
    (row,) = marked.exported(FILLED)
    assert (row["Електронна пошта"], row["Оцінка"]) == (IVAN_TOO, "60")
    assert "overridden in Moodle's gradebook: Коваленко" in said
    assert "Шевчук Іван (#5) 55,00 → 60" in said


def test_a_second_marking_renews_our_comment_and_keeps_the_teachers(marked):
    marked.export("moodle-worksheet", sample(EN))
    marked.override(OLENA, 90)
    flattened = '"Score: 80 %. The first wrong step is M: moment.  See me: a < b  "'
    source = marked.edited(EN, ('AM",-,\n"Participant 5"', f'AM",-,{flattened}\n"Participant 5"'))
    marked.export("moodle-worksheet", source)
    comment = marked.exported(FILLED)[0]["Feedback comments"]
    assert comment.startswith("<p>Score: 90")
    assert comment.endswith("</p><p>See me: a &lt; b</p>")
    assert "80" not in comment


def test_held_work_goes_once_it_is_decided(marked):
    marked.run("decide", ANDRII, "--uphold")
    marked.export("moodle-worksheet", sample(EN))
    assert list(grades(marked)) == ["2", "5", "1", "4"]


@pytest.mark.parametrize(
    ("swaps", "expected"),
    [
        ((), {"2": "80", "5": "100", "4": "60"}),
        ((("nt 2", "nt 0"), ("nt 5", "nt 2"), ("nt 0", "nt 5")), {"5": "80", "2": "100"}),
        ((("nt ", "nt 1"),), {"12": "80", "15": "100"}),
    ],
)
def test_with_emails_hidden_namesakes_need_the_same_assignments_numbers(marked, swaps, expected):
    source = marked.file("w.csv", without_columns(marked.edited(EN, *swaps), "Email address"))
    said = marked.export("moodle-worksheet", source)
    assert grades(marked) == expected
    assert ("certainly this student: Шевчук Іван (#5)" in said) == ("4" not in expected)


def test_a_namesake_with_another_address_gets_nothing(marked):
    marked.export("moodle-worksheet", marked.edited(EN, (OLENA, "kovalenko.o@example.org")))
    assert grades(marked) == {"5": "100", "4": "60"}


def test_anonymous_marking_follows_the_form_that_came_under_the_number(issued):
    entries = {"Participant_3_assignsubmission_file/a.xlsx": issued.filled(OLENA, divisor=10)}
    issued.run("grade", issued.zip(entries))
    source = issued.file("w.csv", without_columns(sample(EN), "Email address", "Full name"))
    issued.export("moodle-worksheet", source)
    assert grades(issued) == {"3": "80"}


def test_a_scale_takes_the_exact_label(marked):
    source = sample("moodle-worksheet-scale.uk.csv")
    assert "bands" in marked.refused("export", "--to", "moodle-worksheet", "--from", source)
    marked.set("gradebook", {"bands": {"+": 90, "зараховано з оцінкою": 70, "не зараховано": 0}})
    marked.export("moodle-worksheet", source)
    assert {row["Електронна пошта"]: row["Оцінка"] for row in marked.exported(FILLED)} == {
        OLENA: "Зараховано з оцінкою",
        MARIANA: "+",
        IVAN_TOO: "Не зараховано",
    }


def test_a_renamed_column_can_be_named(marked):
    source = marked.edited(EN, ("Last modified (grade)", "Marked on"))
    assert "modified under" in marked.refused(
        "export", "--to", "moodle-worksheet", "--from", source
    )
    marked.set("lms", {"headers": {"modified": "Marked on"}})
    marked.export("moodle-worksheet", source)
    assert len(grades(marked)) == 3


def test_mistaken_input_is_refused_and_the_source_is_never_written_over(marked):
    def refusal(*arguments):
        return marked.refused("export", "--to", "moodle-worksheet", *arguments)

    assert "--from" in refusal()
    assert "Identifier" in refusal("--from", sample("moodle-participants.uk.csv"))
    assert "row 3" in refusal("--from", marked.edited(EN, ("nt 5", "nt 2")))
    own = marked.edited(EN)
    assert "written over" in refusal("--from", own, "--out", own)
    marked.export("moodle-worksheet", own, "--out", marked.home / "out" / "a.csv")
    assert {p.name for p in (marked.home / "out").iterdir()} == {"a.csv", "a-moodle-feedback.zip"}


def test_the_gradebook_import_has_no_empty_grade_and_no_unknown_user(marked):
    marked.export("moodle")
    rows = marked.exported("moodle-grades.csv")
    assert {r["Email"]: r["Grade"] for r in rows} == {OLENA: "80", MARIANA: "100", IVAN_TOO: "60"}
    assert rows[0]["Feedback"] == SLIP
    source = marked.edited("moodle-gradebook-export.uk.csv", (MARIANA, "other@example.org"))
    marked.export("moodle", source, "--max", 5)
    rows = marked.exported("moodle-grades.csv")
    assert {row["Email"]: row["Grade"] for row in rows} == {OLENA: "4", IVAN_TOO: "3"}


def test_nothing_marked_is_said_so(issued):
    assert "no marks" in issued.refused("export", "--to", "moodle")


def test_one_task_goes_without_the_others_feedback(marked):
    marked.run("init", "--task", "rc-column")
    marked.run("issue")
    marked.run("override", IVAN, "--task", "rc-column", "--score", 50, "--reason", "oral")
    marked.export("moodle-worksheet", sample(EN))
    assert grades(marked) == {"2": "40", "5": "50", "3": "25", "4": "30"}
    marked.export("moodle-worksheet", sample(EN), "--task", "joist")
    assert grades(marked) == {"2": "80", "5": "100", "4": "60"}
    assert "Score: 80" in text_of(
        next(iter(unzipped(marked.folder / "export/moodle-feedback.zip").values()))
    )
