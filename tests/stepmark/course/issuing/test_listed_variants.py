"""A variant that the class list names is the variant issued."""

import pytest

from solver.errors import InputError
from stepmark import Course
from stepmark.course.issuing.variants import allot, new_variant
from tests.stepmark.school import ANN, BOB, CAT, VARIANTS

DAN, EVE = "Dan Dale", "Eve East"


def listed(**variants):
    names = {"ann": ANN, "bob": BOB, "cat": CAT, "dan": DAN, "eve": EVE}
    return ["Name;Variant", *(f"{names[key]};{variant}" for key, variant in variants.items())]


def given_out(school):
    with Course(school.folder) as course:
        allot(course)
        school.papers = {paper.member.name: paper.to_dict() for paper in course.papers()}
    return {name: paper["variant"] for name, paper in school.papers.items()}


@pytest.mark.parametrize("source", ["table", "generated"])
def test_repeats_and_latecomers(empty, source):
    empty.enrol(listed(ann=3, bob=3, cat=7, dan=""), "--task", "rc-column", "--variants", source)
    assert given_out(empty) == {ANN: 3, BOB: 3, CAT: 7, DAN: 4}
    empty.enrol(listed(eve=3))
    assert given_out(empty)[EVE] == 3
    ann, bob, cat, eve = (empty.papers[name] for name in (ANN, BOB, CAT, EVE))
    assert ann["given"] == bob["given"] == eve["given"] != cat["given"]
    assert len({ann["token"], bob["token"], eve["token"]}) == 3


def test_a_student_with_none_does_not_take_one_that_is_named(empty):
    assert given_out(empty.found(listed(ann="", bob=1))) == {ANN: 2, BOB: 1}


@pytest.mark.parametrize(
    ("variant", "why"), [("9", "run from 1 to 6"), ("3a", "not a number"), ("6", "")]
)
def test_one_that_cannot_be_issued_is_reported_by_name(empty, variant, why):
    empty.found(variants=VARIANTS + "6,9000,7.5\n")
    said = empty.enrol(listed(ann=1, bob=variant)).stderr
    assert f"{BOB} (#2) cannot be given variant “{variant}”" in said and why in said
    with pytest.raises(InputError, match=BOB):
        given_out(empty)
    empty.enrol(listed(ann=2, bob=2))
    assert given_out(empty) == {ANN: 2, BOB: 2}


def test_a_list_that_counts_on_past_the_table(empty):
    empty.found(listed(ann=3, bob=2, cat=1), variants="variant,q,L\n1,18,6\n2,24.5,4.5\n")
    with Course(empty.folder) as course:
        assert f"gives to {ANN} (#1). They get generated" in str(allot(course)[0])
    assert given_out(empty) == {ANN: 3, BOB: 2, CAT: 1}


def test_a_paper_stays_when_the_list_changes_its_variant(empty):
    given_out(empty.found(listed(ann=3, bob=4)))
    said = empty.enrol(listed(ann=5, bob=4)).stderr
    assert f"gives {ANN} (#1) variant 5, but they already hold variant 3" in said
    assert BOB not in said
    assert given_out(empty) == {ANN: 3, BOB: 4}


def test_those_who_share_a_variant_are_no_copies_and_are_not_confused(empty):
    given_out(empty.found(listed(ann=3, bob=3, cat=3, dan=1)))
    slip = empty.answers(ANN, divisor=10)
    files = [empty.text(f"{name}.txt", slip) for name in (ANN, BOB)]
    files += [empty.text(f"{DAN}.txt", empty.answers(ANN))]
    files += [empty.text("work.txt", {"variant": 3} | empty.answers(CAT))]
    with Course(empty.folder) as course:
        course.take_in(files)
    status = empty.status()
    assert [status[name]["held"] for name in (ANN, BOB, DAN)] == [False, False, True]
    assert status[ANN]["score"] == status[BOB]["score"] and status[CAT]["score"] is None
    evidence = " ".join(status[DAN]["evidence"])
    assert f"variant 3, issued to {ANN} (#1), {BOB} (#2), {CAT} (#3)" in evidence


def test_a_number_that_was_shared_names_nobody(empty):
    given_out(empty.found(listed(ann=3, bob=3)))
    with Course(empty.folder) as course:
        new_variant(course, course.member(BOB), "joist")
        course.take_in(empty.text("work.txt", {"variant": 3} | empty.answers(BOB)))
    assert empty.scores() == {ANN: None, BOB: None}
