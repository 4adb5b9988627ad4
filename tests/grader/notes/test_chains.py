import pytest

from grader.files.documents.model import Cell, Line, TextDocument
from grader.notes.working import arithmetic_remarks, chains_of, operands_of
from grader.reading import read_number
from solver.units import unit


def document(text, kind="docx"):
    return TextDocument([Line(at, line) for at, line in enumerate(text.split("\n"), 1)], kind)


def table(*rows):
    cells = [
        (text, Cell(0, row, column))
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts.split("|"))
        if text
    ]
    return TextDocument([Line(at, text, cell=cell) for at, (text, cell) in enumerate(cells, 1)])


def said(read):
    return "; ".join(
        f"{','.join(s.text for s in chain.symbols)}: {' = '.join(v.text for v in chain.values)}"
        for chain in chains_of(read)
    )


def remarks(text, kind="docx"):
    read = document(text, kind)
    return [(one.line, str(one.message)) for one in arithmetic_remarks(chains_of(read), read)]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("h0 = h – a = 50 – 5 = 45 см, a = 5 см", "h0: 45 см; a: 5 см"),
        ("Переріз b×h = 40×50 см", "b: 40 см; h: 50 см"),
        ("Збільшуємо до b = h = 50 см і повторюємо", "b,h: 50 см"),
        ("при λ=80 φ=0.710", "λ: 80; φ: 0.710"),
        ("b = 0,4 h = 24 см", "b: 24 см"),
        ("l_{0} = 0,7 H = 0,7·3,6 = 2,52 м", "l_{0}: 2,52 м"),
        ("V = 19515 N = 19.5 kN", "V: 19515 N = 19.5 kN"),
        ("Q=62370+88∙1100=159170 Н>Q_{max}", "Q: 159170 Н; Q_{max}: "),
        ("M = 18·6²/8 =\n= 8100 кН·см =\n81 кН·м,\t(2.1)", "M: 8100 кН·см = 81 кН·м"),
        ("– b = 40\n– h = 50", "b: 40; h: 50"),
        ("Q = 148,5 кН – поперечна сила", "Q: 148,5 кН"),
        ("k = 0.32-входит в пределы", "k: 0.32"),
        ("бетон В25 – R_{b} = 14,5 МПа (табл. 13 [1])", "R_{b}: 14,5 МПа"),
        ("для агрегатов ЛА f = 1,65", "f: 1,65"),
        ("n = 4Ø22 А400С (A_{s} = 15,2 см^{2})", "n: 4Ø22 А400С; A_{s}: 15,2 см^2"),
        ("d = M14, клас = 60Б2", "d: M14; : 60Б2"),
        ("q = 88 ⟨Н⟩/⟨мм⟩; v = 12,5 кН/п.м", "q: 88 Н/мм; v: 12,5 кН/п.м"),
        ("τ = 1 год 17 хв", "τ: 1 год 17 хв"),
        ("h = 48,3 см ≈ 50", "h: 48,3 см = 50 см"),
        ("|M| = 81 кНм; As_{тр} = 5", "M: 81 кНм; As_{тр}: 5"),
    ],
)
def test_symbols_and_their_values(text, meant):
    assert said(document(text)) == meant


@pytest.mark.parametrize(
    ("text", "name", "si"),
    [
        ("M=199,3∙10^{6} Н∙мм", "kN*m", 199300),
        ("A = 9,236·10⁻⁴ м²", "cm2", 9.236e-4),
        ("N = 2 075,75 кН.", "kN", 2075750),
        ("M = – 45,5 (кН∙м)", "kN*m", -45500),
        ("p = 10^{5} Па", "kPa", 1e5),
        ("t = 450 ^{0}С", "°C", 450),
        ("c = 1,088 ⟨кДж⟩/⟨кг∙К⟩", "kJ/(kg·K)", 1088),
        ("K = 0,5 год^{1/2}", "h^0.5", 30),
        ("M = 106.64 H*M;", "kN*m", 106.64),
    ],
)
def test_a_value_is_what_the_reader_of_answers_takes(text, name, si):
    [chain] = chains_of(document(text))
    assert read_number(chain.value.text, unit(name), True).value == pytest.approx(si)


def test_the_parts_of_a_chain():
    first, limit = chains_of(document("Тоді A′_{s}^{тр} = 2·3 =\n= 6 < ξR = 7, умова виконується"))
    symbol = first.symbol
    assert (symbol.letter, symbol.index, symbol.upper, symbol.primes) == ("A", "s", "тр", 1)
    assert (first.lines, first.value.line, first.before) == ((1, 2), 2, "Тоді")
    assert (first.comparison.sign, first.comparison.other) == ("<", limit)
    assert (limit.symbol.index, limit.is_limit, limit.after) == ("R", True, "умова виконується")
    [size] = chains_of(document("b = √1480 = 38,5 см, приймаємо 40"))
    assert (size.value.text, size.adopted.text) == ("38,5 см", "40 см")


@pytest.mark.parametrize(
    ("rows", "meant"),
    [
        (["Величина|Позначення|Од.|Значення", "Висота|H|м|3,9"], "H: 3,9 м"),
        (["Name|Value|Unit", "Span L|6|m", "Slab|3|kPa"], "L: 6 m; : 3 kPa"),
        (["№|b, см|h_{0}, см", "1|40|45"], "b: 40 см; h_{0}: 45 см"),
        (
            ["Параметр|Значення", "Переріз b × h, м|0,4 × 0,5", "Бетон|В25"],
            "b: 0,4 м; h: 0,5 м; : В25",
        ),
        (["Item|Calculation|Result", "Depth|d = 220 − 40|180 mm"], "d: 180 mm"),
        (["M = 18·6²/8 = 81 кН·м|(1)"], "M: 81 кН·м"),
    ],
)
def test_tables(rows, meant):
    assert said(table(*rows)) == meant


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        (
            "α=⟨M⟩/⟨R_{b}bh_{0}^{2}⟩=⟨235·100⟩/⟨1,15·20·45^{2}⟩=0,5",
            "M:235 R_{b}:1,15 b:20 h_{0}:45",
        ),
        ("α = M/(Rb·b·h0²) = 23500/(1,15·20·45²) = 0,5", "M:23500 Rb:1,15 b:20 h0:45"),
        ("M = ql²/8,\t(1)\nде q – навантаження\nM = 18·6²/8 = 81", "q:18 l:6"),
        ("M = R·A·(h − x/2) = 28·18·53,7 = 27065", "R:28 A:18"),
        ("Q = γ_{b}R_{bt}bh_{0} = 0,0945·30·65 = 184", ""),
    ],
)
def test_operands_are_paired_only_where_the_shapes_agree(text, pairs):
    found = operands_of(chains_of(document(text))[-1])
    assert " ".join(f"{symbol.text}:{number.text}" for symbol, number in found) == pairs


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("N = 1763+4746=6409 кН (3)", 1, "These numbers give 6509, not 6409: 1763+4746."),
        ("h_{0} = 70 − 5 = 60 см", 1, "give 65, not 60"),
        ("M = ⟨18·6^{2}⟩/⟨8⟩ =\n= 18 кН·м", 2, "give 81, not 18: (18·6^2)/8."),
        ("x = 120/8 = 14,5 см", 1, "give 15, not 14.5"),
        ("Разом 2·(30 + 4) = 60 + 4", 1, "give 68, not 64"),
        ("s = 1200 мм = 12 см", 1, "1200 мм is not 12 см"),
    ],
)
def test_arithmetic_that_fails(text, line, message):
    [(found, remark)] = remarks(text)
    assert found == line
    assert message in remark
    assert remarks(text, "pdf") == []


@pytest.mark.parametrize(
    "text",
    [
        *("h = 580/12 = 50 см", "n = 2450/200 = 13", "x = 10/3 = 3,34", "N = 2,06·1000 ≈ 2000"),
        *("A = 0,26/0,033 = 7,8", "M = 18·6²/8 = 8100 кН·см", "μ = 22,8/2000 = 1,14 %"),
        *("τ = 0,5·2,57 = 77 хв", "q = 540 кгс/м² · 6 м = 31,8 кН/м", "N = 2076 кН = 207,6 тс"),
        *("N = 12·cos30 = 10,39", "N = 12·cos(0,5236) = 10,39", "α = arctg(0,5) = 0,464 рад"),
        *("A = (2819/0,914 − 11,5·40·50)/36,5 = 21,49", "h = 1,8√⟨235/(8,5·20)⟩ = 66,9 см"),
        *("A = 25250/0,847·65·28 = 16,38", "ξ = 1 − √1 − 2·0,26 = 0,307", "d = (1/8)^{0,3} = 0,5"),
        *("M = (10 кН/м · 6 м²)/8 = 45 кН·м", "M = -18·6²/12 = 54", "A = 4×22 = 15,2 см²"),
        *("h = (1/8 - 1/15)·600 = 50 см", "b = (0,3÷0,5)·60 = 25 см", "Переріз 1-1 = 45 см"),
        *("V = 19,515 + 148.4 × 281 = 61,215 N", "a = 2 + 3 = 5·2 = 10", "a = 2, 5·4 + 1 = 11"),
        *("Сума 100 +\n14,9 + 52,8 = 167,7", "a = \ufffc + 2·3 = 11", "a = 1/0 = 5"),
    ],
)
def test_no_remark_on_what_can_fairly_be_meant(text):
    assert remarks(text) == []
