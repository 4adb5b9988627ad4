import pytest

from grader.files.documents import UNREAD, Cell, plain_text, read_document
from grader.files.sources import File
from tests.grader.files.documents.word_files import (
    NOTE,
    NOTE_LINES,
    SUB,
    SUP,
    cell,
    docx,
    math,
    paragraph,
    run,
    strict,
    table,
    tag,
    text_box,
    texts,
    zipped,
)

SYMBOL = '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'
PICTURE = "<w:r><w:drawing><wp:{0}><a:blip/></wp:{0}></w:drawing></w:r>"
STYLES = (
    f'<w:style w:styleId="low"><w:rPr>{SUB}</w:rPr></w:style>'
    '<w:style w:styleId="index"><w:basedOn w:val="low"/></w:style>'
    '<w:style w:styleId="gone"><w:basedOn w:val="gone"/><w:rPr><w:vanish/></w:rPr></w:style>'
    '<w:style w:styleId="1"><w:name w:val="heading 1"/></w:style>'
)


def field(code, result=None):
    mark = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    shown = "" if result is None else mark("separate") + run(result)
    return mark("begin") + tag("w:r", tag("w:instrText", code)) + shown + mark("end")


def moved(text, by):
    return run(text, f'<w:position w:val="{by}"/>')


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        (["A", run("s,", SUB), run("req", SUB), " = 5 см", run("2", SUP)], "A_{s,req} = 5 см^{2}"),
        (["R", run("b = ", SUB), "14,5"], "R_{b} = 14,5"),
        (["h", run("2", SUP), run("0", SUB)], "h_{0}^{2}"),
        (["A", run("s", SUB), run("/", SUP)], "A′_{s}"),
        (["R", run("s", '<w:rStyle w:val="index"/>')], "R_{s}"),
        (["h", moved("0", -4), " = 10", moved("3", 6)], "h_{0} = 10^{3}"),
        ([moved("M = ", -6), moved("81", -6)], "M = 81"),
        (["M = ", moved("81", -6)], "M = 81"),
        (["h₀ = 45·10⁻² м², 𝑀"], "h_{0} = 45·10^{-2} м^{2}, M"),
        ([run("s", SYMBOL), " ", run("\uf0a3", SYMBOL), " 240"], "σ ≤ 240"),
        (["4", '<w:r><w:sym w:font="Symbol" w:char="F0C6"/></w:r>', "22"], "4Ø22"),
        (["1\u00a0250\u200b,5"], "1 250,5"),
        (["f = ", run("17", "<w:strike/>"), run("9", "<w:dstrike/>"), "8,5"], "f = 8,5"),
        (["f = ", run("8,5", '<w:strike w:val="0"/>')], "f = 8,5"),
        (["f = ", run("17", '<w:rStyle w:val="gone"/>'), "8,5"], "f = 8,5"),
        (
            ["f = ", tag("w:del", run("1")), tag("w:moveFrom", run("7")), tag("w:ins", run("8"))],
            "f = 8",
        ),
        (["f = ", tag("w:sdt", tag("w:sdtContent", tag("w:hyperlink", run("8"))))], "f = 8"),
        (
            [
                "f =",
                tag(
                    "w:sdt", "<w:sdtPr><w:showingPlcHdr/></w:sdtPr>", tag("w:sdtContent", run("0"))
                ),
            ],
            "f =",
        ),
        (["M = ", field(" REF moment \\h ", "81")], "M = 81"),
        (["M = ", field(r"EQ \f(ql\s\up4(2);8) = 81,5")], "M = ⟨ql^{2}⟩/⟨8⟩ = 81,5"),
        (["i = ", field(r"eq \r(,\f(I,A))")], "i = √⟨⟨I⟩/⟨A⟩⟩"),
        (["i = ", field(r"eq \f(1;2")], "i = " + UNREAD),
        ([field(r'SYMBOL 106 \f "Symbol"'), " = 0,9"], "φ = 0,9"),
        (["M = ", PICTURE.format("inline"), " кН"], f"M = {UNREAD} кН"),
    ],
)
def test_runs(pieces, expected):
    assert texts(docx(paragraph(*pieces), styles=STYLES)) == [expected]


def setting(owner, **values):
    return tag(f"m:{owner}Pr", *(f'<m:{name} m:val="{value}"/>' for name, value in values.items()))


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        ([math("f", num="a+b", den="c")], ["⟨a+b⟩/⟨c⟩"]),
        ([math("rad", deg="3", e="27")], ["√[3]⟨27⟩"]),
        ([math("rad", setting("rad", degHide=1), deg="3", e="4")], ["√⟨4⟩"]),
        ([math("sSup", math("e", math("d", e="a+b")), sup="2")], ["(a+b)^{2}"]),
        ([math("sSup", math("e", math("f", num="a", den="b")), sup="2")], ["⟨⟨a⟩/⟨b⟩⟩^{2}"]),
        ([math("sSubSup", e="b", sub="f", sup="'")], ["b′_{f}"]),
        ([math("sSub", math("e"), math("sub", math("sSub", sub="x")))], ["_{x}"]),
        (
            [math("d", setting("d", begChr="[", sepChr=";", endChr="]"), math("e", "1"), e="2")],
            ["[1;2]"],
        ),
        ([math("nary", setting("nary", chr="∑", supHide=1), sub="i", e="F")], ["∑_{i} F"]),
        ([math("func", fName="sin", e="30°")], ["sin 30°"]),
        (
            [math("acc", setting("acc", chr="\u0305"), math("e", math("sSub", e="λ", sub="x")))],
            ["λ\u0304_{x}"],
        ),
        ([math("bar", setting("bar", pos="top"), e="λ")], ["λ\u0304"]),
        (
            [
                math(
                    "d",
                    setting("d", begChr="{", endChr=""),
                    math("e", math("eqArr", math("e", "x&=1"), e="y&=2")),
                )
            ],
            ["x=1", "y=2"],
        ),
        (
            [math("m", math("mr", math("e", "a=1"), e="b=2"), math("mr", e="c=3"))],
            ["a=1\tb=2", "c=3"],
        ),
        (
            [
                "f=",
                tag("m:r", tag("w:del", "<m:t>17</m:t>")),
                tag("m:r", tag("w:ins", "<m:t>8</m:t>")),
            ],
            ["f=8"],
        ),
        (["f=", tag("m:r", "<m:rPr/><w:rPr><w:strike/></w:rPr><m:t>17</m:t>"), "8"], ["f=8"]),
        (["f=", math("borderBox", setting("borderBox", strikeH=1), e="17"), "8"], ["f=8"]),
    ],
)
def test_equations(pieces, expected):
    assert texts(docx(paragraph(math("oMath", *pieces)))) == expected


def test_breaks_headings_and_paragraphs():
    heading = tag("w:p", '<w:pPr><w:pStyle w:val="1"/></w:pPr>', run("Зусилля"))
    broken = paragraph("a = 1", "<w:r><w:br/></w:r>", "b = 2")
    joined = tag("w:p", "<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>", run("c = 3")) + paragraph("5")
    lines = read_document(docx(heading + "<w:p/>" + broken + joined, styles=STYLES)).lines
    assert [(line.number, line.text, line.paragraph, line.is_heading) for line in lines] == [
        (1, "Зусилля", 1, True),
        (2, "a = 1", 2, False),
        (3, "b = 2", 2, False),
        (4, "c = 35", 3, False),
    ]


def test_what_floats_does_not_break_the_line_and_is_read_once():
    body = paragraph("M = 8", PICTURE.format("anchor"), text_box(paragraph("Q = 54")), "1")
    assert texts(docx(body)) == ["M = 81", UNREAD, "Q = 54"]


def test_cells_keep_their_columns_under_spans():
    body = table(
        [cell("№", '<w:vMerge w:val="restart"/>'), cell("ПІБ", '<w:gridSpan w:val="2"/>')],
        ["<w:trPr><w:del/></w:trPr>", cell("deleted")],
        [cell("", "<w:vMerge/>"), cell(""), tag("w:sdt", tag("w:sdtContent", cell("Ім’я")))],
        [
            '<w:trPr><w:gridBefore w:val="1"/></w:trPr>',
            tag("w:tc", table([cell("in")]), paragraph("out")),
        ],
    )
    assert {line.text: line.cell for line in read_document(docx(body)).lines} == {
        "№": Cell(0, 0, 0, rows=2),
        "ПІБ": Cell(0, 0, 1, columns=2),
        "Ім’я": Cell(0, 1, 2),
        "in": Cell(1, 0, 0),
        "out": Cell(0, 2, 1),
    }


@pytest.mark.parametrize("file", [docx(NOTE), strict(docx(NOTE)), docx(NOTE, "text/Main2.xml")])
def test_strict_files_and_odd_names(file):
    assert texts(file) == NOTE_LINES


@pytest.mark.parametrize("data", [b"M = 81", b"", zipped({"xl/workbook.xml": "<workbook/>"})])
def test_other_files_are_no_documents(data):
    assert read_document(File("note.docx", data)) is None


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        ("A_{s,req} = 12,4 см^{2}", "A_s,req = 12,4 см^2"),
        ("8,1·10^{-1}", "8,1·10^-1"),
        ("⟨M⟩/⟨R_{b}bh_{0}^{2}⟩", "M/(R_b bh_0^2)"),
        ("⟨a+b⟩/⟨2h⟩", "(a+b)/(2h)"),
        ("⟨q·l^{2}⟩/⟨8⟩ ⟨кН⟩/⟨м⟩", "q·l^2/8 кН/м"),
        ("1,03⟨2⟩/⟨8⟩(1+x)", "1,03(2)/8·(1+x)"),
        ("88⟨kN⟩/⟨m⟩", "88 kN/m"),
        ("√⟨1-2α⟩+√⟨4⟩", "√(1-2α)+√4"),
        ("⟨⟨a⟩/⟨b⟩⟩^{n+1}", "(a/b)^(n+1)"),
        ("{a} ⟩ x_{", "{a} ) x_{"),
    ],
)
def test_plain_text(text, typed):
    assert plain_text(text) == typed
