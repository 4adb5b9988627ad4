"""What differs between two records of a task, in all that bears on a mark. Wording does not."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from solver.records.writing import Record

_MARKED_BY = (
    "unit", "domain", "role", "part", "when", "tolerance", "formulas", "either_sign", "optional",
)  # fmt: skip


def changed_inputs(then: Record, now: Record) -> list[str]:
    """Settings and tables. One that has come or gone shows in the steps that read it."""
    return [
        name
        for section, key in (("settings", "value"), ("tables", "rows"))
        for name, old in then[section].items()
        if name in now[section] and old[key] != now[section][name][key]
    ]


def changed_steps(then: Record, now: Record) -> list[str]:
    """Steps and givens, and the constants that a student may take at their own value."""
    old, new = _method(then), _method(now)
    return [id for id in old | new if old.get(id) != new.get(id)]


def _method(record: Record) -> dict[str, list[Any]]:
    found: defaultdict[str, list[Any]] = defaultdict(list)
    for id, given in record["givens"].items():
        found[id].append(given["unit"])
    for entry in record["program"]:
        if "rule" not in entry:
            found[entry["id"]] += [entry.get(key) for key in _MARKED_BY]
            found[entry["id"]] += [(test, safety) for test, _text, safety in entry.get("rules", ())]
        elif not entry["reference_only"]:
            test, _text, safety = entry["rule"]
            found[entry["on"] or record["id"]].append((test, safety))
    for id, least, most, *_wording in record["leeways"]:
        found[id].append((least, most))
    return dict(found)
