import subprocess

import pytest
from lxml import etree

from grader.files.documents import Comment, annotated, read_document
from grader.files.sources import File
from tests.grader.files.documents.word_files import (
    KIND,
    NOTE,
    NOTE_LINES,
    WORD,
    docx,
    paragraph,
    parts_of,
    run,
    sample,
    strict,
    text_box,
    texts,
    zipped,
)

W = f"{{{WORD}}}"
MAIN = "word/document.xml"
SUMMARY = ["Оцінка: 85 %", "M = 90 <не> так & \x00\nдалі"]
THEIRS = '<w:comment w:id="1" w:author="Olena"><w:p><w:r><w:t>Чи так?</w:t></w:r></w:p></w:comment>'
ASKED = paragraph(
    '<w:commentRangeStart w:id="1"/>',
    "Q = 54",
    '<w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/></w:r>',
    '<w:bookmarkStart w:id="2" w:name="here"/><w:bookmarkEnd w:id="2"/>',
)


def marked(file, *comments, summary=SUMMARY):
    comments = [Comment(*comment) for comment in comments]
    return File(file.name, annotated(file, summary, comments, 'Teacher "T"'))


def margin(file):
    """Each comment's text, with the text between its marks."""
    parts = parts_of(file.data)
    covered, opened = {}, set()
    for element in etree.fromstring(parts[MAIN]).iter():
        name, id = etree.QName(element).localname, element.get(W + "id")
        if name == "commentRangeStart":
            assert id not in covered
            covered[id] = ""
            opened.add(id)
        elif name == "commentRangeEnd":
            opened.remove(id)
        elif name == "t":
            covered |= {each: covered[each] + (element.text or "") for each in opened}
    comments = etree.fromstring(parts["word/comments.xml"])
    assert len(comments) == len(covered) == parts[MAIN].count(b"<w:commentReference")
    return {"".join(each.itertext()): covered[each.get(W + "id")] for each in comments}


def test_each_comment_is_at_its_line():
    more = paragraph("a = 1", "<w:r><w:br/></w:r>", "c = 2") + paragraph(text_box(paragraph("x")))
    file = marked(
        docx(NOTE + more), (3, "<sum>"), (3, "unit"), (8, "cell"), (11, "c"), (99, "lost")
    )
    assert margin(file) == {
        "<sum>": "M=ql28=81",
        "unit": "M=ql28=81",
        "cell": "25",
        "c": "c = 2",
        "lost": "Оцінка: 85 %",
    }


def test_a_comment_on_a_text_box_stays_outside_it():
    file = marked(docx(paragraph(text_box(paragraph("x = 1")))), (1, "no"))
    root = etree.fromstring(parts_of(file.data)[MAIN])
    [reference] = root.iter(W + "commentReference")
    assert [each.tag for each in reference.iterancestors()][:3] == [W + "r", W + "p", W + "body"]


def test_nothing_else_changes():
    file = docx(NOTE + ASKED, styles="<w:style/>", comments=THEIRS, image=bytes(range(256)))
    result = marked(file, (2, "R"), (10, "Q"))
    assert margin(result) == {"Чи так?": "Q = 54", "R": "Rb = 1714,5 Н/мм2", "Q": "Q = 54"}
    before, after = parts_of(file.data), parts_of(result.data)
    assert list(before) == list(after)
    assert {name for name in before if before[name] != after[name]} == {MAIN, "word/comments.xml"}
    root = etree.fromstring(after[MAIN])
    assert ["".join(each.itertext()) for each in root[0][:3]] == [
        "Оцінка: 85 %",
        "M = 90 <не> так & ",
        "далі",
    ]
    del root[0][:3]
    for mark in root.xpath("//w:*[@w:id > 2]", namespaces={"w": WORD}):
        added = mark.getparent() if mark.tag == W + "commentReference" else mark
        added.getparent().remove(added)
    assert etree.tostring(root) == etree.tostring(etree.fromstring(before[MAIN]))


@pytest.mark.parametrize(
    ("file", "folder", "main", "kinds"),
    [
        (docx(NOTE, "text/main.xml"), "text", "main.xml", "schemas.openxmlformats.org"),
        (strict(docx(NOTE)), "word", "document.xml", "purl.oclc.org"),
    ],
)
def test_the_new_part_is_declared(file, folder, main, kinds):
    parts = parts_of(marked(file, (2, "R")).data)
    [relation] = etree.fromstring(parts[f"{folder}/_rels/{main}.rels"])
    assert relation.get("Target") == "comments.xml"
    assert kinds in relation.get("Type") and relation.get("Type").endswith("/comments")
    assert kinds in etree.fromstring(parts[f"{folder}/comments.xml"]).tag
    types = {
        each.get("PartName"): each.get("ContentType")
        for each in etree.fromstring(parts["[Content_Types].xml"])
    }
    assert types[f"/{folder}/comments.xml"] == KIND + "comments+xml"


def test_a_marked_file_handed_in_again():
    file = docx(NOTE + ASKED, comments=THEIRS)
    once = marked(file, (2, "old"), (99, "lost"))
    assert read_document(once) == read_document(file)
    again = marked(once, (3, "new"), summary=["100 %"])
    assert parts_of(again.data) == parts_of(marked(file, (3, "new"), summary=["100 %"]).data)


def test_what_a_student_types_over_the_summary_is_theirs():
    parts = parts_of(marked(docx(paragraph(run("Q = 54"))), summary=["85 %"]).data)
    parts[MAIN] = parts[MAIN].replace(b"85 %", b"M = 81")
    assert texts(marked(File("note.docx", zipped(parts)))) == ["M = 81", "Q = 54"]


def test_an_old_word_file_comes_back_as_docx():
    file = marked(sample("note.doc"), (8, "cell"))
    assert (texts(file), margin(file)) == (NOTE_LINES, {"cell": "25"})


def test_kinds_that_cannot_be_marked():
    parts = parts_of(docx(NOTE).data)
    types = parts["[Content_Types].xml"].decode()
    macros = types.replace(KIND + "document", "application/vnd.ms-word.document.macroEnabled")
    others = [b"M = 81", docx(NOTE).data[:300], zipped(parts | {"[Content_Types].xml": macros})]
    for file in (sample("note.odt"), sample("note.pdf"), *(File("a", data) for data in others)):
        assert annotated(file, SUMMARY, [], "T") is None


@pytest.mark.needs("soffice")
@pytest.mark.parametrize("kind", ["docx", "odt", "pdf"])
def test_saved_again_by_libreoffice(tmp_path, kind):
    source = tmp_path / "marked.docx"
    source.write_bytes(marked(docx(NOTE), (2, "old"), (8, "older")).data)
    profile = "-env:UserInstallation=" + (tmp_path / "profile").as_uri()
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", tmp_path / "out"]
    subprocess.run([*command, source], check=True, capture_output=True, timeout=120)
    saved = File("saved", (tmp_path / "out" / f"marked.{kind}").read_bytes())
    assert texts(saved)[:2] == NOTE_LINES[:2]
    if kind == "docx":
        assert list(margin(saved)) == ["old", "older"]
        assert list(margin(marked(saved, (2, "new")))) == ["new"]
