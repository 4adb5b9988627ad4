"""Word's DOCX: reading it, and giving it back with comments."""
