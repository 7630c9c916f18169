"""What equilibrium gives: the parts, their reactions, the cuts and the checks."""
