"""How values, names and formulas are written. Documents and figures share it."""
