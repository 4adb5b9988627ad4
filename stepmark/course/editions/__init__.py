"""What each student's sheet said, kept so that they can be marked by it whatever changes."""
