"""The teacher's pages do what the commands do."""

import io
import re
import threading
import tomllib
import zipfile
from datetime import date, datetime

import pytest

from stepmark import Course
from stepmark.web.teacher import common
from templates.coverage import lacking
from tests.stepmark.school import ANN, BOB, CAT
from tests.stepmark.web.page_texts import page_texts
from tests.stepmark.web.visitors import Teacher, fields, file, words

CHOICES = {
    "language": "en",
    "attempt": "best",
    "feedback": "after-deadline",
    "accept_late": "no",
    "joist:ask": "default",
}


def lines(answers):
    return "\n".join(f"{id} = {text}" for id, text in answers.items())


def settings_of(served):
    return tomllib.loads((served.folder / "course.toml").read_text("utf-8"))


def test_an_empty_folder_is_written_only_once_the_list_and_tasks_are_chosen(unfounded):
    teacher = Teacher(unfounded.app)
    for path in ("", "tasks", "settings", "results", "students/1"):
        assert "Set up your course" in words(teacher.get(path))
    assert "No students were found" in words(teacher.post("students", file=file("a.csv", "1\n2")))
    listed = "ПІБ;Група\nЇжак Олена;Б-1\nҐалаґан Іван;Б-1".encode("cp1251")
    said = words(teacher.post("students", file=file("група.csv", listed)))
    assert "from the column “ПІБ”" in said and "Ґалаґан Іван Б-1" in said
    assert "Tick at least one" in words(teacher.post("tasks"))
    assert not (unfounded.folder / "course.toml").exists()
    teacher.post("tasks", task="rc-column")
    assert settings_of(unfounded)["language"] == "uk"
    assert len(unfounded.site.course().store.members()) == 2


def test_a_task_can_be_taken_back_only_until_it_is_issued(served, teacher):
    teacher.post("tasks", task="rc-column")
    assert list(settings_of(served)["tasks"]) == ["joist", "rc-column"]
    teacher.post("tasks")
    assert list(settings_of(served)["tasks"]) == ["joist"]


def test_a_list_is_shown_with_what_was_passed_over_and_what_it_would_change(served, teacher):
    rows = f"Name;Town;Variant\n{ANN} (class rep);Leeds;4\nDan Davis;York;2\nTotal: 2"
    shown = words(teacher.post("students", file=file("class.csv", rows)))
    assert f"{ANN} 4 class rep" in shown and "New to the course: 1" in shown
    assert "column B Town its title names nothing" in shown
    assert "variant 4, but they already hold variant 1" in shown
    assert "Dan Davis" not in words(teacher.get("students"))


def test_a_newer_list_adds_a_latecomer(served, teacher):
    teacher.post("students", file=file("class.txt", f"{ANN}\n{BOB}\n{CAT}\nDan Davis"))
    assert "New students: 1" in words(teacher.post("students/new"))
    assert "waiting for a sheet: 1 of 4" in words(teacher.get("sheets"))
    teacher.post("sheets")
    archive = zipfile.ZipFile(io.BytesIO(teacher.get("sheets/sheets.zip").data))
    assert "04 Dan Davis.pdf" in archive.namelist()


def test_settings_go_into_the_file_and_keep_the_rest_of_it(served, teacher):
    before = (served.folder / "course.toml").read_text("utf-8")
    typed = {
        "tolerance_percent": "2,5",
        "address": "https://marks.example.edu/",
        "joist:due::day": "2090-01-20",
        "joist:due:forces:day": "2089-12-01",
        "joist:due:forces:time": "18:30",
    }
    shown = fields(teacher.post("settings", fields(teacher.get("settings")) | CHOICES | typed))
    saved = settings_of(served)
    assert saved["marking"]["tolerance_percent"] == 2.5 and shown["tolerance_percent"] == "2.5"
    assert saved["tasks"]["joist"]["deadline"] == date(2090, 1, 20)
    assert saved["tasks"]["joist"]["deadlines"] == {"forces": datetime(2089, 12, 1, 18, 30)}
    assert saved["tasks"]["joist"]["variants"] == "variants/joist.csv"
    assert (shown["joist:due::time"], shown["joist:due:forces:time"]) == ("", "18:30")
    after = (served.folder / "course.toml").read_text("utf-8")
    assert re.findall("# .*", after) == re.findall("# .*", before)
    link = f"https://marks.example.edu{served.student(BOB).link}"
    assert f"{BOB},,,{link}" in teacher.get("links.csv").text


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("tolerance_percent", "nan", "Tolerance, %: give a number from 0 to 100."),
        ("attempts", "1.5", "a whole number"),
        ("address", "marks.example.edu", "an address such as https://"),
        ("joist:due::day", "2090-02-30", "is not a date"),
    ],
)
def test_a_bad_setting_saves_nothing_and_keeps_what_was_typed(served, teacher, name, text, reason):
    before, typed = settings_of(served), {"title": "Steel", name: text}
    reply = teacher.post("settings", fields(teacher.get("settings")) | CHOICES | typed)
    assert reason in words(reply) and typed.items() <= fields(reply).items()
    assert settings_of(served) == before


def test_a_zip_is_marked_and_what_is_left_over_is_settled(served, teacher):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        slipped = lines(served.answers(ANN, divisor=10))
        archive.writestr(f"{ANN}_11_assignsubmission_file/work.txt", slipped)
        archive.writestr("nameless.txt", lines(served.answers(CAT)))
        archive.writestr("scan.pdf", "%PDF-1.7")
    said = words(teacher.post("work", files=file("moodle.zip", packed.getvalue())))
    assert "New submissions: 3" in said and "nameless.txt" in said and "scan.pdf" in said
    ids = {one.name.rpartition("/")[2]: one.id for one in served.stored()}
    teacher.post(f"work/{ids['nameless.txt']}/assign", student=3)
    teacher.post(f"work/{ids['scan.pdf']}/dismiss")
    assert "Nothing waits" in words(teacher.get("work"))
    assert served.scores() == {ANN: 0.8, BOB: None, CAT: 1}
    assert f"{ANN} 80 % × ✓ →" in words(teacher.get("results"))
    spans = re.findall(r'colspan="(\d)" scope="colgroup"[^>]*>([^<]*)', teacher.get("results").text)
    assert spans == [("2", "1. Forces"), ("3", "2. Section")]


def test_a_students_values_stand_beside_the_expected_ones_and_can_be_overridden(served, teacher):
    served.student(ANN).hand_in(served.answers(ANN, divisor=10))
    # M = 18·6²/10 = 64.8 in place of 81, and so W = 270 in place of 337.5.
    said = words(teacher.get("students/1"))
    assert "64.8 81 kN·m 81 kN·m × wrong" in said and "270 270 cm³ 337.5 cm³ → carried" in said
    assert "Where it went wrong × wrong Moment M Step" in said
    assert said.index("1. Forces") < said.index("2. Section") < said.index("270 cm³")
    assert "needs a reason" in words(teacher.post("students/1/override", score=50, reason=" "))
    teacher.post("students/1/override", step="M", score="50", reason="Explained at the board")
    assert served.scores()[ANN] == 0.9
    assert "Explained at the board" in words(served.student(ANN).get("/joist/result"))
    teacher.post("students/1/override", step="M", undo="")
    assert served.scores()[ANN] == 0.8


def test_the_teacher_chooses_the_attempt_that_counts(served, teacher):
    for divisor in (8, 10):
        served.student(ANN).hand_in(served.answers(ANN, divisor=divisor))
    teacher.post("students/1/attempt", attempt=1)
    assert served.scores()[ANN] == 1


def test_held_work_is_exported_only_after_a_decision(served, teacher):
    def bobs_status():
        address = re.search(r'/teacher/(jobs/\w+/0)"', teacher.post("export", to="csv").text)[1]
        return next(row for row in teacher.get(address).text.splitlines() if BOB in row)

    served.student(BOB).hand_in(served.answers(ANN))
    assert f"issued to {ANN}" in words(teacher.get("work"))
    assert "Held" in bobs_status()
    teacher.post("students/2/ruling", ruling="upheld")
    assert "Marked" in bobs_status()


def test_held_work_names_its_task_when_there_are_several(served, teacher):
    served.student(BOB).hand_in(served.answers(ANN))
    teacher.post("tasks", task="rc-column")
    assert f"{BOB} · Floor joist" in words(teacher.get("work"))


def test_the_lms_files_and_the_feedback_hold_work_handed_in_online(served, teacher):
    served.student(ANN).hand_in(served.answers(ANN, divisor=10))
    worksheet = (
        "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,"
        "Last modified (submission),Last modified (grade),Feedback comments\n"
        f"Participant 7,{ANN},No submission,,50.00,Yes,-,-,\n"
    )
    ready = teacher.post("export", to="moodle-worksheet", file=file("Grades.csv", worksheet))
    files = {name: path for path, name in re.findall(r'/teacher/(\S+)">↓ ([^<]+)', ready.text)}
    table = next(teacher.get(path).text for name, path in files.items() if name.endswith(".csv"))
    assert re.search(r",40(\.0+)?,50", table.replace('"', ""))
    assert "Choose a file" in words(teacher.post("export", to="canvas"))
    assert "↓ feedback.zip ↓ report.html" in words(teacher.post("export", to="feedback"))


def test_slow_marking_shows_its_progress_and_then_the_page(served, teacher, monkeypatch):
    standings, begun, may_end = Course.standings, threading.Event(), threading.Event()

    def slow(course, *, progress):
        with progress(common._("Marking"), 3) as advance:
            advance(2)
            begun.set()
            may_end.wait(30)
        return standings(course)

    monkeypatch.setattr(Course, "standings", slow)
    monkeypatch.setattr(common, "PATIENCE_SECONDS", 0)
    job = teacher.client.get("/teacher/results").location.removeprefix("/teacher/")
    begun.wait(30)
    assert teacher.get(f"{job}/state").json["count"] == "2 of 3"
    may_end.set()
    assert "Map of the class" in words(teacher.get(job))


@pytest.mark.parametrize(("code", "title"), [("uk", "Карта групи"), ("ru", "Карта группы")])
def test_the_pages_are_translated_and_the_choice_is_remembered(teacher, code, title):
    assert lacking(page_texts(), code, "web") == []
    teacher.get(f"students?lang={code}")
    assert title in words(teacher.get("results"))
