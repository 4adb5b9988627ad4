"""Written arithmetic, parsed and worked out within fixed bounds. No text is ever run as code."""
