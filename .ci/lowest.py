"""Prints each dependency pinned to the lowest release that pyproject.toml allows."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))[
    "project"
]
for dependency in project["dependencies"]:
    if ">=" not in dependency:
        sys.exit(f"pyproject.toml: give {dependency} a lower bound")
    print(dependency.replace(">=", "=="))
