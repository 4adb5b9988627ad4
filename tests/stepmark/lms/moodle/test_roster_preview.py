from tests.stepmark.lms.classroom import EMAILS, Classroom


def test_a_dry_run_shows_the_class_and_makes_no_course(moodle, tmp_path):
    school = Classroom(tmp_path)
    said = school.run("roster", "--url", moodle.page, "--dry-run", "--lang", "en").stdout
    assert all(email in said for email in EMAILS) and "would have 5 students" in said
    assert not school.folder.exists()
