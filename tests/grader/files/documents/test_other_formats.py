import io

import pikepdf
import pytest
import typst

from grader.files.documents import UNREAD, Cell, read_document
from grader.files.documents.bounds import Budget
from grader.files.documents.pdf.fractions import with_fractions
from grader.files.documents.pdf.rows import Word
from grader.files.sources import File
from solver.errors import InputError
from tests.grader.files.documents.word_files import NOTE_LINES, parts_of, sample, texts, zipped


@pytest.mark.parametrize("kind", ["odt", "doc"])
def test_a_note_saved_in_another_format_reads_the_same(kind):
    document = read_document(sample("note." + kind))
    assert (document.kind, document.keeps_formulas) == (kind, True)
    assert [line.text for line in document.lines] == NOTE_LINES
    assert [line.cell for line in document.lines[5:8]] == [
        Cell(0, 0, 0, columns=2),
        Cell(0, 1, 0),
        Cell(0, 1, 1),
    ]


def test_comments_deletions_and_frames_in_an_odt():
    parts = parts_of(sample("note.odt").data)
    added = (
        "<text:tracked-changes><text:p>M = 18</text:p></text:tracked-changes>"
        "<text:list><text:list-item><text:p>Q<text:s/>= 5<office:annotation><text:p>why</text:p>"
        "</office:annotation><draw:frame><draw:text-box><text:p>N = 7</text:p></draw:text-box>"
        '</draw:frame>4<text:line-break/>x = <draw:frame text:anchor-type="as-char"><draw:image/>'
        "</draw:frame></text:p></text:list-item></text:list></office:text>"
    )
    parts["content.xml"] = parts["content.xml"].replace(b"</office:text>", added.encode())
    assert texts(File("a.odt", zipped(parts))) == [*NOTE_LINES, "Q = 54", f"x = {UNREAD}", "N = 7"]


def test_a_locked_odt():
    parts = parts_of(sample("note.odt").data)
    parts["META-INF/manifest.xml"] = "<manifest><encryption-data/></manifest>"
    with pytest.raises(InputError, match="password"):
        read_document(File("a.odt", zipped(parts)))


def test_a_pdf_from_a_word_processor():
    document = read_document(sample("note.pdf"))
    assert not document.keeps_formulas
    assert [line.text for line in document.lines[:5]] == NOTE_LINES[:5]


def typeset(source):
    return File("note.pdf", typst.compile(source.encode(), ignore_system_fonts=True))


def squeezed(file):
    return [text.replace(" ", "") for text in texts(file)]


def test_fractions_and_sums_in_a_pdf_make_no_false_values():
    source = """
    $ M = 1.03 (q l^2)/8 = 55 $
    $ lambda = 325/40 $
    $ A_s = N/(1 + R_s/500) = 12 $
    $ G = sum_(i=1) g $
    """
    lines = squeezed(typeset(source))
    assert lines[:3] == ["M=1.03⟨ql^{2}⟩/⟨8⟩=55", "λ=⟨325⟩/⟨40⟩", "A_{s}=⟨N⟩/⟨1+⟨R_{s}⟩/⟨500⟩⟩=12"]
    assert not any("i=1" in line for line in lines)


def test_what_hangs_over_an_equation_is_not_passed_over():
    lines = squeezed(typeset("$ M = 1.03 mat(delim: #none, 5; 8) $"))
    [equation] = (line for line in lines if "=" in line)
    assert equation.startswith("M=1.03" + UNREAD)


def test_rows_of_a_pdf_are_joined_only_where_they_broke():
    source = """#set page(numbering: "1")
    q = 4.1 + \\ \\+ 18.2 = 22.3 \\ M = 81 \\ N = 5
    #table(columns: 2, [R = 3], [500], [b], [25])
    h =
    """
    assert texts(typeset(source)) == [
        "q = 4.1 + 18.2 = 22.3",
        "M = 81",
        "N = 5",
        "R = 3\t500",
        "b\t25",
        "h =",
    ]


def test_a_root_sign_under_a_rule_of_its_own():
    words = [Word("√", 10, 12, 100, 12)]
    assert with_fractions(words, [(10, 13, 110)], Budget("note.pdf")) == words


def one_page(content, **saving):
    pdf = pikepdf.new()
    page = pdf.add_blank_page()
    font = pikepdf.Dictionary(
        Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica
    )
    page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(F=font))
    page.Contents = pdf.make_stream(content)
    buffer = io.BytesIO()
    pdf.save(buffer, **saving)
    return File("note.pdf", buffer.getvalue())


PHOTOGRAPH = b"q 600 0 0 780 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q "
TEXT = b"BT /F 12 Tf 50 700 Td (M = 81 and Q = 54, as the sums above have shown) Tj ET"


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (one_page(PHOTOGRAPH), "is a scan"),
        (one_page(PHOTOGRAPH + b"BT /F 8 Tf 9 9 Td (Scanned by phone) Tj ET"), "is a scan"),
        (one_page(PHOTOGRAPH + b"3 Tr " + TEXT), "is a scan"),
        (one_page(TEXT, encryption=pikepdf.Encryption(user="a", owner="b")), "password"),
        (File("note.pdf", one_page(TEXT).data[:60]), "damaged"),
        (one_page(b"BT /F 9 Tf 9 9 Td (a b) Tj ET\n" * 1_000_000), "too much text"),
    ],
    ids=["scan", "stamped", "recognised", "locked", "cut", "huge"],
)
def test_pdfs_that_are_refused(file, cause):
    with pytest.raises(InputError, match=f"note.pdf .*{cause}"):
        read_document(file)
