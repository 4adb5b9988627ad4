"""LibreOffice's text documents (ODT), with their formulas."""

from grader.files.documents.opendocument.body import read_odt

__all__ = ["read_odt"]
