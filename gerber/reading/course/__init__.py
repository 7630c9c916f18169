"""A course's name, table or file to a Course, and back."""
