"""Reopened attempts, drafts and a student's own dates, through the API."""

import json

import pytest
from werkzeug.wrappers import Response

from tests.stepmark.lms.classroom import ANDRII, IVAN, MARIANA, OLENA, sample
from tests.stepmark.lms.moodle.test_api import SAVE, push

# 18 December 2026, 23:59 in Kyiv.
DUE, DAY = 1797631140, 86400
EARLY, LATE = DUE - DAY, DUE + 2 * DAY
SAVES = json.loads(sample("moodle-saves.json").read_text("utf-8"))


def work(school, who, **how):
    """All right, or with `divisor=10` one step of five wrong."""
    return {"work.txt": school.lines(who, **how)}


def mark(school, moodle):
    return school.run("pull", "--url", moodle.page).output + push(school, moodle)


@pytest.fixture
def until_pass(moodle):
    moodle.settings |= {"attemptreopenmethod": "untilpass", "maxattempts": 4}
    moodle.module["gradepass"] = "90,00"
    return moodle


@pytest.mark.parametrize("name", SAVES)
def test_the_fake_saves_as_the_real_moodle_did(moodle, name):
    settings = dict(SAVES[name]["settings"])
    moodle.module["gradepass"] = str(settings.pop("gradepass", 0))
    moodle.settings |= settings
    moodle.submit(4)
    for step in SAVES[name]["steps"]:
        match step["do"]:
            case "reopen":
                moodle.reopen(4)
            case "rubric":
                moodle.use_rubric()
            case "workflow":
                moodle.settings["markingworkflow"] = 1
            case [grade, attempt]:
                moodle.save(4, grade, attempt, "")
        assert (moodle.attempts(4), moodle.gradebook(4)) == (step["grades"], step["gradebook"])


def test_until_pass_only_a_failing_grade_for_new_work_opens_an_attempt(dated, until_pass):
    until_pass.submit(4, work(dated, OLENA, divisor=10), time=EARLY)
    until_pass.submit(5, work(dated, MARIANA), time=EARLY)
    said = mark(dated, until_pass)
    assert "open a new attempt for: Коваленко Олена (#1)." in said
    assert "2 of 2" in said
    assert "To change: 0" in mark(dated, until_pass)
    push(dated, until_pass, "--sheets")
    assert (until_pass.attempts(4), until_pass.gradebook(4)) == ([80, None], 80)

    until_pass.submit(4, work(dated, OLENA), time=LATE)
    assert "Run stepmark pull first" in push(dated, until_pass)
    assert until_pass.attempts(4) == [80, None]
    mark(dated, until_pass)
    assert (until_pass.attempts(4), until_pass.gradebook(4)) == ([80, 100], 100)


def test_a_save_whose_answer_was_lost_does_not_land_on_the_attempt_it_opened(marked, until_pass):
    until_pass.submit(4, {"a.txt": b"taken in by file"})
    until_pass.mishap(SAVE, lambda usual: usual() and Response("", 504))
    push(marked, until_pass)
    assert until_pass.attempts(4) == [80, None]


def test_no_attempt_is_used_for_a_student_who_handed_nothing_in_there(marked, until_pass):
    said = push(marked, until_pass)
    assert "Коваленко Олена (#1), Шевчук Іван (#5). Moodle would open a new attempt" in said
    assert [until_pass.attempts(user) for user in (4, 5, 8)] == [[None], [100], [None]]


def test_the_last_attempt_takes_a_failing_grade_and_later_feedback(marked, until_pass):
    until_pass.settings["maxattempts"] = 1
    assert "new attempt" not in push(marked, until_pass) + push(marked, until_pass, "--sheets")
    assert (until_pass.attempts(4), len(until_pass.feedback[4])) == ([80], 3)


def test_sheets_do_not_go_where_any_save_opens_an_attempt(issued, moodle):
    moodle.settings["attemptreopenmethod"] = "automatic"
    assert "--to moodle-sheets" in push(issued, moodle, "--sheets")
    assert not moodle.count(SAVE)


def test_an_attempt_reopened_by_hand_stays_empty_and_the_gradebook_keeps_its_grade(dated, moodle):
    moodle.submit(4, work(dated, OLENA, divisor=10), time=EARLY)
    mark(dated, moodle)
    moodle.reopen(4)
    assert "“Previous attempts” for: Коваленко" in push(dated, moodle, "--sheets")
    assert "To change: 0" in push(dated, moodle)
    assert (moodle.attempts(4), moodle.gradebook(4)) == ([80, None], 80)
    assert len(moodle.earlier[4][0]["files"]) == 3
    dated.override(OLENA, 85)
    assert "will not show the grade of: Коваленко" in push(dated, moodle)
    assert (moodle.attempts(4), moodle.gradebook(4)) == ([85, None], 80)


def test_a_correction_is_as_late_as_the_attempt_that_it_corrects(dated, moodle):
    firsts = {
        (4, OLENA): (work(dated, OLENA, divisor=10), EARLY),
        (5, MARIANA): (work(dated, MARIANA, divisor=10), DUE + 60),
        (6, ANDRII): ({"photo.jpg": b"\xff\xd8\xff\xe0"}, EARLY),
    }
    for (user, _who), (files, time) in firsts.items():
        moodle.submit(user, files, time=time)
    for user, who in (*firsts, (7, IVAN)):
        moodle.reopen(user)
        moodle.submit(user, work(dated, who), time=LATE)
    for _again in range(2):
        dated.run("pull", "--url", moodle.page)
        assert dated.points() == {OLENA: 100, MARIANA: 70, ANDRII: 100, IVAN: 70}


def test_an_old_mark_is_not_given_to_a_new_attempt_that_cannot_be_read(dated, until_pass):
    until_pass.submit(4, work(dated, OLENA, divisor=10), time=EARLY)
    mark(dated, until_pass)
    until_pass.submit(4, {"photo.jpg": b"\xff\xd8\xff\xe0"}, time=LATE)
    assert "latest attempt could not be read" in mark(dated, until_pass)
    assert until_pass.attempts(4) == [80, None]


@pytest.mark.parametrize(("submit_button", "points"), [(1, 100), (0, 70)])
def test_work_that_changes_after_the_submit_button_was_sent_back(
    dated, moodle, submit_button, points
):
    moodle.settings["submissiondrafts"] = submit_button
    moodle.submit(4, work(dated, OLENA, divisor=10), time=EARLY)
    mark(dated, moodle)
    moodle.submit(4, work(dated, OLENA), time=LATE)
    mark(dated, moodle)
    assert moodle.grades[4] == points


def test_a_draft_gets_no_grade_unless_drafts_are_taken(marked, moodle):
    moodle.submit(4, work(marked, OLENA), status="draft")
    assert "Коваленко Олена (#1). Their work is still a draft" in mark(marked, moodle)
    assert 4 not in moodle.grades
    marked.set("lms", {"take_drafts": True})
    marked.set("marking.attempt", "best")
    mark(marked, moodle)
    assert moodle.grades[4] == 100


def test_extensions_and_overrides_count_for_as_long_as_moodle_has_them(dated, moodle):
    moodle.settings["duedate"] = DUE
    moodle.extensions, moodle.overrides = {4: LATE}, {5: LATE, 6: LATE - 60, 7: 0}
    for user, who in enumerate((OLENA, MARIANA, ANDRII, IVAN), 4):
        moodle.submit(user, work(dated, who), time=LATE + 59)
    mark(dated, moodle)
    assert moodle.grades == {4: 100, 5: 100, 6: 70, 7: 100}
    moodle.extensions, moodle.filtered = {6: LATE}, {5}
    assert "due date of their own: Лук’яненко" in push(dated, moodle)
    assert moodle.grades == {4: 70, 5: 100, 6: 100, 7: 100}


def test_a_later_due_date_for_the_whole_class_is_pointed_out(dated, moodle):
    moodle.settings["duedate"] = LATE
    said = dated.run("pull", "--url", moodle.page).output
    assert "until 2026-12-20 23:59, but the course's deadline is 2026-12-18." in said


def test_moodles_own_penalty_is_not_added_to_ours(dated, moodle):
    moodle.settings |= {"duedate": DUE, "gradepenalty": 1}
    moodle.extensions[6] = LATE
    for user, who, time in ((4, OLENA, LATE), (5, MARIANA, EARLY), (6, ANDRII, LATE)):
        moodle.submit(user, work(dated, who), time=time)
    assert "Left out: Коваленко Олена (#1). Their work is late" in mark(dated, moodle)
    assert moodle.grades == {5: 100, 6: 100}
    dated.set("marking.late_percent", 0)
    assert "own late penalty off the grade of: Коваленко Олена (#1)." in push(dated, moodle)
    assert moodle.grades[4] == 100
