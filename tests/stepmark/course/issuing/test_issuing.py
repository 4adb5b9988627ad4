"""Who gets which variant, and that it never changes."""

import pytest
from openpyxl import load_workbook

from stepmark import Course
from stepmark.course.issuing.variants import allot
from tests.stepmark.school import ANN, BOB, CAT, CLASS, pdf_text, right_answers, statuses


def givens(papers):
    return {name: (one["variant"], one["given"], one["token"]) for name, one in papers.items()}


def test_the_teachers_table_goes_by_place_in_the_list(school):
    assert [paper["given"] for paper in school.papers.values()] == [
        {"q": 18, "L": 6}, {"q": 24.5, "L": 4.5}, {"q": 13, "L": 7.5},
    ]  # fmt: skip


def test_what_students_get_holds_no_answers(school):
    files = school.papers[ANN]["files"]
    assert "337.5" in pdf_text(school.folder / f"teacher/solutions/01 {ANN}.pdf")
    assert "337.5" in pdf_text(school.folder / "teacher/answer-key.pdf")
    assert ANN in pdf_text(files["pdf"])
    assert "337" not in pdf_text(files["pdf"]) + pdf_text(school.folder / "teacher/class.pdf")
    assert "337" not in str(list(load_workbook(files["form"]).active.values)[5:])


def test_a_new_list_a_new_seed_and_a_new_table_change_nobodys_givens(school):
    before = givens(school.papers)
    table = school.file("other.csv", "variant,q,L\n1,11,6\n2,12,6\n3,14,6\n4,15,6\n")
    said = school.enrol(["Abe Abbot", *reversed(CLASS)], "--seed", "new", "--variants", table)
    after = givens(school.issue())
    assert after.pop("Abe Abbot")[:2] == (4, {"q": 15, "L": 6})
    assert after == before
    assert "stay as they are" in said.stderr


def test_work_is_marked_on_the_givens_as_issued_after_the_task_is_edited(school):
    source = school.folder / "tasks/joist.py"
    source.write_text(source.read_text().replace("(4.5, 6, 7.5), example=6", "(3, 4), example=3"))
    assert school.grade(school.form(ANN))[ANN]["score"] == 1


def test_issuing_again_redoes_only_what_changed(school):
    before = school.stamps()
    school.issue()
    assert school.changed_since(before) == set()
    school.run("student", "Dan Dale", "--add", "--group", "B")
    assert school.issue()["Dan Dale"]["variant"] == 4
    assert school.changed_since(before) == {
        *(f"sheets/04 Dan Dale.{kind}" for kind in ("pdf", "tex", "xlsx")),
        *("teacher/solutions/04 Dan Dale.pdf", "teacher/answer-key.pdf", "teacher/class.pdf"),
    }
    (school.folder / f"sheets/02 {BOB}.pdf").unlink()
    school.issue()
    assert BOB in pdf_text(school.folder / f"sheets/02 {BOB}.pdf")


def test_the_solutions_can_wait(empty):
    empty.found([ANN]).run("issue", "--no-solutions")
    before = empty.stamps()
    empty.issue()
    assert empty.changed_since(before) == {f"teacher/solutions/01 {ANN}.pdf"}


def test_a_list_of_latecomers_goes_after_the_class(school):
    school.enrol(["Abe Abbot"])
    assert [one["student"] for one in school.json("issue")] == [*CLASS, "Abe Abbot"]


def test_a_student_left_off_a_new_list_is_kept_until_removed(school):
    assert f"kept: {BOB}" in school.enrol([ANN, CAT]).stderr
    school.run("student", BOB, "--remove")
    assert list(school.issue()) == [ANN, CAT]
    assert not list(school.folder.glob("sheets/*Bob*"))
    school.run("student", BOB, "--restore")
    assert school.issue()[BOB]["variant"] == 2


def test_before_issue_a_new_list_replaces_the_old_and_says_so(empty):
    assert f"No longer listed: {BOB}, {CAT}" in empty.found().enrol([ANN, "Dan Dale"]).stderr
    assert list(empty.issue()) == [ANN, "Dan Dale"]


def test_a_renamed_student_is_known_by_their_id(empty):
    empty.found(["id;name", "00417;Ann Adams", "00418;Bob Brown"]).issue()
    empty.enrol(["id;name", "00418;Bob Brown", "00417;Ann Young"])
    papers = empty.issue()
    assert (papers["Ann Young"]["variant"], papers["Ann Young"]["id"]) == (1, "00417")
    assert [path.name for path in empty.folder.glob("sheets/*Ann*.pdf")] == ["01 Ann Young.pdf"]
    assert "already belongs to Bob" in empty.refused("student", "#1", "--id", "00418")


def test_namesakes_are_never_merged_or_guessed(empty):
    empty.found([ANN, ANN, BOB])
    assert [one["variant"] for one in empty.json("issue")] == [1, 2, 3]
    empty.enrol([BOB, ANN, ANN])
    assert [one["variant"] for one in empty.json("issue")] == [3, 1, 2]
    assert "fits several students" in empty.refused("status", ANN)
    assert "namesake" in empty.refused("student", ANN, "--add")
    with_mail = f"name,email\n{ANN},a@example.org\n{ANN},b@example.org"
    assert "namesakes" in empty.refused("init", "--roster", empty.file("new.csv", with_mail))
    said = empty.run("grade", empty.text(f"{ANN}.txt", {"M": 81})).stdout
    assert f"it could belong to: {ANN} (#1), {ANN} (#2)" in said
    assert [one["score"] for one in empty.json("status")] == [None] * 3


def test_a_class_larger_than_the_manuals_table_goes_on_with_generated_variants(empty):
    names = [f"Student {a}{b}x" for a in "abcdefgh" for b in "abcdefgh"]
    empty.enrol(names, "--task", "rc-column")
    with Course(empty.folder) as course:
        allot(course)
        papers = course.store.papers()
    assert [paper.variant for paper in papers] == list(range(1, 65))
    assert [paper.generated for paper in papers] == [False] * 60 + [True] * 4
    assert len({str(paper.given) for paper in papers}) == 64


def test_duplicate_rows_are_issued_with_a_warning_and_their_students_not_suspected(empty):
    empty.found([ANN, BOB], variants="variant,q,L\n1,18,6\n2,18,6\n")
    assert "Variants 1, 2 of joist have the same givens" in empty.run("issue").stderr
    slipped = right_answers({"q": 18, "L": 6}, divisor=4)
    graded = empty.grade(empty.text(f"{ANN}.txt", slipped), empty.text(f"{BOB}.txt", slipped))
    assert [(one["held"], one["score"]) for one in graded.values()] == [(False, 0.8)] * 2


def test_a_faulty_table_of_variants_makes_no_course(empty):
    roster, table = empty.file("class.txt", ANN), empty.file("v.csv", "variant,H\n1,3\n")
    said = empty.refused("init", "--roster", roster, "--task", "rc-column", "--variants", table)
    assert "v.csv has no column for" in said
    assert not empty.folder.exists()


def test_a_new_variant_for_one_student(school):
    old = dict(school.papers)
    school.grade(school.form(ANN, school.answers(ANN, divisor=4)))
    school.run("reissue", ANN)
    new = school.issue()
    assert new[ANN]["given"] not in [paper["given"] for paper in old.values()]
    assert new[BOB] == old[BOB]
    assert school.scores()[ANN] == 0.8
    standing = school.grade(school.form(ANN))[ANN]
    assert (standing["variant"], standing["score"]) == (new[ANN]["variant"], 1)


def test_several_tasks_share_one_handout_and_one_gradebook(empty):
    empty.found([ANN]).run("init", "--task", "rc-column")
    empty.set("tasks.joist.weight", 3)
    empty.papers = {ANN: empty.json("issue")[0]}
    files = empty.papers[ANN]["files"]
    assert len(list(empty.folder.glob("sheets/*"))) == 3
    assert "Floor joist" in pdf_text(files["pdf"])
    assert "column under axial load" in pdf_text(files["pdf"])
    assert load_workbook(files["form"]).sheetnames == ["joist", "rc-column"]
    empty.grade(empty.form(ANN))
    assert empty.gradebook()[ANN]["Total"] == "75"
    assert "--task" in empty.refused("reissue", ANN)


def test_a_replaced_table_is_used_by_the_handout_and_the_marking(school):
    school.run("table", "profiles")
    table = school.folder / "tables/profiles.csv"
    table.write_bytes(table.read_bytes().replace(b"27,371", b"27,405"))
    assert "hand the new sheets out" in school.run("issue").stderr
    assert "405" in pdf_text(school.papers[ANN]["files"]["pdf"])
    assert school.grade(school.form(ANN, school.answers(ANN) | {"sigma": "200"}))[ANN]["score"] == 1
    school.run("earlier-sheets", "--withdraw")
    assert statuses(school.grade(school.form(ANN))[ANN])["sigma"] == "wrong"
    assert "there already" in school.refused("table", "profiles")
    table.rename(table.with_name("profile.csv"))
    assert "profiles.csv" in school.refused("issue")


@pytest.mark.parametrize(("task", "language"), [("rc-column", "uk"), ("fire-slab", "en")])
def test_a_copied_table_is_the_table(empty, task, language):
    def tables():
        with Course(empty.folder) as course:
            adapted = course.schemes[task].task
            rows = {name: adapted.constants[table.id] for name, table in adapted.tables.items()}
        return {name: [dict(row.properties) for row in found] for name, found in rows.items()}

    empty.enrol([ANN], "--task", task, "--lang", language)
    before = tables()
    for name in before:
        empty.run("table", name)
    assert tables() == {name: list(map(pytest.approx, rows)) for name, rows in before.items()}
