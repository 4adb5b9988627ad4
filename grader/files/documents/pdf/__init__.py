"""A PDF's lines, put together again from where its words stand on the page."""

from grader.files.documents.pdf.lines import read_pdf

__all__ = ["read_pdf"]
