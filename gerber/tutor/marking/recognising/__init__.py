"""Recognising from its answers which conventions a sheet is written in."""
