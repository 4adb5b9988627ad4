import shutil

import pytest

from tests.stepmark.lms.classroom import Classroom, sample


def _copy(original, home):
    shutil.copytree(original.folder, home / "course")
    copy = Classroom(home)
    copy.papers = original.papers
    return copy


@pytest.fixture(scope="session")
def _issued(tmp_path_factory):
    lines = sample("moodle-worksheet.uk.csv").read_text("utf-8-sig").splitlines()
    return Classroom(tmp_path_factory.mktemp("issued")).found(lines, "--lang", "en").issue()


@pytest.fixture(scope="session")
def _marked(_issued, tmp_path_factory):
    return _copy(_issued, tmp_path_factory.mktemp("marked")).hand_in()


@pytest.fixture
def issued(_issued, tmp_path):
    return _copy(_issued, tmp_path)


@pytest.fixture
def dated(issued):
    """Due at the end of 18 December in Kyiv, as in the real worksheets. Late work loses 30 %."""
    issued.set("timezone", "Europe/Kyiv")
    issued.set("tasks.joist.deadline", "2026-12-18")
    issued.set("marking.late_percent", 30)
    return issued


@pytest.fixture
def marked(_marked, tmp_path):
    return _copy(_marked, tmp_path)
