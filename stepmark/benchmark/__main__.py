import os
import platform
import tempfile
from pathlib import Path

import click

from stepmark.benchmark.trials import Trials

_TRIALS = ("typesetting", "again", "marking", "scale", "help", "files", "note")
_VERDICTS = {True: "holds ", False: "MISSED", None: "–     "}


@click.command()
@click.argument("names", metavar=f"[{'|'.join(_TRIALS)}]...", nargs=-1, type=click.Choice(_TRIALS))
@click.option("--students", type=click.IntRange(1), default=60, help="The smaller class.")
@click.option("--sets", type=click.IntRange(1), default=5000, help="Answer sets to mark.")
def main(names: tuple[str, ...], students: int, sets: int) -> None:
    """Time Stepmark as whole processes. The exit code is 1 if a claim is missed."""
    click.echo(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    missed = False
    with tempfile.TemporaryDirectory(prefix="stepmark-benchmark-") as home:
        trials = Trials(Path(home), students, sets)
        for name in names or _TRIALS:
            for finding in getattr(trials, name)():
                click.echo(f"{_VERDICTS[finding.holds]}  {finding.claim}\n{'':8}{finding.measured}")
                missed |= finding.holds is False
    raise SystemExit(missed)


if __name__ == "__main__":
    main()
