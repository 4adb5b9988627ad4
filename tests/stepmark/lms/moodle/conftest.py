import pytest

from tests.stepmark.lms import fakes


@pytest.fixture
def moodle(serve, monkeypatch):
    monkeypatch.setenv("STEPMARK_MOODLE_TOKEN", fakes.TOKEN)
    return serve(fakes.Moodle())
