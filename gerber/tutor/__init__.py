"""Marking answers, asking for them one by one, and setting new exercises."""
