"""Model-written notes on the joist task, for Ann's variant: q = 18 kN/m and L = 6 m."""

import io
from xml.sax.saxutils import escape
from zipfile import ZipFile

_W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MAIN = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
_DOCUMENT = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"
MOMENT, SHEAR = "M = q·L²/8 = 18·6²/8 = 81 kN·m", "V = q·L/2 = 18·6/2 = 54 kN"


def word(lines):
    body = "".join(f"<w:p><w:r><w:t>{escape(line)}</w:t></w:r></w:p>" for line in lines)
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/word/document.xml" ContentType="{_MAIN}"/></Types>',
        "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="r1" '
        f'Type="{_DOCUMENT}" Target="word/document.xml"/></Relationships>',
        "word/document.xml": f'<w:document xmlns:w="{_W}"><w:body>{body}</w:body></w:document>',
    }
    output = io.BytesIO()
    with ZipFile(output, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return output.getvalue()


def note(author="Ann Adams", *, shear=(SHEAR,), edit=str):
    return word(
        map(
            edit,
            [
                "Floor joist: explanatory note",
                f"Student: {author}",
                "Supervisor: Bob Brown",
                "The joist is simply supported, and carries a uniform load over its span.",
                "The greatest bending moment is at the middle of the span:",
                MOMENT,
                "The greatest shear force is at each of the supports:",
                *shear,
                "The section modulus needed follows from the design strength:",
                "W = M/R_y = 81·1000/240 = 337.5 cm³",
                "We adopt profile No. 27, which is the lightest that will do.",
                "The stress in the adopted section is then:",
                "σ = M/W_x = 81·1000/371 = 218.3 MPa",
                "The joist weighs G = 31.5·6 = 198 kg in all.",
            ],
        )
    )


def comments(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return archive.read("word/comments.xml").decode()


def summary(data):
    with ZipFile(io.BytesIO(data)) as archive:
        return archive.read("word/document.xml").decode().partition("Floor joist:")[0]


SLIP = note(shear=["V = q·L/2 = 18·6/2 = 45 kN"])
# Which of the two stands is not said, and the later is wrong.
UNCLEAR = note(shear=["V = 54 kN", "The shear force at the support is also written as V = 45 kN"])
