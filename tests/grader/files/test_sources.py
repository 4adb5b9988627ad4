import io
import struct
import tracemalloc
from datetime import datetime
from random import Random

import pytest

from grader.files import File, Problem, gather, limits, read_grids, unpack, unpack_stream
from grader.files.encodings import decode
from solver.errors import InputError
from tests.grader.files.builders import ods, text_file, workbook, zipped


def test_folders_and_zips_within_zips(tmp_path):
    form = workbook(("beam", [["M", 81]])).data
    inner = zipped({"form.xlsx": form, "~$form.xlsx": b"lock"})
    outer = zipped({"Ann/work.zip": inner, "__MACOSX/Ann/._work.zip": b"x", "..\\Bob.txt": b"M=1"})
    (tmp_path / "week").mkdir()
    (tmp_path / "week" / "all.zip").write_bytes(outer)
    (tmp_path / "week" / "Thumbs.db").write_bytes(b"x")
    first, second, lost = gather([tmp_path / "week", tmp_path / "week/all.zip", tmp_path / "none"])
    assert first == File("week/all.zip/Ann/work.zip/form.xlsx", form, datetime(2026, 3, 4, 5, 6, 8))
    assert (second.name, second.data) == ("week/all.zip/Bob.txt", b"M=1")
    assert "no file or folder" in str(lost.message)


def test_files_of_one_name_keep_the_folders_that_tell_them_apart(tmp_path):
    paths = [tmp_path / name / "answers.txt" for name in ("Ann", "Bob")]
    for path in paths:
        path.parent.mkdir()
        path.write_bytes(b"M = 81")
    assert [file.name for file in gather(paths)] == ["Ann/answers.txt", "Bob/answers.txt"]
    assert list(gather([])) == []


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "utf-8"])
@pytest.mark.parametrize("name", ["Шевчук Иван/ответы.txt", "Коваленко.txt", "РГР Ткач.txt"])
def test_cyrillic_names_in_a_zip_that_does_not_say_its_encoding(name, encoding):
    raw = name.encode(encoding)
    data = zipped({"x" * len(raw): b"M = 81"}).replace(b"x" * len(raw), raw)
    assert [file.name for file in unpack(File("a.zip", data))] == [f"a.zip/{name}"]


def test_one_bad_member_does_not_stop_the_rest():
    data = bytearray(zipped({"a.txt": b"M = 81" * 9, "b.txt": b"M = 90", "c.rar": b"Rar!\x1a\x07"}))
    data[36] ^= 0xFF
    bad, good, rar = unpack(File("all.zip", bytes(data)))
    assert isinstance(bad, Problem)
    assert good.data == b"M = 90"
    assert ("not a zip" in str(rar.message), rar.data) == (True, b"Rar!\x1a\x07")


def with_directory_field(data, offset, form, value):
    patched = bytearray(data)
    struct.pack_into(form, patched, data.index(b"PK\x01\x02") + offset, value)
    return bytes(patched)


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)}) if depth else b"M = 81"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (nested(1)[:40], "damaged"),
        (zipped({}), "empty"),
        (nested(limits.ZIP_DEPTH + 1), "past the limits"),
        (with_directory_field(nested(1), 24, "<I", 4 * 10**9), "past the limits"),
        (with_directory_field(zipped({"a": b"x"}), 24, "<I", 10**8), "more than 50 MB"),
        (with_directory_field(zipped({"a": bytes(10**6)}), 24, "<I", 10), "cannot be taken out"),
        (with_directory_field(nested(1), 8, "<H", 1), "password"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_zip_is_refused_before_it_expands(data, cause):
    [problem] = unpack(File("a.zip", data))
    assert cause in str(problem.message)


def test_inner_zips_share_one_allowance(monkeypatch):
    monkeypatch.setattr(limits, "ZIP_EXPANDED_BYTES", 15_000)
    inner = zipped({"a.txt": bytes(10_000)})
    found = unpack(File("a.zip", zipped({"1.zip": inner, "2.zip": inner})))
    assert [type(file) for file in found] == [File, Problem]


def test_a_file_that_swells_is_refused_and_its_neighbours_are_read():
    many = zipped({f"{n}.txt": b"" for n in range(5000)})
    members = {"a.txt": bytes(10**7), "b.zip": zipped({"b.txt": bytes(10**7)}), "c.zip": many}
    *refused, read = unpack(File("all.zip", zipped(members | {"d.txt": b"M = 81\n" * 1000})))
    assert [problem.name for problem in refused] == [f"all.zip/{name}" for name in members]
    assert all("times its size" in str(problem.message) for problem in refused)
    assert read.data == b"M = 81\n" * 1000


def test_a_zip_is_not_held_whole(tmp_path):
    scans = zipped({f"{n}.jpg": Random(n).randbytes(200_000) for n in range(60)})
    (tmp_path / "all.zip").write_bytes(zipped({"scans.zip": scans}))
    tracemalloc.start()
    try:
        sizes = [len(file.data) for file in gather([tmp_path / "all.zip"])]
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert sizes == [200_000] * 60
    assert peak < len(scans) / 2


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.mark.parametrize("kind", [io.BytesIO, Pipe])
def test_an_open_stream(kind):
    stream = kind(zipped({"a.txt": b"M = 81"}))
    assert [(f.name, f.data) for f in unpack_stream("up.zip", stream)] == [
        ("up.zip/a.txt", b"M = 81")
    ]
    assert not stream.closed
    assert list(unpack_stream("a.txt", kind(b"M = 81"))) == [File("a.txt", b"M = 81")]


def test_a_row_of_too_many_columns():
    with pytest.raises(InputError, match="2000 columns"):
        read_grids(text_file("a;" * 2001))


def ods_row(rows, columns, text):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell>'
        "</table:table-row>"
    )


def test_limits_of_a_table(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 1000)
    monkeypatch.setattr(limits, "ROWS", 100)
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 10**5)
    too_much = [
        text_file("a\n" * 101),
        text_file("a;" * 1001),
        workbook(("s", [[1]] * 101)),
        ods(ods_row(10**9, 1, "x")),
        ods(ods_row(1, 10**12, "x")),
        ods(ods_row(10**12, 1, "") + ods_row(1, 1, "x")),
        ods(" " * 10**5),
    ]
    for file in too_much:
        with pytest.raises(InputError, match="limit"):
            read_grids(file)
    [grid] = read_grids(ods(ods_row(2, 2, "x") + ods_row(10**6, 16384, "")))
    assert grid.rows == [["x", "x"], ["x", "x"]]


@pytest.mark.parametrize("encoding", ["cp1251", "koi8_u", "cp866", "utf-16-le"])
@pytest.mark.parametrize(
    "text",
    ["N = 81 кН", "ok = нет", "bars = 4ф20", "ИВАНОВ ПЕТР", "Шевчук Олег\nТкач Юлия", "R = 5 МПа"],
)
def test_short_cyrillic_texts(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("text", ["bars = 4Ø20", "M = 81 kN·m\nA = 3 cm²", "José Müller"])
def test_western_windows_text(text):
    assert decode(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("N;1,5\nM;2,5", [["N", "1,5"], ["M", "2,5"]]),
        ('a,"x;y"\nb,"z;w"', [["a", "x;y"], ["b", "z;w"]]),
        ("sep=,\na,b;c", [(), ["a", "b;c"]]),
        ('a;"b\nc;d', [["a", "b"], ["c", "d"]]),
        ("Group 1, 2026\ra;b\r\rc;;", [["Group 1, 2026"], ["a", "b"], (), ["c"]]),
    ],
)
def test_delimiters(text, rows):
    assert read_grids(text_file(text))[0].rows == rows
