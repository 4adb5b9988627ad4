from contextlib import suppress

import pytest

from grader.files import read_work
from grader.reading import UnreadableError, read_answer, read_number
from solver.errors import InputError
from solver.scheme import Scheme
from solver.units import unit
from stepmark.catalogue import find_task
from stepmark.catalogue.labels import labels_of
from tests.grader.files.builders import text_file
from tests.grader.files.rival_lines import SETTLED, UNSETTLED
from tests.grader.files.worded_lines import COLUMN, REFUSED, SLAB


def understood(task_id, text):
    task, answers, found = find_task(task_id), {}, {}
    with suppress(InputError):
        answers = read_work(text_file(text), [task], {task.id: labels_of(task)})[0].answers
    for id in answers.keys() & task.steps.keys():
        step = task.steps[id]
        try:
            found[id] = step.plain(read_answer(answers[id], step, Scheme(task)).value)
        except UnreadableError:
            found[id] = REFUSED
    return found


def near(meant):
    return {
        id: pytest.approx(value, rel=1e-5) if type(value) in (int, float) else value
        for id, value in meant.items()
    }


def by_task(lines):
    return [(task_id, *line) for task_id, own in lines.items() for line in own]


@pytest.mark.parametrize(("text", "meant"), COLUMN)
def test_numbers_and_bars_among_words(text, meant):
    assert understood("rc-column", text) == near(meant)


@pytest.mark.parametrize(("task_id", "text", "meant"), by_task(SETTLED))
def test_the_words_choose_among_several_numbers(task_id, text, meant):
    assert understood(task_id, text) == near(meant)


@pytest.mark.parametrize(("task_id", "text", "meant"), by_task(UNSETTLED))
def test_what_the_words_leave_open_is_never_guessed(task_id, text, meant):
    found = understood(task_id, text)
    read = {id: value for id, value in found.items() if value != REFUSED}
    assert read == near({id: meant[id] for id in read.keys() & meant.keys()})


def test_a_trial_value_is_reported_only_where_its_step_has_no_answer():
    text = "Задаємось mu = 0,015 і phi = 1\nphi = 0,9\nПотрібна арматура As = 24,7 см2"
    task = find_task("rc-column")
    [entry] = read_work(text_file(text), [task], {task.id: labels_of(task)})
    assert entry.answers == {"phi": "0,9"}
    assert entry.unused == ("mu = 0,015", "As = 24,7 см2")


@pytest.mark.parametrize("task_id", ["rc-column", "steel-column", "pad-footing", "fire-slab"])
def test_a_steps_own_title_before_its_symbol_is_no_other_quantitys(task_id):
    task = find_task(task_id)
    for title, id in labels_of(task).items():
        if id in task.steps and task.steps[id].kind == "number":
            assert understood(task_id, f"{title} {id} = 2·6 = 12") == near({id: 12}), title


@pytest.mark.parametrize(("text", "meant"), SLAB)
def test_verdicts_in_words(text, meant):
    assert understood("fire-slab", text) == meant


def test_a_comparison_in_a_table_gives_the_side_that_is_labelled():
    text = "id;answer\nb;40\nN_Rd;N = 2075,75 кН < N_Rd = 2325 кН"
    assert understood("rc-column", text) == {"b": 40, "N_Rd": 2325}


def test_lines_from_which_nothing_was_taken_are_kept():
    text = "name = Ada Lind\nG = 750\n# a note\nЗусилля N = 2075 кН\nПриймаємо 4Ø32\n\nZ = 4\n---"
    [entry] = read_work(text_file(text), [find_task("rc-column")])
    assert entry.unused == ("Приймаємо 4Ø32", "Z = 4")
    [entry] = read_work(text_file("id;answer\nb;40\nZ;4\nG;750"), [find_task("rc-column")])
    assert entry.unused == ("Z = 4",)


def test_infinity_is_an_answer_where_the_step_may_have_no_value():
    wall = find_task("fire-wall")
    step = next(
        step for step in wall.steps.values() if step.when is not None and step.kind == "number"
    )
    assert read_answer("∞", step, Scheme(wall)).value is None


@pytest.mark.parametrize("cell", ["262,5/40", "40 для колони"])
def test_a_teachers_table_is_still_read_strictly(cell):
    with pytest.raises(UnreadableError):
        read_number(cell, unit("cm"), True)
