"""A student's explanatory note: its chains of working, and the steps that they state."""
