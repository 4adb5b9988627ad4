"""A note's working: chains of symbol = formula = numbers = value, and their arithmetic."""

from grader.notes.working.alignment import operands_of
from grader.notes.working.chain import Chain, Comparison, Member, Value
from grader.notes.working.document import chains_of
from grader.notes.working.remarks import arithmetic_remarks
from grader.reading.arithmetic.tree import Node, Number, Operation, Symbol, leaves

__all__ = [
    "Chain",
    "Comparison",
    "Member",
    "Node",
    "Number",
    "Operation",
    "Symbol",
    "Value",
    "arithmetic_remarks",
    "chains_of",
    "leaves",
    "operands_of",
]
