import json
from datetime import date, datetime
from pathlib import Path

import pytest

from grader.files import File, read_work
from grader.reading import UnreadableError, read_answer
from solver import Task
from solver.errors import InputError
from solver.scheme import Scheme
from tests.beam import task as BEAM
from tests.grader.files.builders import form_rows, text_file, workbook, zipped

DATA = Path(__file__).parent / "samples"
TYPED = {"M": "81,0 кН·м", "W": "337,5", "profile": "27", "sigma": "218,3", "ok": "так"}
MEANT = {"M": 81, "W": 337.5, "profile": "27", "sigma": 218.3, "ok": True}

PIER = Task("brick-pier", "Pier")
H = PIER.given("H", "m", between=(3, 4))
for id in ("b", "h", "a", "A", "As_req", "phi_b"):
    PIER.step(id, H / 10, "cm")


def understood(entry):
    scheme, steps = Scheme(BEAM), BEAM.steps
    return {
        id: steps[id].plain(read_answer(raw, steps[id], scheme).value)
        for id, raw in entry.answers.items()
    }


def only(file, tasks=(BEAM,), **options):
    [entry] = read_work(file, tasks, **options)
    return entry


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("line", ["{} = {}", "{}: {}", "{}\t{}", "{};{}", '{},"{}"', "{},{}"])
def test_text_in_any_encoding_and_layout(encoding, line):
    text = "\r\n".join(line.format(*pair) for pair in TYPED.items())
    entry = only(text_file(text, encoding))
    assert (entry.answers, entry.task, entry.own_file) == (TYPED, "beam", True)


@pytest.mark.parametrize(
    "text",
    [
        "Балка\n\n1. М = 18·6²/8 = 81 кН·м\n2) W, см³ = 337,5;\n# W = 1\n"
        "profile №27\nσ≈218,3\nok - так",
        "M = 81; W = 337,5, profile = 27\nНапруження: sigma = 218,3\nok = так",
        "m = 81\nw = 337.5\nPROFILE = 27\nstress = 218.3\nOK = yes",
        "M, кН·см = 8100\nW (mm3) = 337500\nprofile = 27\nsigma = 218.3\nok = 1",
        "M;8100;кН·см\nW;337,5;см³\nprofile;27\nsigma;218,3;МПа\nok;так",
        "№;Крок;Значення\n1;M;81\n2;W;337,5\n3;profile;27\n4;sigma;218,3\n5;ok;так",
        "M,W,profile,sigma,ok\n81,337.5,27,218.3,yes",
        "| M | 81 |\n| W | 337,5 |\n| profile | 27 |\n| sigma | 218,3 |\n| ok | так |",
        json.dumps(MEANT),
        json.dumps({"answers": TYPED}),
        json.dumps({"steps": [{"id": id, "value": value} for id, value in MEANT.items()]}),
        "<!DOCTYPE html><html><head><style>p {a:b}</style></head><body><p>M = 8,1·10<sup>1</sup>"
        "</p><p>W&nbsp;= <b>337,5</b><br>profile = 27</p><p>σ = 218,3 &lt; 240</p>ok = так",
        "<table>"
        + "".join(f"<tr><td><p>{id}</p></td><td>{raw}</td></tr>" for id, raw in TYPED.items()),
    ],
)
def test_ordinary_files_read_like_a_clean_one(text):
    assert understood(only(text_file(text))) == MEANT


def test_a_word_document():
    runs = "<w:r><w:t>W = 337,5 см</w:t></w:r><w:r><w:rPr><w:vertAlign w:val='superscript'/>"
    page = f"<w:p>{runs}</w:rPr><w:t>3</w:t></w:r></w:p><w:p><w:r><w:t>M = 81</w:t></w:r></w:p>"
    file = File("work.docx", zipped({"[Content_Types].xml": "", "word/document.xml": page}))
    assert understood(only(file)) == {"W": 337.5, "M": 81}


def test_particulars_in_text():
    text = "ПІБ: Тестова Ёлка\nВаріант 07\nid = 00417\nemail: a@example.org\nstepmark:k7\nM=81\nX=2"
    entry = only(text_file(text))
    assert (entry.name, entry.variant, entry.student_id) == ("Тестова Ёлка", "7", "00417")
    assert (entry.email, entry.token) == ("a@example.org", "k7")
    assert entry.answers == {"M": "81", "X": "2"}


def test_two_students_or_two_tasks_in_one_text_stay_apart():
    ann, bob = read_work(text_file("name = Ann\nM = 81\nname = Bob\nM = 90"), [BEAM])
    assert (ann.name, ann.answers, bob.name, bob.answers) == (
        "Ann",
        {"M": "81"},
        "Bob",
        {"M": "90"},
    )
    assert not ann.own_file
    assert ann.place != bob.place
    text = "name = Ann\ntask = beam\nM = 81\ntask = brick-pier\nb = 4"
    entries = read_work(text_file(text), [BEAM, PIER])
    assert [(e.name, e.task) for e in entries] == [("Ann", "beam"), ("Ann", "brick-pier")]


def test_ids_forgive_spelling_but_never_confuse_two_names():
    text = "А = 1\nа = 2\nH = 3\nAs,req = 4\nφb = 5\nB = 6\nb = 7"
    entry = only(text_file(text), [BEAM, PIER])
    assert entry.task == "brick-pier"
    expected = {"A": "1", "a": "2", "H": "3", "As_req": "4", "phi_b": "5", "B": "6", "b": "7"}
    assert entry.answers == expected


def test_a_chain_answers_both_steps():
    assert only(text_file("b = h = 40"), [PIER]).answers == {"b": "h = 40", "h": "40"}


def test_a_step_answered_twice():
    assert understood(only(text_file("M = 81\nM = 81,0 кНм"))) == {"M": 81}
    for text in ("M = 81\nM = 82", "M;81\nM;82", '{"M": 81, "M": 82}'):
        with pytest.raises(UnreadableError, match="more than once"):
            understood(only(text_file(text)))


def test_a_form_with_rows_and_columns_inserted_and_rough_work_beside_it():
    rows = [[None, *row[:2], "note", *row[2:]] if row else [] for row in form_rows(TYPED)]
    rows[6:6] = [[], [None, None, "my own row", None, None, 5]]
    file = workbook(("rough", [["M", 1], ["W", 2]]), ("beam", [[], *rows]), name="answers.csv")
    entry = only(file, [PIER, BEAM])
    assert (entry.name, entry.student_id, entry.email, entry.own_file) == ("", "", "", True)
    assert (entry.answers, entry.token, entry.task) == (TYPED, "k7Qx-2", "beam")


def test_a_form_without_its_token_still_says_whose_it_is():
    entry = only(workbook(("beam", form_rows(TYPED, token=""))))
    assert (entry.token, entry.name, entry.variant) == ("", "Тестова Ёлка", "7")


def test_each_filled_sheet_is_an_entry():
    sheets = [(t, form_rows(a, t)) for t, a in (("a", TYPED), ("b", {}), ("c", {"M": 0}))]
    assert [entry.token for entry in read_work(workbook(*sheets), [BEAM])] == ["a", "c"]


def test_a_sheet_of_another_task_is_not_taken_for_this_one():
    file = workbook(("rc-girder", form_rows({"M": 5}, "a")), ("beam", form_rows(TYPED, "b")))
    assert [(e.token, e.task) for e in read_work(file, [BEAM])] == [("a", None), ("b", "beam")]


HELPED = {"M": date(2026, 5, 1), "W": "=D6/0.24", "profile": 27, "sigma": 1.5, "ok": 0.012}
HELP = {"D10": "d-mmm", "D11": "0.0%"}


def test_what_a_spreadsheet_did_is_undone_or_kept_for_the_message():
    assert only(workbook(("beam", form_rows(HELPED)), formats=HELP)).answers == HELPED | {
        "M": datetime(2026, 5, 1),
        "ok": "1.2%",
    }


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_form_saved_again_by_libreoffice(kind):
    """The files hold HELPED with M = 81, after LibreOffice has computed the formula."""
    entry = only(File("form", (DATA / f"libreoffice.{kind}").read_bytes()))
    assert entry.token == "k7Qx-2"
    assert entry.answers == {"M": 81, "W": 337.5, "profile": 27, "sigma": 1.5, "ok": "1.2%"}


def test_a_form_saved_as_csv_in_a_code_page_that_lost_its_cyrillic():
    entry = only(File("form", (DATA / "libreoffice.csv").read_bytes()))
    assert (entry.token, entry.answers["M"], entry.answers["W"]) == ("k7Qx-2", "81", "337.5")


def test_a_class_table():
    text = (
        "Група БЦ-31\n\n№;Прізвище;Ім'я;Шифр;Вар.;Згинальний момент, кН·см;W;Примітка\n"
        "1;Шевчук;Іван;00417;3;8100;337,5;late\n;;;;;;;\n2;Коваленко;Олена;00418;4;;;\n"
        "3;Шевчук;Іван;00419;5;;1,5;\n;Разом;;;;8100;339\n"
    )
    labels = {"beam": {"згинальний момент": "M"}}
    first, second = read_work(text_file(text, "cp1251", "x.txt"), [BEAM], labels)
    assert (first.name, first.student_id, first.variant) == ("Шевчук Іван", "00417", "3")
    assert (understood(first), first.place, first.own_file) == ({"M": 81, "W": 337.5}, "4", False)
    assert (second.student_id, second.answers) == ("00419", {"W": "1,5"})


def test_a_row_for_each_student_and_step():
    text = "student,id,answer\nAnn,M,81\nAnn,W,337.5\nBob,M,90\nBob,W,375"
    found = [(e.name, e.answers, e.own_file) for e in read_work(text_file(text), [BEAM])]
    assert found == [
        ("Ann", {"M": "81", "W": "337.5"}, False),
        ("Bob", {"M": "90", "W": "375"}, False),
    ]


def test_google_forms():
    entries = read_work(File("r.csv", (DATA / "google-forms-responses.csv").read_bytes()), [BEAM])
    assert [(e.email, e.variant, e.answers) for e in entries] == [
        ("o.kovalenko@example.org", "1", {"M": "56,52"}),
        ("O.Kovalenko@example.org", "1", {"M": "56,25"}),
        ("a.hnatiuk@example.org", "3", {"M": "48.6"}),
    ]
    assert entries[0].submitted == datetime(2026, 12, 21, 9, 5, 12)


def test_microsoft_forms():
    data = (DATA / "microsoft-forms-responses.xlsx").read_bytes()
    known, anonymous = read_work(File("r.xlsx", data), [BEAM])
    assert (known.name, known.student_id, known.answers) == ("Олена Коваленко", "", {"M": "56,25"})
    assert known.submitted == datetime(2026, 12, 21, 9, 7)
    assert (anonymous.name, anonymous.email, anonymous.own_file) == ("", "", False)


@pytest.mark.parametrize(
    ("stamps", "first"),
    [
        (["2/3/2026 7:37:57", "2/16/2026 8:00:00"], datetime(2026, 2, 3, 7, 37, 57)),
        (["02/03/2026 07:37", "16/03/2026 08:00"], datetime(2026, 3, 2, 7, 37)),
        (["02/03/2026 07:37"], datetime(2026, 3, 2, 7, 37)),
        (["03/02/2026 07:37"], datetime(2026, 3, 2, 7, 37)),
        (["02.03.2026 19:05:00"], datetime(2026, 3, 2, 19, 5)),
        (["2026/03/02 12:15:00 AM"], datetime(2026, 3, 2, 0, 15)),
        (["2026/03/02 3:30:00 PM GMT+5:30"], datetime.fromtimestamp(1772445600)),
        (["46083.25"], datetime(2026, 3, 2, 6)),
        (["понеділок 2 березня 2026 11:51"], datetime(2026, 3, 2, 11, 51)),
        (["yesterday"], None),
    ],
)
def test_times_of_responses(stamps, first):
    text = "Позначка часу,ПІБ,Moment at midspan M (kN·m)\n" + "\n".join(f"{s},A,81" for s in stamps)
    entry = read_work(File("r.csv", text.encode(), datetime(2026, 3, 20)), [BEAM])[0]
    assert (entry.submitted, entry.answers) == (first, {"M": "81"})


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (text_file(""), "empty"),
        (text_file("Dear teacher, here is my work."), "No answers"),
        (text_file("M =\nW ="), "holds no answers"),
        (workbook(("beam", form_rows({}))), "holds no answers"),
        (text_file("task = rc-girder\nM = 81"), "rc-girder"),
        (text_file('{"M": 81,\n"W": }'), "line 2.*JSON"),
        (text_file('{"M":' + "[" * 100_000), "JSON"),
        (text_file("name,M,W\nAnn,81,337,5"), "row 2.*decimal comma"),
        (text_file("M;81;80\nW;337;330"), "columns 2, 3"),
        (File("scan.xlsx", b"%PDF-1.7 M = 81"), "PDF"),
        (File("photo.txt", b"\x89PNG" + bytes(range(256))), "picture"),
        (File("cut.xlsx", workbook(("beam", form_rows(TYPED))).data[:900]), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_file_and_the_cause(file, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_work(file, [BEAM])
    assert file.name in str(caught.value.message)
