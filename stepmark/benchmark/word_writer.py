"""A task's worked solution as a Word note, with Word equations."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape, quoteattr

from generator.documents.papers import Handout, Paper
from generator.documents.solution import worked_solution
from generator.model import document as page
from solver.scheme import Scheme
from solver.solution import Solution
from templates import notation as maths
from templates.language import Language

_SCHEMAS = "http://schemas.openxmlformats.org"
# As students set their notes: 14 points, with lines one and a half apart.
_SIZE, _SPACING = '<w:rPr><w:sz w:val="28"/></w:rPr>', '<w:spacing w:line="360" w:lineRule="auto"/>'
_TYPES = (
    f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-'
    'officedocument.wordprocessingml.document.main+xml"/></Types>'
)
_RELATIONSHIPS = (
    f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" '
    f'Type="{_SCHEMAS}/officeDocument/2006/relationships/officeDocument" '
    'Target="word/document.xml"/></Relationships>'
)


def solution_note(scheme: Scheme, solution: Solution, language: Language) -> bytes:
    handout = Handout("Stepmark", "A. Student", "001", "", [Paper(scheme, solution, "1", "")])
    return word_file(worked_solution(handout, language))


def word_file(document: page.Document) -> bytes:
    blocks = (block for section in document.sections for block in section.blocks)
    body = "".join(part for block in blocks for part in _block(block))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", _TYPES)
        archive.writestr("_rels/.rels", _RELATIONSHIPS)
        archive.writestr(
            "word/document.xml",
            f'<w:document xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" '
            f'xmlns:m="{_SCHEMAS}/officeDocument/2006/math"><w:body>{body}</w:body></w:document>',
        )
    return buffer.getvalue()


def _block(block: page.Block) -> Iterator[str]:
    match block:
        case page.Title(over, text, facts):
            lines = (over, text, *(f"{label}: {value}" for label, value in facts))
            yield from (_paragraph([line]) for line in lines)
        case page.Heading(text, level):
            yield _paragraph([text], f'<w:outlineLvl w:val="{level - 1}"/>')
        case page.Paragraph(line):
            yield _paragraph(line)
        case page.Bullets(lines) | page.Callout(_, lines):
            yield from map(_paragraph, lines)
        case page.Equation(math):
            yield _paragraph([math])
        case page.Definition(lead, math):
            yield _paragraph([*lead, " ", math])
        case page.Grid(header, rows, _, caption):
            yield _paragraph(caption)
            cells = ("".join(f"<w:tc>{_paragraph(c)}</w:tc>" for c in r) for r in (header, *rows))
            yield "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells if row) + "</w:tbl>"


def _paragraph(line: Iterable[page.Inline], properties: str = "") -> str:
    return f"<w:p><w:pPr>{_SPACING}{properties}</w:pPr>{''.join(map(_inline, line))}</w:p>"


def _inline(part: page.Inline) -> str:
    if isinstance(part, str | page.Strong | page.Code):
        text = part if isinstance(part, str) else part.text
        return f'<w:r>{_SIZE}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'
    return f"<m:oMath>{_math(part)}</m:oMath>"


def _math(node: maths.Math) -> str:
    match node:
        case maths.Letters(text) | maths.Digits(text) | maths.Words(text) | maths.Sign(text):
            return f'<m:r><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
        case maths.Row(items):
            return "".join(map(_math, items))
        case maths.Fraction(top, bottom):
            return _element("f", num=top, den=bottom)
        case maths.Scripts(base, below, above):
            name = "sSubSup" if below and above else "sSub" if below else "sSup"
            return _element(name, e=base, sub=below, sup=above)
        case maths.Radical(body, degree):
            return _element("rad", deg=maths.Digits("" if degree == 2 else str(degree)), e=body)
        case maths.Fenced(body, fences):
            opening, closing = map(quoteattr, fences)
            ends = f"<m:dPr><m:begChr m:val={opening}/><m:endChr m:val={closing}/></m:dPr>"
            return f"<m:d>{ends}<m:e>{_math(body)}</m:e></m:d>"
        case maths.Cases():
            return _math(maths.Words(maths.plain(node)))


def _element(name: str, **parts: maths.Math | None) -> str:
    inner = "".join(f"<m:{tag}>{_math(part)}</m:{tag}>" for tag, part in parts.items() if part)
    return f"<m:{name}>{inner}</m:{name}>"
