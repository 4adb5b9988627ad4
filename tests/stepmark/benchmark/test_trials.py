"""Speed is the benchmark's to judge. This only keeps the benchmark itself working."""

import sys

from stepmark.benchmark.processes import Cost, timed
from stepmark.benchmark.swollen_files import xlsx, zipped
from stepmark.benchmark.trials import Trials


def test_costs_add_up_in_time_but_not_in_memory():
    assert Cost(1, 100) + Cost(2, 80) + Cost(4) == Cost(7, 100)


def test_a_trial_runs_as_whole_processes(tmp_path):
    [finding] = Trials(tmp_path, students=1, sets=8).marking()
    assert "over 8 sets" in finding.measured


def test_files_are_read_under_the_cap(tmp_path):
    path, said = tmp_path / "all.zip", tmp_path / "outcome.txt"
    path.write_bytes(zipped({"work.xlsx": xlsx(), "swollen.txt": bytes(10**7)}))
    timed(sys.executable, "-m", "stepmark.benchmark.capped", path, said)
    assert said.read_text("utf-8") == "1 read and 1 refused"
