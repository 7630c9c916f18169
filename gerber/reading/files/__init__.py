"""Bytes to a mapping or a table, and a mapping back to text."""
