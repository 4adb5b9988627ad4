"""Whatever is typed, the reader ends with a reading."""

import random

import pytest

from grader.notes import is_note, title_page
from solver.errors import InputError
from tests.grader.notes.test_recognition import COLUMN
from tests.grader.notes.typed import read, typed

PIECES = (
    *("=", " = ", "<", "≥", "/", "·", "(", ")", "⟨", "⟩", "_{", "^{", "}", "√", "\n", "\n|", "|"),
    *("0", "0,0", "-1", "1e308", "9" * 40, "10^{-400}", "1/100", "0Ø0", "99Ø99", "0×0", "№ 0"),
    *("мм", "%", "кН/м", "\ufffc", "\n# ", "принимаем", "не проходит", "A_{s}", "h", "Ø", "I"),
)


@pytest.mark.parametrize("task", ["rc-column", "t-beam", "strip-footing", "steel-beam-grid"])
def test_a_garbled_note_is_read_to_its_end(task):
    chance = random.Random(task)
    for _trial in range(15):
        words = COLUMN.split(" ")
        for _change in range(25):
            at = chance.randrange(len(words))
            words[at : at + chance.randrange(2)] = [chance.choice(PIECES)]
        text = " ".join(words)
        document = typed(text)
        assert title_page(document).variant == ""
        assert is_note(document) in (True, False)
        for step in read(task, text).steps.values():
            assert 1 <= step.adopted.line <= len(document.lines)
            assert step.adopted.text or step.doubt


def test_a_document_far_longer_than_any_note_is_refused():
    with pytest.raises(InputError, match="too long"):
        read("rc-column", COLUMN * 1500)
