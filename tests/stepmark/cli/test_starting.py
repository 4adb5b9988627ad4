"""`python -m stepmark` in a folder, or on a machine, that is not as it should be."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]


def solve(folder, *search_path):
    paths = os.pathsep.join(map(str, (*search_path, ROOT)))
    return subprocess.run(
        [sys.executable, "-m", "stepmark", "solve", "rc-column", "--variant", "1"],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": paths, "STEPMARK_LANG": "en"},
        capture_output=True,
        encoding="utf-8",
    )


def test_files_in_the_working_folder_are_not_run(tmp_path):
    (tmp_path / "templates").mkdir()
    for name in ("solver", "grader", "click", "pint", "json", "random", "templates/__init__"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('a stranger ran')")
    result = solve(tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    assert "N_Rd" in result.stdout


def test_a_broken_pint_is_named(tmp_path):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken/pint.py").write_text("raise TypeError('frozen dataclass')")
    result = solve(tmp_path, tmp_path / "broken")
    assert result.returncode == 1
    assert "Pint" in result.stderr
    assert "frozen dataclass" in result.stderr
    assert "not a unit" not in result.stderr
    assert "Traceback" not in result.stderr
