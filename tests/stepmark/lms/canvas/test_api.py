import pytest
from werkzeug.wrappers import Response

from tests.stepmark.lms import fakes
from tests.stepmark.lms.classroom import IVAN_TOO, OLENA, text_of
from tests.stepmark.lms.fakes import TOKEN, as_json

SCORES = {1201: 16, 1202: 20, 1205: 12}


@pytest.fixture
def canvas(serve, monkeypatch):
    monkeypatch.setenv("STEPMARK_CANVAS_TOKEN", TOKEN)
    fake = serve(fakes.Canvas(serve(fakes.FileStore())))
    yield fake
    assert not fake.store.count(TOKEN)


def push(school, canvas, *options, code=0):
    return school.run("push", "--url", canvas.page, "--yes", *options, code=code).output


def test_roster_and_work_come_through_pages_and_redirects(issued, canvas):
    assert (
        "LMS: 5, of whom new to the course: 0" in issued.run("roster", "--url", canvas.page).output
    )
    canvas.submit(1205, "a.txt", issued.lines(IVAN_TOO))
    issued.run("pull")
    assert issued.owners() == {IVAN_TOO: ["a.txt"]}


def test_of_several_files_the_one_uploaded_last_counts(issued, canvas):
    attachments = []
    for day, how in ((21, {}), (20, {"divisor": 10})):
        canvas.submit(1201, f"{day}.txt", issued.lines(OLENA, **how))
        (file,) = canvas.work[1201]["attachments"]
        attachments.append(file | {"created_at": f"2026-12-{day}T09:00:00Z"})
    canvas.work[1201]["attachments"] = attachments
    issued.run("pull", "--url", canvas.page)
    assert issued.json("status")[0]["score"] == 1


def test_a_comment_is_added_only_when_the_feedback_changes(marked, canvas):
    canvas.work[1204]["score"] = 7
    push(marked, canvas)
    assert canvas.scores() == SCORES | {1204: 7}
    canvas.comments(1201).append({"id": 1, "comment": "Thank you"})
    canvas.work[1202] |= {"score": 18, "entered_score": 20}
    assert "To change: 0" in push(marked, canvas)
    for points in (90, 50, 90):
        marked.override(OLENA, points)
        push(marked, canvas)
    said = [comment["comment"][:9] for comment in canvas.comments(1201)]
    assert said == ["Score: 80", "Thank you", "Score: 90", "Score: 50", "Score: 90"]
    (file,) = canvas.comments(1205)[0]["attachments"]
    assert "Score: 60" in text_of(canvas.store.files[file["id"]])


def test_sheets_are_handed_out_once(issued, canvas):
    push(issued, canvas, "--sheets")
    push(issued, canvas, "--sheets")
    assert [[len(c["attachments"]) for c in canvas.comments(u)] for u in canvas.work] == [[2]] * 5
    assert canvas.scores() == {}


def test_an_excused_student_stays_excused(marked, canvas):
    canvas.work[1201]["excused"] = True
    assert "excused" in push(marked, canvas)
    assert list(canvas.scores()) == [1202, 1205]


@pytest.mark.parametrize("reply", [Response("", 429), Response("(Rate Limit Exceeded)", 403)])
def test_throttling_is_waited_out(marked, canvas, reply):
    canvas.mishap("page=1", reply, 2)
    canvas.mishap("update_grades", reply, 2)
    push(marked, canvas)
    assert (canvas.scores(), len(canvas.jobs)) == (SCORES, 1)


def test_a_write_whose_answer_was_lost_is_not_repeated(marked, canvas):
    def lost(usual):
        usual()
        canvas.run_jobs()
        return Response("Gateway Timeout", 504)

    canvas.mishap("update_grades", lost)
    assert "3 of 3" in push(marked, canvas)
    assert len(canvas.comments(1201)) == 1


def test_a_job_left_in_the_queue_is_awaited_by_the_next_push(marked, canvas):
    canvas.stalled = True
    assert "too busy" in push(marked, canvas, code=1)
    canvas.stalled = False
    assert "To change: 0" in push(marked, canvas)
    assert len(canvas.jobs) == 1


def test_a_failed_job_blames_only_those_it_missed(marked, canvas):
    def dropped(usual):
        del canvas.work[1202]
        return usual()

    canvas.mishap("update_grades", dropped)
    said = push(marked, canvas, code=1)
    assert "2 of 3" in said
    assert "(#2): Canvas refused: Couldn't find User 1202" in said


def test_a_paging_link_to_another_host_is_not_followed(marked, canvas):
    canvas.mishap("/users", as_json([], headers={"Link": f'<{canvas.store.site}/1>; rel="next"'}))
    assert "another site" in push(marked, canvas, code=1)
    assert not canvas.store.heard


@pytest.mark.parametrize(
    "setting",
    [{"published": False}, {"group_category_id": 4}, {"points_possible": 0},
     {"grading_type": "pass_fail"}, {"moderated_grading": True}],
)  # fmt: skip
def test_an_assignment_that_cannot_take_the_grades_is_refused(marked, canvas, setting):
    canvas.settings |= setting
    assert "РГР 1" in push(marked, canvas, code=1).splitlines()[-1]
    assert not canvas.jobs


def test_a_student_who_cannot_be_graded_costs_nobody_else(marked, canvas):
    canvas.closed = {1202}
    assert "(#2): Canvas refused: Cannot grade" in push(marked, canvas, code=1)
    assert canvas.scores() == {1201: 16, 1205: 12}
    assert [len(canvas.comments(user)) for user in SCORES] == [1, 0, 1]


def test_points_are_not_taken_for_the_name_of_a_grade(marked, canvas):
    canvas.settings |= {"grading_type": "letter_grade", "points_possible": 5}
    canvas.scheme = {"5": 100, "4": 89, "3": 73, "2": 59}
    push(marked, canvas)
    assert canvas.scores() == {1201: 4, 1202: 5, 1205: 3}


def test_the_late_policy_is_not_added_to_our_penalty(dated, canvas):
    canvas.late_policy = 0.1
    canvas.submit(1201, "a.txt", dated.lines(OLENA))
    canvas.work[1201]["late"] = True
    dated.run("pull", "--url", canvas.page)
    assert "Switch one of the two off" in push(dated, canvas)
    assert canvas.scores() == {}
    canvas.mishap("late_policy", as_json({"errors": [{"message": "unauthorized"}]}, 403), 2)
    assert "(#1): the LMS has taken its own late penalty" in push(dated, canvas, code=1)
    dated.set("marking.late_percent", 0)
    assert "own late penalty off the grade of: Коваленко" in push(dated, canvas)
    assert canvas.scores() == {1201: 18}


@pytest.mark.parametrize(
    ("own", "points"),
    [({}, 70), ({"cached_due_date": "2026-12-22T00:00:00Z"}, 100), ({"cached_due_date": None}, 100),
     ({"late_policy_status": "none"}, 100)],
)  # fmt: skip
def test_a_students_own_due_date_counts(dated, canvas, own, points):
    canvas.settings["due_at"] = due = "2026-12-18T21:59:59Z"
    canvas.submit(1201, "a.txt", dated.lines(OLENA))
    canvas.work[1201] |= {"cached_due_date": due} | own
    dated.run("pull", "--url", canvas.page)
    assert dated.points() == {OLENA: points}


def test_work_that_was_reassigned_is_not_late(dated, canvas):
    canvas.submit(1201, "a.txt", dated.lines(OLENA, divisor=10))
    canvas.work[1201] |= {"submitted_at": "2026-12-17T09:00:00Z", "redo_request": True}
    dated.run("pull", "--url", canvas.page)
    canvas.submit(1201, "b.txt", dated.lines(OLENA))
    canvas.work[1201]["redo_request"] = False
    dated.run("pull")
    assert dated.points() == {OLENA: 100}


def test_the_class_list_has_only_those_who_are_set_the_assignment(issued, canvas):
    canvas.settings["only_visible_to_overrides"] = True
    del canvas.work[1204], canvas.work[1205]
    assert "in the LMS: 3" in issued.run("roster", "--url", canvas.page).output
