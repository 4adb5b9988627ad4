"""Which step a value is. The notes are model-written; their numbers are worked by hand."""

import pytest

from grader.files.documents import UNREAD
from grader.notes.naming.symbols import likeness, symbol_of
from solver import Task
from solver.errors import DefinitionError
from solver.tasks import load_task
from tests.grader.notes.typed import read, texts

BEAM = {"l0": 6, "g_n": 12, "v_n": 20, "concrete": "B20", "steel": "A-III"}
SECTION = """
Принимаем сечение b×h = 250×600 мм.
q = 1,1·(3,75 + 12) + 1,2·20 = 41,33 кН/м
M_{max} = 41,33·6^{2}/8 = 186 кН·м
h_{0} = h − a = 60 − 5 = 55 см, a = 5 см
α_{m} = 18600/(1,035·25·55^{2}) = 0,238; ξ = 0,276; ζ = 0,862
"""
STEEL = SECTION + "A_{s} = M_{max}/(R_{s}·ζ·h_{0})"


def sure(task, text, given=None):
    return {id: s.adopted.text for id, s in read(task, text, given).steps.items() if not s.doubt}


def test_textbook_symbols_are_the_sheets_steps():
    assert sure("rectangular-beam", SECTION, BEAM) == {
        "h": "600 мм",
        "b": "250 мм",
        "q": "41,33 кН/м",
        "M": "186 кН·м",
        "h0": "55 см",
        "A0": "0,238",
        "xi": "0,276",
        "eta": "0,862",
    }


@pytest.mark.parametrize("symbol", ["А_{s}^{тр}", "Asтр", "A_{s,req}", "A_{s}^{потр}", "A_{s}"])
def test_required_steel_is_told_from_provided(symbol):
    note = f"""{SECTION}
    {symbol} = 18600/(36,5·0,862·55) = 10,75 см^{{2}}
    Принимаем 3Ø22 А-III с A_{{s}} = 11,4 см^{{2}}.
    """
    found = sure("rectangular-beam", note, BEAM)
    assert [found[id] for id in ("As_req", "bars", "As")] == ["10,75 см^2", "3Ø22", "11,4 см^2"]


def test_a_rejected_trial_gives_way_to_the_adopted_design():
    note = f"""
    Пробуем h = 40 см, b = 20 см. Тогда h_{{0}} = 35 см,
    α_{{m}} = 17800/(1,035·20·35^{{2}}) = 0,702 > α_{{R}} = 0,431. Сечение не проходит.
    {SECTION}
    """
    steps = read("rectangular-beam", note, BEAM).steps
    assert [steps[id].adopted.text for id in ("h", "h0", "A0")] == ["600 мм", "55 см", "0,238"]
    assert [other.text for other in steps["A0"].others] == ["0,702"]
    assert steps["A0"].doubt is None


def test_a_trial_after_the_adopted_design_does_not_replace_it():
    note = f"""{SECTION}
    A_{{s}} = 18600/(36,5·0,862·55) = 10,75 см^{{2}}
    Принимаем 3Ø22, A_{{s}} = 11,4 см^{{2}}. Вариант 3Ø20 (9,42 см^{{2}}) не проходит.
    """
    found = texts(read("rectangular-beam", note, BEAM))
    assert (found["bars"], found["As"]) == ("3Ø22", "11,4 см^2")


def test_a_slip_is_read_although_the_right_value_stands_in_the_note():
    note = SECTION.replace("= 186 кН·м", "= 168 кН·м\nУ соседа по варианту вышло 186 кН·м.")
    assert texts(read("rectangular-beam", note, BEAM))["M"] == "168 кН·м"


def test_two_values_with_nothing_to_choose_between_them_are_in_doubt():
    note = "q = 41,33 кН/м\nM = 41,33·6^{2}/8 = 186 кН·м\nM = 41,33·6^{2}/8 = 168 кН·м"
    step = read("rectangular-beam", note, BEAM).steps["M"]
    assert step.doubt
    assert {step.adopted.text, step.others[0].text} == {"186 кН·м", "168 кН·м"}


def test_one_letter_for_two_members_is_told_by_the_headings():
    note = """
    # Средние пролёты
    α_{m} = 324,3/(0,765·100·6,5^{2}) = 0,1; ξ = 0,106
    A_{s} = 324,3/(35,5·0,947·6,5) = 1,48 см^{2}/м. Сетка из Ø6, шаг 175 (1,62 см^{2}/м).
    # Крайний пролёт
    α_{m} = 550,1/(0,765·100·6,5^{2}) = 0,17; ξ = 0,188
    A_{s} = 550,1/(35,5·0,906·6,5) = 2,63 см^{2}/м. Сетка из Ø6, шаг 100 (2,83 см^{2}/м).
    Распределительная арматура Ø4 с шагом 250 мм.
    """
    found = texts(read("ribbed-slab", note))
    assert [found[id] for id in ("xi_1", "d_1", "s_1", "As_1")] == [
        "0,188",
        "6 mm",
        "100 mm",
        "2.83 cm2",
    ]
    assert [found[id] for id in ("xi_2", "s_2", "As_req_2")] == ["0,106", "175 mm", "1.48 cm2"]


def test_a_given_is_not_taken_for_a_step_with_its_letter():
    given = {"concrete": "C16/20", "section": "square", "H": 3.6, "G": 900}
    given |= {"Q_short": 400, "Q_long": 1000}
    note = "Дано: h = 3,6 м; G = 900 кН.\nN = 0,95·1,15·(900 + 400 + 1000) = 2513 кН"
    assert texts(read("rc-column", note, given)) == {"N": "2513 кН"}


def test_stirrups_are_read_from_words_and_their_limits_are_not():
    note = f"""{SECTION}
    Шаг хомутов должен быть не более 200 мм. Ставим хомуты диаметром 8 мм через 150 мм.
    """
    found = texts(read("rectangular-beam", note, BEAM))
    assert (found["sw_d"], found["sw_s"]) == ("8 мм", "150 мм")


def test_a_load_table_gives_its_totals_in_the_captions_unit():
    note = """
    Таблица 1 – Нагрузки на перекрытие, кН/м^{2}
    | Нагрузка | Нормативная | γ_{f} | Расчётная
    | Панели | 2,5 | 1,1 | 2,75
    | Пол | 0,57 | 1,3 | 0,741
    | Временная | 5 | 1,2 | 6
    | Всего | 8,07 | | 9,491
    """
    found = texts(read("frame-building", note, {"L": 7.8, "v": 5}))
    assert (found["P0n"], found["P0"]) == ("8,07 кН/м^2", "9,491 кН/м^2")


def test_a_tables_numbered_rows_are_the_tasks_numbered_points():
    note = """
    # Обрыв стержней ригеля
    | Точка | z, м | w, см
    | 2 | 2,611 | 71,1
    | 3 | 0,545 | 72,1
    """
    found = texts(read("frame-building", note))
    assert found == {"t2_z": "2,611 м", "t2_w": "71,1 см", "t3_z": "0,545 м", "t3_w": "72,1 см"}


def test_members_side_by_side_are_read_down_their_columns():
    note = """
    | Показник | Головна балка | Колона
    | Критична температура, °С | 292 | 632
    | Зведена товщина, мм | 7,4 | 3,87
    """
    found = texts(read("fire-steel-frame", note))
    assert found == {
        "t_main": "292 °С",
        "delta_main": "7,4 мм",
        "t_col": "632 °С",
        "delta_col": "3,87 мм",
    }


@pytest.mark.parametrize(
    ("ending", "verdict"),
    [
        (" > M = 215,7 кН·м.", "yes"),
        (" < M = 315,7 кН·м.", "no"),
        (".\nНейтральная ось проходит в полке.", "yes"),
        (".\nНейтральна вісь не проходить у полиці.", "no"),
        (".\nThe neutral axis is in the web.", "no"),
    ],
)
def test_a_verdict_is_read_from_an_inequality_or_from_words(ending, verdict):
    note = f"h_{{0}} = 50 см\nM_{{f}} = 1,035·55·10·(50 − 5) = 256,2 кН·м{ending}"
    assert texts(read("t-beam", note))["in_flange"] == verdict


def test_a_result_with_no_unit_takes_the_unit_of_its_working_and_is_in_doubt():
    note = "Принимаем h = 60 см, b = 25 см.\nРабочая высота h_{0} = 600 − 50 = 550"
    step = read("rectangular-beam", note, BEAM).steps["h0"]
    assert step.adopted.text == "55.0 cm"
    assert "no unit" in str(step.doubt)


def test_a_fraction_is_entered_in_per_cent_where_the_form_asks_for_that():
    note = f"{SECTION}\nПринимаем 3Ø22, A_{{s}} = 11,4 см^{{2}}; μ = 11,4/(25·55) = 0,0083"
    assert texts(read("rectangular-beam", note, BEAM))["mu"] == "0.83 %"


def test_a_step_that_may_be_in_a_picture_is_in_doubt_with_no_text():
    note = SECTION.replace("M_{max} = 41,33·6^{2}/8 = 186 кН·м", f"Изгибающий момент:\n{UNREAD}")
    step = read("rectangular-beam", note, BEAM).steps["M"]
    assert (step.adopted.text, step.adopted.line, bool(step.doubt)) == ("", 4, True)


def test_a_figure_with_a_caption_hides_no_step():
    note = SECTION.replace("h_{0} = h", f"{UNREAD}\nРис. 1. Расчётная схема\nh_{{0}} = h")
    assert "Q" not in read("rectangular-beam", note, BEAM).steps


def remarks(note):
    return [(r.step, str(r.message)) for r in read("rectangular-beam", note, BEAM).remarks]


def test_an_operand_that_is_not_the_value_found_above_is_remarked():
    note = f"{STEEL} = 18600/(36,5·0,862·60) = 9,85 см^{{2}}"
    assert remarks(note) == [("As_req", "60 is put in for h0, but above you found 55 см.")]


def test_factors_in_another_order_or_unit_earn_no_remark():
    note = f"{STEEL} = 186·10^{{6}}/(550·365·0,86) = 1077 мм^{{2}}"
    assert remarks(note) == []


def test_failed_arithmetic_is_tied_to_its_own_step_on_a_line_of_several():
    note = "q = 41,33 кН/м\nM = 41,33·6^{2}/8 = 186 кН·м; Q = 41,33·6/2 = 142 кН"
    assert [step for step, _message in remarks(note)] == ["Q"]


def test_a_teachers_task_gives_its_other_symbols_and_words():
    task = Task("rope", "Rope")
    force = task.given("F", "kN", "pull", between=(10, 20))
    first = task.step("T", force * 2, "kN", "tension")
    task.step("U", force * 3, "kN", "anchor load")
    task.known_as(first, "S_к")
    task.known_as("U", words=["якорь"])
    found = texts(read(task, "На якорь действует 45 кН.\nS_{к} = 30 кН"))
    assert found == {"T": "30 кН", "U": "45 кН"}
    with pytest.raises(DefinitionError, match="V"):
        task.known_as("V", "Q")


def test_a_table_typed_with_tabs_is_read_and_quoted_by_its_own_lines():
    note = "Слой\tПодсчёт\tНормативная, кПа\nПлитка\t22·0,015\t0,33\nСтяжка\t19·0,05\t0,95"
    adopted = read("steel-beam-grid", note).steps["g_screed"].adopted
    assert (adopted.text, adopted.line) == ("0,95 кПа", 3)


@pytest.mark.parametrize(
    "written",
    [
        "Принимаем 3Ø22 (11,4 см^{2}).",
        "Принимаем 3 стержня диаметром 22 мм, A_{s} = 11,4 см^{2}.",
        "Принимаем 3Ø22 = 11,4 см^{2}.",
        "Принимаем A_{s}(3Ø22) = 11,4 см^{2}.",
        "Принимаем Ø22 – 3 шт., A_{s} = 11,4 см^{2}.",
    ],
)
def test_bars_are_read_with_their_area(written):
    note = f"{STEEL} = 18600/(36,5·0,862·55) = 10,75 см^{{2}}\n{written}"
    found = texts(read("rectangular-beam", note, BEAM))
    assert (found["bars"], found["As"]) == ("3Ø22", "11,4 см^2")


def test_the_side_that_is_given_leaves_the_other_to_the_choice():
    task = load_task("lintel")
    note = "Сечение перемычки 380×190.\nh_{0} = 19 − 3,5 = 15,5 см"
    assert texts(read(task, note, task.example | {"b": 38}))["h"] == "190 mm"


def test_the_dead_load_is_not_taken_for_the_whole():
    note = """
    g = 1,1·25·0,08 + 1,3·0,9 = 3,37 кН/м^{2}; v = 1,2·8 = 9,6 кН/м^{2}; g + v = 12,97 кН/м^{2}.
    В крайнем пролёте M = 12,97·2,16^{2}/11 = 5,501 кН·м.
    """
    step = read("ribbed-slab", note).steps["p"]
    assert step.doubt or step.adopted.text == "12,97 кН/м^2"


def test_a_symbols_likeness_does_not_depend_on_what_was_read_before():
    # The two pairs have equal indices, so they share what is remembered of them.
    assert likeness(symbol_of("y"), symbol_of("y_j")) == likeness(symbol_of("z"), symbol_of("z_j"))
