import os
import sys

# `python -m` puts the working folder first, where a student's solver.py would be run in place of
# ours. Nothing may be imported before it is taken out, not even pathlib.
_home = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))  # noqa: PTH120
if not sys.flags.safe_path and os.path.realpath(sys.path[0]) == os.path.realpath(".") != _home:
    del sys.path[0]

from stepmark.cli import main  # noqa: E402

main(prog_name="stepmark")
