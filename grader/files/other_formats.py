"""Files that cannot be read, named for what they are, with the way to save each as one that can."""

from __future__ import annotations

import re
from collections.abc import Collection

from solver.errors import InputError
from solver.text import Message, _

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM.{4}\x00{4}|RIFF.{4}WEBP"
    rb"|.{4}ftyp(?:hei[cx]|mif1|avif)",
    re.DOTALL,
)
_RECORDING = re.compile(rb".{4}ftyp|\x1aE\xdf\xa3|OggS|ID3[\x02-\x04]|RIFF", re.DOTALL)
_SHORTCUT = re.compile(rb'L\x00{3}\x01\x14\x02|\[InternetShortcut\]|\{[^{}]*"doc_id"\s*:')

_TEXTS = {"RTF": rb"\{\\rtf", "DjVu": rb"AT&TFORM"}
_TABLES = {
    "SYLK": rb"ID;P(?:[A-Z]{2}[^;\r\n]*)?(?:;[NE])*\r?\n[A-Z]{1,2};",
    "DIF": rb"TABLE\r?\n0,1\r?\n",
    "dBase": rb"[\x03\x30\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f]..\x00\x00",
}
_OTHERS = {
    "AutoCAD": rb"AC10\d\d\x00|\s*0\r?\nSECTION\r?\n",
    "Mathcad": rb"\.MCAD",
    "MATLAB": rb"MATLAB \d\.\d MAT",
}
# Words in the names of a package's parts, in its stated type, or in the head of an XML file.
_TEXT_MARKS = {
    "EPUB": r"epub\+zip",
    "XPS": r"\.fdseq",
}
_TABLE_MARKS = {"Uniform Office": r"schemas\.uof\.org"}
_OTHER_MARKS = {
    "Mathcad": r"^mathcad/|schemas\.mathsoft\.com",
    "SMath Studio": r"smath",
    "PowerPoint": r"^ppt/|^powerpoint document$",
    "LibreOffice Impress": r"opendocument\.presentation",
    "LibreOffice Draw": r"opendocument\.graphics",
    "LibreOffice Math": r"opendocument\.formula",
    "Apple Keynote": r"^index/slide",
}


def refuse_by_start(name: str, data: bytes) -> None:
    start = data[:1000]
    if _PICTURE.match(start):
        raise _picture(name)
    if _RECORDING.match(start) and b"\x00" in start:
        raise _refusal(_("{file} is a video or a sound recording.", file=name), _retype())
    if _SHORTCUT.match(start):
        raise InputError(_("{file} is only a link to a file. Ask for the file itself.", file=name))
    for formats, remedy in ((_TEXTS, _as_text()), (_TABLES, _as_table()), (_OTHERS, _retype())):
        for format, mark in formats.items():
            if re.match(mark, start, re.DOTALL):
                raise _named(name, format, remedy)


def known_by_marks(name: str, marks: Collection[str]) -> InputError:
    text = "\n".join(marks).lower()
    if "<svg" in text:
        return _picture(name)
    groups = (_OTHER_MARKS, _retype()), (_TEXT_MARKS, _as_text()), (_TABLE_MARKS, _as_table())
    for formats, remedy in groups:
        for format, mark in formats.items():
            if re.search(mark, text, re.MULTILINE):
                return _named(name, format, remedy)
    if "index/document.iwa" in marks:
        # The two keep the same parts, and differ inside compressed records.
        if name.lower().endswith(".pages"):
            return _named(name, "Apple Pages", _as_text())
        is_sure = name.lower().endswith(".numbers")
        return _named(name, "Apple Numbers" if is_sure else "Apple Numbers / Pages", _as_table())
    return InputError(
        _(
            "{file} is not a table, a document or plain text. Use XLSX, ODS, CSV, DOCX or a "
            "text file.",
            file=name,
        )
    )


def only_a_frame(name: str) -> InputError:
    what = _("{file} is a web page whose sheets are kept in other files.", file=name)
    return _refusal(what, _as_table())


def only_a_note(name: str) -> InputError:
    """A PDF keeps neither cells nor the ends of lines, so names and answers would run together."""
    return InputError(
        _(
            "{file} is a PDF. Only an explanatory note is read from a PDF, not a form, a table or "
            "a list. Use the file that it was made from.",
            file=name,
        )
    )


def _picture(name: str) -> InputError:
    return _refusal(_("{file} is a picture, which cannot be read.", file=name), _retype())


def _named(name: str, format: str, remedy: Message) -> InputError:
    what = _("{file} is in the {format} format, which cannot be read.", file=name, format=format)
    return _refusal(what, remedy)


def _refusal(what: Message, remedy: Message) -> InputError:
    return InputError(_("{what} {remedy}", what=what, remedy=remedy))


def _as_text() -> Message:
    return _("Save or export it as DOCX.")


def _as_table() -> Message:
    return _("Save or export it as XLSX.")


def _retype() -> Message:
    return _("Type its values into a workbook, a Word document or a text file.")
