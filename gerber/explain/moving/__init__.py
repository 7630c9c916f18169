"""Influence lines, trains and envelopes."""
