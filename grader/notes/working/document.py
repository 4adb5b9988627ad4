"""All the chains of a document, in its order."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from grader.files.documents.model import TextDocument
from grader.notes.working.chain import Chain
from grader.notes.working.passages import Passage, passages_of
from grader.notes.working.prose import chains_in
from grader.notes.working.tables import chains_in_table

# A formula's symbols are often explained, a line each, before its numbers are put in.
_FORMULA_REACH = 12


def chains_of(document: TextDocument) -> list[Chain]:
    chains: list[Chain] = []
    for table, passages in groupby(passages_of(document.lines), _table_of):
        if table is None:
            chains += (chain for passage in passages for chain in chains_in(passage))
        else:
            chains += chains_in_table(list(passages))
    return _with_formulas_above(chains)


def _table_of(passage: Passage) -> int | None:
    cell = passage.lines[0].cell
    return None if cell is None else cell.table


def _with_formulas_above(chains: list[Chain]) -> list[Chain]:
    waiting: dict[str, Chain] = {}
    for at, chain in enumerate(chains):
        if chain.symbol is None:
            continue
        above = waiting.pop(chain.symbol.text, None)
        if chain.formula and not chain.values and not chain.numbers:
            waiting[chain.symbol.text] = chain
        elif above and not chain.formula and chain.line - above.line <= _FORMULA_REACH:
            chains[at] = replace(chain, formula=above.formula)
    return chains
