"""What a command asks of a beam: a quantity, a displacement or a condition."""
