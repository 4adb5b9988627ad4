"""A lost or spoilt course.toml."""

from datetime import date

import pytest

from stepmark.web.app import create_app
from stepmark.web.site import Site
from tests.stepmark.school import ANN, CLASS
from tests.stepmark.web.visitors import PASSWORD, Teacher, words


@pytest.fixture
def late(school):
    school.set("tasks.joist.deadline", date(2020, 3, 10))
    school.set("marking.late_percent", 30)
    school.grade(school.form(ANN), "--handed-in", "2020-03-11")
    school.settings = school.folder / "course.toml"
    return school


def test_a_deleted_file_comes_back_with_its_comments(late):
    before = late.settings.read_bytes()
    late.settings.unlink()
    assert "stepmark restore" in late.refused("status")
    late.run("restore")
    assert late.settings.read_bytes() == before


def test_init_does_not_drop_the_deadlines(late):
    late.settings.unlink()
    assert "has been restored" in late.enrol(CLASS, "--task", "joist").stderr
    assert late.scores()[ANN] == 0.7


@pytest.mark.parametrize("spoilt", ["", "title = oops", '[tasks.joist]\nask = ["Z"]'])
def test_a_spoilt_file_is_kept_aside(late, spoilt):
    late.settings.write_text(spoilt)
    assert "stepmark restore" in late.refused("status")
    assert "course-replaced-1.toml" in late.run("restore").stdout
    assert (late.folder / "course-replaced-1.toml").read_text() == spoilt
    assert late.scores()[ANN] == 0.7


def test_the_teachers_pages_offer_to_restore_it(late):
    late.settings.unlink()
    site = Site(late.folder)
    site.password.choose(PASSWORD, PASSWORD)
    teacher = Teacher(create_app(site))
    assert "course.toml is missing" in words(teacher.get(""))
    assert "as they last were" in words(teacher.post("restore"))
    site.course().close()
    assert late.scores()[ANN] == 0.7


def test_a_folder_with_no_copy_says_so(empty):
    assert "holds no copy" in empty.refused("restore")
