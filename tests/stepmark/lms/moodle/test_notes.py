"""A note comes by `pull`, and goes back marked. The first student's variant is the notes' own."""

from tests.stepmark.lms.classroom import OLENA, sample, unzipped
from tests.stepmark.notes.written import SLIP, UNCLEAR, comments


def test_the_marked_note_goes_with_the_feedback(issued, moodle):
    moodle.submit(4, {"note.docx": SLIP})
    issued.run("pull", "--url", moodle.page)
    issued.run("push", "--yes")
    assert moodle.grades == {4: 80}
    assert "54, not 45" in comments(moodle.feedback[4]["Marked note.docx"])
    issued.export("moodle-worksheet", sample("moodle-worksheet.uk.csv"))
    names = unzipped(issued.folder / "export/moodle-feedback.zip")
    assert sum(name.endswith("_Marked note.docx") for name in names) == 1


def test_a_note_in_doubt_is_not_sent_until_the_teacher_has_read_it(issued, moodle):
    moodle.submit(4, {"note.docx": UNCLEAR})
    issued.run("pull", "--url", moodle.page)
    assert "V could not be read for certain" in issued.refused("push", "--yes")
    assert moodle.grades == {}
    issued.run("note", OLENA, "--set", "V=54")
    issued.run("push", "--yes")
    assert moodle.grades == {4: 100}
