"""Typed text to a number with its unit."""
