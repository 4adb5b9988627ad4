"""Seeded properties of the arithmetic parser and of the chains built on it."""

import math
import random
from contextlib import suppress

import pytest

from grader.files import File, read_work
from grader.files.documents.model import Cell, Line, TextDocument
from grader.notes.working import arithmetic_remarks, chains_of, operands_of
from grader.reading import UnreadableError, read_answer
from grader.reading.arithmetic.evaluation import worked_out
from grader.reading.arithmetic.parser import parse
from solver.errors import InputError
from solver.scheme import Scheme
from stepmark.catalogue import find_task

PIECES = [
    *"==≈<>≤+-−·*×/^√|()[]{}⟨⟩_,.;:'%°#÷→²⁻ \t\ufffcπØ",
    *("0", "1", "40", "0,5", "2.25", "1 250", "10^{3}", "1e308", "1e-320", "9" * 40, "^{", "_{"),
    *("b", "h_{0}", "Rb", "M", "ξ", "х", "кН", "см^{2}", "Н", "год", "sin", "min", "ln", "⟩/⟨"),
    *(" = ", " = ", " приймаємо ", " або ", " де ", "(1)", "√[3]⟨", "\u0304", "₀", "½", "ﬁ"),
]


def noise(rng):
    return "".join(rng.choices(PIECES, k=rng.randint(1, 18)))


def written(rng, depth):
    """An expression in a note's notation, and its value worked out beside it."""
    if not depth:
        number = rng.randint(11, 9999) / 10
        return f"{number}".replace(".", rng.choice(".,")), number
    (left, a), (right, b) = written(rng, depth - 1), written(rng, rng.randrange(depth))
    return rng.choice(
        [
            (f"({left} + {right})", a + b),
            (f"({left}){rng.choice(['·', '*', ' × ', ''])}({right})", a * b),
            (f"⟨{left}⟩/⟨{right}⟩", a / b),
            (f"√⟨{left}⟩", math.sqrt(a)),
            (f"[{left}]{rng.choice(['²', '^2', '^{2}'])}", a * a),
            (f"|{right} − 3·({right})|", 2 * b),
        ]
    )


def check_lines(lines):
    document = TextDocument(lines)
    chains = chains_of(document)
    for chain in chains:
        assert set(chain.lines) <= {line.number for line in lines}
        assert all(value.number is None or math.isfinite(value.number) for value in chain.values)
        operands_of(chain)
    return arithmetic_remarks(chains, document)


def test_a_true_equality_is_worked_out_and_never_remarked_on():
    rng = random.Random(1)
    for _ in range(300):
        text, value = written(rng, 3)
        assert worked_out(parse(text)).value == pytest.approx(value), text
        assert check_lines([Line(1, f"x = {text} = {value:.4g} кН")]) == [], text


def test_a_product_that_is_a_fifth_out_is_always_remarked_on():
    rng = random.Random(2)
    for _ in range(100):
        a, b = rng.randint(101, 999), rng.randint(101, 999)
        assert len(check_lines([Line(1, f"N = {a}·{b} = {a * b * 1.2:.1f} кН")])) == 1


def check_noise(seed):
    rng = random.Random(seed)
    texts = [noise(rng) for _ in range(6)]
    check_lines([Line(at, text) for at, text in enumerate(texts)])
    check_lines([Line(at, text, cell=Cell(0, *divmod(at, 3))) for at, text in enumerate(texts)])
    column = find_task("rc-column")
    lines = (f"{rng.choice(['N', 'b', 'bars', 'b, мм', 'Отже h'])} = {text}" for text in texts)
    with suppress(InputError):
        for entry in read_work(File("answers.txt", "\n".join(lines).encode()), [column]):
            for id in entry.answers.keys() & column.steps.keys():
                with suppress(UnreadableError):
                    read_answer(entry.answers[id], column.steps[id], Scheme(column))


@pytest.mark.parametrize("start", range(0, 200, 50))
def test_noise_is_never_a_crash(start):
    for seed in range(start, start + 50):
        check_noise(seed)


@pytest.mark.parametrize(
    "text",
    ["(" * 500 + "1" + ")" * 500, "9^9^9", "9^{999}", "1+" * 999 + "1", "√" * 99 + "2", "1/0"],
)
def test_what_is_too_long_deep_or_large_has_no_value(text):
    tree = parse(text)
    assert tree is None or worked_out(tree) is None
