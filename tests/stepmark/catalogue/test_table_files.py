from importlib import resources

import pytest

from grader.files import File
from solver import Column, Table, Task
from solver.domains import Sizes
from solver.errors import InputError
from solver.tasks import load_task, task_ids
from stepmark.catalogue.table_files import read_table, read_variants
from tests.beam import I_BEAMS
from tests.beam import task as BEAM
from tests.grader.files.builders import text_file, workbook
from tests.grader.files.drawn import drawn
from variants.manual import manual_table

FOLDER = resources.files("variants") / "tables"
TABLES = [id for id in task_ids() if (FOLDER / f"{id}.csv").is_file()]
VARIANTS = {1: {"q": 18.5, "L": 6}, 2: {"q": 20, "L": 4.5}}


@pytest.mark.parametrize(
    "file",
    [
        text_file("variant,q,L\n1,18.5,6\n2,20,4.5"),
        text_file("|variant|q|L|\n|---|---|---|\n|1|18.5|6|\n|2|20|4.5|"),
        text_file("Вихідні дані\n\nВаріант;L, м;q, кН/м\n01;6;18,5\n\n02;4,5;20\n", "cp1251"),
        text_file("q\tПроліт (см)\tПримітка\n18,5 кН/м\t600\tx\n20\t450"),
        text_file("№;load;l\n;kN/m;mm\n1;18,5;6 000\n2;20;4 500"),
        text_file("Вариант;1;2\nНагрузка q, кН/м;18,5;20\nL;6;4,5"),
        workbook(("notes", [["q"]]), ("data", [["variant", "q", "L"], [1, 18.5, 6], [2, 20, 4.5]])),
    ],
)
def test_layouts(file):
    assert read_variants(file, BEAM, True, {"проліт": "L"}) == VARIANTS


@pytest.mark.parametrize("id", TABLES)
def test_the_manuals_tables_read_as_a_teachers_own(id):
    data = (FOLDER / f"{id}.csv").read_bytes()
    task = load_task(id)
    assert read_variants(File("table.csv", data), task, False) == manual_table(task)


def test_names_take_the_tasks_spelling():
    text = "concrete;section;H;G;Q_short;Q_long\nС25/30;квадратна;4,8;877;100;900"
    given = read_variants(text_file(text), load_task("rc-column"), True)[1]
    assert (given["concrete"], given["section"]) == ("C25/30", "square")


def test_a_given_with_a_default():
    task = Task("pad", "Pad")
    task.given("N", "kN", between=(1, 2))
    task.given("b_given", "m", default=0, prescribes="b")
    task.choose("b", Sizes([1, 2], "m"))
    found = read_variants(text_file("N;b\n5;2\n6;"), task, True)
    assert found == {1: {"N": 5, "b_given": 2}, 2: {"N": 6}}
    with pytest.raises(InputError, match="“widht” is no given"):
        read_variants(text_file("N;widht\n5;2"), task, True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("variant;q\n1;18", "no column for: L"),
        ("q;L", "no variants"),
        ("q;L;q\n1;2;3", "two columns for q"),
        ("variant;q;L\n1;18;6\n1;20;6", "row 3.*used twice"),
        ("variant;q;L\n7;18;01.май", "variant 7, L.*date"),
        ("variant;q;L\n7;18;", "variant 7.*needs a value for: L"),
        ("variant;q;L\n7;-18;6", "negative"),
        ("variant;q, кН;L, кг\n7;18;6", "kg|кг"),
        ("variant,q,L\n1,18,5,6", "decimal comma"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read_variants(text_file(text), BEAM, True)


def test_a_replacement_table():
    text = "Сортамент\n\nMass;profile;W_x;note\n115,6;60Б2;2 936;x\n\n9,46;10;39,7"
    big, small = read_table(text_file(text, "cp1251"), I_BEAMS)
    assert (big.name, small.name) == ("60B2", "10")
    assert (big.properties["W_x"], small.properties["mass"]) == pytest.approx((2936e-6, 9.46))
    with pytest.raises(InputError, match="row 6, column W_x"):
        read_table(text_file(text.replace("39,7", "many")), I_BEAMS)
    with pytest.raises(InputError, match="profile, W_x, mass"):
        read_table(text_file("profile;W\n10;39"), I_BEAMS)


@pytest.mark.parametrize("decimal_comma", [True, False])
@pytest.mark.parametrize(
    ("text", "load"),
    [
        ('q,L\n"1,100",3.3\n800,3.6', 1100),
        ('q,L\n"1,100 kN/m",3\n"1,200.5",4', 1100),
        ("q;L\n1,100;3,3\n2;3,6", 1.1),
        ("q;L\n1.100;3,3\n800;3,6", 1100),
        ("q;L\n1.125;3,3\n2;3,6", 1.125),
        ("q;L\n1 100;3\n2;4", 1100),
    ],
)
def test_the_other_numbers_show_the_notation(text, load, decimal_comma):
    assert read_variants(text_file(text), BEAM, decimal_comma)[1]["q"] == pytest.approx(load)


@pytest.mark.parametrize(
    "text",
    ['q,L\n"1,100",3', "q;L\n1,100;3\n800;4", "q;L\n1,100;3.3\n2;4", "q;L\n1,100;3.3\n800;3,6"],
)
def test_a_number_that_stays_ambiguous_is_refused(text):
    with pytest.raises(InputError, match="row 2, q: “1,100” may be 1100 or 1,1,"):
        read_variants(text_file(text), BEAM, True)


COLUMN = "concrete,section,{},g,q_short,q_long\nC16/20,square,{},800,200,900"


def test_a_small_letter_for_a_given_only_where_it_can_be_nothing_else():
    task = load_task("rc-column")
    assert read_variants(text_file(COLUMN.format("h", 3.3)), task, False)[1]["H"] == 3.3
    assert read_variants(text_file(COLUMN.format("h,H", "400,3.3")), task, False)[1]["H"] == 3.3
    with pytest.raises(InputError, match="“h” is named as a step"):
        read_variants(text_file(COLUMN.format("h", 400)), task, False)


@pytest.mark.parametrize(
    ("drawing", "spans"),
    [
        ("Варіант|Вихідні дані|<\n^|q|L\n7|18|6\n8|20|4", (6, 4)),
        ("Варіант|q|L\n7|18|6\n8|20|^", (6, 6)),
        ("Варіант|7|8\nq|18|20\nL|6|<", (6, 6)),
    ],
)
def test_merged_cells(drawing, spans):
    found = read_variants(drawn("table.xlsx", drawing), BEAM, True)
    assert found == {7: {"q": 18, "L": spans[0]}, 8: {"q": 20, "L": spans[1]}}


def test_a_row_that_numbers_the_columns_is_no_variant():
    table = drawn("table.csv", "№|q|L\n1|2|3\n1|18,5|6\n2|20|4,5")
    assert read_variants(table, BEAM, True) == VARIANTS


def test_a_reference_table_that_a_spreadsheet_resaved():
    columns = [Column("name", text=True), Column("6", at=6), Column("0.5", at=0.5)]
    table = Table("phi", "Phi", columns, rows=[["10", 1, 2]])
    (row,) = read_table(text_file('name,6.0,0.50\n10.0,"2,936",0.85'), table)
    assert (row.name, row.properties["6"], row.properties["0.5"]) == ("10", 2936, 0.85)


def test_a_whole_column_in_points_that_is_a_thousand_times_too_small():
    text = "concrete;section;H;G;Q_short;Q_long\nC16/20;square;3;1.100;200;900"
    with pytest.raises(InputError, match=r"G: “1\.100” may be 1100"):
        read_variants(text_file(text), load_task("rc-column"), True)
