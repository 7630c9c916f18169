"""New exercises, and the files that a teacher hands out."""
