import re
from dataclasses import replace
from html import unescape
from xml.etree import ElementTree

import pytest

from generator.documents.defence import defence, questions_for
from generator.documents.feedback import feedback
from generator.documents.key import answer_key
from generator.documents.papers import Result
from generator.documents.sheet import sheet
from generator.documents.solution import worked_solution
from generator.renderers.html import body_html, to_html
from generator.renderers.latex import to_latex
from solver import Column, Sizes, Table, Task
from solver.errors import InputError
from solver.marks import Finding, Report, StepMark
from solver.scheme import Scheme
from solver.tasks import load_task
from solver.text import _
from templates.language import Language
from tests import beam
from tests.generator.samples import STUDENT_TEXT, every_operation, handout

ENGLISH = Language()


def words(document):
    return unescape(re.sub("<[^>]+>", "", body_html(document))).replace("\u00a0", " ")


def slipped(text="162"):
    """The moment is doubled, and the rest follows from it."""
    student = handout(beam.task)
    paper = student.papers[0]
    marks = (
        StepMark(beam.M, "wrong", 0, text, 162e3, 81e3, Finding("factor", _("Twice too large."))),
        StepMark(beam.W, "carried", 1, "675", 675e-6, 675e-6, follows=("M",)),
        StepMark(beam.sigma, "missing", 0),
    )
    unsafe = (Finding("unsafe", _("The beam would fail.")),)
    report = Report(paper.scheme, paper.solution, marks, unsafe)
    return student, [Result(paper, report, 0.555, [_("Handed in late.")])]


def test_a_sheet_has_the_givens_and_the_method_but_no_answer():
    text = words(sheet(handout(beam.task, deadlines={"": "1 May"}), ENGLISH))
    for expected in ("Test Student", "Variant 7", "18 kN/m", "1 May", "240 MPa", "60B2", "1 %"):
        assert expected in text
    assert "337" not in text
    assert "218" not in text


def test_the_method_follows_the_course():
    task = load_task("rc-column")
    rows = task.tables["concrete-dbn"].parse([["class", "f_cd"], ["C25/30", "16.25"]], "own.csv")
    adapted = task.adapted({"gamma_n": 0.975}, {"concrete-dbn": rows})
    usual = words(sheet(handout(task), ENGLISH))
    scheme = Scheme(adapted, accept=["phi_uncapped"])
    own = words(sheet(handout(adapted, scheme=scheme), ENGLISH))
    assert "0.975" in own
    assert "16.25" in own
    assert "C12/15" in usual
    assert "C12/15" not in own
    assert own.count("accepted too:") == usual.count("accepted too:") + 1


def test_a_teachers_task_brings_its_own_wording_and_a_table_with_no_source():
    grades = Table("own", "Сорти", [Column("grade", text=True), Column("R")], rows=[("С1", 5)])
    task = Task("own", "Балка")
    task.step("y", 2 * task.given("grade", grades, example="С1")["R"])
    task.translations["en"] = {"Балка": "A beam", "С1": "G1"}
    text = words(sheet(handout(task), ENGLISH))
    assert "A beam. Variant 7" in text
    assert "С1" not in text
    assert "Source" not in text


def test_a_class_shares_its_method_pages():
    scheme = Scheme(beam.task)
    one, other = (
        sheet(handout(beam.task, {"q": q, "L": 6}, scheme=scheme), ENGLISH) for q in (18, 20)
    )
    assert one.sections[1] is other.sections[1]


def test_a_figure_on_a_sheet_cannot_see_the_answers():
    task = Task("peek", "Peek")
    task.step("y", 2 * task.given("x", example=1))
    task.figure(lambda values: values["y"], "Figure")
    with pytest.raises(KeyError):
        sheet(handout(task), ENGLISH)


def test_the_solution_and_the_key_give_the_results_in_the_readers_notation():
    student = handout(beam.task)
    for document in (
        worked_solution(student, Language("uk")),
        answer_key([student], Language("uk")),
    ):
        assert "337,5" in words(document)
        assert "кН·м" in words(document)


def test_a_choice_is_checked_only_once_the_values_are_known():
    text = words(worked_solution(handout(load_task("pad-footing")), ENGLISH))
    order = ["we adopt b=2.1", "=172.9", "Check of the choice (b=2.1", "p=172.9"]
    assert sorted(order, key=text.index) == order


def test_a_capacity_that_no_choice_bears_on_gets_its_verdict_too():
    text = words(worked_solution(handout(load_task("hollow-core-slab")), ENGLISH))
    assert re.search(r"Check:\s*Q=19.32\skN≤Qstrut=70.02\skN ✓", text)


def test_the_method_says_what_such_a_capacity_is_checked_against():
    task = Task("tie", "Tie")
    N, A = task.given("N", "kN", example=100), task.given("A", "cm2", example=5)
    N_u = task.step("N_u", A * task.setting("R", 240, "MPa"), "kN")
    task.require(N <= N_u, "the tie carries its load", safety=True)
    task.step("use", N / N_u, "%")
    text = words(sheet(handout(task), ENGLISH))
    assert "The tie carries its load" in text
    assert re.search(r"⋅100\s%", text)


def test_loads_are_tabulated_where_they_are_summed():
    text = words(worked_solution(handout(load_task("rc-girder")), ENGLISH))
    assert text.index("=5.876") < text.index("Total") < text.index("=46.56")


def test_an_area_per_metre_keeps_its_unit_in_a_check():
    task = Task("mesh", "Mesh")
    needed = task.given("As", "cm2/m", example=0.7)
    task.check(
        "enough", task.given("A", "cm2", example=0.2) / task.given("s", "m", example=0.2) >= needed
    )
    assert "=1\u202fcm²/m≥As=0.7\u202fcm²/m" in words(worked_solution(handout(task), ENGLISH))


def test_a_size_that_only_steers_the_reference_stays_off_the_sheet():
    assert "rescribed" not in words(sheet(handout(load_task("strip-footing")), ENGLISH))


def test_a_size_that_the_student_is_held_to_is_on_the_sheet():
    task = Task("held", "Held")
    size = task.given("b_given", "m", "set width", default=0, example=2, prescribes="b")
    task.choose("b", Sizes([1, 2], "m"), where=lambda b: [(size == 0) | (b == size)])
    assert "Set width" in words(sheet(handout(task), ENGLISH))
    assert "Set width" not in words(sheet(handout(task, {"b": 0}), ENGLISH))


def test_the_method_states_a_shared_condition_once():
    text = words(sheet(handout(load_task("brick-pier-jacket")), ENGLISH))
    assert text.count("only if") == 1


def test_feedback_opens_with_the_slip_and_keeps_the_right_values_back():
    text = words(feedback(*slipped(), ENGLISH))
    order = ["55.5 %", "Handed in late.", "The first wrong step", "Twice too large."]
    order += ["The beam would fail.", "Steps carried from", "675", "Steps with no answer"]
    assert sorted(order, key=text.index) == order
    assert "81" not in text
    assert "337" not in text
    assert "337.5" in words(feedback(*slipped(), ENGLISH, full_solution=True))


def test_a_full_solution_follows_the_students_own_valid_choice():
    student, (result,) = slipped()
    report = replace(result.report, valid_choices={"profile": beam.I_BEAMS.rows[2]})
    text = words(feedback(student, [replace(result, report=report)], ENGLISH, full_solution=True))
    assert "171.6" in text  # 81 kN·m over the 472 cm³ of No. 30.


def test_the_defence_starts_from_the_students_slip():
    task = Task("oral", "Oral")
    x = task.given("x", "m", example=2)
    steps = [task.step(f"y{n}", n * x, "m") for n in range(1, 7)]
    for step in steps:
        task.question(f"Why {step.id}?", f"Because {{{step.id}}}.", step)
    student = handout(task)
    paper = student.papers[0]
    for wrong in steps:
        marks = tuple(StepMark(s, "wrong" if s is wrong else "correct", 0) for s in steps)
        assert questions_for(paper, marks)[0].steps == (wrong.id,)
    result = Result(paper, Report(paper.scheme, paper.solution, marks), 0)
    assert "Because y6=12\u202fm." in words(defence([(student, [result])], ENGLISH))


def test_html_is_well_formed_and_self_contained():
    student = replace(handout(every_operation()), link="https://example.org/a?b&c")
    for document in (sheet(student, ENGLISH), worked_solution(student, ENGLISH)):
        tags = {e.tag for e in ElementTree.fromstring(f"<a>{body_html(document)}</a>").iter()}
        assert {"math", "mfrac", "msqrt"} <= tags
        assert not re.search(r"src=|<link|<script|url\(|@import", to_html(document))


def test_a_students_text_stays_text_in_html():
    document = feedback(*slipped(STUDENT_TEXT), ENGLISH)
    assert "<b>" not in to_html(document)
    assert STUDENT_TEXT in words(document)


def test_a_course_can_replace_a_template(tmp_path):
    document = sheet(handout(beam.task), ENGLISH)
    standard = to_latex(document, tmp_path)
    assert standard == to_latex(sheet(handout(beam.task), ENGLISH))
    (tmp_path / "title.tex.j2").write_text("Університет: << title >>", encoding="utf-8")
    assert "Університет: Individual assignment" in to_latex(document, tmp_path)


@pytest.mark.parametrize("content", [b"<% if %>", b"<< nothing >>", "Кафедра".encode("cp1251")])
def test_a_broken_template_is_named(tmp_path, content):
    (tmp_path / "custom.tex.j2").write_bytes(content)
    with pytest.raises(InputError, match=r"custom\.tex\.j2"):
        to_latex(sheet(handout(beam.task), ENGLISH), tmp_path)
