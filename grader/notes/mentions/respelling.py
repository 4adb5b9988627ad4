"""Ways of writing that are no arithmetic, respelt so that they do not break a chain."""

from __future__ import annotations

import re
from dataclasses import replace

from grader.files.documents.model import TextDocument

_SOURCE = (
    r"\b(?i:табл|додат|дод\b|прил|рис|граф[іи]к|номограм|формул|table|appendix|annex|chart|fig)"
    r"\w{0,8}\.?"
)
_RESPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        # A look-up in a table or a chart: `φ = табл. 3 (λ; α) = 0,84`, `K = F(θ; Bi) = 2,6`.
        (r"=\s*(?:табл\w*\.?|table) ?\d[^=]{0,200}\)\s*(?==)", ""),
        (r"=\s*[FfΦ] ?\([^=()]{1,80};[^=()]{1,80}\)\s*(?==)", ""),
        # The number or letter of a table is no factor of the symbol after it: `табл. 7 К = 0,6`.
        (rf"({_SOURCE} (?:№ ?)?(?:\d[\d.]*|[A-ZА-Я](?:\.?\d+)?)) (?=[^\W\d]\S* ?=)", r"\1, "),
        (r"(/ ?[мm](?:2|²|\^\{2\})) ?(?=°?[СКCK]\b)", r"\1·"),
        (r"(?<=[\w)}]) \. (?=[\w(\[])", " · "),
        (r"(?<![^\W\d])W(?=/\(?m)", "Вт"),
        (r"(?<![^\W\d])J(?=/\(?kg)", "Дж"),
        # Bars are no term of an equality: `4Ø20 = 12,56 см²`, `A_s(4Ø20) = 12,56 см²`.
        (r"(\b\d\d? ?[Ø∅⌀TH] ?\d\d?) ?= ?(?=\d)", r"\1, "),
        (r"([AА]_\{[^{}]{1,12}\}) ?\((\d\d? ?[Ø∅⌀] ?\d\d?[^()=]{0,12})\) ?=", r"\2, \1 ="),
        # The sign of a diameter serves as a letter in `Ø_w = 8 мм`.
        (r"[Ø∅⌀](?=_\{| ?=)", "Ǿ"),
        ("≪", "<"),
        ("≫", ">"),
        (r"(?<=\d) ?√(ч|год|h)\b", r" \1^{0,5}"),
        (r"(?<=[\d}]) ?(?:1 ?)?/ ?(см|мм|cm|mm)\b", r" \1^{-1}"),
    )
]


def respelt(document: TextDocument) -> TextDocument:
    lines = []
    for line in document.lines:
        text = line.text
        for pattern, plain in _RESPELLINGS if "=" in text or "/" in text else ():
            text = pattern.sub(plain, text)
        lines.append(line if text == line.text else replace(line, text=text))
    return replace(document, lines=lines)
