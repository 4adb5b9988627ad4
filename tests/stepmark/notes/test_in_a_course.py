"""A note goes wherever an answers file does."""

import json

import pytest

import stepmark
from stepmark.course.issuing.variants import allot
from tests.stepmark.notes.written import SLIP, UNCLEAR, comments, note, summary, word
from tests.stepmark.school import ANN, BOB, CAT, run, statuses
from tests.stepmark.web.visitors import PASSWORD, Served, Teacher, fields, file, words


def test_the_title_page_names_the_owner_and_not_the_supervisor(school):
    graded = school.grade(school.file("inbox/note.docx", note()))
    assert [graded[name]["score"] for name in (ANN, BOB)] == [1, None]
    (remark,) = graded[ANN]["working"]
    assert "189, not 198" in remark["message"] and "weighs" in remark["source"]
    assert "189, not 198" in school.feedback(ANN)


def test_the_sender_comes_before_the_title_page(school):
    path = f"inbox/{ANN}_7_assignsubmission_file/note.docx"
    school.file(path, note(CAT))
    assert [one["score"] for one in school.grade(school.inbox).values()] == [1, None, None]


def test_a_strangers_note_waits_for_an_owner(school):
    assert "Zed Young" in school.run("grade", school.file("a.docx", note("Zed Young"))).stdout
    school.run("assign", 1, ANN)
    assert school.scores()[ANN] == 1


def test_another_document_is_refused_and_scores_nothing(school):
    lines = ["The gearbox has two stages, and its ratio is found here."] * 5
    lines += [f"u{n} = z{n}/z = {20 * n}/20 = {n}" for n in range(2, 7)]
    said = school.run("grade", school.file(f"{ANN}.docx", word(lines))).stdout
    assert "does not read as an explanatory note on joist" in said
    assert school.scores()[ANN] is None


def test_a_slip_is_commented_in_the_students_own_file(school):
    standing = school.grade(school.file("note.docx", SLIP))[ANN]
    (wrong,) = (step for step in standing["steps"] if step["status"] == "wrong")
    assert (wrong["id"], wrong["line"], standing["score"]) == ("V", 8, 0.8)
    (marked,) = school.folder.glob("feedback/*.docx")
    assert "54, not 45" in comments(marked.read_bytes())
    assert "Score: 80" in summary(marked.read_bytes())
    school.grade(school.form(ANN))
    assert not marked.exists()


@pytest.mark.parametrize(
    ("settling", "score"), [(["--confirm"], 0.8), (["--set", "V=54 kN"], 1), (["--set", "V="], 0.8)]
)
def test_a_doubtful_reading_waits_for_the_teacher(school, settling, score):
    path = school.file("note.docx", UNCLEAR)
    standing = school.grade(path)[ANN]
    assert (standing["status"], standing["doubts"]) == ("held", ["V"])
    assert "wrong" not in statuses(standing).values()
    assert school.gradebook()[ANN]["Score"] == ""
    assert "stepmark note" in school.refused("decide", ANN, "--clear")
    assert "V = 54 kN" in school.run("note", ANN).stdout
    assert "has no step “X”" in school.refused("note", ANN, "--set", "X=1")
    school.run("note", ANN, *settling)
    again = school.grade(path)[ANN]
    assert (again["status"], again["score"], len(again["attempts"])) == ("marked", score, 1)


def test_an_override_settles_a_doubt_too(school):
    school.grade(school.file("note.docx", UNCLEAR))
    school.run("override", ANN, "--step", "V", "--score", 50, "--reason", "Say which")
    assert (school.status()[ANN]["status"], school.scores()[ANN]) == ("marked", 0.9)


def test_check_takes_a_note_and_gives_it_back(school):
    task, path = school.folder / "tasks/joist.py", school.file("note.docx", SLIP)
    out = school.home / "marked.docx"
    arguments = ("check", task, path, "--set", "q=18", "L=6")
    report = json.loads(run(*arguments, "--json", "--marked", out).stdout)
    assert (report["first_error"], report["score"]) == ("V", 0.8)
    assert "54, not 45" in comments(out.read_bytes())
    assert "student's own file" in run(*arguments, "--marked", path, code=1).stderr
    given, joist = {"q": 18, "L": 6}, stepmark.open_task(str(task))
    assert stepmark.check(joist, given, stepmark.read_note(joist, given, out)).score == 0.8


@pytest.fixture
def served(tmp_path):
    school = Served(tmp_path).found()
    school.issue()
    school.open().site.password.choose(PASSWORD, PASSWORD)
    yield school
    school.close()


def reviewed(student, data):
    page = student.post("upload", file=file("note.docx", data))
    return page, {key[2:]: text for key, text in fields(page).items() if key.startswith("a:")}


@pytest.mark.parametrize(
    ("shear", "confirmed", "result"),
    [("54 kN", [], ("marked", 1)), (None, ["V"], ("marked", 0.8)), (None, [], ("held", 0.8))],
)
def test_the_student_sees_each_source_line_and_settles_the_doubt(served, shear, confirmed, result):
    student = served.student(ANN)
    page, answers = reviewed(student, UNCLEAR)
    assert "= 337.5 cm" in words(page) and "may not be what you meant: 1" in words(page)
    student.post("result", answers | ({"V": shear} if shear else {}), confirmed=confirmed)
    standing = served.status()[ANN]
    assert (standing["status"], standing["score"]) == result
    assert student.get("/joist/marked").status_code == (404 if standing["held"] else 200)


def test_a_notes_text_stays_text(served):
    hostile = note(shear=["<script>x_(<b>)</script> V = q·L/2 = 18·6/2 = 54 kN"])
    pages = [reviewed(served.student(ANN), hostile)[0]]
    served.grade(served.file("note.docx", hostile))
    pages.append(Teacher(served.app).get("work/1/note"))
    assert all("&lt;script&gt;x<sub>&lt;b&gt;</sub>" in page.text for page in pages)


def test_the_marked_note_waits_for_the_deadline_as_feedback_does(served):
    served.online(feedback="after-deadline")
    student = served.student(ANN)
    student.hand_in(reviewed(student, SLIP)[1])
    assert student.get("/joist/marked").status_code == 404


def test_the_teacher_opens_a_note_at_the_flagged_line_and_corrects_it(served):
    served.grade(served.file("note.docx", UNCLEAR))
    teacher = Teacher(served.app)
    assert "/teacher/work/1/note#step-V" in teacher.get("work").text
    assert "/teacher/work/1/note#line-9" in teacher.get("students/1").text
    page = teacher.get("work/1/note")
    assert 'id="line-9"' in page.text
    entries = {key: text for key, text in fields(page).items() if key.startswith("a:")}
    teacher.post("work/1/note", entries)
    assert served.status()[ANN]["held"]
    teacher.post("work/1/note", entries | {"a:V": "54"})
    assert "First read as: 45" in words(teacher.get("work/1/note"))
    assert (served.status()[ANN]["status"], served.scores()[ANN]) == ("marked", 1)
    assert "Score: 100" in summary(teacher.get("work/1/marked").data)


def test_a_notes_own_notation_settles_its_commas(school):
    def with_commas(line):
        return line.replace("54 kN", "54,000 kN").replace("7.5", "7,5").replace("8.3", "8,3")

    assert school.grade(school.file("a.docx", note(edit=with_commas)))[ANN]["score"] == 1
    in_newtons = note(shear=["V = q·L/2 = 18,000·6/2 = 54,000 N"])
    school.set("decimal_comma", True)
    school.run("earlier-sheets", "--withdraw")
    assert school.grade(school.file("b.docx", in_newtons))[ANN]["score"] == 1


@pytest.mark.parametrize(
    ("signed", "owner"),
    [
        ("Робота студентки групи БЦ-31 Шевчук Олени", 1),
        ("Виконав: Коваль І. П., група БЦ-32", 3),
        ("Выполнил студент Вербицкого Андрея", 4),
        ("Виконав: Коваль І. П.", None),
        ("Виконали: Шевчук О., Вербицкий А.", None),
        ("Варіант 1", None),
    ],
)
def test_owners_by_their_title_pages(empty, signed, owner):
    names = ["Шевчук Олена,БЦ-31", "Коваль Іван Петрович,БЦ-31", "Коваль Ігор Павлович,БЦ-32"]
    empty.found(["ПІБ,Група", *names, "Вербицкий Андрей,БЦ-32"], "--lang", "en")
    data = note(edit=lambda line: signed if line.startswith("Student") else line)
    with stepmark.open_course(empty.folder) as course:
        allot(course)
        (stored,) = course.take_in(empty.file("note.docx", data)).new
        standing = course.standing_with(stored.id)
    assert (standing and standing.member.number) == owner


def test_a_few_answers_beside_a_note_do_not_take_its_place(school):
    folder = f"{ANN}_7_assignsubmission_file"
    school.file(f"inbox/{folder}/a.docx", note())
    school.form(ANN, {"M": "81"}, f"{folder}/b.xlsx")
    assert "b.xlsx is set aside" in school.run("grade", school.inbox).stderr
    assert school.grade(school.inbox)[ANN]["score"] == 1


def test_what_a_note_lacks_waits_if_another_document_came_with_it(school):
    folder = f"inbox/{ANN}_7_assignsubmission_file"
    school.file(f"{folder}/1.docx", note(edit=lambda line: "" if line.startswith("σ") else line))
    school.file(f"{folder}/2.pdf", b"%PDF-1.4")
    standing = school.grade(school.inbox)[ANN]
    assert (standing["status"], standing["doubts"]) == ("held", ["sigma"])


def test_a_list_of_other_quantities_is_no_list_of_answers(school):
    lines = [f"name = {ANN}", "U = 220 V", "R = 10", "I = 22", "f = 50", "P = 3", "M = 14"]
    assert "does not read as" in school.run("grade", school.file("a.docx", word(lines))).stdout
    assert school.scores()[ANN] is None


def test_the_student_confirms_after_handing_in_and_what_they_type_is_shown(served):
    student = served.student(ANN)
    _page, answers = reviewed(student, UNCLEAR)
    student.post("result", answers)
    assert "Hand in" in words(student.get("/joist/review"))
    student.post("result", answers, confirmed=["V"])
    standing = served.status()[ANN]
    assert (standing["status"], len(standing["attempts"])) == ("marked", 1)
    page = student.post("result", answers | {"V": "54"})
    assert "Typed in by the student. The note was read as: 45 kN" in words(page)
