"""An explanatory note as a submission: what was read in it, its marks, and the file given back."""
