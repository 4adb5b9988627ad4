"""A class's work from the inbox to the gradebook. The joist task has five steps of 20 % each."""

import io
import zipfile

import pytest

from stepmark.course.intake import receiving as intake
from stepmark.course.results import marker as results
from tests.stepmark.school import ANN, BOB, CAT, CLASS, pdf_text, statuses


def test_one_score_in_the_json_the_feedback_and_the_gradebook(school):
    school.set("marking.carried_percent", 50)
    school.form(ANN, school.answers(ANN, divisor=4))
    school.text(f"{BOB}.txt", school.answers(BOB))
    graded = school.grade(school.inbox)
    # The heavier profile is sound under the true load too.
    assert " ".join(statuses(graded[ANN]).values()) == "wrong correct carried correct carried"
    assert [one["score"] for one in graded.values()] == [0.6, 1, None]
    assert [row["Score"] for row in school.gradebook().values()] == ["60", "100", ""]
    assert "60\u00a0%" in school.feedback(ANN)
    assert "60 %" in pdf_text(school.folder / f"feedback/01 {ANN}.pdf")
    assert not list(school.folder.glob("feedback/*Cat*"))


def test_feedback_gives_the_right_value_only_with_full_solutions(school):
    school.grade(school.form(ANN, school.answers(ANN, divisor=4)))
    assert "337.5" not in school.feedback(ANN)
    school.set("full_solutions", True)
    school.grade()
    assert "337.5" in school.feedback(ANN)


def test_a_class_table_and_a_zip(school):
    rows = [",".join([name, *school.answers(name).values()]) for name in (ANN, BOB)]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("table.csv", "\n".join(["name,M,V,W,sigma,profile", *rows]))
        archive.write(school.form(CAT), "third/work.xlsx")
    graded = school.grade(school.file("all.zip", packed.getvalue()))
    assert [one["score"] for one in graded.values()] == [1, 1, 1]


def test_marking_again_changes_nothing(school):
    for name in CLASS:
        school.form(name, school.answers(name, divisor=4 if name == ANN else 8))
    school.file("inbox/photo.jpg", b"\xff\xd8\xff\xe0")
    first, before = school.grade(school.inbox), school.stamps()
    assert "New submissions: 0. Already stored: 4." in school.run("grade", school.inbox).stdout
    assert school.grade(*sorted(school.inbox.iterdir())) == first
    assert school.grade() == first
    assert school.changed_since(before) == set()


def test_new_settings_list_the_scores_that_moved_and_keep_the_overrides(school):
    school.form(ANN, school.answers(ANN) | {"V": "55.5"})
    school.form(BOB, school.answers(BOB) | {"V": "7"})
    school.form(CAT)
    school.grade(school.inbox)
    school.run("override", BOB, "--step", "V", "--score", 50, "--reason", "Right in the note")
    for file in school.inbox.iterdir():
        file.unlink()
    school.set("marking.tolerance_percent", 5)
    said = school.run("grade").stdout
    moved = [line.strip() for line in said.splitlines() if "→" in line]
    assert moved == [f"{ANN} (#1), joist: 80\u00a0% → 100\u00a0%"]
    assert school.scores() == {ANN: 1, BOB: 0.9, CAT: 1}
    assert "→" not in school.run("grade").stdout


def test_weights_asked_steps_and_a_steps_own_tolerance(school):
    school.set("tasks.joist.ask", ["M", "V"])
    school.set("tasks.joist.weights.M", 3)
    assert school.grade(school.text(f"{ANN}.txt", {"M": 81, "V": 56}))[ANN]["score"] == 0.75
    school.set("tasks.joist.tolerances.V", {"absolute": 2})
    assert school.scores()[ANN] == 1


def test_a_setting_changed_after_issue_is_warned_of(school):
    school.set("tasks.joist.settings.R_y", 210)
    said = school.run("grade", school.form(ANN, school.answers(ANN, strength=210))).stderr
    assert "R_y changed after the sheets were issued" in said
    assert school.scores()[ANN] == 1


def test_bad_files_never_stop_the_class(school):
    whole = school.form(ANN).read_bytes()
    school.form(CAT, {}, "blank.xlsx")
    bad = {"cut.xlsx": whole[:900], "empty.txt": b"", "note.pdf": b"%PDF-1.4", "a.rar": b"Rar!\x1a"}
    for name, data in bad.items():
        school.file(f"inbox/{name}", data)
    said = school.run("grade", school.inbox).stdout
    assert [name for name in (*bad, "blank.xlsx") if name not in said] == []
    assert school.scores() == {ANN: 1, BOB: None, CAT: None}
    assert "Waiting" not in school.run("dismiss", "--unreadable").stdout
    assert "Waiting" not in school.run("grade", school.inbox).stdout


@pytest.mark.parametrize(("module", "name"), [(intake, "read_work"), (results, "mark_with_note")])
def test_a_fault_of_the_program_in_one_work_never_stops_the_class(
    school, monkeypatch, module, name
):
    real, calls = getattr(module, name), []

    def failing_once(*arguments, **options):
        calls.append(1)
        return real(*arguments, **options) if len(calls) > 1 else 1 / 0

    monkeypatch.setattr(module, name, failing_once)
    files = school.form(ANN), school.form(BOB)
    assert "ZeroDivisionError" in school.run("grade", *files).stdout
    assert [row["Score"] for row in school.gradebook().values()] == ["", "100", ""]
    assert school.grade(*files)[ANN]["score"] == 1
    assert "ZeroDivisionError" not in school.run("status").stdout


def test_the_key_is_doubted_when_most_of_the_class_slips_alike(school):
    for name in CLASS:
        school.form(name, school.answers(name, divisor=12))
    said = school.run("grade", school.inbox).stderr
    assert "3 of 3 students got M wrong in the same way" in said
    assert 'put "fixed_ends" into accept' in said
    report = (school.folder / "teacher/report.html").read_text("utf-8")
    assert "Check the key" in report
    assert "Unsafe design." in report
    assert report.count("<svg") == 2
    school.set("tasks.joist.accept", ["fixed_ends"])
    assert "wrong" not in school.run("grade").stderr
    assert set(school.scores().values()) == {1}


def test_the_key_is_not_doubted_for_scattered_slips(school):
    for name, step in zip(CLASS, ("M", "V", "sigma"), strict=True):
        school.form(name, school.answers(name) | {step: "7"})
    assert school.run("grade", school.inbox).stderr == ""


def test_the_teacher_gets_a_solution_for_a_students_own_choice_and_defence_questions(school):
    school.form(ANN, school.answers(ANN, profile="30"))
    school.form(BOB, school.answers(BOB) | {"V": "7"})
    assert school.grade(school.inbox)[ANN]["score"] == 1
    school.run("solution", ANN)
    [own] = school.folder.glob("teacher/own-designs/*")
    # 81 kN·m on 472 cm³
    assert "171.6" in pdf_text(own)
    school.grade(school.form(ANN, school.answers(ANN, profile="36")))
    assert "743" in pdf_text(own)
    assert "171.6" not in pdf_text(own)
    for_bob = pdf_text(school.folder / "teacher/defence.pdf").partition(BOB)[2]
    assert "1. Explain V" in for_bob
