"""The `NAME=VALUE` words that follow `--set`."""

from __future__ import annotations

from collections.abc import Iterable

from solver.errors import InputError
from solver.text import _


def values_set(pairs: Iterable[str]) -> dict[str, str]:
    values = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError(_("“{text}” must be written as NAME=VALUE.", text=pair))
        values[name.strip()] = value.strip()
    return values
