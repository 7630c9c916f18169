"""The deflected shape of the whole beam."""
