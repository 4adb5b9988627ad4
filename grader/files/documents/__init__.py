"""Word, OpenDocument and PDF texts, as lines that keep their formulas."""
