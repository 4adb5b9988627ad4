"""Telling a note from a list of answers, its task, and its author. All people are invented."""

import pytest

from grader.notes import TitlePage, is_note, task_of, title_page
from solver.tasks import load_task
from stepmark.catalogue.labels import labels_of
from tests.grader.notes.typed import typed

COLUMN = """
Кафедра залізобетонних конструкцій
Центрально стиснута колона
Повна сила N = 0,95·1,15·(930 + 550 + 1100) = 2819 кН, її тривала частина
N_{l} = 0,95·1,15·(930 + 1100) = 2218 кН.
Орієнтовна площа A_{req} = 2819/(1,15 + 0,015·36,5) = 1661 см^{2}; беремо b = 40 см, h = 50 см.
Розрахункова довжина l_{0} = 0,7·(390 + 75) = 325,5 см, гнучкість λ = 325,5/40 = 8,14.
k_{l} = 2218/2819 = 0,787; φ_{b} = 0,909; φ_{r} = 0,914; φ = 0,914.
A_{s,req} = (2819/0,914 − 1,15·40·50)/36,5 = 21,49 см^{2}. Приймаємо 6Ø22, A_{s} = 22,81 см^{2}.
N_{Rd} = 0,914·(1,15·40·50 + 36,5·22,81) = 2863 кН.
"""
GEARBOX = """
Кафедра деталей машин
Расчёт цилиндрического редуктора
Требуемая мощность двигателя P = 4,2/0,87 = 4,83 кВт.
Передаточное число привода u = 1440/96 = 15.
Крутящий момент на валу M = 4830/150,8 = 32 Н·м.
Межосевое расстояние a = 43·5·0,56 = 120,4 мм, ширина колеса b = 0,4·125 = 50 мм.
Окружная сила в зацеплении F = 2·32/0,05 = 1280 Н.
"""


def told(text, *ids):
    tasks = [load_task(id) for id in ids]
    task = task_of(typed(text), tasks, {one.id: labels_of(one) for one in tasks})
    return task and task.id


def test_a_note_is_told_among_the_courses_tasks():
    assert told(COLUMN, "t-beam", "low-rise-column", "rc-column") == "rc-column"


def test_the_note_of_a_like_task_that_the_course_does_not_set_is_refused():
    assert told(COLUMN, "low-rise-column", "rc-column-takedown") is None


def test_a_note_on_another_subject_is_refused():
    assert told(GEARBOX, "rectangular-beam", "timber-rafters", "frame-building") is None


@pytest.mark.parametrize("text", [COLUMN, GEARBOX])
def test_working_set_in_words_is_a_note(text):
    assert is_note(typed(text))


@pytest.mark.parametrize(
    "text",
    [
        "Name: Olha Verba\nVariant: 1\nN = 2819 kN\nN_long = 2218\nb = 40\nbars = 6d22",
        "Name: Olha Verba\nN = 1.09*2580 = 2819\nN_long = 1.09*2030 = 2218\nl0 = 0.7*465 = 325.5",
        "stepmark:abc123\n| Step | Title | Answer | Unit\n| N | design axial force | 2819 | kN",
    ],
)
def test_a_list_or_a_form_is_no_note(text):
    assert not is_note(typed(text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Варіант 07\nПеревірив: доц. Стожар М. Т.\nВиконала: ст. гр. ПЦБ-31 Верба-Лань О. Р.",
            TitlePage(("Верба-Лань О. Р.",), "ПЦБ-31", "", "7"),
        ),
        (
            "Выполнил\tРуководитель\nД. К. Полуян\tЛ. Н. Осока\nЗачётная книжка № 19-0427"
            "\nВариант IV",
            TitlePage(("Д. К. Полуян",), "", "19-0427", "4"),
        ),
        (
            "| Керівник | Студент\n| Мальована Софія | Левко Дорош",
            TitlePage(("Левко Дорош",)),
        ),
        (
            "Northfield Institute\nImogen Tarrowby\nGroup CE-3B\nChecked by\nOlga Lysenkova",
            TitlePage(("Imogen Tarrowby",), "CE-3B"),
        ),
        ("Інститут імені Івана Пулюя\nРуководитель:\nОсока Л. Н.", TitlePage()),
    ],
)
def test_the_title_page_names_the_author_and_never_the_supervisor(text, expected):
    assert title_page(typed(text)) == expected
