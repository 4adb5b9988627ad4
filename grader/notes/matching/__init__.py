"""Which step each value of a note is.

The evidence is the symbol, the unit, the words, the order, and which of the student's own earlier
numbers were put into the formula. No formula of the task is ever worked out here.
"""
