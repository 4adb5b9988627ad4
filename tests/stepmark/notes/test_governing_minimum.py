"""A model-written note whose minimum steel stands just before the steel required."""

from grader.files.documents import Line, TextDocument
from solver.tasks import load_task
from stepmark.notes.opening import OpenNote

LINES = [
    "The design force is N_{Ed} = 2000·1.1·0.95 = 2090 kN.",
    "The column is pinned, so l_{0} = 4.2 m, and the table gives φ = 0.88.",
    "A_{s,tot} = (N_{Ed}/φ − R_{b}A_{c})/R_{sc} = (2090000/0.88 − 11.5·160000)/400 = 1338 mm^{2}",
    "The minimum is A_{s,min} = 0.004A_{c} = 640 mm^{2}, so A_{s,req} = 1338 mm^{2}.",
]


def test_the_minimum_is_not_surely_taken_for_the_steel_required():
    document = TextDocument([Line(number, text) for number, text in enumerate(LINES, 1)])
    step = OpenNote("a.docx", document, load_task("rc-column-takedown")).read().steps["As_req"]
    assert step.is_open or step.source.text.startswith("1338")
