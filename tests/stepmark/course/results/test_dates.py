"""The course's clock, and who may say when work came."""

import io
import time
from datetime import UTC, date, datetime, timedelta
from zipfile import ZipFile, ZipInfo
from zoneinfo import ZoneInfo

import pytest

import stepmark
from grader.files import File
from stepmark.course.intake.arrivals import Delivery
from stepmark.course.intake.receiving import hand_in, take_in
from stepmark.course.settings.zones import zone_in_use
from tests.stepmark.school import ANN, BOB, CAT


@pytest.fixture
def kyiv(school):
    school.set("timezone", "Europe/Kyiv")
    school.set("marking.late_percent_per_day", 10)
    school.set("tasks.joist.deadline", date(2020, 10, 24))
    return school


@pytest.fixture
def move_to(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("this system cannot change its zone")

    def move(zone):
        monkeypatch.setenv("TZ", zone)
        time.tzset()

    yield move
    monkeypatch.undo()
    time.tzset()


def responses(school, *rows, name="responses.csv"):
    steps = list(school.answers(ANN))
    lines = [f'"{time}",{who},{",".join(school.answers(who).values())}' for time, who in rows]
    return school.file(name, "\n".join([f"Timestamp,Name,{','.join(steps)}", *lines]))


def deliver(school, day, *steps, invited=False, **how):
    answers = school.answers(ANN, **how)
    text = "\n".join(f"{id} = {answers[id]}" for id in steps or answers)
    came = datetime(2020, 10, day, 9, tzinfo=UTC)
    with stepmark.open_course(school.folder) as course:
        take_in(course, [Delivery(File("a.txt", text.encode()), 1, came, invited)], course.language)
        return course.standings(ANN)[0]


# Kyiv's clocks went back on 25 October 2020, and forward on 29 March.
@pytest.mark.parametrize(
    ("deadline", "handed_in", "days"),
    [
        ("2020-10-24", "2020-10-25", 1),
        ("2020-10-23", "2020-10-26", 3),
        ("2020-03-28", "2020-03-30 00:30", 2),
        ("2020-10-24 18:00", "2020-10-24 18:00:59", 0),
        ("2020-10-24 18:00", "2020-10-24 18:01", 1),
        ("2020-10-24 18:00", "2020-10-25 18:00:30", 1),
        ("2020-10-24", "2020-10-24T21:00:00+00:00", 1),
    ],
)
def test_late_days_go_by_the_wall_clock(kyiv, deadline, handed_in, days):
    kyiv.set("tasks.joist.deadline", deadline)
    score = kyiv.grade(kyiv.form(ANN), "--handed-in", handed_in)[ANN]["score"]
    assert score == pytest.approx(1 - days / 10)


def test_a_course_that_names_no_zone_keeps_its_own_abroad(empty, move_to):
    move_to("Europe/Kyiv")
    school = empty.found()
    settings = school.folder / "course.toml"
    assert 'timezone = "Europe/Kyiv"' in settings.read_text("utf-8")
    settings.write_text(settings.read_text("utf-8").replace("timezone =", "#"), "utf-8")
    school.set("marking.late_percent", 50)
    school.set("tasks.joist.deadline", date(2020, 10, 24))
    school.issue()
    school.grade(school.form(ANN), "--handed-in", "2020-10-24 23:00")
    move_to("Asia/Tokyo")
    assert school.scores()[ANN] == 1


def test_an_old_course_takes_the_zone_in_which_its_work_was_stored(move_to):
    move_to("Asia/Tokyo")
    stored = map(datetime.fromisoformat, ["2020-10-01T10:00+03:00", "2020-11-01T10:00+02:00"])
    assert (zone_in_use(list(stored)), zone_in_use()) == ("Europe/Kyiv", "Asia/Tokyo")


def test_an_unknown_zone_is_refused(school):
    settings = school.folder / "course.toml"
    text = settings.read_text("utf-8").replace('timezone = "', 'timezone = "../x')
    settings.write_text(text, "utf-8")
    assert '"Europe/Kyiv"' in school.refused("status")


def test_an_attempt_online_follows_work_that_was_dated_today(school):
    today = datetime.now(ZoneInfo("Europe/Kyiv")).date()
    school.set("timezone", "Europe/Kyiv")
    school.grade(school.form(ANN, {"M": "1"}), "--handed-in", today + timedelta(days=2))
    school.grade(school.form(ANN, {"M": "2"}), "--handed-in", today)
    with stepmark.open_course(school.folder) as course:
        paper = course.current_paper(course.member(ANN), "joist")
        hand_in(course, paper, school.answers(ANN), File("web", b""))
    assert school.scores()[ANN] == 1


def test_the_teachers_date_comes_before_that_in_one_students_table(kyiv):
    table = responses(kyiv, ("2020-10-01 10:00", ANN))
    assert "If the student made the file" in kyiv.run("grade", table).stderr
    assert kyiv.scores()[ANN] == 1
    assert kyiv.grade(table, "--handed-in", "2020-10-26")[ANN]["score"] == 0.8


def test_a_file_named_after_a_student_does_not_date_itself(kyiv):
    table = responses(kyiv, ("2020-10-01 10:00", ANN), name=f"{ANN}.csv")
    assert "no penalty taken" in kyiv.run("grade", table).stderr


def test_the_dates_in_a_students_own_zip_are_not_trusted(kyiv):
    def zipped(name, data, *when):
        with ZipFile(output := io.BytesIO(), "w") as archive:
            archive.writestr(ZipInfo(name, (*when, 0)), data)
        return output.getvalue()

    own = zipped("work.xlsx", kyiv.form(ANN).read_bytes(), 2020, 10, 1, 9, 0)
    # Half past midnight by the LMS's clock, whatever this computer's zone.
    lms = zipped(f"{ANN}_7_assignsubmission_file/work.zip", own, 2020, 10, 25, 0, 30)
    assert kyiv.grade(kyiv.file("all.zip", lms), "--handed-in", "files")[ANN]["score"] == 0.9


def test_a_sheet_of_responses_keeps_its_times_and_quotes_one_that_is_not_understood(kyiv):
    table = responses(kyiv, ("25 жовтня 2020 р. 14:05", ANN), ("the day after", BOB))
    assert "responses.csv, 3: the time “the day after”" in kyiv.run("grade", table).stderr
    assert list(kyiv.scores().values()) == [0.9, 1, None]
    kyiv.grade(table, "--handed-in", "2020-10-27")
    assert list(kyiv.scores().values()) == [0.9, 0.7, None]


def test_a_guess_between_day_and_month_is_told(kyiv):
    table = responses(kyiv, ("10/11/2020 10:00", ANN), ("10/11/2020 11:00", BOB))
    assert "“10/11/2020 10:00” is taken as 2020-11-10 10:00" in kyiv.run("grade", table).stderr


def test_a_student_who_goes_back_to_an_earlier_file_is_marked_on_it(kyiv):
    assert deliver(kyiv, 20).score == 1
    assert deliver(kyiv, 21, divisor=4).score < 1
    for _pull in range(2):
        standing = deliver(kyiv, 22)
        assert (standing.score, len(standing.attempts)) == (1, 3)


def test_an_invited_correction_is_as_late_as_what_it_corrects(kyiv):
    deliver(kyiv, 25, divisor=4)
    deliver(kyiv, 27, divisor=6, invited=True)
    assert deliver(kyiv, 29, invited=True).score == 0.9


@pytest.mark.parametrize(("own_deadline", "score"), [(False, 1), (True, 0.82)])
def test_a_part_added_on_invitation_is_late_only_if_it_is_due_by_itself(kyiv, own_deadline, score):
    if own_deadline:
        kyiv.set("tasks.joist.deadlines.section", date(2020, 10, 24))
    deliver(kyiv, 20, "M", "V")
    assert deliver(kyiv, 27, invited=True).score == score


def test_dated_work_behind_undated_work_is_pointed_out(kyiv):
    kyiv.grade(kyiv.form(ANN, {"M": "1"}, "first.xlsx"))
    said = kyiv.run("grade", kyiv.form(ANN), "--handed-in", "2020-10-20").stderr
    assert "Undated work counts as the latest" in said


def test_a_wrong_guess_is_mended_by_writing_the_dates_plainly(kyiv):
    kyiv.grade(responses(kyiv, ("10/11/2020 10:00", ANN), ("10/11/2020 11:00", BOB)))
    kyiv.grade(responses(kyiv, ("2020-10-11 10:00", ANN), ("2020-10-11 11:00", BOB)))
    assert list(kyiv.scores().values()) == [1, 1, None]


def test_an_earlier_file_put_back_in_its_place_is_a_new_attempt(kyiv):
    right, wrong = kyiv.answers(ANN), {"M": "1"}
    for day, answers in enumerate((right, wrong, right), 20):
        kyiv.grade(kyiv.text(f"{ANN}.txt", answers), "--handed-in", f"2020-10-{day}")
    assert kyiv.scores()[ANN] == 1


def test_an_old_folder_graded_again_brings_no_attempt_back_but_is_pointed_out(kyiv):
    old = kyiv.text(f"{ANN}.txt", {"M": "1"})
    kyiv.grade(old, "--handed-in", "2020-10-20")
    kyiv.grade(kyiv.form(ANN), "--handed-in", "2020-10-21")
    said = kyiv.run("grade", old, "--handed-in", "2020-10-28").stderr
    assert "repeat an earlier attempt" in said and "keep the earlier date" in said
    assert kyiv.scores()[ANN] == 1


def test_a_time_within_a_day_follows_work_dated_only_by_that_day(kyiv):
    kyiv.grade(kyiv.text(f"{ANN}.txt", {"M": "1"}), "--handed-in", "2020-10-20")
    assert kyiv.grade(kyiv.form(ANN), "--handed-in", "2020-10-20 18:00")[ANN]["score"] == 1


def test_dates_that_have_not_come_are_reported(kyiv):
    table = responses(kyiv, ("17.11.2920 10:00", ANN), ("20.10.2020 10:00", BOB))
    assert "“17.11.2920 10:00”" in kyiv.run("grade", table).stderr
    assert kyiv.scores()[ANN] == 1
    assert "not come yet" in kyiv.run("grade", kyiv.form(CAT), "--handed-in", "2920-01-01").stderr


def test_one_student_under_two_spellings_is_no_sheet_of_responses(kyiv):
    table = responses(kyiv, ("2020-10-01 10:00", ANN), ("2020-10-01 10:01", ANN))
    table.write_text(table.read_text().replace(ANN, "Adams Ann", 1))
    assert kyiv.grade(table, "--handed-in", "2020-10-26")[ANN]["score"] == 0.8


def test_a_day_stays_that_day_when_the_zone_is_corrected(kyiv):
    kyiv.grade(kyiv.form(ANN), "--handed-in", "2020-10-24")
    kyiv.grade(kyiv.form(BOB), "--handed-in", "2020-10-26")
    kyiv.run("extend", BOB, "2020-10-26")
    for zone in ("Asia/Tbilisi", "America/Chicago"):
        kyiv.set("timezone", zone)
        assert list(kyiv.scores().values()) == [1, 1, None]


def test_a_classmates_row_in_a_students_own_table_waits(school):
    name = f"inbox/{ANN}_7_assignsubmission_file/work.csv"
    responses(school, ("", ANN), ("", BOB), name=name)
    assert "names another student" in school.run("grade", school.inbox).stdout
    assert list(school.scores().values()) == [1, None, None]
