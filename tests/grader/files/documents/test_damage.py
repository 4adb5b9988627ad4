import random
import re
from contextlib import suppress

import pytest

from grader.files.documents import Comment, annotated, plain_text, read_document
from grader.files.sources import File
from solver.errors import InputError
from tests.grader.files.documents.word_files import (
    NOTE,
    docx,
    math,
    paragraph,
    parts_of,
    sample,
    tag,
    texts,
    zipped,
)

MAIN = "word/document.xml"


def with_main(change):
    parts = parts_of(docx(NOTE).data)
    return File("note.docx", zipped(parts | {MAIN: change(parts[MAIN])}))


def nested(depth, inner):
    return paragraph(math("oMath", "<m:d><m:e>" * depth + inner + "</m:e></m:d>" * depth))


@pytest.mark.parametrize(
    "make",
    [
        lambda: File("note.docx", docx(NOTE).data[:-30]),
        lambda: with_main(lambda xml: xml[:900]),
        lambda: with_main(lambda xml: b'<!DOCTYPE d [<!ENTITY a "b">]>' + xml),
        lambda: with_main(lambda xml: b"<other/>"),
        lambda: docx(nested(5000, "")),
        lambda: File("note.docx", sample("note.doc").data[:100]),
    ],
    ids=["zip", "xml", "entities", "root", "deep", "compound"],
)
def test_damaged(make):
    with pytest.raises(InputError, match=r"note\.docx is damaged"):
        read_document(make())


@pytest.mark.parametrize(
    "make",
    [
        lambda: " " * 31_000_000,
        lambda: "<w:p/>" * 1_100_000,
        lambda: "<w:p/>" * 300_000,
        lambda: paragraph("я" * 1_000_000),
        lambda: nested(100, tag("m:r", "<m:t>a</m:t><w:br/>" * 10_000)),
    ],
    ids=["bytes", "nodes", "paragraphs", "letters", "nested rows"],
)
def test_a_small_file_that_unpacks_into_a_huge_one(make):
    with pytest.raises(InputError, match=r"note\.docx holds too much text"):
        read_document(docx(make()))


def test_pictures_are_never_unpacked_to_read_a_note():
    assert texts(docx(paragraph("M = 81"), image=bytes(40_000_000))) == ["M = 81"]


def test_a_field_of_endless_switches():
    code = "eq \\f" + "\\aa " * 300
    assert texts(docx(paragraph(f'<w:fldSimple w:instr="{code}"/>'))) != []


@pytest.mark.parametrize(
    ("file", "part"), [(docx(NOTE), MAIN), (sample("note.odt"), "content.xml")]
)
def test_shuffled_elements_are_read_and_marked_or_refused(file, part):
    chance, parts, read = random.Random(7), parts_of(file.data), 0
    xml = parts[part].decode()
    names = re.findall(r"<(\w+:\w+)", xml)[1:]
    for _round in range(150):
        old, new = chance.sample(names, 2)
        changed = File("a", zipped(parts | {part: re.sub(rf"(</?){old}\b", rf"\1{new}", xml)}))
        with suppress(InputError):
            lines = read_document(changed).lines
            read += 1
            assert all("⟨" not in plain_text(line.text) for line in lines)
            comments = [Comment(line.number, "?") for line in lines]
            if data := annotated(changed, ["85 %"], comments, "T"):
                assert texts(File("a", data)) == [line.text for line in lines]
    assert read > 100
