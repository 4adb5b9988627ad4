"""The symbols and the words by which a note names a quantity, in any of three languages."""
