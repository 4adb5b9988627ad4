"""A task restored from its record is the task."""

import json
from random import Random

import pytest

from grader.marking import mark
from grader.simulation.attempts import simulated_answers
from solver.records import changed_inputs, changed_steps, record_of, restored
from solver.scheme import Scheme
from solver.solution import solve
from solver.tasks import load_task, task_ids
from variants.generate import generated


@pytest.mark.parametrize("id", task_ids())
def test_a_restored_task_solves_and_marks_as_the_task_does(id):
    task = load_task(id)
    record = json.loads(json.dumps(record_of(task)))
    copy = restored(record, task)
    assert record_of(copy) == record
    assert (changed_inputs(record, record_of(task)), changed_steps(record, record)) == ([], [])
    for given in generated(task, 2, "records"):
        own, other = solve(task, given), solve(copy, given)
        assert own.to_dict()["steps"] == other.to_dict()["steps"]
        answers = simulated_answers(Scheme(task), own, Random(1), 1)
        marks = (mark(Scheme(one.task), one, answers).marks for one in (own, other))
        assert len({tuple((m.step.id, m.status) for m in found) for found in marks}) == 1
