"""What `stepmark` exports for Python programs: one variant, or a whole course."""

from stepmark.api.variant import Checked, check, read_note, solve

__all__ = ["Checked", "check", "read_note", "solve"]
