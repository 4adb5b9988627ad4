"""An assignment's other settings, and the check that what was to stay did stay."""

import pytest

from tests.stepmark.lms.classroom import Classroom
from tests.stepmark.lms.fakes.moodle import recorded
from tests.stepmark.lms.moodle.test_api import GRADES, SAVE, push


@pytest.mark.parametrize("method", ["rubric", "guide"])
@pytest.mark.parametrize("options", [(), ("--sheets",)])
def test_nothing_is_sent_under_a_rubric(marked, moodle, method, options):
    moodle.use_rubric(method)
    assert "Simple direct grading" in push(marked, moodle, *options, code=1)
    assert not moodle.count(SAVE)
    marked.run("pull", "--url", moodle.page)


def test_a_teacher_who_is_not_told_of_the_rubric_erases_no_grade(marked, moodle):
    ids = {"id": 12, "course": 2, "instance": 1}
    moodle.module = recorded("module, to a teacher who cannot edit", "cm") | ids
    moodle.use_rubric()
    moodle.grades[4] = 55
    assert "Коваленко Олена (#1). They have a grade" in push(marked, moodle, "--sheets")
    assert "may use a rubric" in push(marked, moodle, code=1)
    assert moodle.grades[4] == 55


def test_an_erased_grade_is_named_and_stops_the_sending(issued, moodle):
    moodle.has_rubric, moodle.grades = True, {4: 55, 5: 65}
    said = push(issued, moodle, "--sheets", code=1)
    assert "(#1): the grade was 55, and is now –." in said
    assert "safe to run" not in said
    assert moodle.grades == {4: -1, 5: 65}


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda moodle: moodle._book.update({8: None}), "(#5): the gradebook had 60"),
        (lambda moodle: moodle.reopen(8), "(#5): a new attempt has been opened"),
    ],
)
def test_a_hand_out_is_checked_against_the_gradebook_and_the_attempts(
    issued, moodle, damage, reason
):
    moodle.grades[8] = 60
    moodle.mishap(f"{SAVE}.*'userid': '8'", lambda usual: (usual(), damage(moodle))[0])
    assert reason in push(issued, moodle, "--sheets", code=1)


def test_those_to_whom_nothing_was_sent_are_checked_too(marked, moodle):
    moodle.grades[7] = 41
    moodle.mishap(SAVE, lambda usual: (usual(), moodle.grades.pop(7))[0])
    assert "Шевчук Іван: the grade was 41, and is now –." in push(marked, moodle, code=1)


def test_a_scale_is_graded_by_the_bands_names(marked, moodle):
    moodle.settings["grade"] = -3
    moodle.module["scale"] = "2, 3,4,5"
    assert "[gradebook.bands]" in push(marked, moodle, code=1)
    marked.set("gradebook", {"scale": "5"})
    row = next(line for line in push(marked, moodle).splitlines() if "o.kovalenko" in line)
    assert row.split()[-4:-2] == ["–", "4"]
    assert moodle.grades == {4: 3, 5: 4, 8: 2}
    assert "To change: 0" in push(marked, moodle)


def test_a_hidden_column_stops_the_sheets_and_is_named_with_the_marks(marked, moodle):
    moodle.hidden = {4, 5, 6, 7, 8}
    assert "hidden in the gradebook" in push(marked, moodle, "--sheets", code=1)
    assert not moodle.count(SAVE)
    moodle.hidden = {5}
    assert "every file from: Лук’яненко Мар'яна (#2)." in push(marked, moodle)
    moodle.hidden, moodle.module["visible"] = {4, 5, 6, 7, 8}, 0
    assert "while the assignment is hidden" in push(marked, moodle, "--sheets")


def test_sheets_are_refused_where_no_file_can_go(issued, moodle):
    moodle.plugins = ["comments"]
    assert "tick “Feedback files”" in push(issued, moodle, "--sheets", code=1)


def test_a_restricted_assignment_reaches_only_its_group(issued, moodle, tmp_path):
    moodle.barred = {7, 8}
    assert "not set it: Шевчук Іван (#4), Шевчук Іван (#5)" in push(issued, moodle, "--sheets")
    assert sorted(moodle.grades) == [4, 5, 6]
    fresh = Classroom(tmp_path / "fresh")
    said = fresh.run("roster", "--url", moodle.page, "--task", "rc-column", "--lang", "en").output
    assert "Students in the LMS: 3" in said


def test_an_unconfirmed_account_is_named_and_costs_nobody_else(marked, moodle):
    moodle.unconfirmed = {5}
    assert "Лук’яненко Мар'яна (#2). Their account is unconfirmed" in push(marked, moodle)
    assert moodle.grades == {4: 80, 8: 60}


def test_a_grade_from_before_the_workflow_stays_in_the_gradebook(marked, moodle):
    moodle.grades[4], moodle.settings["markingworkflow"] = 55, 1
    assert "Коваленко Олена (#1). Moodle would take their grade out" in push(marked, moodle)
    assert moodle.gradebook(4) == 55


def test_a_service_with_only_the_old_functions_still_works_and_says_what_it_lacks(marked, moodle):
    moodle.forbidden = {
        "gradereport_user_get_grade_items",
        "mod_assign_get_participant",
        "mod_assign_list_participants",
    }
    said = push(marked, moodle)
    assert all(function in said for function in moodle.forbidden)
    assert moodle.grades == GRADES
