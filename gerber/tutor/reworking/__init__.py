"""The steps of the solution worked again in floats, and the slips that are made on them."""
