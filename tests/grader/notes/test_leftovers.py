"""A step that is stated is never read as nothing, and one that is left out stays missing.

The notes are model-written; their numbers are worked by hand.
"""

import pytest

from tests.grader.notes.test_steps import BEAM, SECTION, sure
from tests.grader.notes.typed import read, texts

BARS = "Принимаем 3Ø22, A_{s} = 11,4 см^{2}."
STEEL = f"A_{{s}} = 18600/(36,5·0,862·55) = 10,75 см^{{2}}\n{BARS}"


@pytest.mark.parametrize("symbol", ["α_{0}", "ψ", "k_{z}"])
@pytest.mark.parametrize("value", ["0,862", "0,682"])
def test_a_step_under_a_strange_symbol_is_read_in_doubt_whether_right_or_not(symbol, value):
    note = SECTION.replace("ζ = 0,862", f"\n{symbol} = {value}")
    step = read("rectangular-beam", f"{note}A_{{s}}^{{тр}} = 10,75 см^{{2}}", BEAM).steps["eta"]
    assert (step.adopted.text, step.adopted.line) == (value, 6)
    assert step.doubt


@pytest.mark.parametrize(
    ("id", "left_out"),
    [
        ("eta", "; ζ = 0,862"),
        ("xi", "; ξ = 0,276"),
        ("M", "M_{max} = 41,33·6^{2}/8 = 186 кН·м"),
        ("h0", "h_{0} = h − a = 60 − 5 = 55 см, "),
    ],
)
def test_a_step_that_is_left_out_stays_missing(id, left_out):
    assert id in read("rectangular-beam", SECTION + STEEL, BEAM).steps
    assert id not in read("rectangular-beam", SECTION.replace(left_out, "") + STEEL, BEAM).steps


def test_a_result_in_a_unit_that_is_not_known_is_in_doubt():
    note = SECTION.replace("41,33 кН/м", "41,33 кН/м2гр")
    step = read("rectangular-beam", note, BEAM).steps["q"]
    assert step.adopted.text == "41,33 кН/м2гр"
    assert step.doubt


@pytest.mark.parametrize("source", ["По приложению Б", "З додатка 4", "From Table C"])
def test_the_name_of_a_table_is_no_part_of_the_symbol_after_it(source):
    note = SECTION.replace("; ξ", f"\n{source} ξ")
    assert sure("rectangular-beam", note, BEAM)["xi"] == "0,276"


def test_a_choice_in_a_table_is_not_bound_by_the_limit_beside_it():
    note = """
    | Item | Working | Result
    | Main bars | A_{s,req} = 1150 mm^{2} | 4Ø20
    | Links | Spacing at most 20d = 400 mm | Ø6 links at 450 c/c
    """
    found = texts(read("low-rise-column", note))
    assert (found["tie_d"], found["tie_s"]) == ("6 mm", "450 mm")


def test_a_row_of_givens_holds_no_step():
    given = {"N_ser": 1200, "M_ser": 180, "Q_ser": 30, "depth": 1.8, "R": 250}
    given |= {"h_c": 0.5, "b_c": 0.4, "concrete": "C16/20", "module": 0.3}
    note = """
    | N, кН | M, кН·м | Q, кН | d, м | R, кПа
    | 1200 | 180 | 30 | 1,8 | 250
    M_{inf} = 180 + 30·1,8 = 234 кН·м
    A = 1200/(250 − 20·1,8) = 5,61 м^{2}
    """
    found = texts(read("eccentric-footing", note, given))
    assert found == {"M_inf": "234 кН·м", "A_req": "5,61 м^2"}


def test_a_part_of_a_project_that_is_not_begun_takes_no_value():
    note = """
    # 3 Поздовжні ребра
    Висота плити h = 35 см. Розрахунковий проліт l_{0} = 600 − 25 = 575 см
    Вага ребер g_{р}^{n} = (0,35 − 0,05)·0,14·25 = 1,05 кН/м
    | Навантаження, кН/м | Нормативне | γ_{f} | Розрахункове
    | Постійне | g^{n} = 4,64 | 1,1 | g = 5,1
    | Тимчасове | 10,75 | 1,2 | v = 12,9
    | Повне | q^{n} = 15,39 | | q = 18
    M = 18·5,75^{2}/8 = 74,4 кН·м; Q = 18·5,75/2 = 51,75 кН
    У каркасах 2Ø10 А240, A_{s} = 1,57 см^{2}.
    Стержнів 2Ø12 (A_{sp} = 2,26 см^{2}) не вистачає. Приймаємо 2Ø14, A_{sp} = 3,08 см^{2}.
    """
    found = texts(read("precast-floor", note))
    assert {id.split("_")[0] for id in found} == {"rb"}
    assert found["rb_dia"] == "14 mm"
