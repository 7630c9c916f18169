"""A beam worked one answer at a time, with hints."""
