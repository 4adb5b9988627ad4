"""Every value that a note states, with what is said around it. Nothing here knows the task."""
