"""Individual structural design assignments, marked step by step.

What this module and `stepmark.blocks` export, the commands, their JSON and the course folder
are the public interface. Names load on first use, so that the command line starts quickly.
"""

import sys
from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    # isort: off
    from solver import (
        EXACT, PI, AnyNumber, Axis, Bars, Catalogue, Chart, Choice, Column, Drawing, Expr, Fill,
        Formula, Given, Item, Multiples, Operand, Role, Rule, Setting, Sizes, Table, Task, Text,
        Tolerance, Words, _, above, amount, as_expr, beside, bisection, cbrt, ceil, cos,
        default_symbol, either, equals, erf, exp, first_row, floor, function, grid, interpolate,
        interpolate2, lg, ln, lookup, maximum, minimum, quantity, root, round_down, round_up,
        shifted, sin, sqrt, symbol, tan,
    )  # fmt: skip
    from solver.errors import DefinitionError, InputError, StepmarkError, UnsolvableError
    from solver.solution import Solution
    from stepmark.api import Checked, check, read_note, solve
    from stepmark.api.course import Course
    from stepmark.api.opening import init_course, init_from_lms, open_course, restore_course
    from stepmark.catalogue import open_task
    from stepmark.course.issuing.papers import Paper
    from stepmark.course.results.standing import Standing
    from stepmark.course.storage.records import Member, Submission

__all__ = [
    "EXACT", "PI", "AnyNumber", "Axis", "Bars", "Catalogue", "Chart", "Checked", "Choice", "Column",
    "Course", "DefinitionError", "Drawing", "Expr", "Fill", "Formula", "Given", "InputError",
    "Item", "Member", "Multiples", "Operand", "Paper", "Role", "Rule", "Setting", "Sizes",
    "Solution", "Standing", "StepmarkError", "Submission", "Table", "Task", "Text", "Tolerance",
    "UnsolvableError", "Words", "_", "above", "amount", "as_expr", "beside", "bisection", "cbrt",
    "ceil", "check", "cos", "default_symbol", "either", "equals", "erf", "exp", "first_row",
    "floor", "function", "grid", "init_course", "init_from_lms", "interpolate", "interpolate2",
    "lg", "ln", "lookup", "maximum", "minimum", "open_course", "open_task", "quantity", "read_note",
    "restore_course", "root", "round_down", "round_up", "shifted", "sin", "solve", "sqrt", "symbol",
    "tan",
]  # fmt: skip

_HOMES = (
    "solver", "solver.errors", "stepmark.catalogue", "stepmark.api.variant",
    "stepmark.course.storage.records", "stepmark.course.issuing.papers",
    "stepmark.course.results.standing", "stepmark.api.opening",
)  # fmt: skip


def __getattr__(name: str) -> object:
    for home in _HOMES if name in __all__ else ():
        module = import_module(home)
        if hasattr(module, name):
            globals()[name] = getattr(module, name)
            return globals()[name]
    raise AttributeError(f"module 'stepmark' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)


class _MovedModules:
    """Stands in for the finder in `solver.moved`, which would slow the command line's start."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> object:
        is_ours = name.startswith(f"{__name__}.")
        return import_module("solver.moved").MovedModules().find_spec(name) if is_ours else None


sys.meta_path.append(_MovedModules())  # type: ignore[arg-type]
