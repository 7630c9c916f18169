"""The subjects of a `Notation`, a class for each: sentences, signs, names, units, numbers and formulas.

Each class builds on the one before it, and lists the attributes that it adds. `Notation` gives them their values.
"""
