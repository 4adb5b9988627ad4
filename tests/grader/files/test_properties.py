import csv
import io
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.files import read_work
from grader.reading import read_answer, read_number
from solver.domains import bar_set
from solver.units import unit
from stepmark.course.class_list.reading import Student
from stepmark.course.class_list.roster import read_roster
from tests.beam import task as BEAM
from tests.grader.files.builders import text_file
from tests.grader.targets import SCHEME, TASK, check_entry, check_file
from tests.reading.fuzz import ENTRY_PIECES

SAMPLES = [
    path.read_bytes()
    for folder in ("samples", "resaved")
    for path in sorted(Path(__file__).with_name(folder).iterdir())
]
MOMENTS = {"": 1000, "кН·м": 1000, "kNm": 1000, "Н*м": 1, "кН·см": 10, "тс·м": 9806.65}
SURNAMES = ["Шевчук", "Коваленко", "Лук'яненко", "Гнатюк-Їжакевич", "Иванов", "Цой", "O'Neil"]
FIRST_NAMES = ["Іван", "Олена", "Пётр", "Юлія", "Ann"]


def one_of(*options):
    return st.sampled_from(options)


@given(
    st.integers(-(10**9), 10**9),
    st.integers(0, 6),
    one_of(".", ","),
    one_of("", " ", "\u00a0", "\u202f"),
    one_of("-", "−", "–"),
    one_of(("", 0), ("e3", 3), ("·10⁻²", -2), (" * 10^4", 4)),
    one_of("", "M = ", "18·6²/8 = "),
    one_of(*MOMENTS),
)
@settings(max_examples=300)
def test_a_number_reads_back_however_it_is_written(
    digits, places, point, space, minus, power, working, spelling
):
    number = Decimal(digits).scaleb(-places)
    text = f"{number:,f}".replace(",", space).replace(".", point).replace("-", minus)
    answer = read_number(f"{working}{text}{power[0]} {spelling}", unit("kN*m"), True)
    scale = 10 ** power[1] * MOMENTS[spelling]
    assert answer.value == pytest.approx(float(number) * scale, rel=1e-12, abs=0)
    assert answer.resolution == pytest.approx(10**-places * scale, rel=1e-12, abs=0)


@given(st.floats(-1e30, 1e30), st.booleans())
def test_a_cell_reads_as_its_number(number, decimal_comma):
    answer = read_number(number, unit(""), decimal_comma)
    assert answer.value == pytest.approx(number, rel=1e-14, abs=1e-300)


@given(
    st.integers(1, 99),
    one_of(*"Øø⌀dDфФxх×"),
    st.integers(3, 40),
    one_of("", " "),
    one_of("", " мм", " A400C", "А500С", " А-ІІІ"),
)
def test_bars_read_back(count, sign, diameter, gap, tail):
    text = f"{count}{gap}{sign}{gap}{diameter}{tail}"
    assert read_answer(text, TASK.steps["bars"], SCHEME).value == bar_set(count, diameter)


@given(
    st.lists(st.tuples(one_of(*SURNAMES), one_of(*FIRST_NAMES)), min_size=1, max_size=6),
    one_of(*",;\t"),
    one_of("utf-8", "utf-8-sig", "utf-16", "cp1251", "koi8_u"),
    one_of([], [["Список групи"]], [["Results, week 3"], []]),
    one_of(csv.QUOTE_MINIMAL, csv.QUOTE_ALL),
    st.permutations(range(4)),
)
def test_a_table_reads_the_same_however_it_is_saved(people, mark, encoding, title, quoting, order):
    rows = [[" ".join(name), f"00{n}", f"{n},5", f"{n} кН·м"] for n, name in enumerate(people)]
    saved = io.StringIO()
    table = [[row[column] for column in order] for row in (["ПІБ", "id", "W", "M"], *rows)]
    csv.writer(saved, delimiter=mark, quoting=quoting).writerows(title + table)
    file = text_file(saved.getvalue().replace("·", "*"), encoding)
    assert read_roster(file).students == [Student(name, id) for name, id, *_answers in rows]
    found = [(e.name, e.student_id, e.answers["W"]) for e in read_work(file, [BEAM])]
    assert found == [tuple(row[:3]) for row in rows]


@given(st.text() | st.lists(one_of(*ENTRY_PIECES), max_size=12).map("".join))
@settings(max_examples=300)
def test_any_entry_is_read_or_refused(text):
    check_entry(text)


@given(st.integers(0, len(SAMPLES) - 1), st.floats(0, 1), st.integers(0, 20), st.binary(max_size=8))
def test_any_damaged_file_is_read_or_refused(sample, place, lost, noise):
    data = SAMPLES[sample]
    at = int(place * len(data))
    check_file(data[:at] + noise + data[at + lost :])
