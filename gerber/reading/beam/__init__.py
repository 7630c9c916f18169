"""A mapping to a checked beam."""
