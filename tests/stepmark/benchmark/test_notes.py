"""Worked solutions as Word notes, and the count of how well notes are read."""

import json

import pytest
from click.testing import CliRunner

from generator.documents.papers import Handout, Paper
from generator.documents.sheet import sheet
from grader.files import File
from grader.files.documents import read_document
from grader.marking import mark
from grader.notes import is_note, read_note, task_of
from solver.scheme import Scheme
from solver.solution import solve
from solver.tasks import load_task, task_ids
from stepmark.benchmark.notes import main
from stepmark.benchmark.word_writer import solution_note, word_file
from stepmark.catalogue.labels import labels_of
from templates.language import LANGUAGES, Language


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("id", task_ids())
def test_a_worked_solution_scores_in_full(id, code):
    task, language = load_task(id), Language(code)
    scheme = Scheme(task, "all", decimal_comma=language.decimal_comma)
    solution, labels = solve(task, task.example), {id: labels_of(task)}
    document = read_document(File("note.docx", solution_note(scheme, solution, language)))
    assert is_note(document)
    assert task_of(document, [task], labels) is task
    reading = read_note(document, task, solution.given, labels)
    report = mark(scheme, solution, {id: one.adopted.text for id, one in reading.steps.items()})
    assert [one.step.id for one in report.marks if one.status != "correct"] == []
    assert [str(remark.message) for remark in reading.remarks] == []


@pytest.mark.parametrize("id", ["rc-column", "fire-slab", "steel-beam-grid", "precast-floor"])
def test_the_blank_sheet_is_no_tasks_note(id):
    task = load_task(id)
    paper = Paper(Scheme(task), solve(task, task.example), "1", "")
    data = word_file(sheet(Handout("Stepmark", "A. Student", "001", "", [paper]), Language("uk")))
    assert task_of(read_document(File("sheet.docx", data)), [task], {id: labels_of(task)}) is None


def test_the_benchmark_counts_a_slip_that_the_note_does_not_hold_as_missed(tmp_path):
    task = load_task("rc-column")
    solution = solve(task, task.example)
    values = {"N": solution["N"], "f_cd": 99}
    case = {"task": task.id, "given": solution.given, "values": values, "slips": {"f_cd": ""}}
    (tmp_path / "a.json").write_text(json.dumps(case), "utf-8")
    (tmp_path / "a.docx").write_bytes(solution_note(Scheme(task), solution, Language("ru")))
    result = CliRunner().invoke(main, [str(tmp_path), "--steps"])
    assert result.exit_code == 1
    assert "f_cd  slip missed" in result.output
    assert "50.0% of the stated steps" in result.output
