"""Judging a sheet: its conventions, the slip behind each wrong answer, its grade and its feedback."""
