"""Lists as a dean's office makes them, and what is said of the parts that are not used."""

import re
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from stepmark.course.class_list.roster import read_roster
from tests.grader.files.drawn import drawn

PEOPLE = {
    "a": "Вербенко Олена Ігорівна",
    "b": "Гайдученко Тарас Петрович",
    "c": "Дубиняк Марія Іванівна",
    "d": "Калиненко Ігор Васильович",
    "e": "Лозинець Софія Андріївна",
    "f": "Мірошко Денис Юрійович",
    "r": "Белозёрцев Антон Николаевич",
    "s": "Воронкина Елена Сергеевна",
    "t": "Гладышко Павел Петрович",
    "u": "Дорофейчик Илья Львович",
    "x": "Ada Lind",
    "y": "Bo Marsh",
    "z": "Chidi Okafor",
}
TEXT = Path(__file__).with_name("office_lists.txt").read_text("utf-8").format(**PEOPLE)
LISTS = {
    name: (drawing, students)
    for name, drawing, students in re.findall(r"=== (\S+)\n(.*?)--> (.*?)\n", TEXT, re.DOTALL)
}


def read(name, drawing=None):
    return read_roster(drawn(name, drawing.format(**PEOPLE) if drawing else LISTS[name][0]))


@pytest.mark.parametrize("name", LISTS)
def test_the_students(name):
    wanted = [one.strip() for one in LISTS[name][1].split(";")]
    found = [f"{s.name},{s.group},{s.id},{s.variant}" for s in read(name).entries]
    assert len(found) == len(wanted), found
    for student, pattern in zip(found, wanted, strict=True):
        assert fnmatchcase(student, pattern + "," * (3 - len(re.findall(",(?! )", pattern))))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("remarks-inside.csv", f"{PEOPLE['c']}.*marked “відрахована”"),
        ("sheet-of-expelled.xlsx", f"{PEOPLE['t']}.*under “Отчисленные”"),
        ("ids-science.csv", f"“1,2E\\+11”.*{PEOPLE['s']}"),
        ("dash-numbers.txt", "numbers after the names were not used"),
        ("latecomer.xlsx", f"{PEOPLE['d']}” is written unlike the others"),
    ],
)
def test_doubts_are_warnings(name, words):
    assert re.search(words, " ".join(map(str, read(name).warnings)))


@pytest.mark.parametrize(
    ("drawing", "words"),
    [
        ("ПІБ\n{a}|3\n{b}|7", "numbers in column B were not used"),
        ("ПІБ|Варіант РГР\n{a} (вар. 4)|3", "variant 3 in its column and 4 in a remark"),
        ("ПІБ|Варіант|Варіант КП\n{a}|3|4", "column C names variants too"),
        ("ПІБ|Варіант\n{a}|3\n{b}", f"no variant for {PEOPLE['b']}"),
        ("№|Група|Стан\n1|ПЦБ-31|Зараховано", "“Зараховано” and the rest do not look like"),
        ("ПІБ|Інші\n{a}|{b}", "names in column B were not used"),
        ("{a}|{b}\n{c}|{d}", "several columns hold names"),
        ("ПІБ\n{a} (переведена до ПЦБ-32)", "was kept"),
        ("## 1\nПІБ\n{a}\n{b}\n## 2\nПІБ\n{a}\n{b}\n{c}", f"left out too: {PEOPLE['c']}"),
    ],
)
def test_what_may_matter_is_not_passed_over_in_silence(drawing, words):
    assert words in " ".join(map(str, read("list.xlsx", drawing).warnings))


def test_unused_rows_and_columns_are_named():
    passed = {(one.row, one.column): one for one in read("vidomist.xlsx").passed_over}
    assert passed[5, ""].text == "Викладач Ярошко Олег Петрович"
    assert "numbers the columns" in str(passed[8, ""].reason)
    assert "signature" in str(passed[15, ""].reason)
    unused = read("faculty-first.xlsx").passed_over
    assert [(one.column, one.text) for one in unused] == [("A", "№"), ("B", "Факультет")]
