"""Influence lines, envelopes, approximations and design questions: the mechanics alone."""
