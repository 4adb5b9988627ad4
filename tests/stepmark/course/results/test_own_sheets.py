"""A student is marked by the sheet that they hold."""

import copy
from dataclasses import replace
from datetime import date

import pytest

import stepmark
from solver.tasks import load_task
from stepmark.course.editions.format_1 import _printed
from stepmark.course.issuing.variants import allot
from stepmark.course.settings import schemes
from tests.stepmark.school import ANN, BOB, FORCES, SECTION, statuses
from tests.stepmark.web.visitors import PASSWORD, Served, Teacher, words

CHANGED = "changed after the sheets were issued"
BEAM_CHANGES = [
    ("q * L**2 / 8", "q * L**2 / 10"),
    ('"kN*m"', '"N*m"'),
    ('beam["W_x"] >= W,', 'beam["W_x"] >= 1.5 * W,'),
    ('("27", 371, 31.5), ("30", 472', '("27", 300, 31.5), ("30", 400'),
    ('step("sigma"', 'step("stress"'),
    ('"R_y", 240', '"R_y", 210'),
    ('given("q"', 'given("load"'),
]


def edit(school, old, new):
    source = school.folder / "tasks/joist.py"
    text = source.read_text("utf-8")
    assert old in text
    source.write_text(text.replace(old, new), "utf-8")


@pytest.mark.parametrize(("old", "new"), BEAM_CHANGES)
def test_a_changed_method_costs_nothing_and_is_told_of(school, old, new):
    form = school.form(ANN)
    slip = school.form(BOB, school.answers(BOB, divisor=12))
    edit(school, old, new)
    assert CHANGED in school.run("grade", form, slip).stderr
    found = school.status()
    assert found[ANN]["score"] == 1
    assert found[BOB]["score"] >= 0.8
    assert "Marked by the sheet as it was issued" in school.feedback(ANN)


def test_rewording_is_no_change(school):
    edit(school, '"shear force"', '"the shear at the support"')
    assert CHANGED not in school.run("grade", school.form(ANN)).stderr


def test_more_steps_asked_after_issue_are_not_missing(empty):
    school = empty.found()
    school.set("tasks.joist.ask", ["M"])
    school.issue()
    school.set("tasks.joist.ask", "all")
    said = school.run("grade", school.form(ANN)).stderr
    assert "the steps asked (added: V, W, profile, sigma)" in said
    assert school.scores()[ANN] == 1


def test_a_narrower_tolerance_waits_for_the_teacher_and_a_wider_one_does_not(school):
    school.grade(school.text(f"{ANN}.txt", school.answers(ANN) | {"V": "54.4"}))
    school.set("marking.tolerance_percent", 2)
    assert CHANGED not in school.run("status").stderr
    school.set("marking.tolerance_percent", 0.1)
    assert school.scores()[ANN] == 1
    school.run("earlier-sheets", "--withdraw")
    assert school.scores()[ANN] == 0.8


def test_the_warning_outlasts_issuing_until_the_teacher_decides(school):
    old_form = school.form(ANN)
    school.set("tasks.joist.settings.R_y", 210)
    school.issue()
    new_form = school.form(BOB, school.answers(BOB, strength=210))
    assert "R_y was 240 and is now 210" in school.run("grade", old_form, new_form).stderr
    assert list(school.scores().values()) == [1, 1, None]

    assert CHANGED not in school.run("earlier-sheets", "--withdraw").stderr
    assert statuses(school.status()[ANN])["W"] == "wrong"
    assert "You have withdrawn" in school.run("earlier-sheets").stdout
    assert CHANGED not in school.run("earlier-sheets", "--keep").stderr
    assert list(school.scores().values()) == [1, 1, None]

    school.set("tasks.joist.settings.R_y", 200)
    assert "R_y was 210 and is now 200" in school.run("status").stderr
    assert list(school.scores().values()) == [1, 1, None]


def test_a_latecomer_never_held_the_earlier_sheet(school):
    school.set("tasks.joist.settings.R_y", 210)
    school.run("student", "Dan Dale", "--add")
    school.issue()
    assert statuses(school.grade(school.form("Dan Dale"))["Dan Dale"])["W"] == "wrong"


def test_each_part_is_marked_by_the_sheet_that_it_was_worked_from(school):
    school.set("tasks.joist.deadlines.forces", date(2999, 1, 1))
    forces = {id: school.answers(ANN)[id] for id in FORCES}
    edit(school, "q * L / 2", "0.6 * q * L")
    school.set("tasks.joist.settings.R_y", 210)
    school.issue()
    section = {id: school.answers(ANN, strength=210)[id] for id in SECTION}
    assert school.grade(school.form(ANN, forces | section))[ANN]["score"] == 1


def test_a_python_function_that_changes_is_told_by_the_key(empty):
    school = empty.found()
    edit(school, "import Column,", "import function, Column,")
    edit(school, "q * L / 2", 'function("V", lambda load: load / 2, ["kN"], "kN")(q * L)')
    school.issue()
    edit(school, "load / 2", "load / 3")
    assert f"the value of V {CHANGED}" in school.run("grade", school.form(ANN)).stderr
    assert school.scores()[ANN] == 1
    assert CHANGED not in school.run("earlier-sheets", "--keep").stderr
    school.run("earlier-sheets", "--withdraw")
    assert school.scores()[ANN] == 0.8


def test_an_upgrade_of_a_built_in_task(empty, monkeypatch):
    empty.enrol([ANN], "--task", "rc-column")
    empty.set("engine", "typst")
    empty.set("tasks.rc-column.ask", ["N"])
    empty.run("issue", "--no-solutions")
    upgraded = copy.copy(load_task("rc-column"))
    force = copy.copy(upgraded.steps["N"])
    force.formula = 1.1 * force.formula
    upgraded.steps = upgraded.steps | {"N": force}
    upgraded.program = [force if getattr(s, "id", "") == "N" else s for s in upgraded.program]
    monkeypatch.setattr(schemes, "find_task", lambda *_where: upgraded)
    # (750 + 150 + 1000) · 1.15 · 0.95
    said = empty.run("grade", empty.text(f"{ANN}.txt", {"N": "2075.75"})).stderr
    assert f"the method for N {CHANGED}" in said
    assert empty.scores()[ANN] == 1


def test_a_built_in_table_of_the_first_release_is_recovered(empty):
    empty.enrol([ANN], "--task", "fire-slab")
    with stepmark.open_course(empty.folder) as course:
        allot(course)
        task = course.schemes["fire-slab"].task
        table = task.tables["fire-rebar-strength"]
        released = stepmark.Table(table.name, "", table.columns).rows
        course.store.printed_keys.put(
            task.id, _printed(task.adapted(tables={table.name: released}))
        )
    assert "better of the marks" in empty.run("status").stderr


def test_the_students_page_is_a_sheet_and_the_teacher_decides_in_the_browser(tmp_path):
    school = Served(tmp_path).found()
    school.issue()
    school.open().site.password.choose(PASSWORD, PASSWORD)
    student, teacher = school.student(ANN), Teacher(school.app)
    school.set("tasks.joist.settings.R_y", 210)
    student.get()
    school.set("tasks.joist.settings.R_y", 200)
    edit(school, "q * L / 2", "0.6 * q * L")
    page = words(student.hand_in(school.answers(ANN, strength=210)))
    assert "Marked by the sheet as it was issued" in page
    assert statuses(school.status()[ANN])["W"] == "correct"
    for page in ("results", "students/1"):
        assert "R_y was 210 and is now 200" in words(teacher.get(page))
    teacher.post("results/earlier-sheets", withdraw="", task="joist")
    assert statuses(school.status()[ANN])["W"] == "wrong"
    school.close()


def test_a_step_is_known_by_the_title_that_it_had(school):
    edit(school, '"shear force"', '"end reaction"')
    answers = school.answers(ANN)
    answers["shear force"] = answers.pop("V")
    assert school.grade(school.text(f"{ANN}.txt", answers))[ANN]["score"] == 1


def test_a_given_keeps_its_size_when_its_unit_changes(school):
    form = school.form(ANN)
    edit(school, '"m", "span", one_of=(4.5, 6, 7.5), example=6', '"cm", "span", one_of=(450, 600)')
    assert school.issue()[ANN]["given"]["L"] == 600
    school.run("earlier-sheets", "--withdraw")
    assert school.grade(form)[ANN]["score"] == 1


def test_sheets_that_cannot_be_made_again_are_kept(school):
    edit(school, 'given("q"', 'given("load"')
    assert "also needs a value" in school.refused("issue")
    assert len(list(school.folder.glob("sheets/*.pdf"))) == 3


def test_work_that_names_the_variant_before_a_reissue_is_marked_on_it(school):
    work = school.text(f"{ANN}.txt", {"variant": 1} | school.answers(ANN))
    school.run("reissue", ANN)
    assert school.grade(work)[ANN]["score"] == 1


def test_without_its_forms_an_old_course_has_the_steps_that_were_last_marked(allotted):
    allotted.set("tasks.joist.ask", ["M"])
    allotted.grade(allotted.text(f"{ANN}.txt", {"M": 81}))
    with stepmark.open_course(allotted.folder) as course:
        course.store.printed_keys.put("joist", _printed(course.schemes["joist"].task))
    allotted.set("tasks.joist.ask", ["M", "V"])
    assert "added: V" in allotted.run("status").stderr
    assert allotted.scores()[ANN] == 1


def test_a_file_is_read_again_when_it_is_given_again(school):
    work = school.text(f"{ANN}.txt", school.answers(ANN))
    school.grade(work)
    with stepmark.open_course(school.folder) as course:
        (stored,) = course.submissions()
        course.store.update_submission(replace(stored, answers={"M": "81", "words V": "54"}))
    standing = school.grade(work)[ANN]
    assert (standing["score"], standing["unknown"], len(standing["attempts"])) == (1, {}, 1)
