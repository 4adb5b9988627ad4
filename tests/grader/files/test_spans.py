"""Tables of answers whose header takes several rows, or spans the parts of a name."""

import pytest

from grader.files import read_work
from grader.reading import raw_text
from tests.beam import task as BEAM
from tests.grader.files.drawn import drawn

ROWS = "1|Вербенко|Олена|Ігорівна|81|338\n2|Дубиняк|Марія|Іванівна|62|258"


@pytest.mark.parametrize("name", ["work.xlsx", "work.csv", "work.docx"])
@pytest.mark.parametrize(
    "header",
    [
        "№|ПІБ студента|<|<|M|W\n^|Прізвище|Ім'я|По батькові|^|^",
        "№|ПІБ студента|<|<|M|W\n^|Прізвище|Ім'я|По батькові|кН·м|см³",
        "№|ПІБ студента|<|<|Відповіді|<\n^|Прізвище|Ім'я|По батькові|M|W",
        "№|ПІБ|<|<|Відповіді|<\n^|^|<|<|M|W",
        "№|ПІБ|<|<|M|W\n1|2|3|4|5|6",
    ],
)
def test_whole_names_with_their_answers(name, header):
    entries = read_work(drawn(name, f"{header}\n{ROWS}"), [BEAM])
    assert [(entry.name, raw_text(entry.answers["M"])) for entry in entries] == [
        ("Вербенко Олена Ігорівна", "81"),
        ("Дубиняк Марія Іванівна", "62"),
    ]
