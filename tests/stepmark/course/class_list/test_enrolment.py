"""A second list of the same class, and looking at a list before it is used."""

import pytest
from click.testing import CliRunner

from stepmark import init_course
from stepmark.cli import main, roster_views
from stepmark.course.class_list.enrolment import planned
from stepmark.course.class_list.reading import Student
from stepmark.course.storage.records import IssuedPaper, Member
from tests.stepmark.school import ANN, BOB, CAT

PAPERS = [IssuedPaper("token", 1, "joist", 1, {}, False)]


@pytest.mark.parametrize(
    ("old", "new", "kept"),
    [
        ("0012345", "12345", "0012345"),
        ("12345", "0012345", "0012345"),
        ("007", "7", "007"),
        ("12345.0", "12345", "12345"),
        ("12345", "12 345", "12 345"),
        ("120001234567", "120001000000", "120001234567"),
        ("1.2E+11", "120001234567", "120001234567"),
    ],
)
def test_an_id_that_a_spreadsheet_resaved_is_the_same_student(old, new, kept):
    enrolment = planned([Member(1, ANN, old)], PAPERS, [Student(ANN, new)])
    assert ([(m.number, m.id) for m in enrolment.members], enrolment.warnings) == ([(1, kept)], [])


def test_a_name_that_was_stored_with_its_remark():
    enrolment = planned([Member(1, f"{ANN} (class rep)")], PAPERS, [Student(ANN)])
    assert [(m.number, m.name) for m in enrolment.members] == [(1, ANN)]


def test_the_same_class_with_patronymics():
    old = [Member(1, "Іван Шевчук"), Member(2, "Олена Коваль")]
    new = [Student("Коваль Олена Ігорівна"), Student("Шевчук Іван Петрович")]
    assert [member.number for member in planned(old, PAPERS, new).members] == [2, 1]


def test_a_namesake_under_another_id_is_added_with_a_warning():
    old = [Member(1, ANN, "5001"), Member(2, BOB, "5002")]
    enrolment = planned(old, PAPERS, [Student(ANN, "X-17")])
    assert len(enrolment.members) == 3
    assert f"another id or spelling: {ANN} (#3)" in str(enrolment.warnings[0])


LIST = f"Group T1\nNo;Name;Town;Variant\n1;{ANN} (class rep);Leeds;3\n2;{BOB};York;3\nTotal: 2"


def test_a_dry_run_shows_the_reading_and_makes_nothing(empty):
    said = empty.run("init", "--roster", empty.file("list.csv", LIST), "--dry-run")
    lines = [" ".join(line.split()) for line in said.stdout.splitlines()]
    assert lines[:3] == [
        "№ Student Group Variant Remark",
        f"1 {ANN} T1 3 class rep",
        f"2 {BOB} T1 3",
    ]
    assert "Student: column “Name”" in lines
    assert "column C, “Town”: its title names nothing that is needed" in lines
    assert "row 5, “Total: 2”: it is a total" in lines
    assert not empty.folder.exists()


def test_a_dry_run_leaves_a_course_as_it_is(allotted):
    before = {path: path.read_bytes() for path in allotted.folder.glob("course.*")}
    plan = init_course(allotted.folder, allotted.file("new.txt", f"{CAT}\nDan Dale"), dry_run=True)
    assert (plan.saved, plan.class_size, plan.enrolment.added[0].name) == (False, 4, "Dan Dale")
    assert {path: path.read_bytes() for path in allotted.folder.glob("course.*")} == before


@pytest.mark.parametrize(
    ("at_a_terminal", "options", "typed", "is_made"),
    [
        (False, [], "no", True),
        (True, [], "no", False),
        (True, [], "так", True),
        (True, ["--yes"], "no", True),
    ],
)
def test_a_doubtful_list_is_asked_about_only_at_a_terminal(
    empty, monkeypatch, at_a_terminal, options, typed, is_made
):
    monkeypatch.setattr(roster_views, "_is_attended", lambda: at_a_terminal)
    command = [
        "init",
        empty.folder,
        "--roster",
        empty.file("list.csv", LIST),
        "--task",
        "rc-column",
    ]
    result = CliRunner().invoke(main, [*map(str, command), *options], input=typed + "\n")
    assert (empty.folder.exists(), result.exit_code) == (is_made, 0 if is_made else 1)
