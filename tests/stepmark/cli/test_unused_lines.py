from click.testing import CliRunner

from stepmark.cli import main


def test_check_names_the_lines_that_it_did_not_use(tmp_path):
    file = tmp_path / "answers.txt"
    file.write_text("Отже, b = 40 см\nПриймаємо 4Ø32\nZ = 4", encoding="utf-8")
    said = CliRunner().invoke(main, ["check", "rc-column", str(file), "--variant", "1"]).output
    assert "No answer was taken from the line “Приймаємо 4Ø32”." in said
    assert "These are not steps of the task: Z." in said
    assert "Z = 4" not in said
