"""Files from tables drawn as text: `|` parts cells, `<` is merged to the left and `^` upwards."""

import csv
import io
import re
from itertools import groupby
from xml.sax.saxutils import escape

from openpyxl import Workbook

from grader.files import File
from tests.grader.files.builders import zipped

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def drawn(name, drawing):
    """The name's ending chooses the format."""
    write = {"xlsx": _workbook, "docx": _word, "csv": _csv, "txt": _text}[name.rpartition(".")[2]]
    return File(name, write(drawing.splitlines()))


def _text(lines):
    return "\n".join(lines).encode()


def _csv(lines):
    saved = io.StringIO()
    rows = ([cell.strip("<^") for cell in line.split("|")] for line in lines)
    csv.writer(saved, delimiter=";").writerows(rows)
    return saved.getvalue().encode("utf-8-sig")


def _run(cells, mark):
    """How many of the cells, from the second on, continue the first."""
    return next((n for n, cell in enumerate(cells[1:]) if cell != mark), len(cells) - 1)


def _workbook(lines):
    book, sheets = Workbook(), {}
    book.remove(book.active)
    for line in lines if lines[0].startswith("## ") else ["## Лист1", *lines]:
        if line.startswith("## "):
            rows = sheets[line[3:]] = []
        else:
            rows.append(line.split("|"))
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for r, row in enumerate(rows):
            for c, text in enumerate(row):
                if text in ("", "<", "^"):
                    continue
                sheet.cell(r + 1, c + 1, int(text) if re.fullmatch(r"[1-9]\d*", text) else text)
                wide, deep = _run(row[c:], "<"), _run([x[c : c + 1] for x in rows[r:]], ["^"])
                if wide or deep:
                    sheet.merge_cells(None, r + 1, c + 1, r + 1 + deep, c + 1 + wide)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _word(lines):
    body = ""
    for is_text, run in groupby(lines, lambda line: line.startswith("¶")):
        if is_text:
            body += "".join(_paragraph(line[1:]) for line in run)
        else:
            rows = [line.split("|") for line in run]
            body += f"<w:tbl>{''.join(_word_row(rows, r) for r in range(len(rows)))}</w:tbl>"
    document = f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'
    return zipped({"word/document.xml": document})


def _word_row(rows, r):
    cells, below = "", rows[r + 1] if r + 1 < len(rows) else []
    for c, text in enumerate(rows[r]):
        if text != "<":
            span = f'<w:gridSpan w:val="{_run(rows[r][c:], "<") + 1}"/>'
            start = '<w:vMerge w:val="restart"/>' if below[c : c + 1] == ["^"] else ""
            merge = "<w:vMerge/>" if text == "^" else start
            cells += f"<w:tc><w:tcPr>{span}{merge}</w:tcPr>{_paragraph(text.strip('^'))}</w:tc>"
    return f"<w:tr>{cells}</w:tr>"


def _paragraph(text):
    return f'<w:p><w:r><w:t xml:space="preserve">{escape(text)}</w:t></w:r></w:p>'
