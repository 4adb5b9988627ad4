"""A reader for each format of spreadsheet. Each gives a grid for every sheet that is shown."""

from grader.files.workbooks.ods import read_ods
from grader.files.workbooks.xls import read_xls
from grader.files.workbooks.xlsb import read_xlsb
from grader.files.workbooks.xlsx import read_xlsx
from grader.files.workbooks.xml2003 import read_xml2003

__all__ = ["read_ods", "read_xls", "read_xlsb", "read_xlsx", "read_xml2003"]
