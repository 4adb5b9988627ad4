"""Where a class list keeps its students, among the titles, headings and remarks around them."""

from grader.files.class_lists.blocks import Block, blocks_of
from grader.files.class_lists.layout import PARTICIPANT, Layout, find_layout
from grader.files.class_lists.lines import GROUP_HEADING, NO_NAME
from grader.files.class_lists.names import NUMBERING, unnumbered

__all__ = [
    "GROUP_HEADING",
    "NO_NAME",
    "NUMBERING",
    "PARTICIPANT",
    "Block",
    "Layout",
    "blocks_of",
    "find_layout",
    "unnumbered",
]
