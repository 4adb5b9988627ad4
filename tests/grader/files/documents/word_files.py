"""Word files from pieces of their XML, spelt as Word spells them."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from grader.files.documents import read_document
from grader.files.sources import File

BASE = "http://schemas.openxmlformats.org/"
WORD = BASE + "wordprocessingml/2006/main"
RELATIONS = BASE + "officeDocument/2006/relationships"
NAMESPACES = (
    f'xmlns:w="{WORD}" xmlns:m="{BASE}officeDocument/2006/math" xmlns:r="{RELATIONS}" '
    f'xmlns:mc="{BASE}markup-compatibility/2006" xmlns:a="{BASE}drawingml/2006/main" '
    f'xmlns:wp="{BASE}drawingml/2006/wordprocessingDrawing" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
KIND = "application/vnd.openxmlformats-officedocument.wordprocessingml."
SUB, SUP = '<w:vertAlign w:val="subscript"/>', '<w:vertAlign w:val="superscript"/>'


def sample(name):
    """Written by LibreOffice 7.4 from `NOTE`."""
    return File(name, (Path(__file__).parent / "samples" / name).read_bytes())


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def relations(**targets):
    listed = "".join(
        f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    return f'<Relationships xmlns="{BASE}package/2006/relationships">{listed}</Relationships>'


def docx(body, main="word/document.xml", **related):
    """`related` holds other parts by their kinds: XML inside the root, or bytes."""
    folder, name = main.rsplit("/", 1)
    xml = {kind: inner for kind, inner in related.items() if isinstance(inner, str)}
    kinds = {main: "document.main"} | {f"{folder}/{kind}.xml": kind for kind in xml}
    types = "".join(
        f'<Override PartName="/{part}" ContentType="{KIND}{kind}+xml"/>'
        for part, kind in kinds.items()
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{BASE}package/2006/content-types"><Default '
        'Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f"{types}</Types>",
        "_rels/.rels": relations(officeDocument=main),
        main: f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
    }
    if related:
        targets = {kind: f"{kind}.xml" for kind in related}
        parts[f"{folder}/_rels/{name}.rels"] = relations(**targets)
    for kind, inner in related.items():
        whole = f"<w:{kind} {NAMESPACES}>{inner}</w:{kind}>" if kind in xml else inner
        parts[f"{folder}/{kind}.xml"] = whole
    return File("note.docx", zipped(parts))


def strict(file):
    moves = {
        WORD: "wordprocessingml/main",
        RELATIONS: "officeDocument/relationships",
        BASE + "officeDocument/2006/math": "officeDocument/math",
    }
    parts = parts_of(file.data)
    for old, new in moves.items():
        new = "http://purl.oclc.org/ooxml/" + new
        parts = {name: data.replace(old.encode(), new.encode()) for name, data in parts.items()}
    return File(file.name, zipped(parts))


def texts(file):
    return [line.text for line in read_document(file).lines]


def run(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(*pieces):
    return tag("w:p", *(piece if piece.startswith("<") else run(piece) for piece in pieces))


def tag(name, *inner):
    return f"<{name}>{''.join(inner)}</{name}>"


def math(name, *inner, **slots):
    """Plain text becomes a run of an equation."""
    pieces = (
        each if each.startswith("<") else tag("m:r", tag("m:t", escape(each))) for each in inner
    )
    return tag("m:" + name, *pieces, *(math(slot, each) for slot, each in slots.items()))


def cell(text, properties=""):
    return tag("w:tc", tag("w:tcPr", properties), paragraph(text))


def table(*rows):
    return tag("w:tbl", "<w:tblPr/><w:tblGrid/>", *(tag("w:tr", *row) for row in rows))


def text_box(*paragraphs):
    content = tag("w:txbxContent", *paragraphs)
    return (
        f'<w:r><mc:AlternateContent><mc:Choice Requires="wp"><w:drawing><wp:anchor>{content}'
        "</wp:anchor></w:drawing></mc:Choice><mc:Fallback><w:pict><v:shape><v:textbox>"
        f"{content}</v:textbox></v:shape></w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )


NOTE = "".join(
    [
        tag("w:p", '<w:pPr><w:outlineLvl w:val="0"/></w:pPr>', run("Розрахунок балки")),
        paragraph("R", run("b", SUB), " = ", run("17", "<w:strike/>"), "14,5 Н/мм", run("2", SUP)),
        paragraph(
            math(
                "oMath",
                "M=",
                math("f", math("num", "q", math("sSup", e="l", sup="2")), den="8"),
                "=81",
            )
        ),
        paragraph(
            math(
                "oMath",
                "i=",
                math("rad", math("deg"), math("e", math("f", num="I", den="A"))),
                "=5",
            )
        ),
        paragraph(math("oMath", math("sSub", e="h", sub="0"), "=2", math("d", e="a+b"), "=45")),
        table(
            [cell("Переріз", '<w:gridSpan w:val="2"/>')],
            [cell("b"), cell("25")],
        ),
        paragraph("Кінець"),
    ]
)
NOTE_LINES = [
    "Розрахунок балки",
    "R_{b} = 14,5 Н/мм^{2}",
    "M=⟨ql^{2}⟩/⟨8⟩=81",
    "i=√⟨⟨I⟩/⟨A⟩⟩=5",
    "h_{0}=2(a+b)=45",
    "Переріз",
    "b",
    "25",
    "Кінець",
]
