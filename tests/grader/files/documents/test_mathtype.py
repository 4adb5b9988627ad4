"""The bytes follow Design Science's description of MTEF, and what the editors really write."""

import pytest

from grader.files.documents import UNREAD, annotated
from grader.files.documents.bounds import Budget
from grader.files.documents.mathtype.records import read_records
from grader.files.documents.mathtype.templates import written
from tests.grader.files.documents.word_files import docx, paragraph, parts_of, sample, texts

END, FULL, SMALL = b"\0", b"\x0a", b"\x0b"
FIVE = (
    b"\x05\x01\x00\x07\x04DSMT7\0\x01\x13WinAllBasicCodePages\0\x11\x05Times New Roman\0"
    b"\x12\x00\x02\x21\x2f\x45\x8f\x01\x41\x50\xf0\x02\x01\x00\x00"
    b"\x10\x04\0\0\0\0\0\0Black\0\x0f\x01\x66\x02??"
)
THREE = b"\x03\x01\x01\x03\x0a"
OBJECT = (
    "<w:r><w:object><v:shape><v:imagedata/></v:shape>"
    '<o:OLEObject r:id="oleObject"/></w:object></w:r>'
)


def chars(text, start=b"\x02\x00\x83"):
    return b"".join(start + char.encode("utf-16-le") for char in text)


def line(*inner):
    return b"\x01\x00" + b"".join(chars(x) if isinstance(x, str) else x for x in inner) + END


def template(selector, *inner, variation=0):
    return bytes([3, 0, selector, variation, 0]) + b"".join(inner) + END


def old(text):
    return chars(text, b"\x12\x83")


def read(data):
    return written(read_records(data, Budget("note.docx")))


EMPTY = b"\x01\x01"
FRACTION = template(11, line("q", "l", template(28, SMALL, EMPTY, line("2")), FULL), line("8"))


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        (line("M=", FRACTION), "M=⟨ql^{2}⟩/⟨8⟩"),
        (line("h", template(29, line("0"), line("н"))), "h_{0}^{н}"),
        (line(template(10, line("27"), line("3"), variation=1)), "√[3]⟨27⟩"),
        (line(template(3, line("a"), chars("[]"), variation=3)), "[a]"),
        (line(template(16, line("F"), line("i"), EMPTY, chars("∑"))), "∑_{i} F"),
        (line(b"\x02\x01\x83b\0\x06\x00\x05" + END, b"\x02\x04\x86\x12\x22-", "1"), "b′−1"),
        (line(template(2, b"\x04\0\1\1", line("x=1"), line("y=2"), END, variation=1)), "x=1\ny=2"),
        (b"\x05\0\1\1\1\x01\x02\0\0" + line("a") + line("b") + END, "a\tb"),
        (line("5", chars("\uef04\xea\xcd", b"\x02\x00\x81")), "5 кН"),
        (line("5", template(36, line("7")), "\ue999"), "5" + UNREAD),
        (b"", ""),
    ],
)
def test_mathtype(records, expected):
    assert read(FIVE + FULL + records + END) == expected


def test_a_converter_that_closes_its_empty_slots():
    power = template(28, SMALL, EMPTY + END, line("2")) + FULL
    root = template(10, line("b", power), EMPTY + END)
    assert read(FIVE + line(root, "=5") + END) == "√⟨b^{2}⟩=5"


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        (b"\x03\x0e\0\0\x01" + old("a") + b"\0\x01" + old("b") + b"\0\0", "⟨a⟩/⟨b⟩"),
        (b"\x32\x83A\0\x06\x05\0\0\x03\x0f\x01\0\x0b\x01" + old("s") + b"\0\x11\0", "A′_{s}"),
        # A power made by hand: a small 2, nudged up by 3 points.
        (old("l") + SMALL + b"\x82\x80\x20\x882\0" + FULL + old("+1"), "l^{2}+1"),
    ],
)
def test_equation_editor(records, expected):
    assert read(THREE + FULL + b"\x01" + records + END + END) == expected


def test_no_part_of_an_equation_passes_for_the_whole():
    data = FIVE + line("M=", FRACTION, "=81") + END
    for broken in [*(data[:size] for size in range(len(data))), data + chars("5")]:
        with pytest.raises(ValueError, match="do not fit"):
            read(broken)


def test_an_object_in_a_word_file():
    parts = parts_of(annotated(sample("note.doc"), [], [], "Teacher"))
    [moment, *_others] = (data for name, data in sorted(parts.items()) if name.endswith(".bin"))
    body = paragraph("Тоді ", OBJECT, " кН·м")
    assert texts(docx(body, oleObject=moment)) == ["Тоді M=⟨ql^{2}⟩/⟨8⟩=81 кН·м"]
    for other in (moment[:600], b"not an object"):
        assert texts(docx(body, oleObject=other)) == [f"Тоді {UNREAD} кН·м"]
    assert texts(docx(body)) == [f"Тоді {UNREAD} кН·м"]
