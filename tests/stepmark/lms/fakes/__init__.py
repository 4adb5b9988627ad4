"""Stand-ins for Moodle and Canvas, with the habits that trip a client up."""

from tests.stepmark.lms.fakes.canvas import Canvas
from tests.stepmark.lms.fakes.moodle import Moodle
from tests.stepmark.lms.fakes.server import HANDED_IN, TOKEN, FileStore, as_json

__all__ = ["HANDED_IN", "TOKEN", "Canvas", "FileStore", "Moodle", "as_json"]
