"""What release 0.1.0 stored still opens, whole.

The other files in this folder were written by that release, with the JSON that it printed for
its simulated students. They must never be made again.
"""

import json
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from stepmark.course.storage import database as storage
from stepmark.web.app import create_app
from stepmark.web.site import Site
from tests.stepmark.lms import fakes
from tests.stepmark.lms.classroom import IVAN, MARIANA, OLENA
from tests.stepmark.school import ANN, BOB, CAT, School
from tests.stepmark.web.visitors import Student, Teacher, fields, words

HERE = Path(__file__).parent


def test_a_course_of_format_1_still_opens(tmp_path):
    empty = School(tmp_path)
    empty.file("course/course.toml", (HERE / "format-1.toml").read_bytes())
    with closing(sqlite3.connect(empty.folder / "course.sqlite")) as database:
        database.executescript((HERE / "format-1.sql").read_text("utf-8"))
    papers = empty.issue()
    assert (papers[ANN]["token"], papers[ANN]["given"]["G"]) == ("y44e4bg8zz", 750)
    graded = empty.grade()
    # Ann: one of two steps, and half of the other by override. Bob: both, a day late, by the
    # attempt that the teacher chose. Cat: set by the teacher.
    assert {name: one["score"] for name, one in graded.items()} == {ANN: 0.75, BOB: 0.9, CAT: 0.6}
    assert "nobody.txt" in empty.run("status").stdout


@pytest.fixture
def stored(tmp_path):
    """A built-in, an own and a copied task, used by file, through Moodle and on the web."""
    with zipfile.ZipFile(HERE / "course.zip") as archive:
        archive.extractall(tmp_path)
    school = School(tmp_path)
    school.printed = json.loads((tmp_path / "printed.json").read_text("utf-8"))
    return school


def as_released(standings):
    """Less the keys that have been added since."""
    return [{key: one[key] for key in one.keys() - {"doubts"}} for one in standings]


def test_the_papers_and_the_standings_are_as_they_were(stored):
    assert as_released(stored.json("status")) == stored.printed["standings"]
    issued = stored.run("issue", "--no-solutions", "--json")
    papers = [{k: v for k, v in one.items() if k != "files"} for one in json.loads(issued.stdout)]
    assert papers == stored.printed["papers"]
    assert "changed" not in issued.stderr
    graded = stored.run("grade", "--json")
    assert as_released(json.loads(graded.stdout)) == stored.printed["standings"]
    assert "Scores that moved" not in graded.stderr


def test_a_form_that_was_handed_out_is_marked(stored):
    graded = stored.json("grade", stored.home / "late.xlsx")
    assert [one["score"] for one in graded if one["email"] == IVAN] == [0.9, 0.95, 0.95]


def test_what_the_sheets_said_is_remembered(stored):
    stored.set("tasks.rc-column.settings.gamma_n", 1.0)
    assert "gamma_n changed after the sheets were issued" in stored.run("grade").stderr


def test_links_drafts_uploads_extra_attempts_and_the_password_are_kept(stored):
    site = Site(stored.folder)
    app = create_app(site)

    def student(email):
        paper = next(one for one in stored.printed["papers"] if one["email"] == email)
        return Student(app, f"/s/{stored.printed['links'][email]}", paper["token"])

    assert fields(student(IVAN).get("/rc-column"))["a:N"] == "1234,5"
    assert student(OLENA).draft() == stored.printed["draft"]
    # The course allows one attempt. Both have used it, and Olena was granted another.
    assert "No attempts are left" in words(student(MARIANA).hand_in({"M": "1"}))
    assert student(OLENA).hand_in(stored.printed["draft"]).status_code == 200
    assert "mine.txt" in words(Teacher(app).get("students/1"))
    site.course().store.close()


def test_what_was_sent_to_moodle_is_remembered(stored, serve, monkeypatch):
    monkeypatch.setenv("STEPMARK_MOODLE_TOKEN", fakes.TOKEN)
    moodle = serve(fakes.Moodle())
    # The fake's port is new each time.
    with closing(sqlite3.connect(stored.folder / "course.sqlite")) as database, database:
        database.execute(
            "UPDATE notes SET topic = replace(topic, :old, :new), key = replace(key, :old, :new)",
            {"old": stored.printed["moodle"], "new": moodle.page},
        )
    moodle.grades = {int(user): grade for user, grade in stored.printed["grades"].items()} | {5: 70}
    moodle.submit(4, {"new.txt": b"M = 1"})
    said = stored.run("push", "--url", moodle.page, "--dry-run").stderr
    assert "changed in the LMS after the last push: Лук’яненко Мар'яна (#2)." in said
    assert "New work has come since the last stepmark pull: Коваленко Олена (#1)." in said


def test_the_steps_asked_are_taken_from_the_forms_that_were_handed_out(stored):
    number = next(one["number"] for one in stored.printed["papers"] if one["email"] == IVAN)
    stored.file(
        f"course/sheets/{number:02} Шевчук Іван.xlsx", (stored.home / "late.xlsx").read_bytes()
    )
    stored.set("tasks.rc-column.ask", ["N"])
    assert "the steps asked (dropped: " in stored.run("status").stderr
    scores = [one["score"] for one in stored.json("status")]
    released = [one["score"] for one in stored.printed["standings"]]
    assert all(now >= then for now, then in zip(scores, released, strict=True) if then is not None)


def test_a_changed_factor_costs_the_stored_work_nothing(stored):
    stored.set("tasks.rc-column.settings.gamma_n", 1.2)
    scores = [one["score"] for one in stored.json("status")]
    assert scores == [one["score"] for one in stored.printed["standings"]]


def test_a_course_that_cannot_be_written_to_can_be_read(stored, monkeypatch):
    connect, before = sqlite3.connect, (stored.folder / "course.sqlite").read_bytes()

    def read_only(path, **options):
        return connect(path and f"{path.as_uri()}?mode=ro", uri=True, **options)

    monkeypatch.setattr(sqlite3, "connect", read_only)
    assert as_released(stored.json("status")) == stored.printed["standings"]
    assert "cannot be used" in stored.refused("grade", stored.home / "late.xlsx")
    assert (stored.folder / "course.sqlite").read_bytes() == before


def test_a_migration_that_is_cut_short_leaves_format_1(stored, monkeypatch):
    broken = (storage.MIGRATIONS[0], storage.MIGRATIONS[1] + "no such statement")
    with monkeypatch.context() as patch:
        patch.setattr(storage, "MIGRATIONS", broken)
        assert "cannot be used" in stored.refused("status")
    assert as_released(stored.json("status")) == stored.printed["standings"]
