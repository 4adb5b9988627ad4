"""Files as people send them: folders, zips, workbooks and text, told apart by their content."""

from grader.files.entry import Entry
from grader.files.grid import Grid, Merge
from grader.files.sources import File, Problem, gather, unpack, unpack_stream
from grader.files.submissions import read_work
from grader.files.tables import read_grids

__all__ = [
    "Entry",
    "File",
    "Grid",
    "Merge",
    "Problem",
    "gather",
    "read_grids",
    "read_work",
    "unpack",
    "unpack_stream",
]
