import pytest

from grader.files import File
from solver.errors import InputError
from stepmark.course.class_list.reading import Student
from stepmark.course.class_list.roster import read_roster
from tests.grader.files.builders import SAMPLES as DATA
from tests.grader.files.builders import text_file, workbook

NAMES = ["Шевчук Іван", "Лук'яненко Мар'яна", "Коваленко Олена"]
IDS = ["00417", "00418", "00420"]


def sample(name):
    return read_roster(File(name, (DATA / name).read_bytes()))


def listed(head, line):
    rows = (
        line.format(n=n, name=name, id=id, last=name.split()[0], first=name.split()[1])
        for n, (name, id) in enumerate(zip(NAMES, IDS, strict=True), 1)
    )
    return head + "\r\n".join(rows)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "koi8_u"])
@pytest.mark.parametrize(
    ("head", "line"),
    [
        ("id;name\n", "{id};{name}"),
        ("Student ID,Full name\n", '="{id}", {name} '),
        (
            "Список студентів\nГрупа БЦ-31\n\nN з/п;П.І.Б. студента;Залікова книжка\n",
            "{n};{name};{id}\n",
        ),
        ("Фамилия\tИмя\tОтчество\tНомер зачётной книжки\n", "{last}\t{first}\t\t{id}"),
        ("Surname;Name;ID\n", "{last};{first};{id}"),
        ("", "{id};{name}"),
        ("Список групи\n", "{n};{last};{first};{id}"),
        ("Особа;Картка\n", "{name};{id}"),
    ],
)
def test_tables(head, line, encoding):
    roster = read_roster(text_file(listed(head, line), encoding))
    assert roster.students == list(map(Student, NAMES, IDS))


@pytest.mark.parametrize(
    ("head", "line"),
    [
        ("", "{name}"),
        ("", "{n}. {name}"),
        ("Будівельний факультет, 3 курс\n\n", "{n}) {name}"),
        ("Група БЦ-31\n", "{name}"),
        ("ПІБ\n", "{n} {name}"),
        ("", "{n}.\t{name}"),
        ("", "{last},{first}"),
    ],
)
def test_bare_lists(head, line):
    assert read_roster(text_file(listed(head, line))).students == list(map(Student, NAMES))


@pytest.mark.parametrize("head", ["", "name\n"])
def test_names_stay_as_typed(head):
    names = [
        "D'Test_One & Co #2",
        "Тестова Ёлка",
        "Thử Nghiệm",
        "Test Student",
        "Student 2",
        "=1+1",
    ]
    roster = read_roster(text_file(head + "\n".join(names)))
    assert [student.name for student in roster.students] == names


def test_a_workbook_with_padded_ids_variants_and_a_sheet_for_each_group():
    header = ["ПІБ", "ID", "Варіант"]
    sheets = [("БЦ-31", [header, [NAMES[0], 5.0, 12]]), ("БЦ-32", [header, [NAMES[1], 417, "03"]])]
    roster = read_roster(workbook(*sheets, formats={"B2": "00000"}))
    assert roster.students == [
        Student(NAMES[0], "5", group="БЦ-31", variant="12"),
        Student(NAMES[1], "00417", group="БЦ-32", variant="3"),
    ]
    assert roster.columns == {"name": "ПІБ", "id": "ID", "variant": "Варіант"}


def test_a_second_sheet_of_the_same_students_is_left_out():
    rows = [["Name"], *([name] for name in NAMES)]
    roster = read_roster(workbook(("list", rows), ("attendance", rows)))
    assert roster.students == list(map(Student, NAMES))
    assert "attendance" in str(roster.warnings[0])


def test_groups_as_headings_and_a_footer():
    roster = read_roster(text_file("Група А-1\nШевчук Іван\nГрупа А-2\nШевчук Іван\nВсього: 2"))
    assert roster.students == [Student(NAMES[0], group="А-1"), Student(NAMES[0], group="А-2")]
    assert ["Всього" in str(warning) for warning in roster.warnings] == [True]


def test_namesakes_are_never_merged():
    roster = read_roster(text_file("Шевчук Іван\nШевчук Іван"))
    assert len(roster.students) == 2
    assert "nothing tells these students apart" in str(roster.warnings[0])
    assert read_roster(text_file("name;id\nAnn Lee;1\nAnn Lee;2")).warnings == []


def test_a_repeated_row_is_dropped_but_a_shared_id_is_refused():
    roster = read_roster(text_file("name;id\nAnn;1\nAnn;1"))
    assert (len(roster.students), len(roster.warnings)) == (1, 1)
    with pytest.raises(InputError, match="rows 2 and 3 have the same id"):
        read_roster(text_file("name;id\nAnn;1\nBob;1"))


@pytest.mark.parametrize("text", ["name;id\n", "1\n2\n3", ";;\n;;"])
def test_no_students(text):
    with pytest.raises(InputError, match="No students"):
        read_roster(text_file(text))


@pytest.mark.parametrize("language", ["en", "uk", "ru"])
def test_moodle_worksheet(language):
    roster = sample(f"moodle-worksheet.{language}.csv")
    name = "Коваленко Олена" if language == "uk" else "Олена Коваленко"
    assert roster.students[0] == Student(name, email="o.kovalenko@example.org", lms_id="2")
    assert (len(roster.students), roster.warnings) == (5, [])


def test_moodle_participants_and_gradebook():
    roster = sample("moodle-participants.uk.csv")
    assert roster.students[1].group == "БЦ-31, БЦ-32"
    assert "Ганна Викладач" in str(roster.warnings[0])
    first = sample("moodle-gradebook-export.uk.csv").students[0]
    assert first == Student("Андрій Гнатюк-Їжакевич", "02403", "a.hnatiuk@example.org")


@pytest.mark.parametrize("name", ["export", "export-semicolon"])
def test_canvas(name):
    roster = sample(f"canvas-gradebook-{name}.csv")
    olena = Student("Коваленко, Олена", "02401", "o.kovalenko@example.org", "БЦ-31", "1201")
    assert (len(roster.students), roster.students[1], roster.warnings) == (4, olena, [])
