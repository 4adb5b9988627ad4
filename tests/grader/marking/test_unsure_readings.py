"""Answers that may have been misread. The joist has q = 18 kN/m and L = 6 m, so M is 81 kN·m."""

import pytest

from grader.marking.unsure_readings import mark_unsure
from solver.scheme import Scheme
from solver.solution import solve
from solver.text import _
from tests.stepmark.joist import task

RIGHT = {"M": "81", "V": "54", "W": "337.5", "profile": "27", "sigma": "218.3"}
FROM_54 = {"M": "54", "V": "54", "W": "225", "profile": "24", "sigma": "186.9"}


def marked(answers, ask="all"):
    solution = solve(task, {"q": 18, "L": 6})
    return mark_unsure(Scheme(task, ask), solution, answers, {"M": _("Unclear.")})


@pytest.mark.parametrize(
    ("answers", "waiting", "wrong"),
    [
        (RIGHT, [], []),
        # Misread, and the later work is right by the true value.
        (RIGHT | {"M": "8"}, ["M"], []),
        # Rightly read, and the later work carries the slip.
        (FROM_54, ["M"], []),
        # The later work carries a slip that the reading does not show.
        (FROM_54 | {"M": "8"}, ["M", "W"], []),
        (RIGHT | {"M": "8", "V": "45"}, ["M"], ["V"]),
        ({id: text for id, text in RIGHT.items() if id != "M"}, ["M"], []),
    ],
)
def test_only_what_no_doubt_bears_on_is_wrong(answers, waiting, wrong):
    report = marked(answers)
    assert report.doubts[: len(waiting)] == waiting and bool(report.doubts) == bool(waiting)
    assert [mark.step.id for mark in report.marks if mark.status == "wrong"] == wrong


def test_a_design_is_not_called_unsafe_on_a_doubtful_choice():
    solution = solve(task, {"q": 18, "L": 6})
    report = mark_unsure(Scheme(task), solution, RIGHT | {"profile": "24"}, {"profile": _("?")})
    assert (report.doubts, report.unsafe) == (["profile"], ())


def test_a_doubt_about_a_step_that_is_not_asked_holds_nothing_up():
    report = marked(RIGHT | {"M": "8"}, ask=["V", "W"])
    assert (report.score, report.doubts) == (1, [])
