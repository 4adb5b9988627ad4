import io
import zipfile

import pytest
from werkzeug.wrappers import Response

from stepmark.lms.moodle import api as moodle_api
from tests.stepmark.lms.classroom import EMAILS, IVAN, IVAN_TOO, MARIANA, OLENA, Classroom, text_of
from tests.stepmark.lms.fakes import as_json

SAVE, GRADES = "mod_assign_save_grade", {4: 80, 5: 100, 8: 60}


def push(school, moodle, *options, code=0):
    return school.run("push", "--url", moodle.page, "--yes", *options, code=code).output


def test_the_class_list_is_read_page_by_page_without_the_teacher(moodle, tmp_path, monkeypatch):
    monkeypatch.setattr(moodle_api, "_PAGE_SIZE", 2)
    moodle.mishap("onlyactive", as_json({"exception": "x", "errorcode": "nopermissions"}))
    school = Classroom(tmp_path)
    school.run("roster", "--url", moodle.page, "--task", "rc-column", "--lang", "en")
    assert "Students in the LMS: 5" in school.run("roster").output
    school.export("csv")
    rows = school.exported("gradebook.csv")
    assert [(row["Email"], row["Group"]) for row in rows] == [(e, "БЦ-31") for e in EMAILS]


def test_with_emails_hidden_user_ids_keep_namesakes_apart(marked, moodle):
    marked.run("roster", "--url", moodle.page)
    moodle.users = [{"id": user["id"], "fullname": user["fullname"]} for user in moodle.users[::-1]]
    push(marked, moodle)
    assert moodle.grades == GRADES


def test_pull_takes_each_users_work_once_with_its_time(issued, moodle):
    issued.set("tasks.joist.deadline", "2026-12-19")
    issued.set("marking.late_percent", 10)
    moodle.submit(4, text="".join(f"<p>{x}</p>" for x in issued.lines(OLENA).decode().split("\n")))
    moodle.submit(5, {"a.txt": issued.lines(MARIANA)}, status="draft")
    moodle.submit(6, status="new")
    moodle.submit(
        8, {"w.zip": issued.zip({"Коваленко Олена.txt": issued.lines(IVAN_TOO)}).read_bytes()}
    )
    moodle.users.append({"id": 9, "fullname": "Шевчук Іван", "email": "third@example.org"})
    moodle.submit(9, {"a.txt": issued.lines(IVAN)})
    said = issued.run("pull", "--url", moodle.page).output
    assert "not fetched: Лук’яненко" in said
    assert "not certainly in the class list: Шевчук" in said
    assert "New submissions: 0" in issued.run("pull").output
    assert issued.owners() == {OLENA: ["text.html"], IVAN_TOO: ["Коваленко Олена.txt"]}
    assert [one["score"] for one in issued.json("status")] == [0.9, None, None, None, 0.9]


def test_of_several_files_the_one_uploaded_last_counts(issued, moodle):
    def slip(who):
        return issued.lines(who, divisor=10)

    moodle.submit(4, {"work.txt": slip(OLENA), "corrected.txt": issued.lines(OLENA)})
    packed = issued.zip({"a.txt": issued.lines(MARIANA)}).read_bytes()
    moodle.submit(5, {"work.txt": slip(MARIANA), "corrected.zip": packed})
    with zipfile.ZipFile(both := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo("a.txt", (2026, 12, 20, 9, 0, 0)), issued.lines(IVAN))
        archive.writestr(zipfile.ZipInfo("b.txt", (2026, 12, 19, 9, 0, 0)), slip(IVAN))
    moodle.submit(7, {"both.zip": both.getvalue()})
    issued.run("pull", "--url", moodle.page)
    assert [one["score"] for one in issued.json("status")] == [1, 1, None, 1, None]


def test_work_handed_in_since_the_last_pull_is_pointed_out(issued, moodle):
    moodle.submit(4, {"a.txt": issued.lines(OLENA)})
    issued.run("pull", "--url", moodle.page)
    assert "stepmark pull" not in push(issued, moodle, "--dry-run")
    moodle.submissions[0]["timemodified"] += 60
    assert "since the last stepmark pull: Коваленко" in push(issued, moodle, "--dry-run")


def test_a_failed_download_is_not_taken_for_the_work(issued, moodle):
    moodle.submit(4, {"a.txt": issued.lines(OLENA)})
    moodle.submit(5, {"b.txt": issued.lines(MARIANA)})
    moodle.mishap("pluginfile", as_json({"error": "Not found", "errorcode": "filenotfound"}))
    assert "filenotfound" in issued.run("pull", "--url", moodle.page, code=1).output
    assert issued.owners() == {MARIANA: ["b.txt"]}


def test_sheets_then_marks_then_marks_again(marked, moodle):
    moodle.grades[7], moodle.comments[7] = 41.125, "<p>Oral</p>"
    push(marked, moodle, "--sheets")
    assert moodle.grades == {4: -1, 5: -1, 6: -1, 7: 41.125, 8: -1}
    sheet = moodle.feedback[4]["Task sheet.pdf"]
    assert "3 of 3" in push(marked, moodle)
    assert moodle.grades == GRADES | {6: -1, 7: 41.125}
    assert (moodle.comments[6], moodle.comments[7]) == ("", "<p>Oral</p>")
    assert "Feedback.pdf" not in moodle.feedback[6]

    saves = moodle.count(SAVE)
    assert "To change: 0. Up to date: 3." in push(marked, moodle)
    assert moodle.count(SAVE) == saves

    moodle.comments[4] += "<p>See <b>me</b></p>"
    marked.override(OLENA, 90)
    assert "1 of 1" in push(marked, moodle)
    assert moodle.grades[4] == 90
    assert moodle.comments[4].count("Score") == 1
    assert moodle.comments[4].endswith("&lt;/b&gt;</p><p>See <b>me</b></p>")
    assert moodle.feedback[4]["Task sheet.pdf"] == sheet
    assert "Score: 90" in text_of(moodle.feedback[4]["Feedback.pdf"])


def test_a_grade_changed_by_hand_stays_unless_asked(marked, moodle):
    push(marked, moodle)
    moodle.grades[4] = 85
    assert "--overwrite" in push(marked, moodle)
    assert moodle.grades[4] == 85
    push(marked, moodle, "--overwrite")
    assert moodle.grades[4] == 80


def test_a_grade_that_was_dropped_in_silence_is_reported(marked, moodle):
    moodle.overridden.add(5)
    said = push(marked, moodle, code=1)
    assert "2 of 3" in said
    assert "(#2): the LMS has –, not 100" in said


@pytest.mark.parametrize(
    ("pattern", "reply", "reason"),
    [
        (SAVE, {"exception": "x", "errorcode": "dmlwriteexception"}, "dmlwriteexception"),
        ("upload.php", [{"error": "Exists", "errortype": "filenameexist"}], "filenameexist"),
        ("upload.php", {"error": "No token", "errorcode": "missingparam"}, "larger than"),
    ],
)
def test_an_error_with_http_200_costs_one_student(marked, moodle, pattern, reply, reason):
    moodle.mishap(pattern, as_json(reply))
    assert reason in push(marked, moodle, code=1)
    assert moodle.grades == {5: 100, 8: 60}
    assert "1 of 1" in push(marked, moodle)


def test_a_sheet_that_cannot_be_fetched_is_not_wiped(marked, moodle):
    moodle.feedback[4] = {"Task sheet.pdf": b"sheet"}
    moodle.mishap("pluginfile", Response("Gone", 404))
    push(marked, moodle, code=1)
    assert moodle.feedback[4] == {"Task sheet.pdf": b"sheet"}


def test_feedback_hidden_by_the_workflow_keeps_its_files_and_state(marked, moodle):
    moodle.settings["markingworkflow"] = 1
    moodle.grades[4], moodle.states[4], moodle.feedback[4] = -1, "inmarking", {"s.pdf": b"sheet"}
    assert "Push again after release" in push(marked, moodle)
    assert (moodle.grades, moodle.states[4]) == (GRADES, "inmarking")
    assert moodle.feedback[4] == {"s.pdf": b"sheet"}
    moodle.states[4] = "released"
    push(marked, moodle)
    assert (list(moodle.feedback[4]), moodle.states[4]) == (["s.pdf", "Feedback.pdf"], "released")


def test_feedback_types_that_are_off_are_named(marked, moodle):
    moodle.plugins = []
    assert "tick “Feedback files”" in push(marked, moodle)
    assert (moodle.grades, moodle.count("upload.php")) == (GRADES, 0)


@pytest.mark.parametrize("setting", [{"teamsubmission": 1}, {"blindmarking": 1}, {"grade": -2}])
def test_an_assignment_that_cannot_take_the_grades_is_refused(marked, moodle, setting):
    moodle.settings |= setting
    assert "“РГР 1” is" in push(marked, moodle, code=1)
    assert not moodle.count(SAVE)
